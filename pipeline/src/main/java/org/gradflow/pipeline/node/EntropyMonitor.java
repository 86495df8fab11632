package org.gradflow.pipeline.node;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.chart.MonitorChart;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.MonitorSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Wiring;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;
import org.gradflow.solver.Step;

/** Shows a run step by step, and checks its entropy and its mass balance. */
public final class EntropyMonitor {
    public static final Section SETTINGS = MonitorSettings.SECTION;

    private record Quantity(Column column, ToDoubleBiFunction<Step, Audit> value) {}

    private static final List<Quantity> QUANTITIES = List.of(
            new Quantity(Column.count("step"), (step, audit) -> step.index()),
            new Quantity(Column.number("t"), (step, audit) -> step.time()),
            new Quantity(Column.number("dt"), (step, audit) -> step.size()),
            new Quantity(Column.number("entropy"), (step, audit) -> step.entropy()),
            new Quantity(Column.number("dissipation"), (step, audit) -> step.dissipation()),
            new Quantity(Column.number("mass"), (step, audit) -> step.mass()),
            new Quantity(Column.number("min"), (step, audit) -> step.min()),
            new Quantity(Column.number("max"), (step, audit) -> step.max()),
            new Quantity(Column.count("active_constraints"), (step, audit) -> step.activeConstraints()),
            new Quantity(Column.count("newton_iterations"), (step, audit) -> step.newtonIterations()),
            new Quantity(Column.count("rejected_steps"), (step, audit) -> step.rejected()),
            new Quantity(Column.number("inflow"), (step, audit) -> step.inflow()),
            new Quantity(Column.number("source"), (step, audit) -> step.source()),
            new Quantity(Column.number("limiter_added"), (step, audit) -> step.added()),
            new Quantity(Column.number("limiter_moved"), (step, audit) -> step.moved()),
            new Quantity(Column.number("mass_error"), (step, audit) -> audit.massError(step)));

    /** Those of {@link Result#table}. */
    public static final List<Column> COLUMNS =
            QUANTITIES.stream().map(Quantity::column).toList();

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
        configure(settings);
        Audit audit = new Audit(settings, value.solution());
        audit.violations().forEach(feedback::warn);
        audit.cautions().forEach(feedback::warn);
        List<Step> steps = value.solution().steps();
        Table table = new Table(COLUMNS, steps.size(), () -> (row, cells) -> {
            for (int i = 0; i < cells.length; i++) {
                cells[i] = QUANTITIES.get(i).value().applyAsDouble(steps.get((int) row), audit);
            }
        });
        Figure figure = MonitorChart.of(value.solution(), audit::massError, audit.rises(), audit.verdict())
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
