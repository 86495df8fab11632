package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Product;
import org.gradflow.solver.internal.linalg.Vectors;

/**
 * The L2 projection of one cell's polynomial onto those that obey the paper's constraints (4.8) at its points. One
 * instance serves one thread.
 */
final class CellProjection {
    /** What a projection found. */
    enum Outcome {
        /** The polynomial was within the bounds. */
        INSIDE,
        /** It now touches them. */
        TOUCHING,
        /** It now lies flat on one. */
        FLAT
    }

    /** The values at the points are known to about this fraction of the polynomial's distance from the bound. */
    private static final double ROUND_OFF = 4e-15;

    private final int n;
    private final int points;
    private final boolean keepMean;
    private final CellQp qp;
    private final double[] values;
    private final double[] ripple;
    private final Vectors vectors;
    private final Product atPoints;
    private final Vectors tail;

    /** A basis, and the greatest squared length of its values at a point. */
    private double[] known = {};

    private double reach;
    private double least;
    private double greatest;

    /** @param keepMean whether the mean changes only if it is out of bounds itself */
    CellProjection(int modes, int points, boolean keepMean) {
        this.n = modes;
        this.points = points;
        this.keepMean = keepMean;
        qp = new CellQp(modes, points, keepMean);
        values = new double[points];
        ripple = new double[modes];
        vectors = Vectors.of(modes);
        tail = Vectors.of(modes - 1);
        atPoints = Product.byRows(points, modes);
    }

    /** Projects the coordinates at {@code at} in place. The result obeys the bounds also in floating point. */
    Outcome project(double[] basis, Bounds bounds, double[] y, int at) {
        // From the nearer bound, so that a thin tail keeps its digits.
        double origin = y[at] - bounds.lower() <= bounds.upper() - y[at] ? bounds.lower() : bounds.upper();
        double lower = bounds.lower() - origin;
        double upper = bounds.upper() - origin;
        double mean = y[at] - origin;
        if (mean >= lower && mean <= upper && Dense.isZero(y, at + 1, at + n)) {
            return Outcome.INSIDE;
        }
        if (isWellInside(basis, y, at, Math.min(mean - lower, upper - mean))) {
            return Outcome.INSIDE;
        }
        measure(basis, y, at);
        double margin = ROUND_OFF * (greatest - least);
        if (mean + least >= lower + margin && mean + greatest <= upper - margin) {
            return Outcome.INSIDE;
        }
        boolean flat = mean + (keepMean ? 0 : greatest) <= lower || mean + (keepMean ? 0 : least) >= upper;
        if (!flat) {
            y[at] = mean;
            Arrays.fill(qp.lower, lower);
            Arrays.fill(qp.upper, upper);
            double size = Math.abs(mean) + greatest - least;
            qp.solve(basis, y, at, ROUND_OFF * size);
            qp.includeTouching(ROUND_OFF * size);
            qp.refine(y, at);
            mean = y[at];
            y[at] += origin;
            flat = y[at] <= bounds.lower() || y[at] >= bounds.upper() || (!keepMean && qp.freedom() == 0 && nil(size));
        }
        if (flat) {
            Arrays.fill(y, at, at + n, 0);
            y[at] = origin;
            return Outcome.FLAT;
        }
        measure(basis, y, at);
        double room = Math.min((lower - mean) / Math.min(least, -Double.MIN_NORMAL), (upper - mean) / greatest);
        Dense.scale(n - 1, Math.min(1, room * (1 - ROUND_OFF)), y, at + 1, y, at + 1);
        return Outcome.TOUCHING;
    }

    /** Writes the derivative of the last projection, which touched the bounds: the projector onto its null space. */
    void writeProjector(double[] projector) {
        qp.writeProjector(projector);
    }

    /**
     * Adds the multipliers λ at the points, times a factor, that make up a cell's Λ.
     *
     * @param multiplier Λ at {@code at}, which lies in the normal cone of the bounds at the state
     */
    void addMultipliers(
            double[] basis,
            Bounds bounds,
            double[] state,
            double[] multiplier,
            int at,
            double factor,
            double[] byPoint) {
        measure(basis, state, at);
        double margin = 100 * ROUND_OFF * (greatest - least + Math.abs(state[at]));
        for (int q = 0; q < points; q++) {
            qp.lower[q] = state[at] + values[q] <= bounds.lower() + margin ? 0 : Double.NEGATIVE_INFINITY;
            qp.upper[q] = state[at] + values[q] >= bounds.upper() - margin ? 0 : Double.POSITIVE_INFINITY;
        }
        double[] direction = new double[n];
        Dense.scale(n, -1, multiplier, at, direction, 0);
        direction[0] = keepMean ? 0 : direction[0];
        qp.solve(basis, direction, 0, ROUND_OFF * Math.sqrt(Dense.dot(n, direction, 0, direction, 0)));
        qp.addMultipliers(factor, byPoint, 0);
    }

    /** By Cauchy and Schwarz, without the values at the points. The basis is mostly that of the cell before. */
    private boolean isWellInside(double[] basis, double[] y, int at, double room) {
        if (basis != known) {
            known = basis;
            reach = 0;
            for (int q = 0; q < points; q++) {
                reach = Math.max(reach, vectors.dot.of(basis, q * n, basis, q * n));
            }
        }
        return room > 0 && reach * tail.dot.of(y, at + 1, y, at + 1) < room * room;
    }

    /** Whether all values of the last solution are zero, as far as round-off in a polynomial of that size tells. */
    private boolean nil(double size) {
        return qp.largestValue() <= 100 * ROUND_OFF * size;
    }

    /** Sets the values at the points less the mean, and their range. */
    private void measure(double[] basis, double[] y, int at) {
        vectors.scale.run(1, y, at, ripple, 0);
        ripple[0] = 0;
        atPoints.set(1, basis, 0, ripple, 0, values, 0);
        double low = 0;
        double high = Double.MIN_NORMAL;
        for (double value : values) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        least = low;
        greatest = high;
    }
}
