package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.model.Law;
import org.gradflow.solver.internal.space.Cells;

/**
 * The projection of a pressure in cells where a storage {@code S = c(x) u} has a capacity c that varies.
 *
 * <p>The entropy changes by {@code ∫ H' c δu}, and the scheme knows {@code ∫ P c δu} for polynomials P. So the proof
 * that it falls needs H' projected with the weight c. The multipliers do the work {@code ∫ Λ δu}, so Λ/c takes the
 * place of Λ.
 */
final class Capacity {
    private static final double[] EVEN = {};

    private final Cells cells;
    private final int n;
    private final int points;

    /** By point: c over its mean in the cell. */
    private final double[] relative;

    /** By cell: the inverse of the mass matrix with that weight; empty where it is even, or not positive. */
    private final double[][] inverses;

    /** @param capacity c, which depends on position alone */
    Capacity(Nodes nodes, Law capacity) {
        cells = nodes.cells();
        n = cells.reference.modes;
        points = cells.reference.points;
        relative = new double[cells.count * points];
        capacity.evaluate(nodes.inner().density, 0, 0, relative.length, relative);
        inverses = new double[cells.count][];
        Arrays.setAll(inverses, this::invert);
    }

    /** Multiplies values at the cell's points by the weight, in place. */
    void weigh(int cell, double[] values, int at) {
        for (int q = 0; q < points && inverses[cell].length > 0; q++) {
            values[at + q] *= relative[cell * points + q];
        }
    }

    /** Replaces such values by the polynomial whose weighted moments are their plain ones. */
    void solve(int cell, double[] values, int at) {
        if (inverses[cell].length == 0) {
            return;
        }
        double[] moments = new double[n];
        double[] coordinates = new double[n];
        cells.coordinates(cell, values, at, moments, 0);
        Dense.apply(n, n, 1, inverses[cell], 0, moments, 0, coordinates, 0);
        cells.values(cell, coordinates, 0, values, at);
    }

    private double[] invert(int cell) {
        var range = Arrays.stream(relative, cell * points, (cell + 1) * points).summaryStatistics();
        if (!(range.getMin() > 0 && range.getMin() < range.getMax())) {
            return EVEN;
        }
        Dense.scale(points, 1 / range.getAverage(), relative, cell * points, relative, cell * points);
        double[] basis = cells.basis(cell);
        double[] matrix = new double[n * n];
        for (int q = 0; q < points; q++) {
            for (int i = 0; i < n; i++) {
                double weight = share(cell, q) * relative[cell * points + q];
                Dense.add(n, weight * basis[q * n + i], basis, q * n, matrix, i * n);
            }
        }
        Dense.invert(n, n, matrix, new int[n]);
        return matrix;
    }

    private double share(int cell, int q) {
        return cells.points.weights()[cell * points + q] / cells.volumes[cell];
    }
}
