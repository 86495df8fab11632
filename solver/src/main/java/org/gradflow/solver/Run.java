package org.gradflow.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import org.gradflow.solver.Diagnostics.Figures;
import org.gradflow.solver.Solution.Status;
import org.gradflow.solver.internal.kkt.StageSolver;
import org.gradflow.solver.internal.linalg.Workers;

/** One run from its initial state to its end: it asks for steps, keeps their record, and decides when to stop. */
final class Run {
    /** Progress is judged over this many steps. */
    private static final int WINDOW = 500;

    private final Integrator settings;
    private final Discretization setup;
    private final Stepper stepper;
    private final Verdict verdict;
    private final Resolution resolution;
    private final double start;
    private final double span;
    private final NavigableSet<Double> turningPoints;
    private final List<Snapshot> snapshots = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final double[] force;
    private String message = "";
    private double entropyRoundOff;

    private double lastRate = Double.NaN;
    private int quietSteps;

    private long iterations;

    Run(Integrator settings, Discretization setup, double start, Workers workers) {
        this.settings = settings;
        this.setup = setup;
        this.start = start;
        span = settings.endTime - start;
        stepper = new Stepper(settings, setup, start, workers);
        verdict = new Verdict(settings, setup, steps);
        resolution = new Resolution(setup.cells);
        turningPoints =
                settings.steps == Integrator.Steps.ERROR ? Forcing.turningPoints(setup, start, span) : new TreeSet<>();
        force = setup.initialForce.clone();
    }

    Solution toEnd(Progress progress) {
        Figures first = stepper.figures();
        steps.add(new Step(
                0,
                start,
                0,
                first.entropy(),
                first.dissipation(),
                first.mass(),
                first.min(),
                first.max(),
                first.onBounds(),
                0,
                0,
                0,
                0,
                0,
                0));
        snapshots.add(setup.snapshot(start, setup.initial, force));
        Status status;
        try {
            status = first.defined() ? march(progress) : stop(verdict.undefinedAtStart());
        } catch (CancellationException e) {
            status = Status.CANCELLED;
            message = Text.of("Cancelled at t = %s.", lastStep().time());
        }
        if (snapshots.get(snapshots.size() - 1).time() < lastStep().time()) {
            store();
        }
        List<String> warnings = new ArrayList<>(setup.warnings);
        resolution
                .warning()
                .or(() -> Resolution.ofInitial(setup.cells, setup.initial))
                .ifPresent(warnings::add);
        if (settings.flux != Integrator.Flux.SYMMETRIC) {
            resolution.pinning().ifPresent(warnings::add);
        }
        warnings.addAll(verdict.warnings(stepper.decayExpected, entropyRoundOff, status == Status.STOPPED));
        return new Solution(
                setup.problem.space,
                setup.bounds(),
                snapshots,
                steps,
                status,
                message,
                warnings,
                stepper.decayExpected,
                entropyRoundOff,
                stepper.work(steps.stream().mapToLong(Step::rejected).sum()));
    }

    private Status march(Progress progress) {
        for (double output : settings.outputsAfter(start)) {
            double target = output - start;
            while (stepper.elapsed() < target) {
                double turn = Objects.requireNonNullElse(turningPoints.higher(stepper.elapsed() + 1e-9 * span), span);
                if (!stepper.advance(turn < target - 1e-9 * span ? turn : target)) {
                    return stop(verdict.collapse(stepper.lastFailure(), stepper.size()));
                }
                boolean steady = isSteady();
                record(stepper.elapsed() == target ? output : start + stepper.elapsed());
                progress.reached(lastStep().time(), stepper.elapsed() / span);
                if (steady && stepper.elapsed() < span) {
                    message = Text.of(
                            "The solution stopped changing at t = %s.",
                            lastStep().time());
                    return Status.STEADY;
                }
                if (verdict.drained(stepper.solver().transfers().unmet())) {
                    return stop(verdict.drainedMessage());
                }
                if (crawls()) {
                    return stop(verdict.crawl(stepper.lastFailure()));
                }
            }
            store();
        }
        return Status.FINISHED;
    }

    /** Accepts the step that the stepper has found. */
    private void record(double time) {
        Figures figures = stepper.figures();
        StageSolver solver = stepper.solver();
        Step before = lastStep();
        double produced = stepper.dirk().produced();
        // What was asked of empty cells is booked against the source if that is a sink, and else against the boundary.
        double unmet = solver.transfers().unmet();
        steps.add(new Step(
                steps.size(),
                time,
                stepper.size(),
                figures.entropy(),
                figures.dissipation(),
                figures.mass(),
                figures.min(),
                figures.max(),
                figures.onBounds(),
                (int) (stepper.newtonIterations() - iterations),
                stepper.attempts() - 1,
                before.inflow() + stepper.dirk().inflow() + (produced < 0 ? 0 : unmet),
                before.source() + produced + (produced < 0 ? unmet : 0),
                before.added() + solver.transfers().added(),
                before.moved() + solver.transfers().moved()));
        iterations = stepper.newtonIterations();

        verdict.add(solver.transfers());
        entropyRoundOff = Math.max(entropyRoundOff, figures.roundOff());
        System.arraycopy(solver.force(), 0, force, 0, force.length);
        stepper.dirk().accept();
    }

    private void store() {
        snapshots.add(setup.snapshot(lastStep().time(), stepper.dirk().state(), force));
        resolution.inspect(lastStep().time(), stepper.dirk().state());
    }

    /** Steady means slow and slowing: a slow start of something unstable is no steady state. */
    private boolean isSteady() {
        if (settings.steadyTolerance == 0 || Forcing.varies(setup.problem)) {
            return false;
        }
        double change =
                setup.cells.distance(stepper.dirk().attempted(), stepper.dirk().state());
        double norm = setup.cells.norm(stepper.dirk().attempted());
        double rate = change / stepper.size();
        boolean still = change <= 1e-13 * norm && stepper.size() > 1e-6 * span;
        boolean slow = rate * span <= settings.steadyTolerance * norm && rate <= lastRate;
        quietSteps = still ? quietSteps + 1 : 0;
        lastRate = rate;
        return slow || quietSteps >= 2;
    }

    /** Whether the latest steps were so short that millions more would be needed, and have not been getting longer. */
    private boolean crawls() {
        int count = steps.size() - 1;
        if (count % WINDOW != 0 || count < 2 * WINDOW) {
            return false;
        }
        double recent = lastStep().time() - steps.get(count - WINDOW).time();
        double before =
                steps.get(count - WINDOW).time() - steps.get(count - 2 * WINDOW).time();
        boolean troubled = steps.subList(count - WINDOW, count).stream()
                        .mapToInt(Step::rejected)
                        .sum()
                > WINDOW / 10;
        double needed = WINDOW * (span - stepper.elapsed()) / recent;
        return recent < 1.2 * before && needed > (troubled ? 3e5 : 2e7);
    }

    private Status stop(String reason) {
        message = Text.of("Stopped at t = %s: %s", lastStep().time(), reason);
        return Status.STOPPED;
    }

    private Step lastStep() {
        return steps.get(steps.size() - 1);
    }
}
