package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.IntegratorSettings.ALPHA;
import static org.gradflow.pipeline.settings.IntegratorSettings.END_TIME;
import static org.gradflow.pipeline.settings.IntegratorSettings.FLUX;
import static org.gradflow.pipeline.settings.IntegratorSettings.MAX_STEP;
import static org.gradflow.pipeline.settings.IntegratorSettings.ON_STOP;
import static org.gradflow.pipeline.settings.IntegratorSettings.OUTPUT_TIMES;
import static org.gradflow.pipeline.settings.IntegratorSettings.SCHEME;
import static org.gradflow.pipeline.settings.IntegratorSettings.START_TIME;
import static org.gradflow.pipeline.settings.IntegratorSettings.STEADY_TOLERANCE;
import static org.gradflow.pipeline.settings.IntegratorSettings.STEPS;
import static org.gradflow.pipeline.settings.IntegratorSettings.THREADS;
import static org.gradflow.pipeline.settings.IntegratorSettings.TOLERANCE;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.io.Heap;
import org.gradflow.pipeline.io.Reservations;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.IntegratorSettings;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Times;
import org.gradflow.pipeline.settings.Wiring;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Numbers;
import org.gradflow.pipeline.table.Table;
import org.gradflow.solver.Errors;
import org.gradflow.solver.Integrator;
import org.gradflow.solver.Problem;
import org.gradflow.solver.Progress;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Space;
import org.gradflow.solver.Step;

/** Steps a problem through time, from its initial data or from the end of an earlier solution. */
public final class DirkIntegrator {
    public static final Section SETTINGS = IntegratorSettings.SECTION;

    private static final int DEFAULT_STATES = 11;
    private static final long NANOS_BETWEEN_REPORTS = 100_000_000;

    private DirkIntegrator() {}

    /** @param earlier the solution to continue from, if one is connected */
    public static SolutionSpec configure(Settings settings, ProblemSpec problem, Optional<SolutionSpec> earlier) {
        integrator(settings, problem, earlier);
        if (earlier.isEmpty()) {
            Model.of(problem).check(problem, settings.get(START_TIME), settings.get(END_TIME));
        }
        return SolutionSpec.of(problem);
    }

    /**
     * Solves. A run that stops early gives its results so far, with a warning, unless {@code on_stop} says otherwise.
     *
     * @throws RunFailedException if the run stops early and {@code on_stop} is {@code fail}
     * @throws CancellationException if the feedback asks for that, or the thread is interrupted
     */
    public static SolutionValue execute(
            Settings settings, ProblemValue value, Optional<SolutionValue> earlier, Feedback feedback) {
        Integrator integrator = integrator(settings, value.spec(), earlier.map(SolutionValue::spec));
        Problem problem = Model.problem(value);
        Progress progress = new Reporter(feedback);
        Reservations.Reservation memory = Reservations.HEAP.reserve(
                bytes(value.spec().mesh().space(), states(settings)),
                () -> feedback.progress(0, "waiting for memory that other runs use"),
                feedback::cancelled);
        Solution solution;
        try (memory) {
            solution = earlier.isPresent()
                    ? integrator.resume(problem, earlier.get().solution(), progress)
                    : integrator.solve(problem, progress);
        }
        if (solution.status() == Solution.Status.CANCELLED) {
            throw new CancellationException(solution.message());
        }
        if (solution.status() == Solution.Status.STOPPED) {
            if (settings.get(ON_STOP) == IntegratorSettings.OnStop.FAIL) {
                throw new RunFailedException(solution.message() + " To see what was computed, set on_stop to keep.");
            }
            feedback.warn(solution.message());
        }
        solution.warnings().forEach(feedback::warn);
        return new SolutionValue(value.spec(), solution);
    }

    /** Those of {@link #table}. */
    public static List<Column> columns(SolutionSpec spec) {
        return StateTable.columns(spec.dimension(), true);
    }

    /** The solution at the quadrature points, at each stored time. The sum of weight times u is the mass. */
    public static Table table(SolutionValue value) {
        return StateTable.of(
                value.solution().space(),
                value.solution().bounds(),
                value.solution().snapshots(),
                true);
    }

    /** The key results by name, each a String, an Integer or a Double. Errors are at the last time, or NaN. */
    public static Map<String, Object> variables(SolutionValue value) {
        Solution solution = value.solution();

        Optional<Errors> errors = Model.of(value.problem())
                .formula(ProblemSettings.EXACT)
                .map(exact -> SolutionSampler.errors(solution, solution.last(), exact, Feedback.NONE));
        return results(value.status(), solution.steps().size() - 1, solution.work(), value.lastStep(), errors);
    }

