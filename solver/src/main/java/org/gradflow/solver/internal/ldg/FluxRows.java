package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.ReferenceCell;

/** The change of a {@link CellFlux}, with a row of n for each of its numbers. One instance serves one thread. */
final class FluxRows {
    /** By face point. */
    final double[] inflow;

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
                    double toFirst = numerical.share[face] * lifts[a];
                    double toLast = numerical.share[face + 1] * lifts[p + a];
                    for (int i = 0, from = start + a * stride; i < n; i++) {
                        inflow[first + i] += toFirst * component[from + i];
                        inflow[last + i] += toLast * component[from + i];
                    }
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
