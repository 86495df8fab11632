package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.ProblemSettings.ADDED_LATER;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.FormulaException;
import org.gradflow.formula.Scope;
import org.gradflow.formula.TableFunction;
import org.gradflow.formula.Variable;
import org.gradflow.mesh.Mesh;
import org.gradflow.pipeline.port.FunctionSpec;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.SpeciesSpec;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Words;

/**
 * What the names in a problem's formulas stand for.
 *
 * @param mesh if known
 * @param species those besides u
 * @param later the names that were announced under {@code added_later}, and that no node has added yet
 */
record Vocabulary(
        Optional<Mesh> mesh,
        Map<String, Double> parameters,
        List<String> species,
        List<FunctionSpec> functions,
        List<String> later) {
    private static final Pattern REGION = Pattern.compile("(?i)\\bin\\s*+\\(\\s*+\"?+([^\")]*+)");

    static Vocabulary of(ProblemSpec spec) {
        Stream<Settings> equations = Stream.concat(
                Stream.of(spec.settings()), spec.species().stream().map(SpeciesSpec::settings));
        List<String> later = new ArrayList<>(
                equations.flatMap(one -> announced(one).stream()).distinct().toList());
        spec.speciesNames().forEach(name -> later.remove(Words.plain(name)));
        spec.functions().forEach(function -> later.remove(Words.plain(function.name())));
        return new Vocabulary(
                Optional.of(spec.mesh().space().mesh()),
                spec.parameters(),
                spec.speciesNames(),
                spec.functions(),
                later);
    }

    /** The names under {@code added_later}. */
    static List<String> announced(Settings settings) {
        return Words.in(settings.text(ADDED_LATER)).stream()
                .map(Words.Word::name)
                .toList();
    }

    /** Whether every name has its meaning and every table its rows, so that formulas can be evaluated. */
    boolean isComplete() {
        return later.isEmpty()
                && functions.stream().allMatch(function -> function.rows().isPresent());
    }

    /** Whether a formula's text names a table whose rows are unknown, or anything that is still to be added. */
    boolean awaits(String text) {
        return Words.in(text).stream()
                .map(Words.Word::name)
                .anyMatch(name -> later.contains(name)
                        || functions.stream()
                                .anyMatch(function -> function.rows().isEmpty()
                                        && Words.plain(function.name()).equals(name)));
    }

    /** A table without rows gets some, so a formula that {@link #awaits} one is good for checks of its form only. */
    Formula parse(String text, Set<Variable> allowed) {
        Set<Variable> variables = EnumSet.copyOf(allowed);
        if (mesh.isPresent() && mesh.get().dimension() == 1) {
            variables.remove(Variable.Y);
        }
        List<String> unknowns = new ArrayList<>(species);
        Map<String, TableFunction> tables = new LinkedHashMap<>();
        functions.forEach(function ->
                tables.put(function.name(), function.rows().orElseGet(() -> anyRows(function.name()))));
        for (String name : later) {
            if (Words.in(text).stream().anyMatch(word -> word.name().equals(name) && !word.called())) {
                unknowns.add(name);
            } else {
                tables.put(name, anyRows(name));
            }
        }
        try {
            return Formula.parse(text, new Scope(parameters, variables, unknowns, regions(text), tables));
        } catch (FormulaException e) {
            if (allowed.contains(Variable.Y) && e.problem().startsWith("'y' cannot be used")) {
                throw new InvalidInputException(
                        e.setting(),
                        "the mesh is 1D, so " + e.problem() + " For a 2D problem, set the mesh's cells_y.",
                        e);
            }
            throw e;
        }
    }

    /** Until the mesh is known, any region may exist. */
    private List<String> regions(String text) {
        return mesh.map(Mesh::regionNames)
                .orElseGet(() -> REGION.matcher(text)
                        .results()
                        .map(found -> found.group(1).strip())
                        .toList());
    }

    private static TableFunction anyRows(String name) {
        return TableFunction.of(name, new double[] {0, 1}, new double[] {1, 2}, TableFunction.Interpolation.LINEAR);
    }
}
