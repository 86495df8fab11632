package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.SpeciesSettings.NAME;
import static org.gradflow.pipeline.settings.SpeciesSettings.PARAMETERS;
import static org.gradflow.pipeline.settings.SpeciesSettings.U_COLUMN;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Scope;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SpeciesSpec;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.SpeciesSettings;
import org.gradflow.pipeline.settings.Wiring;

/**
 * Adds an unknown to a problem, with its own laws, initial data, boundary and bounds.
 *
 * <p>Wherever a method takes {@code variables}, they are the numeric flow variables, as in {@link ProblemDefinition}.
 */
public final class AddSpecies {
    public static final Section SETTINGS = SpeciesSettings.SECTION;

    private AddSpecies() {}

    /** @param numericColumns those of the table of initial values, if one is connected */
    public static ProblemSpec configure(
            Settings settings,
            ProblemSpec problem,
            Map<String, Double> variables,
            Optional<List<String>> numericColumns,
            Feedback feedback) {
        numericColumns.ifPresent(columns -> columnsToRead(settings, problem.dimension(), columns));
        return spec(new SpeciesSpec(settings, numericColumns.isPresent()), problem, variables, feedback);
    }

    /** The table's names for x, in 2D y, and the species. */
    public static List<String> columnsToRead(Settings settings, int dimension, List<String> numericColumns) {
        Settings named =
                settings.get(U_COLUMN).isEmpty() ? settings.with(U_COLUMN.key(), settings.get(NAME)) : settings;
        return ColumnNames.find(
                named,
                List.of(ProblemSettings.X_COLUMN, ProblemSettings.Y_COLUMN, U_COLUMN),
                dimension,
                numericColumns);
    }

    /** Warns of what was done about missing, doubled, negative or sparse measurements. */
    public static ProblemValue execute(
            Settings settings,
            ProblemValue problem,
            Map<String, Double> variables,
            Optional<Measurements> measurements,
            Feedback feedback) {
        ProblemSpec spec =
                spec(new SpeciesSpec(settings, measurements.isPresent()), problem.spec(), variables, feedback);
        Map<String, Measurements> measured = new HashMap<>(problem.speciesMeasurements());
        measurements.ifPresent(data -> {
            Model.field(spec, settings.get(NAME), data).notes().forEach(feedback::warn);
            measured.put(settings.get(NAME), data);
        });
        return new ProblemValue(spec, problem.measurements(), measured);
    }

    /** What is wrong with each formula, by key, for a dialog to show as the user types. Never throws. */
    public static Map<String, String> faults(
            Settings settings, ProblemSpec problem, Map<String, Double> variables, boolean tableConnected) {
        Map<String, String> faults = new LinkedHashMap<>();
        lenient(settings, problem, variables, tableConnected, fault -> {
            InvalidInputException own =
                    Assembly.advised(Assembly.seenFrom(Equation.prefix(settings.text(NAME)), fault));
            faults.putIfAbsent(own.setting(), own.problem());
        });
        return faults;
    }

    /** Two lines of plain text: the equation in symbols, and with the formulas put in. Never throws. */
    public static String equation(Settings settings) {
        return EquationText.of(settings.text(NAME).isEmpty() ? "?" : settings.text(NAME), settings);
    }

    /** The initial data and the potential, as far as their formulas can be read. Never throws. */
    public static Figure preview(
            Settings settings, ProblemSpec problem, Map<String, Double> variables, boolean tableConnected) {
        return Preview.of(
                lenient(settings, problem, variables, tableConnected, fault -> {}), problem.mesh(), tableConnected);
    }

    private static Equation lenient(
            Settings settings,
            ProblemSpec problem,
            Map<String, Double> variables,
            boolean measured,
            Consumer<InvalidInputException> faults) {
        Map<String, Double> free = problem.addedNames().and(settings).free(variables);
        Map<String, Double> parameters = new HashMap<>(free);
        parameters.putAll(problem.parameters());
        SpeciesSpec species = new SpeciesSpec(settings, measured);
        try {
            parameters = Assembly.parameters(settings.get(PARAMETERS), problem.parameters(), free, Feedback.NONE);
        } catch (InvalidInputException e) {
            faults.accept(Equation.keyed(species.name(), e));
        }
        return new Equation(
                species.name(),
                settings,
                measured,
                Vocabulary.of(problem.with(species).withParameters(parameters)),
                faults);
    }

    private static ProblemSpec spec(
            SpeciesSpec species, ProblemSpec problem, Map<String, Double> variables, Feedback feedback) {
        Settings settings = species.settings();
        settings.check(new Wiring(problem.dimension(), species.measured()));
        Scope.checkName(NAME.key(), species.name());
        Map<String, Double> free = problem.addedNames().and(settings).free(variables);
        Map<String, Double> parameters =
                Assembly.parameters(settings.get(PARAMETERS), problem.parameters(), free, feedback);
        try {
            return Assembly.checked(problem.with(species).withParameters(parameters));
        } catch (InvalidInputException e) {
            throw Assembly.advised(Assembly.seenFrom(Equation.prefix(species.name()), e));
        }
    }
}
