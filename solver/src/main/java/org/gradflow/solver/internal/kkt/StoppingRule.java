package org.gradflow.solver.internal.kkt;

import java.util.function.DoubleSupplier;
import org.gradflow.solver.internal.kkt.StageSolver.Task;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.system.ConstrainedSystem;
import org.gradflow.solver.internal.system.Layout;
import org.gradflow.solver.internal.system.Stage;

/** When Newton's method may stop: once its step is short or its residual is small, and the mass is kept. */
final class StoppingRule {
    /** A change of this fraction of the solution is lost in the round-off of its residual. */
    private static final double ROUND_OFF = 1e-12;

    private final ConstrainedSystem system;
    private final Layout layout;
    private final ActiveSets activeSets;
    private final boolean boundsAddMass;

    /** By species: the size that errors are measured against, the round-off in the state, and its allowed error. */
    private final double[] magnitudes;

    private final double[] noises;
    private final double[] allowed;

    StoppingRule(ConstrainedSystem system, ActiveSets activeSets, boolean boundsAddMass) {
        this.system = system;
        this.activeSets = activeSets;
        this.boundsAddMass = boundsAddMass;
        layout = system.layout();
        magnitudes = new double[layout.species()];
        noises = new double[layout.species()];
        allowed = new double[layout.species()];
    }

    /** Takes the size of the solution. */
    void rescale(double[] state) {
        for (int s = 0; s < layout.species(); s++) {
            magnitudes[s] = layout.magnitude(state, s);
            noises[s] = ROUND_OFF * layout.norm(state, s);
        }
    }

    /** The least ratio of a species' magnitude to its residual, as far as the two can be compared. */
    double closeness(double[] residual) {
        double least = Double.POSITIVE_INFINITY;
        for (int s = 0; s < layout.species(); s++) {
            double ratio = system.hasStorage(s) ? 1 : magnitudes[s] / layout.norm(residual, s);
            least = ratio < least ? ratio : least;
        }
        return least;
    }

    /**
     * Whether a Newton step has left little error.
     *
     * @param remainder the fraction of it that is still in error
     * @param unprojected where it led, before the projection onto the bounds
     */
    boolean isShort(Task task, Stage stage, double[] change, double remainder, double[] unprojected, boolean stalled) {
        for (int s = 0; s < layout.species(); s++) {
            double error = Math.min(1, remainder + ROUND_OFF) * layout.norm(change, s)
                    + layout.distance(stage.state, unprojected, s);
            if (!allows(error, task, stage, s, (stalled ? 100 : 1) * noises[s])) {
                return false;
            }
        }
        return true;
    }

    /** Where the amount is the density, a stage does not magnify its residual, so that bounds the error too. */
    boolean isSmall(Task task, Stage stage, double[] residual, GlobalMultiplier global) {
        for (int s = 0; s < layout.species(); s++) {
            double size = layout.norm(residual, s) + Math.abs(global.residual(stage, s));
            if (system.hasStorage(s) || !allows(size, task, stage, s, 0)) {
                return false;
            }
        }
        return true;
    }

    private boolean allows(double error, Task task, Stage stage, int s, double noise) {
        if (!(error <= task.accuracy().aim() * magnitudes[s] + noise)) {
            return false;
        }
        allowed[s] = task.accuracy().allowed(magnitudes[s], layout.distance(stage.state, task.from(), s)) + noise;
        return error <= allowed[s];
    }

    /**
     * Removes the {@link MeanResidual} of a stage that has passed one of the tests, if it is to become the solution.
     *
     * @param change the last Newton step
     * @return false if that takes more than the allowed error, while the iteration can still get closer
     */
    boolean keepsMass(Task task, Stage stage, double[] change) {
        boolean done = true;
        for (int s = 0; s < layout.species() && task.last(); s++) {
            done &= removeMeanResidual(task, stage, s) || layout.norm(change, s) <= noises[s] / 1000;
        }
        return done;
    }

    private boolean removeMeanResidual(Task task, Stage stage, int s) {
        double[] amount = stage.amount;
        system.store(stage.state, amount);
        double size = layout.norm(amount, s);
        double gained =
                task.step() * layout.mass(stage.rate, s) + (boundsAddMass ? layout.mass(stage.multiplier, s) : 0);
        double[] difference = new double[amount.length];
        DoubleSupplier residual = () -> {
            activeSets.keepFreeCellsInside(stage.state, s);
            system.store(stage.state, difference);
            Dense.add(difference.length, -1, task.base(), 0, difference, 0);
            return layout.mass(difference, s) - gained;
        };
        int mean = s * layout.modes();
        MeanResidual.Sum sum = new MeanResidual.Sum(
                residual,
                cell -> activeSets.isFree(cell, s) ? system.jacobian().storage().entry(cell, mean, mean) : 0,
                MeanResidual.ROUND_OFF * (size + task.step() * system.budget().gross(stage.budget, s)),
                allowed[s]);
        return size == 0 || MeanResidual.remove(stage.state, layout, s, system.bounds(s), sum);
    }
}
