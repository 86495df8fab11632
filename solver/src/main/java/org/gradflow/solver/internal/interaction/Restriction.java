package org.gradflow.solver.internal.interaction;

import org.gradflow.solver.internal.data.Rule;

/** The modes of a box in terms of those of one child. It keeps the degree along each axis, so most entries are zero. */
final class Restriction {
    /**
     * The entries of parent mode i are those from {@code starts[i]} to {@code starts[i + 1]}, by ascending child mode.
     */
    private final int[] starts;

    private final int[] childModes;
    private final double[] entries;

    /** @param centre by axis, where the child's centre is in the parent's [-1, 1]: 0 if that axis is not halved */
    Restriction(Modes modes, double... centre) {
        double[][] alongX = alongAxis(modes.top, centre[0]);
        double[][] alongY = alongAxis(modes.top, centre[1]);
        starts = new int[modes.count + 1];
        childModes = new int[modes.count * modes.count];
        entries = new double[childModes.length];
        int count = 0;
        for (int i = 0; i < modes.count; i++) {
            for (int k = 0; k < modes.count; k++) {
                entries[count] = alongX[modes.inX[i]][modes.inX[k]] * alongY[modes.inY[i]][modes.inY[k]];
                childModes[count] = k;
                count += entries[count] == 0 ? 0 : 1;
            }
            starts[i + 1] = count;
        }
    }

    private static double[][] alongAxis(int top, double centre) {
        double[][] matrix = new double[top + 1][top + 1];
        Rule rule = Rule.gauss(top + 1);
        double[] parent = new double[top + 1];
        double[] child = new double[top + 1];
        for (int a = 0; a <= top; a++) {
            Rule.legendre(centre + (1 - Math.abs(centre)) * rule.nodes()[a], parent);
            Rule.legendre(rule.nodes()[a], child);
            for (int i = 0; i <= top; i++) {
                for (int k = centre == 0 ? i : 0; k <= i; k++) {
                    matrix[i][k] += rule.weights()[a] * parent[i] * child[k];
                }
            }
        }
        return matrix;
    }

    /** Adds a multiple of the child's integrals against its modes to the parent's. */
    void up(double factor, double[] values, Tree.Box child, Tree.Box parent) {
        for (int i = 0; i < parent.modes; i++) {
            double sum = 0;
            for (int e = starts[i]; e < starts[i + 1] && childModes[e] < child.modes; e++) {
                sum += entries[e] * values[child.at + childModes[e]];
            }
            values[parent.at + i] += factor * sum;
        }
    }

    /** The transpose: adds a multiple of the parent's polynomial to the child's. */
    void down(double factor, double[] values, Tree.Box parent, Tree.Box child) {
        for (int i = 0; i < parent.modes; i++) {
            double value = factor * values[parent.at + i];
            for (int e = starts[i]; e < starts[i + 1] && childModes[e] < child.modes; e++) {
                values[child.at + childModes[e]] += entries[e] * value;
            }
        }
    }
}
