package org.gradflow.solver.internal.run;

import org.gradflow.solver.Solution;
import org.gradflow.solver.internal.kkt.Accuracy;
import org.gradflow.solver.internal.kkt.StageSolver.Outcome;
import org.gradflow.solver.internal.space.Forest;
import org.gradflow.solver.internal.system.Layout;
import org.gradflow.solver.internal.time.Dirk;
import org.gradflow.solver.internal.time.StepControl;
import org.gradflow.solver.internal.time.Tableau;

/** Takes one acceptable step after another. */
final class Stepper {
    /** A step below this fraction of the elapsed time is lost in the clock's round-off. */
    private static final double SHORTEST = 1e-13;

    private static final int MOST_ATTEMPTS = 60;

    /**
     * An accepted step.
     *
     * @param error its estimated relative error
     * @param gains what each entry of the budget gained
     * @param change the largest relative change of a species
     */
    record Taken(double size, int rejected, double error, double[] gains, double change) {}

    private final StepControl control;
    private final Meshes meshes;
    private final EntropyGuard guard;
    private final Magnitudes magnitudes;
    private Discretization present;
    private Solution.Work retired = new Solution.Work(0, 0, 0, 0);
    private Taken taken = new Taken(0, 0, 0, new double[0], 0);
    private Outcome lastFailure = Outcome.SOLVED;
    private double elapsed;
    private double size;

    Stepper(Discretization first, StepControl control, Meshes meshes, EntropyGuard guard, Magnitudes magnitudes) {
        this.control = control;
        this.meshes = meshes;
        this.guard = guard;
        this.magnitudes = magnitudes;
        present = first;
    }

    /**
     * Takes the next step between two stops.
     *
     * @param record is run once it is taken. No cancellation comes between the two, so the state and its time agree.
     * @return false if there is none, however short
     */
    boolean advance(Stop from, Stop to, Runnable record) {
        Discretization.Checkpoint origin = present.checkpoint();
        moveTo(origin, meshes.before(present, elapsed), present.form);
        boolean meshIsFree = true;
        boolean byEuler = false;
        lastFailure = Outcome.SOLVED;
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            size = control.size(elapsed, to.elapsed() - elapsed);
            if (size < SHORTEST * elapsed && size < to.elapsed() - elapsed) {
                return false;
            }
            double reached = size == to.elapsed() - elapsed ? to.elapsed() : elapsed + size;
            Tableau tableau = byEuler ? Tableau.of(1, control.tableau().estimatesError()) : control.tableau();
            Accuracy accuracy = byEuler ? control.accuracy().sharpened() : control.accuracy();
            if (fails(present.attempt(tableau, span(from, to, reached), accuracy))) {
                if (lastFailure == Outcome.SINGULAR && control.isFixed()) {
                    return false;
                }
                continue;
            }
            double error = error(reached / to.elapsed());
            if (!control.tolerates(tableau, size, error)) {
                continue;
            }
            if (meshIsFree && moveTo(origin, meshes.after(present, reached), present.form)) {
                continue;
            }
            switch (guard.judge(present, present.cells != origin.cells(), byEuler)) {
                case UNDEFINED -> fails(Outcome.UNDEFINED);
                case SHORTEN -> fails(Outcome.DIVERGED);
                case KEEP_MESH -> meshIsFree = !moveTo(origin, origin.cells().forest, present.form);
                case BACKWARD_EULER -> byEuler = true;
                case NEXT_FORM -> byEuler = !moveTo(origin, present.cells.forest, present.form + 1);
                case ACCEPT -> {
                    control.accepted(tableau, size, error);
                    int rejected = attempt;
                    present.method.workers().uninterrupted(() -> {
                        accept(reached, rejected, error);
                        record.run();
                    });
                    return true;
                }
            }
        }
        return false;
    }

    /** Puts the step's origin on a mesh and into a form, and returns whether that is a change. */
    private boolean moveTo(Discretization.Checkpoint origin, Forest forest, int form) {
        if (forest == present.cells.forest && form == present.form) {
            return false;
        }
        retired = work();
        present = Discretization.resumed(present.method, form, origin, forest);
        return true;
    }

    private boolean fails(Outcome outcome) {
        if (outcome != Outcome.SOLVED) {
            lastFailure = outcome;
            control.failed(size);
        }
        return outcome != Outcome.SOLVED;
    }

    private Dirk.Span span(Stop from, Stop to, double reached) {
        double start = present.method.setup().start;
        return new Dirk.Span(
                elapsed == from.elapsed() ? from.time() : start + elapsed,
                size,
                reached == to.elapsed() ? to.time() : start + reached,
                from.earliest(to),
                from.latest(to));
    }

    /** The largest error of a species in the attempted step, relative to its magnitude. */
    private double error(double progress) {
        Layout layout = present.layout;
        double[] error = present.dirk.error();
        double[] after = present.dirk.attempted().state;
        double largest = 0;
        for (int s = 0; s < layout.species(); s++) {
            double norm = layout.norm(error, s);
            double magnitude =
                    Math.max(magnitudes.of(layout, present.state(), s), magnitudes.forStep(layout, after, s, progress));
            largest = Math.max(largest, norm <= 1e-14 * layout.norm(after, s) ? 0 : norm / magnitude);
        }
        return largest;
    }

    private void accept(double reached, int rejected, double error) {
        Layout layout = present.layout;
        double[] after = present.dirk.attempted().state;
        double change = 0;
        for (int s = 0; s < layout.species(); s++) {
            double distance = layout.distance(after, present.state(), s);
            change = Math.max(change, distance == 0 ? 0 : distance / layout.norm(after, s));
        }
        taken = new Taken(size, rejected, error, present.dirk.gains(), change);
        guard.accept();
        present.accept();
        magnitudes.observe(layout, present.state());
        elapsed = reached;
    }

    Discretization present() {
        return present;
    }

    Taken taken() {
        return taken;
    }

    double elapsed() {
        return elapsed;
    }

    /** The size of the latest step or attempt. */
    double size() {
        return size;
    }

    /** Why a stage last failed during the latest step; {@code SOLVED} if none did. */
    Outcome lastFailure() {
        return lastFailure;
    }

    /** The work on all meshes so far, without the rejected steps. */
    Solution.Work work() {
        Solution.Work now = present.solver.work();
        return new Solution.Work(
                retired.newtonIterations() + now.newtonIterations(),
                retired.linearIterations() + now.linearIterations(),
                retired.jacobians() + now.jacobians(),
                0);
    }
}
