package org.gradflow.solver.internal.interaction;

import java.util.Arrays;
import org.gradflow.solver.internal.interaction.Couplings.Coupling;

/** The pairs of boxes that share one block. Each entry acts in both directions, which keeps the operator symmetric. */
final class Pairs {
    /** Pairs that are multiplied together, laid out by mode so that the loops vectorize. */
    private static final int BATCH = 64;

    private final Coupling coupling;
    private final int targetModes;
    private final int sourceModes;

    /** A box that is paired with itself gets half from each direction. */
    private final double share;

    /** Where the modes of the target and of the source start, pair by pair. */
    private int[] places = new int[8];

    private int count;

    Pairs(Coupling coupling, int targetModes, int sourceModes, double share) {
        this.coupling = coupling;
        this.targetModes = Math.min(targetModes, coupling.rows());
        this.sourceModes =
                Math.min(sourceModes, Arrays.stream(coupling.lengths()).max().orElseThrow());
        this.share = share;
    }

    /** Room for {@link #apply}. */
    static double[][][] scratch(Modes modes) {
        return new double[4][modes.count][BATCH];
    }

    void add(Tree.Box target, Tree.Box source) {
        if (count == places.length) {
            places = Arrays.copyOf(places, 2 * count);
        }
        places[count++] = target.at;
        places[count++] = source.at;
    }

    /** Adds to the potential in each box what the density in its partner causes. */
    void apply(double[] density, double[] potential, double[][][] scratch) {
        for (int first = 0; first < count; first += 2 * BATCH) {
            int n = Math.min(BATCH, (count - first) / 2);
            gather(density, first, n, targetModes, scratch[0], scratch[2]);
            gather(density, first + 1, n, sourceModes, scratch[1], scratch[3]);
            for (int i = 0; i < targetModes; i++) {
                int row = i * coupling.lengths().length;
                for (int k = Math.min(sourceModes, coupling.lengths()[i]) - 1; k >= 0; k--) {
                    exchange(
                            share * coupling.entries()[row + k],
                            n,
                            scratch[0][i],
                            scratch[1][k],
                            scratch[2][i],
                            scratch[3][k]);
                }
            }
            scatter(scratch[2], first, n, targetModes, potential);
            scatter(scratch[3], first + 1, n, sourceModes, potential);
        }
    }

    private static void exchange(
            double entry, int n, double[] target, double[] source, double[] onTarget, double[] onSource) {
        for (int p = 0; p < n; p++) {
            onTarget[p] += entry * source[p];
            onSource[p] += entry * target[p];
        }
    }

    private void gather(double[] density, int first, int n, int modes, double[][] values, double[][] sums) {
        for (int i = 0; i < modes; i++) {
            for (int p = 0; p < n; p++) {
                values[i][p] = density[places[first + 2 * p] + i];
                sums[i][p] = 0;
            }
        }
    }

    private void scatter(double[][] sums, int first, int n, int modes, double[] potential) {
        for (int i = 0; i < modes; i++) {
            for (int p = 0; p < n; p++) {
                potential[places[first + 2 * p] + i] += sums[i][p];
            }
        }
    }
}
