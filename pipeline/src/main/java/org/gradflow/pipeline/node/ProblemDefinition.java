package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.ProblemSettings.PARAMETERS;
import static org.gradflow.pipeline.settings.ProblemSettings.U_COLUMN;
import static org.gradflow.pipeline.settings.ProblemSettings.X_COLUMN;
import static org.gradflow.pipeline.settings.ProblemSettings.Y_COLUMN;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.mesh.Mesh;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.port.FunctionSpec;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SpeciesSpec;
import org.gradflow.pipeline.settings.AddedNames;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.SpeciesSettings;

/**
 * Puts an equation, with its initial and boundary data, on a mesh.
 *
 * <p>Wherever a method takes {@code variables}, they are the numeric flow variables, of any names. Formulas may use
 * them as parameters, but for those that are named like a species or a table function.
 */
public final class ProblemDefinition {
    public static final Section SETTINGS = ProblemSettings.SECTION;

    /** What an error names in place of a setting, if the measurements are at fault. */
    public static final String TABLE = "table of initial values";

    private ProblemDefinition() {}

    /** @param numericColumns those of the table of initial values, if one is connected */
    public static ProblemSpec configure(
            Settings settings,
            MeshValue mesh,
            Map<String, Double> variables,
            Optional<List<String>> numericColumns,
            Feedback feedback) {
        numericColumns.ifPresent(columns -> columnsToRead(settings, mesh.dimension(), columns));
        return spec(settings, mesh, variables, numericColumns.isPresent(), feedback);
    }

    /** The table's names for x, in 2D y, and u. */
    public static List<String> columnsToRead(Settings settings, int dimension, List<String> numericColumns) {
        return ColumnNames.find(settings, List.of(X_COLUMN, Y_COLUMN, U_COLUMN), dimension, numericColumns);
    }

    /** Warns of what was done about missing, doubled, negative or sparse measurements. */
    public static ProblemValue execute(
            Settings settings,
            MeshValue mesh,
            Map<String, Double> variables,
            Optional<Measurements> measurements,
            Feedback feedback) {
        ProblemSpec spec = spec(settings, mesh, variables, measurements.isPresent(), feedback);
        measurements.ifPresent(data -> Model.field(spec, "u", data).notes().forEach(feedback::warn));
        return new ProblemValue(spec, measurements);
    }

    /**
     * The whole problem at once, as a case file gives it. Any formula may use any species, function or parameter.
     *
     * @param measurements by species, u included
     */
    public static ProblemValue assemble(
            Settings settings,
            MeshValue mesh,
            List<Settings> species,
            List<FunctionSpec> functions,
            Map<String, Measurements> measurements,
            Feedback feedback) {
        Map<String, Double> parameters = Formula.parseParameters(settings.get(PARAMETERS), Map.of());
        List<SpeciesSpec> further = new ArrayList<>();
        for (Settings one : species) {
            String name = one.get(SpeciesSettings.NAME);
            further.add(new SpeciesSpec(one, measurements.containsKey(name)));
            try {
                parameters = Assembly.parameters(one.get(SpeciesSettings.PARAMETERS), parameters, Map.of(), feedback);
            } catch (InvalidInputException e) {
                throw Equation.keyed(name, e);
            }
        }
        ProblemSpec spec = Assembly.checked(new ProblemSpec(
                mesh, settings, parameters, measurements.containsKey("u"), Optional.empty(), further, functions));
        measurements.forEach(
                (name, data) -> Model.field(spec, name, data).notes().forEach(feedback::warn));
        Map<String, Measurements> others = new HashMap<>(measurements);
        return new ProblemValue(spec, Optional.ofNullable(others.remove("u")), others);
    }

    /** What is wrong, by key, for a dialog to show as the user types. Never throws. */
    public static Map<String, String> faults(
            Settings settings, Optional<MeshValue> mesh, Map<String, Double> variables, boolean tableConnected) {
        Map<String, String> faults = new LinkedHashMap<>();
        Consumer<InvalidInputException> note = fault -> faults.putIfAbsent(fault.setting(), fault.problem());
        lenient(
                settings,
                mesh.map(value -> value.space().mesh()),
                variables,
                tableConnected,
                fault -> note.accept(Assembly.advised(fault)));
        if (faults.isEmpty() && mesh.isPresent()) {
            try {
                spec(settings, mesh.get(), variables, tableConnected, Feedback.NONE);
            } catch (InvalidInputException e) {
                note.accept(e);
            }
        }
        return faults;
    }

    /** Two lines of plain text: the equation in symbols, and with the formulas put in. Never throws. */
    public static String equation(Settings settings) {
        return EquationText.of("u", settings);
    }

    /** The initial data and the potential, as far as their formulas can be read. Never throws. */
    public static Figure preview(
            Settings settings, MeshValue mesh, Map<String, Double> variables, boolean tableConnected) {
        return Preview.of(
                lenient(settings, Optional.of(mesh.space().mesh()), variables, tableConnected, fault -> {}),
                mesh,
                tableConnected);
    }

    /** Those two lines for each species of a whole problem. */
    public static String equations(ProblemSpec problem) {
        return Stream.concat(
                        Stream.of(equation(problem.settings())),
                        problem.species().stream().map(one -> AddSpecies.equation(one.settings())))
                .collect(Collectors.joining("\n"));
    }

    /** The preview of one species of a whole problem, whose table functions are known. */
    public static Figure preview(ProblemSpec problem, String species) {
        Model model = Model.of(problem);
        return Preview.of(model.equation(species), problem.mesh(), model.isMeasured(species));
    }

    private static Equation lenient(
            Settings settings,
            Optional<Mesh> mesh,
            Map<String, Double> variables,
            boolean measured,
            Consumer<InvalidInputException> faults) {
        Map<String, Double> parameters = AddedNames.NONE.and(settings).free(variables);
        try {
            parameters = Formula.parseParameters(settings.get(PARAMETERS), parameters);
        } catch (InvalidInputException e) {
            faults.accept(e);
        }
        Vocabulary vocabulary = new Vocabulary(mesh, parameters, List.of(), List.of(), Vocabulary.announced(settings));
        return new Equation("u", settings, measured, vocabulary, faults);
    }

    private static ProblemSpec spec(
            Settings settings, MeshValue mesh, Map<String, Double> variables, boolean measured, Feedback feedback) {
        Map<String, Double> free = AddedNames.NONE.and(settings).free(variables);
        Map<String, Double> parameters = Assembly.parameters(settings.get(PARAMETERS), Map.of(), free, feedback);
        try {
            return Assembly.checked(new ProblemSpec(mesh, settings, parameters, measured, Optional.empty()));
        } catch (InvalidInputException e) {
            throw Assembly.advised(e);
        }
    }
}
