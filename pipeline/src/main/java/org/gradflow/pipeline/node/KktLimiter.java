package org.gradflow.pipeline.node;

import java.util.List;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.settings.LimiterSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Wiring;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;
import org.gradflow.solver.Space;

/** Gives a problem bounds, which the integrator then holds inside every stage. A second limiter replaces the first. */
public final class KktLimiter {
    public static final Section SETTINGS = LimiterSettings.SECTION;

    /** @param initialState the limited initial state and its multipliers, at the quadrature points */
    public record Result(ProblemValue problem, Table initialState) {}

    private KktLimiter() {}

    /** Refuses bounds that are out of order or cannot hold the initial data. */
    public static ProblemSpec configure(Settings settings, ProblemSpec problem) {
        settings.check(Wiring.UNKNOWN);
        ProblemSpec limited = problem.withLimiter(settings);
        Model.of(limited).checkWithoutTimes();
        return limited;
    }

    /** Those of {@link Result#initialState}. */
    public static List<Column> columns(ProblemSpec problem) {
        return StateTable.columns(problem.dimension(), problem.speciesNames(), false);
    }

    /** The limited problem alone, without the work of projecting its initial state. */
    public static ProblemValue apply(Settings settings, ProblemValue problem) {
        return problem.with(configure(settings, problem.spec()));
    }

    /** The table shows the state at t = 0, since the start time is not known before the integrator. */
    public static Result execute(Settings settings, ProblemValue problem, Feedback feedback) {
        ProblemValue limited = apply(settings, problem);
        Space space = limited.spec().mesh().space();
        List<String> later = Model.of(limited.spec()).addedLater();
        if (!later.isEmpty()) {
            feedback.warn("The table is empty, since the problem still lacks " + String.join(", ", later)
                    + ". The bounds hold all the same. To see the table, put this node just before the integrator.");
            return new Result(limited, Table.of(columns(limited.spec()), List.of()));
        }
        try {
            var initial = Model.problem(limited).initialState(0);
            initial.warnings().forEach(feedback::warn);
            return new Result(
                    limited, StateTable.of(space, limited.spec().speciesNames(), List.of(initial.snapshot()), false));
        } catch (InvalidInputException e) {
            if (!Model.of(limited.spec()).dependsOnTime()) {
                throw e;
            }
            feedback.warn("The table is empty, since the problem has no state at t = 0; it may at a later start_time. "
                    + e.getMessage());
            return new Result(limited, Table.of(columns(limited.spec()), List.of()));
        }
    }
}
