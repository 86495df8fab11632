package org.gradflow.solver;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.run.Passes;
import org.gradflow.solver.internal.run.Plan;
import org.gradflow.solver.internal.setup.Model;
import org.gradflow.solver.internal.setup.Setup;
import org.gradflow.solver.internal.setup.Text;

/** Solves problems over an interval of time. */
public final class Integrator {
    private static final int DEFAULT_OUTPUTS = 10;
    /** Below this many entries in the diagonal blocks, handing work to another thread costs more than it saves. */
    private static final long LEAST_PARALLEL_WORK = 30_000;

    /** The order of the time stepping. Error-controlled steps use an embedded pair of that order. */
    public enum Scheme {
        /** Order 4 with error-controlled steps; otherwise the paper's choice, one more than the degree. */
        AUTO,
        BACKWARD_EULER,
        DIRK2,
        DIRK3,
        DIRK4
    }

    /** The numerical flux. A one-sided one, which takes the pressure from that side, pins fronts that move its way. */
    public enum Flux {
        SYMMETRIC,
        /** The paper's. */
        LEFT,
        RIGHT
    }

    /** What sets the size of the steps. */
    public enum Steps {
        /** The tolerance. */
        ERROR,
        /** At most alpha times the width of the narrowest cell: halved on failure, and grown by 1.2. */
        PAPER,
        /** The largest step if there is one, otherwise alpha times that width. */
        FIXED
    }

    private final double startTime;
    private final double endTime;
    private final Scheme scheme;
    private final Flux flux;
    private final Steps steps;
    private final double tolerance;
    private final double maxStep;
    private final double alpha;
    private final double steadyTolerance;
    private final OptionalDouble accuracy;
    private final boolean estimate;
    private final double[] outputTimes;
    private final int threads;

    private Integrator(Builder builder) {
        startTime = builder.startTime;
        endTime = builder.endTime;
        outputTimes = builder.outputTimes;
        scheme = builder.scheme;
        flux = builder.flux;
        steps = builder.steps;
        tolerance = builder.tolerance;
        maxStep = builder.maxStep;
        alpha = builder.alpha;
        steadyTolerance = builder.steadyTolerance;
        accuracy = builder.accuracy;
        estimate = builder.estimate;
        threads = builder.threads;
    }

    public static Builder until(double endTime) {
        return new Builder(endTime);
    }

    public double startTime() {
        return startTime;
    }

    public double endTime() {
        return endTime;
    }

    public int threads() {
        return threads;
    }

    /**
     * The same method, for values at these times only. It ends at the latest of them, does not stop at a steady state
     * and estimates no error.
     *
     * @param count the most threads to use
     */
    public Integrator sampling(double[] times, int count) {
        return method(Arrays.stream(times).max().orElse(endTime))
                .outputTimes(times)
                .estimate(false)
                .threads(count)
                .build();
    }

    /** The same with shorter steps, or with a finer accuracy if it has one. */
    public Integrator finer() {
        Builder builder = method(endTime)
                .outputTimes(outputTimes)
                .estimate(estimate)
                .threads(threads)
                .tolerance(Math.max(1e-13, tolerance / 10))
                .maxStep(maxStep / 2)
                .alpha(alpha / 2);
        builder.steadyTolerance = steadyTolerance;
        accuracy.ifPresent(value -> builder.accuracy(Math.max(1e-10, value / 4)));
        return builder.build();
    }

    private Builder method(double end) {
        Builder builder =
                until(end).startTime(startTime).scheme(scheme).flux(flux).steps(steps);
        accuracy.ifPresent(builder::accuracy);
        return builder.tolerance(tolerance).maxStep(maxStep).alpha(alpha);
    }

    public Solution solve(Problem problem) {
        return solve(problem, (time, fraction) -> {});
    }

    /**
     * @throws InvalidInputException if the problem fails its {@linkplain Problem#check checks}
     * @throws java.util.concurrent.CancellationException if the run is cancelled before it has an initial state
     */
    public Solution solve(Problem problem, Progress progress) {
        return run(problem.model(), startTime, progress, Passes::run).solution();
    }

    /** As {@link #solve}, and keeps the steps and meshes so that the run can be repeated. */
    public Recording record(Problem problem, Progress progress) {
        Passes.Outcome first = run(problem.model(), startTime, progress, Passes::run);
        return new Recording(
                first.solution(),
                (other, following) -> run(other.model(), startTime, following, passes -> passes.repeat(first))
                        .solution());
    }

    /**
     * Goes on from the last time and state of an earlier solution, in place of the start time and the problem's initial
     * data. On another mesh or degree that state is projected. The result holds the new part only.
     */
    public Solution resume(Problem problem, Solution earlier, Progress progress) {
        Space before = earlier.space();
        if (before.mesh().dimension() != problem.space.mesh().dimension()
                || before.mesh().geometry() != problem.space.mesh().geometry()) {
            throw new InvalidInputException(
                    "mesh",
                    "has another dimension or geometry than the earlier solution. Continue on the same domain.");
        }
        return run(problem.continuing(earlier), earlier.last().time(), progress, Passes::run)
                .solution();
    }

