package org.gradflow.solver.internal.kkt;

import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.system.Layout;

/**
 * The last step of an iteration, in one direction only, which makes the integral of the residual vanish.
 *
 * <p>The scheme conserves mass once its equations are solved. An iteration that stops at a tolerance leaves a residual,
 * whose integral would add up over the steps. At a front it would take three times the iterations to bring that down
 * to round-off. So that one equation, the sum of those for the cells' means, is solved exactly, by a change that is
 * within the iteration's tolerance. It knows nothing of the mass that the run ought to have: fluxes that did not
 * conserve mass would show in full.
 */
final class MeanResidual {
    /** An error of a sum over the cells that stays round-off over thousands of steps, relative to its terms. */
    static final double ROUND_OFF = 5e-16;

    private static final int MOST_ROUNDS = 5;

    private MeanResidual() {}

    /**
     * One species' equation.
     *
     * @param residual the integral, for the state as it is at the call
     * @param capacity by cell: the derivative of its amount by its mean; zero where it must stay as it is
     * @param roundOff the integral that counts as zero
     * @param allowed the largest change of the state, in the layout's norm
     */
    record Sum(DoubleSupplier residual, IntToDoubleFunction capacity, double roundOff, double allowed) {}

    /**
     * Scales each cell's distance from its nearer bound, by the secant method, and returns whether that was enough. The
     * means stay within the bounds, but a cell that came close to one may have to be projected again.
     */
    static boolean remove(double[] state, Layout layout, int species, Bounds bounds, Sum sum) {
        double residual = sum.residual().getAsDouble();
        double slope = 0;
        double length = 0;
        for (int cell = 0; cell < layout.cells() && Math.abs(residual) > sum.roundOff(); cell++) {
            double mean = state[layout.at(cell, species)];
            double capacity = sum.capacity().applyAsDouble(cell);
            double amount = capacity == 0 ? 0 : layout.volumes()[cell] * Math.abs(mean - origin(mean, bounds));
            slope += capacity * amount;
            length += amount;
        }
        for (int round = 0; Math.abs(residual) > sum.roundOff(); round++) {
            double step = -residual / slope;
            if (round == MOST_ROUNDS || !(Math.abs(step) * length <= Math.min(sum.allowed(), length / 2))) {
                return false;
            }
            for (int cell = 0; cell < layout.cells(); cell++) {
                if (sum.capacity().applyAsDouble(cell) != 0) {
                    scale(state, layout.at(cell, species), layout.modes(), bounds, step);
                }
            }
            double next = sum.residual().getAsDouble();
            slope = (next - residual) / step;
            residual = next;
        }
        return true;
    }

    private static void scale(double[] state, int at, int modes, Bounds bounds, double step) {
        double distance = state[at] - origin(state[at], bounds);
        state[at] += step * Math.abs(distance);
        Dense.scale(modes - 1, 1 + step * Math.signum(distance), state, at + 1, state, at + 1);
    }

    private static double origin(double mean, Bounds bounds) {
        double nearer = mean - bounds.lower() <= bounds.upper() - mean ? bounds.lower() : bounds.upper();
        return Double.isFinite(nearer) ? nearer : 0;
    }
}
