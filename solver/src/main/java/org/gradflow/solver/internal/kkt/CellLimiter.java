package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Subspaces;
import org.gradflow.solver.internal.model.Band;
import org.gradflow.solver.internal.space.Cells;

/** The limiter's work within one cell. One instance serves one thread. */
final class CellLimiter {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int MOST_PASSES = 3;

    private final Cells cells;
    private final Band band;
    private final boolean keepMean;
    private final int n;
    private final int points;
    private final CellQp qp;
    private final double[] values;
    private final double[] direction;
    /** Shared by all threads: the part of minus the residual that the active constraints hold back. */
    private final double[] push;

    CellLimiter(Cells cells, Constraints constraints, double[] push) {
        this.cells = cells;
        this.push = push;
        band = constraints.band();
        keepMean = constraints.mass() == Constraints.Mass.ELEMENT;
        n = cells.reference.modes;
        points = cells.reference.points;
        qp = new CellQp(n, points, keepMean);
        values = new double[points];
        direction = new double[n];
    }

    /**
     * Projects a cell onto the bounds. With element-wise mass its mean changes only if that is out of bounds itself.
     *
     * @param stepped whether the cell has just taken a Newton step along its active constraints
     */
    void project(int cell, double[] state, boolean stepped) {
        int at = cell * n;
        for (int pass = 0; band.flatSide(state[at]) == 0 || (!keepMean && pass == 0); pass++) {
            double tolerance = band.margin(state[at]) / 2;

            if (staysWithin(cell, state, band.lower() - tolerance, band.upper() + tolerance)) {
                return;
            }
            if (pass == MOST_PASSES) {
                shrink(state, at);
                return;
            }
            if (stepped && pass == 0) {
                // A plain projection onto a new constraint lifts the cell off the active ones, and the iteration
                // cycles. Pushed outwards by their force, it stays on them.
                Dense.add(n, 1, push, at, state, at);
            }
            Arrays.fill(qp.lower, band.lower());
            Arrays.fill(qp.upper, band.upper());
            qp.solve(cells.basis(cell), state, at, tolerance);
            qp.refine(state, at);
        }
        double bound = band.flatSide(state[at]) > 0 ? band.lower() : band.upper();
        Arrays.fill(state, at, at + n, 0);
        state[at] = bound;
    }

    /**
     * Finds the active set of a feasible cell: it projects minus the residual onto the directions that the bounds
     * allow, and keeps the constraints that this projection stays on.
     *
     * @return the length of that projection, which vanishes at a solution
     */
    double activate(int cell, double[] state, double[] residual, double vacuum, boolean loose, Subspaces free) {
        int at = cell * n;
        int side = band.flatSide(state[at]);
        Arrays.fill(push, at, at + n, 0);
        if (side != 0 && !loose && pressedFlat(cell, side, residual, vacuum)) {
            free.set(cell, 0, 0);
            return 0;
        }
        double size = Math.sqrt(Dense.dot(n, residual, at, residual, at));
        if (loose || !openCone(cell, state)) {
            free.set(cell, n, 0);
            return size;
        }
        Dense.scale(n, -1, residual, at, direction, 0);
        qp.solve(cells.basis(cell), direction, 0, 1e-13 * size);
        qp.includeTouching(1e-11 * size);
        for (int i = 0; i < n; i++) {
            push[at + i] = -residual[at + i] - direction[i];
        }
        free.set(cell, qp.freedom(), qp.activePoints());
        if (free.moves(cell) && !free.whole(cell)) {
            qp.writeSpaces(free.test(cell), free.trial(cell));
        }
        return Math.sqrt(Dense.dot(n, direction, 0, direction, 0));
    }

    /** Writes the multipliers at a cell's points that balance the force which is left of the residual. */
    void multipliers(int cell, double[] state, double[] force, double[] multipliers) {
        if (!openCone(cell, state)) {
            return;
        }
        Dense.scale(n, -1, force, cell * n, direction, 0);
        double size = Math.sqrt(Dense.dot(n, direction, 0, direction, 0));
        if (keepMean) {
            double onMean = Math.max(0, -band.flatSide(state[cell * n]) * direction[0]);
            Dense.scale(points, onMean, cells.points.weights(), cell * points, multipliers, cell * points);
            direction[0] = 0;
        }
        qp.solve(cells.basis(cell), direction, 0, 1e-13 * size);
        qp.addMultipliers(cells.volumes[cell], multipliers, cell * points);
    }

    /** The bound about which a cell can be scaled a little either way without leaving the bounds; NaN if neither. */
    double pivot(int cell, double[] state) {
        double room = 2e-3 * (band.upper() - band.lower());
        if (room == INFINITY) {
            return band.lower();
        }
        boolean low = state[cell * n] - band.lower() <= band.upper() - state[cell * n];
        if (staysWithin(cell, state, low ? -INFINITY : band.lower() + room, low ? band.upper() - room : INFINITY)) {
            return low ? band.lower() : band.upper();
        }
        return Double.NaN;
    }

    /** Leaves the cell's values in {@link #values}, unless it is so far from the limits that they are not needed. */
    private boolean staysWithin(int cell, double[] state, double least, double greatest) {
        int at = cell * n;
        double swing = cells.swing(cell) * Math.sqrt(Dense.dot(n - 1, state, at + 1, state, at + 1));
        if (state[at] - swing > least && state[at] + swing < greatest) {
            return true;
        }
        cells.values(cell, state, at, values, 0);
        for (double value : values) {
            if (!(value >= least && value <= greatest)) {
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

    private boolean pressedFlat(int cell, int side, double[] residual, double vacuum) {
        if (-side * residual[cell * n] > vacuum) {
            return false;
        }
        return keepMean || staysWithin(cell, residual, side > 0 ? -vacuum : -INFINITY, side > 0 ? INFINITY : vacuum);
    }

    /** Bounds the direction by zero at the points that lie on a bound. Returns whether any do. */
    private boolean openCone(int cell, double[] state) {
        double mean = state[cell * n];
        int side = band.flatSide(mean);
        double least = band.lower() + band.margin(mean);
        double greatest = band.upper() - band.margin(mean);
        if (side == 0 && staysWithin(cell, state, least, greatest)) {
            return false;
        }
        for (int q = 0; q < points; q++) {
            qp.lower[q] = (side == 0 ? values[q] < least : side > 0) ? 0 : -INFINITY;
            qp.upper[q] = (side == 0 ? values[q] > greatest : side < 0) ? 0 : INFINITY;
        }
        return true;
    }
}