    private Passes.Outcome run(Model model, double start, Progress progress, Function<Passes, Passes.Outcome> task) {
        requireInterval(start, endTime);
        if (accuracy.isPresent() && model.degree() == 0) {
            throw new InvalidInputException("accuracy", "cannot adapt a mesh of degree 0. Raise degree to 1 or more.");
        }
        // Small loops stay on the calling thread anyway, and an adapted mesh may grow.
        double block = model.species().size()
                * Math.pow(model.degree() + 1, model.mesh().dimension());
        double size = (accuracy.isPresent() && model.mesh().dimension() == 2
                        ? Double.MAX_VALUE
                        : model.mesh().cellCount())
                * block
                * block;
        int count = (int) Math.max(1, Math.min(threads, 2 * size / LEAST_PARALLEL_WORK));
        Plan plan = new Plan(
                outputsAfter(start),
                scheme,
                flux,
                steps,
                tolerance,
                maxStep,
                alpha,
                steadyTolerance,
                accuracy,
                estimate);
        Thread caller = Thread.currentThread();
        try (Workers workers = new Workers(count, () -> caller.isInterrupted() || progress.cancelled())) {
            return task.apply(new Passes(Setup.of(model, start, endTime, workers), plan, progress, workers));
        }
    }

    /** The output times after the start, in order and ending with the end time. */
    private double[] outputsAfter(double start) {
        double span = endTime - start;
        DoubleStream wanted = outputTimes.length > 0
                ? Arrays.stream(outputTimes)
                : IntStream.range(1, DEFAULT_OUTPUTS)
                        .mapToDouble(i -> Double.parseDouble(Text.number(start + span * i / DEFAULT_OUTPUTS, 15)));
        return DoubleStream.concat(
                        wanted.filter(t -> t > start && t < endTime - 1e-12 * span), DoubleStream.of(endTime))
                .sorted()
                .distinct()
                .toArray();
    }

    private static void requireInterval(double start, double end) {
        if (!(end > start && Double.isFinite(end - start))) {
            throw new InvalidInputException(
                    "end_time", Text.of("is %s. Give a finite time after the start, t = %s.", end, start));
        }
    }

    /** Collects the settings of an integrator. */
    public static final class Builder {
        private final double endTime;
        private double startTime;
        private double[] outputTimes = {};
        private Scheme scheme = Scheme.AUTO;
        private Flux flux = Flux.SYMMETRIC;
        private Steps steps = Steps.ERROR;
        private double tolerance = 1e-5;
        private double maxStep = Double.POSITIVE_INFINITY;
        private double alpha = 1;
        private double steadyTolerance;
        private OptionalDouble accuracy = OptionalDouble.empty();
        private boolean estimate = true;
        private int threads = Runtime.getRuntime().availableProcessors();

        private Builder(double endTime) {
            this.endTime = endTime;
        }

        /** 0 if not given. */
        public Builder startTime(double time) {
            startTime = time;
            return this;
        }

        /** The times to store, besides the start and the end; ten even intervals if there are none. */
        public Builder outputTimes(double... times) {
            outputTimes = times.clone();
            return this;
        }

        public Builder scheme(Scheme value) {
            scheme = value;
            return this;
        }

        public Builder flux(Flux value) {
            flux = value;
            return this;
        }

        public Builder steps(Steps value) {
            steps = value;
            return this;
        }

        /** The error of one step in the L1 norm, relative to the solution; 1e-5 if not given. */
        public Builder tolerance(double value) {
            if (!(value >= 1e-13 && value < 1)) {
                throw new InvalidInputException(
                        "tolerance", Text.of("is %s. Choose one from 1e-13 to below 1, such as 1e-5.", value));
            }
            tolerance = value;
            return this;
        }

        /**
         * The L1 error wanted at the output times, relative to the solution. The mesh and the steps are adapted to
         * reach it, so the problem's mesh is only the start and the tolerance is not used.
         */
        public Builder accuracy(double value) {
            if (!(value >= 1e-10 && value < 1)) {
                throw new InvalidInputException(
                        "accuracy", Text.of("is %s. Choose one from 1e-10 to below 1, such as 1e-3.", value));
            }
            accuracy = OptionalDouble.of(value);
            return this;
        }

        /** Whether a second solution estimates the error of the answer; true if not given. */
        public Builder estimate(boolean wanted) {
            estimate = wanted;
            return this;
        }

        public Builder maxStep(double value) {
            maxStep = positive("max_step", value);
            return this;
        }

        /** The paper's ratio of the step to the width of a cell; 1 if not given. */
        public Builder alpha(double value) {
            alpha = positive("alpha", value);
            return this;
        }

        /**
         * Ends the run once its present rate would change the solution by less than this fraction over the whole
         * interval.
         */
        public Builder steadyTolerance(double value) {
            steadyTolerance = positive("steady_tolerance", value);
            return this;
        }

        /** The most threads to use; all cores if not given. The result has the same bits for any number. */
        public Builder threads(int count) {
            threads = (int) positive("threads", count);
            return this;
        }

        public Integrator build() {
            requireInterval(startTime, endTime);
            if (accuracy.isPresent() && steps == Steps.PAPER) {
                throw new InvalidInputException(
                        "accuracy", "cannot keep the paper's steps. Set steps to error, or leave accuracy out.");
            }
            for (double time : outputTimes) {
                if (!(time >= startTime && time <= endTime)) {
                    throw new InvalidInputException(
                            "output_times",
                            Text.of(
                                    "holds %s. Keep the times between the start, %s, and the end, %s.",
                                    time, startTime, endTime));
                }
            }
            return new Integrator(this);
        }

        private static double positive(String setting, double value) {
            if (!(value > 0)) {
                throw new InvalidInputException(setting, Text.of("is %s. Give a number above 0.", value));
            }
            return value;
        }
    }
}
