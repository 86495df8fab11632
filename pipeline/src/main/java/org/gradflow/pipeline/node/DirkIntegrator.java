package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.IntegratorSettings.ACCURACY;
import static org.gradflow.pipeline.settings.IntegratorSettings.ALPHA;
import static org.gradflow.pipeline.settings.IntegratorSettings.END_TIME;
import static org.gradflow.pipeline.settings.IntegratorSettings.ESTIMATE;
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

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.io.Heap;
import org.gradflow.pipeline.io.Reservations;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.port.SpeciesSpec;
import org.gradflow.pipeline.settings.IntegratorSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.SpeciesSettings;
import org.gradflow.pipeline.settings.Times;
import org.gradflow.pipeline.settings.Wiring;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Numbers;
import org.gradflow.pipeline.table.Table;
import org.gradflow.solver.Integrator;
import org.gradflow.solver.Problem;
import org.gradflow.solver.Progress;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Space;

/** Steps a problem through time, from its initial data or from the end of an earlier solution. */
public final class DirkIntegrator {
    public static final Section SETTINGS = IntegratorSettings.SECTION;

    /** The name of the estimated L1 error of u, among the {@link #variables} and in tables. */
    public static final String ERROR_ESTIMATE = "error_estimate";

    private static final int DEFAULT_STATES = 11;
    private static final long NANOS_BETWEEN_REPORTS = 100_000_000;

    private DirkIntegrator() {}

    /** @param earlier the solution to continue from, if one is connected */
    public static SolutionSpec configure(Settings settings, ProblemSpec problem, Optional<SolutionSpec> earlier) {
        integrator(settings, problem, earlier);
        Model model = Model.of(problem);
        if (earlier.isEmpty()) {
            model.check(settings.get(START_TIME), settings.get(END_TIME));
        }
        return SolutionSpec.of(problem, model.outline()::openSides);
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
        Progress progress = new Reporter(feedback, settings.get(ESTIMATE));
        earlier.ifPresent(before -> warnOfDroppedSpecies(before.problem(), value.spec(), feedback));
        Reservations.Reservation memory = Reservations.HEAP.reserve(
                bytes(value.spec(), states(settings)),
                () -> feedback.progress(0, "waiting for memory that other runs use"),
                feedback::cancelled);
        Solution solution;
        try (memory) {
            solution = earlier.isPresent()
                    ? integrator.resume(problem, earlier.get().solution(), progress)
                    : integrator.solve(problem, progress);
        }
        return conclude(settings, value.spec(), solution, feedback);
    }

    /** Acts on the way in which a run ended, and passes on its warnings. */
    static SolutionValue conclude(Settings settings, ProblemSpec problem, Solution solution, Feedback feedback) {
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
        return new SolutionValue(problem, solution);
    }

    /** Those of {@link #table}. */
    public static List<Column> columns(SolutionSpec spec) {
        return StateTable.columns(
                spec.dimension(),
                spec.species().stream().map(SolutionSpec.Species::name).toList(),
                true);
    }

    /** The solution at each stored time's own quadrature points. The sum of weight times u is its integral. */
    public static Table table(SolutionValue value) {
        return StateTable.of(
                value.solution().space(),
                value.problem().speciesNames(),
                value.solution().snapshots(),
                true);
    }

    /** The key results by name, each a String, an Integer or a Double. Errors are at the last time, or NaN. */
    public static Map<String, Object> variables(SolutionValue value) {
        return RunVariables.of(value);
    }

    /** The names and types of {@link #variables}, before there are results. */
    public static Map<String, Object> placeholders(SolutionSpec spec) {
        return RunVariables.placeholders(spec);
    }

    private static void warnOfDroppedSpecies(ProblemSpec earlier, ProblemSpec problem, Feedback feedback) {
        for (String name : earlier.speciesNames()) {
            if (!problem.speciesNames().contains(name)) {
                feedback.warn("The earlier solution's species " + name
                        + " is not continued, since this problem has none of that name.");
            }
        }
    }

    private static void requireLimiterForBounds(ProblemSpec problem) {
        for (SpeciesSpec species : problem.species()) {
            for (Setting<OptionalDouble> bound : List.of(SpeciesSettings.LOWER, SpeciesSettings.UPPER)) {
                if (problem.limiter().isEmpty() && species.settings().get(bound).isPresent()) {
                    throw Equation.keyed(
                            species.name(),
                            bound.invalid("only a limiter holds a bound. Add a KKT Limiter,"
                                    + " which is [limiter] in a case file."));
                }
            }
        }
    }

    static Integrator integrator(Settings settings, ProblemSpec problem, Optional<SolutionSpec> earlier) {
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
                .steps(settings.get(STEPS))
                .estimate(settings.get(ESTIMATE));
        settings.get(ACCURACY).ifPresent(builder::accuracy);
        if (settings.get(ACCURACY).isPresent() && problem.mesh().space().degree() == 0) {
            throw ACCURACY.invalid(
                    "cannot adapt a mesh of degree 0. Raise degree to 1 or more, or leave accuracy blank.");
        }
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
        requireRoom(problem, states(settings));
        Integrator integrator = builder.build();
        requireLimiterForBounds(problem);
        return integrator;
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

    static double bytes(ProblemSpec problem, int states) {
        Space space = problem.mesh().space();
        int cells = space.cellCount();
        double stored = (double) states * cells * (space.coefficientsPerCell() + space.pointsPerCell()) * Double.BYTES;
        return (1 + problem.species().size())
                * (stored + Space.bytesToSolve(problem.dimension(), cells, space.degree()));
    }

    private static void requireRoom(ProblemSpec problem, int states) {
        int cells = problem.mesh().space().cellCount();
        Heap.shortage(bytes(problem, states)).ifPresent(shortage -> {
            throw OUTPUT_TIMES.invalid("solving on " + cells + " cells and storing " + states + " states needs "
                    + shortage + ". Store fewer times, or use fewer cells.");
        });
    }

    /** Passes on the solver's progress, but no more often than an eye can follow. */
    private static final class Reporter implements Progress {
        private final Feedback feedback;
        private final double share;
        private long lastReport = System.nanoTime() - NANOS_BETWEEN_REPORTS;

        Reporter(Feedback feedback, boolean estimates) {
            this.feedback = feedback;
            share = estimates ? 0.5 : 1;
        }

        @Override
        public void reached(double time, double fraction) {
            report("t = ", time, share * fraction);
        }

        @Override
        public void checked(double time, double fraction) {
            report("estimating the error, t = ", time, share + (1 - share) * fraction);
        }

        private void report(String words, double time, double fraction) {
            long now = System.nanoTime();
            if (now - lastReport >= NANOS_BETWEEN_REPORTS) {
                lastReport = now;
                feedback.progress(fraction, words + Numbers.rounded(time, 4));
            }
        }

        @Override
        public boolean cancelled() {
            return feedback.cancelled();
        }
    }
}
