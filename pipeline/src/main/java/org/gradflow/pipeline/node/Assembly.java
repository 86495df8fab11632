package org.gradflow.pipeline.node;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Scope;
import org.gradflow.pipeline.port.FunctionSpec;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Words;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Numbers;
import org.gradflow.solver.Problem;

/** What the nodes that make or extend a problem have in common: its names, its parameters and its checks. */
final class Assembly {
    private Assembly() {}

    /**
     * Checks a problem as far as it is known, and drops the parameters that it does not use.
     *
     * @param spec with all the parameters that its formulas may use
     */
    static ProblemSpec checked(ProblemSpec spec) {
        requireDistinctNames(spec);
        Model model = Model.of(spec);
        model.checkWithoutTimes();
        return spec.withParameters(model.parametersUsed());
    }

    /**
     * The flow variables, overlaid by the shared parameters and then by new definitions.
     *
     * @param shared those that the problem already has, which cannot be defined again
     */
    static Map<String, Double> parameters(
            String definitions, Map<String, Double> shared, Map<String, Double> variables, Feedback feedback) {
        Map<String, Double> outer = new HashMap<>(variables);
        outer.putAll(shared);
        Map<String, Double> parameters = Formula.parseParameters(definitions, outer);
        parameters.forEach((name, value) -> {
            Double earlier = shared.get(name);
            Double hidden = variables.get(name);
            if (earlier != null && !earlier.equals(value)) {
                throw ProblemSettings.PARAMETERS.invalid(name + " is already " + Numbers.exact(earlier)
                        + ", and all species share their parameters. Choose another name.");
            }
            if (hidden != null && !hidden.equals(value)) {
                feedback.warn("The parameter " + name + " = " + Numbers.exact(value) + " hides the flow variable "
                        + name + " = " + Numbers.exact(hidden) + ". To use the flow variable, remove " + name
                        + " from parameters.");
            }
        });
        return parameters;
    }

    /** The fault, with a word on {@code added_later} if a name is unknown. That is for a node, not for a case file. */
    static InvalidInputException advised(InvalidInputException fault) {
        return Words.unknownIn(fault).isEmpty() || fault.setting().endsWith(ProblemSettings.PARAMETERS.key())
                ? fault
                : new InvalidInputException(
                        fault.setting(),
                        fault.problem() + " If a later node adds it as a species or a"
                                + " table function, list it under \"" + ProblemSettings.ADDED_LATER.label() + "\".",
                        fault);
    }

    /**
     * The fault as a node that extends a problem reports it: its own keys are bare, and those of u are not.
     *
     * @param own what stands before the node's own keys
     */
    static InvalidInputException seenFrom(String own, InvalidInputException fault) {
        String key = fault.setting();
        if (key.startsWith(own)) {
            return new InvalidInputException(key.substring(own.length()), fault.problem(), fault);
        }
        boolean ofU = ProblemSettings.SECTION.settings().stream()
                .anyMatch(setting -> setting.key().equals(key));
        return ofU ? new InvalidInputException("problem." + key, fault.problem(), fault) : fault;
    }

    private static void requireDistinctNames(ProblemSpec spec) {
        Map<String, String> meanings = new HashMap<>();
        spec.parameters().keySet().forEach(name -> meanings.put(Words.plain(name), "a parameter or a flow variable"));
        for (FunctionSpec function : spec.functions()) {
            claim(meanings, TableFunctionNode.prefix(function.name()) + "name", function.name(), "a table function");
        }
        List<String> sides = spec.mesh().space().mesh().boundaryNames();
        List<SolutionSpec.Species> species = new ArrayList<>();
        for (String name : spec.speciesNames()) {
            String key = "species." + name + ".name";
            claim(meanings, key, name, "a species");
            if (species.size() + 1 == Problem.MOST_SPECIES) {
                throw new InvalidInputException(
                        key,
                        "'" + name + "' is one too many: a problem has at most " + Problem.MOST_SPECIES
                                + " species, u included.");
            }
            species.add(new SolutionSpec.Species(name, true, sides));
            requireDistinctColumns(key, name, new SolutionSpec(spec.dimension(), true, sides, species));
        }
    }

    private static void claim(Map<String, String> meanings, String key, String name, String meaning) {
        Scope.checkName(key, name);
        String other = meanings.put(Words.plain(name), meaning);
        if (other != null) {
            throw new InvalidInputException(key, "'" + name + "' is already " + other + ". Rename one of the two.");
        }
    }

    private static void requireDistinctColumns(String key, String name, SolutionSpec spec) {
        for (List<Column> table :
                List.of(DirkIntegrator.columns(spec), EntropyMonitor.columns(spec), Probe.columns(spec))) {
            Set<String> seen = new HashSet<>();
            for (Column column : table) {
                if (!seen.add(column.name())) {
                    throw new InvalidInputException(
                            key,
                            "with a species '" + name + "', the results would have two columns " + column.name()
                                    + ". Choose another name.");
                }
            }
        }
    }
}
