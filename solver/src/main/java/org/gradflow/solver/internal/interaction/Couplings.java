package org.gradflow.solver.internal.interaction;

import java.util.HashMap;
import java.util.Map;
import org.gradflow.solver.internal.data.CellIntegrals;

/** The blocks between boxes of one size, by offset, each computed once. Thread-safe. */
final class Couplings {
    /**
     * How large the two highest degrees of a smooth block may be, relative to the kernel's variation. The degrees that
     * are left out are some thirty times smaller still.
     */
    private static final double TAIL = 3e-7;

    /** Entries that are smaller than this share of the variation within one box are dropped. */
    private static final double DROPPED = 1e-10;

    /** The error of an entry, relative to the kernel's mean. */
    private static final double ROUNDING = 1e-13;

    private record Offset(long x, long y) {}

    /**
     * One block.
     *
     * @param lengths how many leading entries of each row matter
     * @param rows how many leading rows matter
     * @param variation the largest entry but the mean
     * @param tail the largest entry of the two highest degrees
     */
    record Coupling(double[] entries, int[] lengths, int rows, double variation, double tail) {
        /** Whether the boxes may interact as wholes, if errors are judged against this variation of the kernel. */
        boolean isSmooth(double scale) {
            return tail <= TAIL * scale + ROUNDING * Math.abs(entries[0]);
        }
    }

    private final Blocks blocks;
    private final double width;
    private final double height;
    private final Map<Offset, double[]> squares = new HashMap<>();
    private final Map<Offset, Coupling> known = new HashMap<>();
    private double scale = Double.NaN;

    Couplings(Blocks blocks, double width, double height) {
        this.blocks = blocks;
        this.width = width;
        this.height = height;
    }

    /**
     * The block for the target's index less the source's.
     *
     * @throws CellIntegrals.NotFinite if the kernel is not finite between such boxes
     */
    Coupling at(long x, long y) {
        synchronized (blocks) {
            Offset offset = new Offset(x, y);
            Coupling coupling = known.get(offset);
            if (coupling == null) {
                coupling = compute(x, y);
                known.put(offset, coupling);
            }
            return coupling;
        }
    }

    private Coupling compute(long x, long y) {
        Modes modes = blocks.modes;
        int m = modes.count;
        double[] entries = modes.dimension == 1
                ? blocks.block(square(x - 1, 0), square(x, 0))
                : blocks.block(square(x - 1, y - 1), square(x, y - 1), square(x - 1, y), square(x, y));
        double variation = 0;
        double tail = 0;
        for (int at = 1; at < m * m; at++) {
            variation = Math.max(variation, Math.abs(entries[at]));
            if (Math.max(modes.totalDegree(at / m), modes.totalDegree(at % m)) >= modes.top - 1) {
                tail = Math.max(tail, Math.abs(entries[at]));
            }
        }
        double least = DROPPED * (x == 0 && y == 0 ? variation : at(0, 0).variation);
        int[] lengths = new int[m];
        int rows = 0;
        for (int at = 0; at < m * m; at++) {
            if (Math.abs(entries[at]) > least) {
                lengths[at / m] = at % m + 1;
                rows = at / m + 1;
            }
        }
        return new Coupling(entries, lengths, rows, variation, tail);
    }

    private double[] square(long i, long j) {
        scale = Double.isNaN(scale) ? blocks.scale(width, height) : scale;
        return squares.computeIfAbsent(new Offset(i, j), key -> blocks.square(width, height, i, j, scale));
    }
}
