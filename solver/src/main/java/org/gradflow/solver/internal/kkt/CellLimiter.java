package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Subspaces;
import org.gradflow.solver.internal.model.Band;
import org.gradflow.solver.internal.space.Cells;

/** The limiter's work within one cell. One instance serves one thread. */
final class CellLimiter {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double FALL = 0.1;
    private static final double CAP = 0.1;
    private static final double RISE = 1;

    private final Cells cells;
    private final Constraints constraints;
    private final Band band;
    private final boolean keepMean;
    private final int n;
    private final int points;
    private final CellQp qp;
    private final double[] values;
    private final double[] before;
    private final double[] direction;

    /** Shared by all threads: the part of minus the residual that the active constraints hold back. */
    private final double[] push;

    CellLimiter(Cells cells, Constraints constraints, double[] push) {
        this.push = push;
        this.cells = cells;
        this.constraints = constraints;
        band = constraints.band();
        keepMean = constraints.mass() == Constraints.Mass.ELEMENT;
        n = cells.reference.modes;
        points = cells.reference.points;
        qp = new CellQp(n, points, keepMean);
        values = new double[points];
        before = new double[points];
        direction = new double[n];
    }

    /**
     * Projects a cell onto the bounds. With element-wise mass its mean changes only if that is out of bounds itself.
     */
    void project(int cell, double[] state) {
        cells.values(cell, state, cell * n, values, 0);
        Arrays.fill(qp.lower, band.lower());
        Arrays.fill(qp.upper, band.upper());
        enforce(cell, state);
    }

    /**
     * Projects a cell that has just moved from {@code previous}. Next to a pole of H' the step is right for the
     * pressure and not for the density, so there it is retraced as if the pressure were a logarithm: a value cannot
     * fall onto the bound at once, and may rise from it by many orders of magnitude.
     */
    void retract(int cell, double[] state, double[] previous, boolean newton) {
        int at = cell * n;
        cells.values(cell, state, at, values, 0);
        Arrays.fill(qp.lower, band.lower());
        Arrays.fill(qp.upper, band.upper());
        if (!Double.isNaN(constraints.lowerPole()) || !Double.isNaN(constraints.upperPole())) {
            cells.values(cell, previous, at, before, 0);
            keepOff(1, constraints.lowerPole(), qp.lower, state, at, previous[at], newton);
            keepOff(-1, constraints.upperPole(), qp.upper, state, at, previous[at], newton);
        }
        if (newton && !within(band.margin(state[at]) / 2)) {
            // A plain projection onto a new constraint lifts the cell off the active ones, and the iteration cycles.
            // Pushed outwards by their force, it stays on them.
            Dense.add(n, 1, push, at, state, at);
            cells.values(cell, state, at, values, 0);
        }
        enforce(cell, state);
    }

    private void keepOff(
            int sign, double pole, double[] bounds, double[] state, int at, double previousMean, boolean newton) {
        if (Double.isNaN(pole)) {
            return;
        }
        double least = sign * (bounds[0] - pole);
        double mean = sign * (state[at] - pole);
        double fallen = retrace(sign * (previousMean - pole), mean, false);
        if (fallen > mean && fallen > least) {
            for (int q = 0; q < points; q++) {
                values[q] += sign * (fallen - mean);
            }
            state[at] = pole + sign * fallen;
            mean = fallen;
        }
        double ceiling = least + CAP * (Math.min(mean, band.upper() - band.lower()) - least);
        double margin = band.margin(previousMean);
        for (int q = 0; q < points; q++) {
            double distance =
                    retrace(Math.max(least + margin, sign * (before[q] - pole)), sign * (values[q] - pole), newton);
            if (Math.min(distance, ceiling) > least + margin) {
                bounds[q] = pole + sign * Math.min(distance, ceiling);
            }
        }
    }

    /** The least distance from a pole after a step from one distance to another; 0 if the step can stand. */
    private static double retrace(double from, double to, boolean rising) {
        if (to < FALL * from) {
            return from * Math.min(FALL, Math.exp(to / from - 1));
        }
        return rising && to > (1 + RISE) * from ? from * Math.exp(Math.min(60, to / from - 1)) : 0;
    }

    private void enforce(int cell, double[] state) {
        int at = cell * n;
        for (int pass = 0; pass < 3; pass++) {
            double tolerance = band.margin(state[at]) / 2;
            if (keepMean && flatSide(state[at]) != 0) {
                flatten(state, at, flatSide(state[at]));
                return;
            }
            if (within(tolerance)) {
                return;
            }
            qp.solve(cells.basis(cell), state, at, tolerance);
            qp.refine(state, at);
            if (flatSide(state[at]) != 0) {
                flatten(state, at, flatSide(state[at]));
                return;
            }
            cells.values(cell, state, at, values, 0);
        }
        shrink(state, at);
    }

