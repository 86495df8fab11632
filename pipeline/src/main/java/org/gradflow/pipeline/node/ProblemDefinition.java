package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.ProblemSettings.INITIAL;
import static org.gradflow.pipeline.settings.ProblemSettings.PARAMETERS;
import static org.gradflow.pipeline.settings.ProblemSettings.POTENTIAL;
import static org.gradflow.pipeline.settings.ProblemSettings.U_COLUMN;
import static org.gradflow.pipeline.settings.ProblemSettings.X_COLUMN;
import static org.gradflow.pipeline.settings.ProblemSettings.Y_COLUMN;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Variable;
import org.gradflow.mesh.Mesh;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.chart.PreviewChart;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.table.Numbers;

/**
 * Puts an equation, with its initial and boundary data, on a mesh.
 *
 * <p>Wherever a method takes {@code variables}, they are the numeric flow variables, of any names. Formulas may use
 * them as parameters.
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
        measurements.ifPresent(data -> Model.field(spec, data).notes().forEach(feedback::warn));
        return new ProblemValue(spec, measurements);
    }

    /** What is wrong, by key, for a dialog to show as the user types. Never throws. */
    public static Map<String, String> faults(
            Settings settings, Optional<MeshValue> mesh, Map<String, Double> variables, boolean tableConnected) {
        Map<String, String> faults = new LinkedHashMap<>();
        Consumer<InvalidInputException> note = fault -> faults.putIfAbsent(fault.setting(), fault.problem());
        lenient(settings, mesh.map(value -> value.space().mesh()), variables, tableConnected, note);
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
        return EquationText.of(settings);
    }

    /** The initial data and the potential, as far as their formulas can be read. Never throws. */
    public static Figure preview(
            Settings settings, MeshValue mesh, Map<String, Double> variables, boolean tableConnected) {
        Model model = lenient(settings, Optional.of(mesh.space().mesh()), variables, tableConnected, fault -> {});
        Map<String, DoubleBinaryOperator> fields = new LinkedHashMap<>();
        model.formula(INITIAL).ifPresent(formula -> addAtTimeZero(fields, "initial u", formula));
        model.formula(POTENTIAL)
                .filter(formula -> !formula.isZero())
                .ifPresent(formula -> addAtTimeZero(fields, "potential φ", formula));
        if (fields.isEmpty()) {
            return Figure.message(
                    tableConnected
                            ? "The initial values come from the table."
                            : "The preview appears once the initial value can be read.");
        }
        return PreviewChart.of(mesh.space().mesh(), fields);
    }

    private static void addAtTimeZero(Map<String, DoubleBinaryOperator> fields, String label, Formula formula) {
        fields.put(formula.dependsOn(Variable.T) ? label + " at t = 0" : label, (x, y) -> formula.value(x, y, 0, 0));
    }

    private static Model lenient(
            Settings settings,
            Optional<Mesh> mesh,
            Map<String, Double> variables,
            boolean measured,
            Consumer<InvalidInputException> faults) {
        Map<String, Double> parameters = variables;
        try {
            parameters = Formula.parseParameters(settings.get(PARAMETERS), variables);
        } catch (InvalidInputException e) {
            faults.accept(e);
        }
        return new Model(settings, parameters, mesh, measured, faults);
    }

    private static ProblemSpec spec(
            Settings settings, MeshValue mesh, Map<String, Double> variables, boolean measured, Feedback feedback) {
        Map<String, Double> parameters = Formula.parseParameters(settings.get(PARAMETERS), variables);
        parameters.forEach((name, value) -> {
            Double hidden = variables.get(name);
            if (hidden != null && !hidden.equals(value)) {
                feedback.warn("The parameter " + name + " = " + Numbers.exact(value) + " hides the flow variable "
                        + name + " = " + Numbers.exact(hidden) + ". To use the flow variable, remove " + name
                        + " from parameters.");
            }
        });
        Model model = Model.of(new ProblemSpec(mesh, settings, parameters, measured, Optional.empty()));
        ProblemSpec spec = new ProblemSpec(mesh, settings, model.parametersUsed(), measured, Optional.empty());
        model.checkWithoutTimes(spec);
        return spec;
    }
}