    /** The names and types of {@link #variables}, before there are results. */
    public static Map<String, Object> placeholders(SolutionSpec spec) {
        return results(
                "",
                0,
                new Solution.Work(0, 0, 0, 0),
                new Step(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
                spec.hasExact() ? Optional.of(new Errors(0, 0, 0)) : Optional.empty());
    }

    private static Map<String, Object> results(
            String status, int steps, Solution.Work work, Step last, Optional<Errors> errors) {
        Map<String, Object> results = new LinkedHashMap<>();
        results.put("status", status);
        results.put("step_count", steps);
        results.put("rejected_steps", (int) Math.min(Integer.MAX_VALUE, work.rejectedSteps()));
        results.put("newton_iterations", (int) Math.min(Integer.MAX_VALUE, work.newtonIterations()));
        results.put("final_time", last.time());
        results.put("final_mass", last.mass());
        results.put("final_entropy", last.entropy());
        results.put("final_min", last.min());
        results.put("final_max", last.max());
        errors.ifPresent(error -> {
            results.put("error_l1", error.l1());
            results.put("error_l2", error.l2());
            results.put("error_linf", error.linf());
        });
        return results;
    }

    private static Integrator integrator(Settings settings, ProblemSpec problem, Optional<SolutionSpec> earlier) {
        Wiring wiring = new Wiring(problem.dimension(), earlier.isPresent());
        settings.check(wiring);
        if (earlier.isPresent() && earlier.get().dimension() != problem.dimension()) {
            throw new InvalidInputException(
                    "solution",
                    "the earlier solution is " + earlier.get().dimension() + "D, but the problem is "
                            + problem.dimension() + "D. Connect a solution on the same domain.");
        }
        Integrator.Builder builder = Integrator.until(settings.get(END_TIME))
                .scheme(settings.get(SCHEME))
                .flux(settings.get(FLUX))
                .steps(settings.get(STEPS));
        if (START_TIME.appliesTo(settings, wiring)) {
            builder.startTime(settings.get(START_TIME));
        }
        if (TOLERANCE.appliesTo(settings, wiring)) {
            builder.tolerance(settings.get(TOLERANCE));
        }
        if (ALPHA.appliesTo(settings, wiring)) {
            builder.alpha(settings.get(ALPHA));
        }
        if (settings.get(THREADS) > 0) {
            builder.threads(settings.get(THREADS));
        }
        settings.get(MAX_STEP).ifPresent(builder::maxStep);
        settings.get(STEADY_TOLERANCE).ifPresent(builder::steadyTolerance);
        double[] outputs = outputTimes(settings);
        if (outputs.length > 0) {
            builder.outputTimes(outputs);
        }
        requireRoom(problem.mesh().space(), states(settings));
        return builder.build();
    }

    /** None for the solver's default. */
    private static double[] outputTimes(Settings settings) {
        Times times = settings.get(OUTPUT_TIMES);
        return switch (times.choice()) {
            case AUTOMATIC -> new double[0];
            case LAST -> new double[] {settings.get(END_TIME)};
            case LISTED ->
                times.listed().stream().mapToDouble(Double::doubleValue).toArray();
            case ALL ->
                throw OUTPUT_TIMES.invalid("not every step can be stored. List the times, such as 0.2, 0.5, 1.");
        };
    }

    private static int states(Settings settings) {
        int listed = outputTimes(settings).length;
        return listed > 0 ? listed + 2 : DEFAULT_STATES;
    }

    private static double bytes(Space space, int states) {
        int cells = space.mesh().cellCount();
        double stored = (double) states * cells * (space.coefficientsPerCell() + space.pointsPerCell()) * Double.BYTES;
        return stored + Space.bytesToSolve(space.mesh().dimension(), cells, space.degree());
    }

    private static void requireRoom(Space space, int states) {
        int cells = space.mesh().cellCount();
        Heap.shortage(bytes(space, states)).ifPresent(shortage -> {
            throw OUTPUT_TIMES.invalid("solving on " + cells + " cells and storing " + states + " states needs "
                    + shortage + ". Store fewer times, or use fewer cells.");
        });
    }

    /** Passes on the solver's progress, but no more often than an eye can follow. */
    private static final class Reporter implements Progress {
        private final Feedback feedback;
        private long lastReport = System.nanoTime() - NANOS_BETWEEN_REPORTS;

        Reporter(Feedback feedback) {
            this.feedback = feedback;
        }

        @Override
        public void reached(double time, double fraction) {
            long now = System.nanoTime();
            if (now - lastReport >= NANOS_BETWEEN_REPORTS) {
                lastReport = now;
                feedback.progress(fraction, "t = " + Numbers.rounded(time, 4));
            }
        }

        @Override
        public boolean cancelled() {
            return feedback.cancelled();
        }
    }
}