    private boolean within(double tolerance) {
        for (int q = 0; q < points; q++) {
            if (values[q] < qp.lower[q] - tolerance || values[q] > qp.upper[q] + tolerance) {
                return false;
            }
        }
        return true;
    }

    /** Should round-off defeat the quadratic program, scaling the cell towards its mean is sure to reach the bounds. */
    private void shrink(double[] state, int at) {
        double factor = 1;
        for (double value : values) {
            if (band.clamp(value) != value) {
                factor = Math.min(factor, (band.clamp(value) - state[at]) / (value - state[at]));
            }
        }
        Dense.scale(n - 1, factor, state, at + 1, state, at + 1);
    }

    /** 1 if a cell with this mean can only lie flat on the lower bound, -1 for the upper, otherwise 0. */
    private int flatSide(double mean) {
        double margin = 4 * band.margin(mean);
        return mean <= band.lower() + margin ? 1 : mean >= band.upper() - margin ? -1 : 0;
    }

    private void flatten(double[] state, int at, int side) {
        Arrays.fill(state, at, at + n, 0);
        state[at] = side > 0 ? band.lower() : band.upper();
    }

    /**
     * Finds the active set of a feasible cell: it projects minus the residual onto the directions that the bounds
     * allow, and keeps the constraints that this projection stays on.
     *
     * @return the length of that projection, which vanishes at a solution
     */
    double activate(int cell, double[] state, double[] residual, double vacuum, Subspaces free) {
        int at = cell * n;
        int side = flatSide(state[at]);
        Arrays.fill(push, at, at + n, 0);
        if (side != 0 && pressedFlat(cell, side, residual, vacuum)) {
            free.setRank(cell, 0);
            return 0;
        }
        double size = Math.sqrt(Dense.dot(n, residual, at, residual, at));
        if (!openCone(cell, state, side)) {
            free.setRank(cell, n);
            return size;
        }
        Dense.scale(n, -1, residual, at, direction, 0);
        qp.solve(cells.basis(cell), direction, 0, 1e-13 * size);
        qp.includeTouching(1e-11 * size);
        for (int i = 0; i < n; i++) {
            push[at + i] = -residual[at + i] - direction[i];
        }
        free.setRank(cell, qp.freedom());
        if (free.moves(cell) && !free.whole(cell)) {
            qp.writeSpaces(free.test(cell), free.trial(cell));
        }
        return Math.sqrt(Dense.dot(n, direction, 0, direction, 0));
    }

    private boolean pressedFlat(int cell, int side, double[] residual, double vacuum) {
        if (-side * residual[cell * n] > vacuum) {
            return false;
        }
        if (!keepMean) {
            cells.values(cell, residual, cell * n, values, 0);
            for (double value : values) {
                if (-side * value > vacuum) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Bounds the direction by zero at the points that lie on a bound, and returns whether there are any. */
    private boolean openCone(int cell, double[] state, int side) {
        cells.values(cell, state, cell * n, values, 0);
        double margin = band.margin(state[cell * n]);
        boolean any = false;
        for (int q = 0; q < points; q++) {
            qp.lower[q] = side > 0 || values[q] <= band.lower() + margin ? 0 : -INFINITY;
            qp.upper[q] = side < 0 || values[q] >= band.upper() - margin ? 0 : INFINITY;
            any |= qp.lower[q] == 0 || qp.upper[q] == 0;
        }
        return any;
    }

    /** Writes the multipliers at a cell's points that balance the force which is left of the residual. */
    void multipliers(int cell, double[] state, double[] force, double[] multipliers) {
        int side = flatSide(state[cell * n]);
        if (!openCone(cell, state, side)) {
            return;
        }
        Dense.scale(n, -1, force, cell * n, direction, 0);
        double size = Math.sqrt(Dense.dot(n, direction, 0, direction, 0));
        if (keepMean) {
            for (int q = cell * points; q < (cell + 1) * points; q++) {
                multipliers[q] = cells.points.weights()[q] * Math.max(0, -side * direction[0]);
            }
            direction[0] = 0;
        }
        qp.solve(cells.basis(cell), direction, 0, 1e-13 * size);
        qp.addMultipliers(cells.volumes[cell], multipliers, cell * points);
    }

    /** The bound about which a cell can be scaled a little either way without leaving the bounds; NaN if neither. */
    double pivot(int cell, double[] state) {
        if (band.upper() == INFINITY) {
            return band.lower();
        }
        cells.values(cell, state, cell * n, values, 0);
        double below = INFINITY;
        double above = INFINITY;
        for (double value : values) {
            below = Math.min(below, value - band.lower());
            above = Math.min(above, band.upper() - value);
        }
        return Math.max(below, above) < 1e-3 * (band.upper() - band.lower())
                ? Double.NaN
                : below <= above ? band.lower() : band.upper();
    }
}
