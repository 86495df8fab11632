package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.ReferenceCell;

/** The change of a {@link CellFlux}, with a row of n for each of its numbers. One instance serves one thread. */
final class FluxRows {
    /** By face point. */
    final double[] inflow;

    /** For {@link #addLine}: the force at each point of a line, and then the inflows at its two ends. */
    final double[] factors;

    private final ReferenceCell reference;
    private final int n;
    private final double[][] forces;
    private final double[][] carrieds;
    private final boolean[] forced = new boolean[2];
    private final boolean[] carries = new boolean[2];
    private final double[] component;

    FluxRows(ReferenceCell reference) {
        this.reference = reference;
        n = reference.modes;
        forces = new double[2][reference.points * n];
        carrieds = new double[2][reference.points * n];
        factors = new double[reference.linePoints + 2];
        component = new double[reference.points * n];
        inflow = new double[reference.faces * reference.lines * n];
    }

    /** The rows of {@link CellFlux#force} along a direction, to be added to. */
    double[] force(int direction) {
        return claim(forces, forced, direction);
    }

    /** The rows of {@link CellFlux#carried} along a direction, to be added to. */
    double[] carried(int direction) {
        return claim(carrieds, carries, direction);
    }

    /**
     * Adds a change along one line that is the {@link #factors} times a single row, as that of a jump at its end is.
     * Where lines do not act on each other, the factors are spread and not the rows, which is n times cheaper.
     *
     * @param last whether no later term needs to see the force
     */
    void addLine(
            int cell,
            NumericalFlux numerical,
            int direction,
            int line,
            double[] row,
            int at,
            boolean last,
            Column column) {
        int p = reference.linePoints;
        int start = reference.lineStart(direction, line);
        int stride = reference.stride(direction);
        Metric metric = numerical.metric;
        if (last && !metric.skewed[cell]) {
            double[] lifts = metric.lifts(cell, direction);
            int face = cell * reference.faces + 2 * direction;
            for (int a = 0; a < p; a++) {
                factors[a] *= metric.along[direction][cell * reference.points + start + a * stride];
                factors[p] += numerical.share[face] * lifts[a] * factors[a];
                factors[p + 1] += numerical.share[face + 1] * lifts[p + a] * factors[a];
            }
            double[] gains = column.gains(cell);
            for (int a = 0; a < p; a++) {
                double gain = Dense.dot(p, reference.divergence, a * p, factors, 0);
                Dense.add(n, gain, row, at, gains, (start + a * stride) * n);
            }
        } else {
            for (int a = 0; a < p; a++) {
                Dense.add(n, factors[a], row, at, force(direction), (start + a * stride) * n);
            }
        }
        Dense.add(n, factors[p], row, at, inflow, (2 * direction * reference.lines + line) * n);
        Dense.add(n, factors[p + 1], row, at, inflow, ((2 * direction + 1) * reference.lines + line) * n);
    }

    /** Adds a multiple of the row of the flux so far, along a direction at a point. */
    void addFlux(int cell, Metric metric, int direction, int q, double factor, double[] row, int at) {
        int point = cell * reference.points + q;
        if (forced[direction]) {
            Dense.add(n, factor * metric.along[direction][point], forces[direction], q * n, row, at);
        }
        if (metric.skewed[cell] && forced[1 - direction]) {
            Dense.add(n, factor * metric.across[point], forces[1 - direction], q * n, row, at);
        }
        if (carries[direction]) {
            Dense.add(n, factor, carrieds[direction], q * n, row, at);
        }
    }

    /** As {@link CellFlux#spread}. */
    void spread(int cell, NumericalFlux numerical, Column column) {
        int p = reference.linePoints;
        Metric metric = numerical.metric;
        for (int direction = 0; direction < reference.dimension; direction++) {
            if (!(forced[direction] || carries[direction] || (metric.skewed[cell] && forced[1 - direction]))) {
                continue;
            }
            Arrays.fill(component, 0);
            for (int q = 0; q < reference.points; q++) {
                addFlux(cell, metric, direction, q, 1, component, q * n);
            }
            int stride = reference.stride(direction) * n;
            int face = cell * reference.faces + 2 * direction;
            double[] lifts = metric.lifts(cell, direction);
            double[] gains = column.gains(cell);
            for (int line = 0; line < reference.lines; line++) {
                int start = reference.lineStart(direction, line) * n;
                Dense.multiplyAdd(
                        p, p, n, reference.divergence, 0, p, 1, component, start, stride, gains, start, stride);
                int first = (2 * direction * reference.lines + line) * n;
                int last = first + reference.lines * n;
                for (int a = 0; a < p; a++) {
                    Dense.add(n, numerical.share[face] * lifts[a], component, start + a * stride, inflow, first);
                    Dense.add(n, numerical.share[face + 1] * lifts[p + a], component, start + a * stride, inflow, last);
                }
            }
        }
        Arrays.fill(forced, false);
        Arrays.fill(carries, false);
    }

    private static double[] claim(double[][] arrays, boolean[] used, int direction) {
        if (!used[direction]) {
            Arrays.fill(arrays[direction], 0);
            used[direction] = true;
        }
        return arrays[direction];
    }
}
