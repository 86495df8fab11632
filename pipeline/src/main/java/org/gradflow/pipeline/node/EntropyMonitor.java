package org.gradflow.pipeline.node;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.chart.MonitorChart;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.MonitorSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Wiring;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;

/** Shows a run step by step, and checks its entropy and its mass balance. */
public final class EntropyMonitor {
    public static final Section SETTINGS = MonitorSettings.SECTION;

    /** The first of {@link #columns}, which every run has. */
    public static final List<Column> COLUMNS = columns(new SolutionSpec(1, false));

    /**
     * @param table one row a step; step 0 is the initial state
     * @param verdict two lines, on the entropy and on the mass
     * @param variables the key results by name, each a String, an Integer or a Double
     * @param violations a sentence or two for each check that failed
     */
    public record Result(
            Table table, Figure figure, String verdict, Map<String, Object> variables, List<String> violations) {}

    private EntropyMonitor() {}

    /** Checks the settings. */
    public static void configure(Settings settings) {
        settings.check(Wiring.UNKNOWN);
    }

    /** Checks the settings against the solution that is to come. */
    public static void configure(Settings settings, SolutionSpec spec) {
        configure(settings);
        Selection.requireSpecies(MonitorSettings.SPECIES, settings, spec);
    }

    /** Those of {@link Result#table}. */
    public static List<Column> columns(SolutionSpec spec) {
        return new StepTable(spec).columns();
    }

    /** Whether one of the monitor's warnings only repeats what the run itself has warned of. */
    public static boolean repeats(SolutionValue value, String warning) {
        return Stream.of(Audit.RISE, MassBalance.CHANGE)
                .filter(news -> tells(warning, news))
                .anyMatch(news -> value.solution().warnings().stream().anyMatch(own -> tells(own, news)));
    }

    private static boolean tells(String warning, String news) {
        return warning.toLowerCase(Locale.ROOT).contains(news.toLowerCase(Locale.ROOT));
    }

    /** The names and types of {@link Result#variables}, before there are results. */
    public static Map<String, Object> placeholders() {
        return results("", 0, 0, 0, 0, 0);
    }

    /**
     * As {@link #inspect}, and acts on failed checks.
     *
     * @throws RunFailedException if a check fails and {@code on_violation} is {@code fail}
     */
    public static Result execute(Settings settings, SolutionValue value, Feedback feedback) {
        Result result = inspect(settings, value, feedback);
        if (fails(settings, result)) {
            throw new RunFailedException(String.join(" ", result.violations()));
        }
        return result;
    }

    /** Gives the result whatever {@code on_violation} says, and warns of each failed check. */
    public static Result inspect(Settings settings, SolutionValue value, Feedback feedback) {
        configure(settings, value.spec());
        Audit audit = new Audit(settings, value);
        audit.violations().forEach(feedback::warn);
        audit.cautions().forEach(feedback::warn);
        Table table = new StepTable(value.spec()).of(value, audit);
        String shown = settings.get(MonitorSettings.SPECIES);
        Figure figure = MonitorChart.of(
                        value.species(shown),
                        value.problem().species().isEmpty() ? "" : shown,
                        audit.balance(shown)::error,
                        audit.rises(),
                        audit.verdict())
                .sized(settings.get(MonitorSettings.WIDTH), settings.get(MonitorSettings.HEIGHT));
        Map<String, Object> variables = results(
                audit.entropyVerdict(),
                audit.rises().size(),
                audit.largestRise(),
                audit.largestMassError(),
                value.lastStep().moved(),
                audit.violations().size());
        return new Result(table, figure, audit.verdict(), variables, audit.violations());
    }

    /** Whether a check failed and the settings ask for failure. */
    public static boolean fails(Settings settings, Result result) {
        return !result.violations().isEmpty()
                && settings.get(MonitorSettings.ON_VIOLATION) == MonitorSettings.OnViolation.FAIL;
    }

    /** The chart alone. */
    public static Figure figure(Settings settings, SolutionValue value) {
        return inspect(settings, value, Feedback.NONE).figure();
    }

    private static Map<String, Object> results(
            String decay, int rises, double largestRise, double massError, double moved, int violations) {
        Map<String, Object> results = new LinkedHashMap<>();
        results.put("entropy_decay", decay);
        results.put("entropy_rises", rises);
        results.put("largest_entropy_rise", largestRise);
        results.put("mass_error", massError);
        results.put("limiter_moved", moved);
        results.put("failed_checks", violations);
        return results;
    }
}
