package org.gradflow.solver.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleFunction;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Solution.Status;
import org.gradflow.solver.Step;
import org.gradflow.solver.internal.adapt.Frame;
import org.gradflow.solver.internal.adapt.Indicator;
import org.gradflow.solver.internal.adapt.Script;
import org.gradflow.solver.internal.setup.Setup;
import org.gradflow.solver.internal.setup.Text;
import org.gradflow.solver.internal.time.StepControl;

/** One march from the initial state to the end: it asks for steps, keeps their record, and decides when to stop. */
final class March {
    /** Progress is judged over this many steps. */
    private static final int WINDOW = 500;

    /** Is told the time after each step, and the fraction of the whole that it marks. */
    @FunctionalInterface
    interface Listener {
        void reached(double time, double fraction);
    }

    /**
     * What a march leaves behind. It holds no matrices.
     *
     * @param message why it ended early; empty if it finished
     * @param timeError the sum of its steps' estimated errors; infinite if they have no estimate
     */
    record Result(
            Status status,
            String message,
            List<Frame> frames,
            History history,
            Script script,
            Solution.Work work,
            double timeError) {}

    private final Setup setup;
    private final List<Stop> stops;
    private final double steadyTolerance;
    private final Magnitudes magnitudes;
    private final EntropyGuard guard;
    private final Stepper stepper;
    private final History history;
    private final StopReasons reasons;
    private final Script script = new Script();
    private final List<Frame> frames = new ArrayList<>();
    private final double span;
    private String message = "";
    private double timeError;
    private double lastRate = Double.NaN;
    private int quietSteps;

    /** @param control from the time scale of the initial state */
    March(
            Method method,
            List<Stop> stops,
            DoubleFunction<StepControl> control,
            Meshes meshes,
            EntropyGuard guard,
            Magnitudes magnitudes,
            double steadyTolerance) {
        this.stops = stops;
        this.guard = guard;
        this.magnitudes = magnitudes;
        setup = method.setup();
        this.steadyTolerance = setup.model.dependsOnTime() ? 0 : steadyTolerance;
        span = stops.get(stops.size() - 1).elapsed();
        Discretization first =
                meshes.first(method, Math.max(setup.start, stops.get(0).earliest(stops.get(1))));
        StepControl steps = control.apply(first.timeScale());
        timeError = steps.tableau().estimatesError() ? 0 : Double.POSITIVE_INFINITY;
        stepper = new Stepper(first, steps, meshes, guard, magnitudes);
        history = new History(first.system.budget());
        reasons = new StopReasons(setup, first.equations, history);
        guard.start(first);
        magnitudes.observe(first.layout, first.state());
        history.add(setup.start, stepper, guard);
        store();
    }

    Result toEnd(Listener listener) {
        Status status;
        try {
            boolean defined = stepper.present().isDefined() && guard.entropy().defined();
            status = defined ? loop(listener) : stop(reasons.undefinedAtStart());
        } catch (CancellationException e) {
            status = Status.CANCELLED;
            message = Text.of("Cancelled at t = %s.", history.last(0).time());
        }
        if (frames.get(frames.size() - 1).time() < history.last(0).time()) {
            store();
        }
        Solution.Work work = stepper.work();
        long rejected = history.steps(0).stream().mapToLong(Step::rejected).sum();
        work = new Solution.Work(work.newtonIterations(), work.linearIterations(), work.jacobians(), rejected);
        return new Result(status, message, frames, history, script, work, timeError);
    }

    private Status loop(Listener listener) {
        for (int index = 1; index < stops.size(); index++) {
            Stop stop = stops.get(index);
            while (stepper.elapsed() < stop.elapsed()) {
                if (!stepper.advance(stops.get(index - 1), stop, () -> record(stop))) {
                    return stop(reasons.collapse(stepper.lastFailure(), stepper.size()));
                }
                listener.reached(history.last(0).time(), stepper.elapsed() / span);
                if (isSteady() && stepper.elapsed() < span) {
                    message = Text.of(
                            "The solution stopped changing at t = %s.",
                            history.last(0).time());
                    return Status.STEADY;
                }
                if (reasons.isDrained()) {
                    return stop(reasons.drained());
                }
                if (crawls()) {
                    return stop(reasons.crawl(stepper.lastFailure()));
                }
            }
            if (stop.output()) {
                store();
            }
        }
        return Status.FINISHED;
    }

    private void record(Stop stop) {
        boolean arrived = stepper.elapsed() == stop.elapsed();
        history.add(arrived ? stop.time() : setup.start + stepper.elapsed(), stepper, guard);
        script.add(stepper.elapsed(), stepper.present().cells.forest, arrived);
        timeError += stepper.taken().error();
    }

    private void store() {
        Discretization present = stepper.present();
        double[] sizes = new double[present.layout.species()];
        double indicated = 0;
        int worstCell = 0;
        for (int s = 0; s < sizes.length; s++) {
            sizes[s] = magnitudes.of(present.layout, present.state(), s);
            double[] errors = present.indicated(present.state(), s);
            double sum = Arrays.stream(errors).sum();
            if (sum > indicated * sizes[s]) {
                indicated = sum / sizes[s];
                worstCell = Indicator.worst(errors);
            }
        }
        frames.add(new Frame(
                history.last(0).time(),
                present.cells.forest,
                present.cells.reference,
                LimitedData.coefficients(present.cells, present.reported()),
                present.multipliers(),
                sizes,
                indicated,
                worstCell));
    }

    /** Steady means slow and slowing: a slow start of something unstable is no steady state. */
    private boolean isSteady() {
        Stepper.Taken taken = stepper.taken();
        double rate = taken.change() / taken.size();
        boolean slow = rate * span <= steadyTolerance && rate <= lastRate;
        quietSteps = taken.change() <= 1e-13 && taken.size() > 1e-6 * span ? quietSteps + 1 : 0;
        lastRate = rate;
        return steadyTolerance > 0 && (slow || quietSteps >= 2);
    }

    /** Whether the latest steps were so short that millions more would be needed, and have not been getting longer. */
    private boolean crawls() {
        List<Step> steps = history.steps(0);
        int count = steps.size() - 1;
        if (count % WINDOW != 0 || count < 2 * WINDOW) {
            return false;
        }
        double recent = steps.get(count).time() - steps.get(count - WINDOW).time();
        double before =
                steps.get(count - WINDOW).time() - steps.get(count - 2 * WINDOW).time();
        boolean troubled = steps.subList(count - WINDOW, count).stream()
                        .mapToInt(Step::rejected)
                        .sum()
                > WINDOW / 10;
        double needed = WINDOW * (span - stepper.elapsed()) / recent;
        return recent < 1.2 * before && needed > (troubled ? 3e5 : 2e7) + 100.0 * stops.size();
    }

    private Status stop(String reason) {
        message = Text.of("Stopped at t = %s: %s", history.last(0).time(), reason);
        return Status.STOPPED;
    }
}
