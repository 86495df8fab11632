package org.gradflow.solver.internal.linalg;

import java.util.Arrays;
import java.util.List;

/**
 * An incomplete block LU factorization of {@code I + step J} that changes the diagonal blocks only. That is ILU(0) on
 * rectangles and the exact factorization on an interval.
 *
 * <p>Constraints enter through the pivots alone: each is inverted between its cell's test and trial spaces, so every
 * result lies in the trial spaces and the other blocks are used as they stand.
 *
 * <p>The sweeps wait for memory, so each has its blocks in one array for a strip, in the order in which it reads them.
 */
final class BlockIlu {
    private final BlockMatrix matrix;
    private final Subspaces free;
    private final Handover handover;
    private final Workers workers;
    private final SweepOrder order;
    private final int n;
    /** For each cell the blocks of the cells before it, and then its inverted pivot. */
    private final Triangle lower;
    /** For each cell the blocks of the cells after it, times its inverted pivot. */
    private final Triangle upper;

    private final List<Scratch> scratch;
    private final boolean exact;
    private double step;

    BlockIlu(BlockMatrix matrix, Subspaces free, Handover handover, Workers workers) {
        this.matrix = matrix;
        this.free = free;
        this.handover = handover;
        this.workers = workers;
        n = matrix.blockSize();
        order = new SweepOrder(matrix);
        workers.checkpoint();
        lower = new Triangle(matrix, order, true);
        upper = new Triangle(matrix, order, false);
        exact = Arrays.stream(upper.others).allMatch(others -> others.length <= 1);
        scratch = workers.each(() -> new Scratch(matrix.blockSize()));
    }

    /** Whether no fill is dropped: each cell is coupled to at most one cell after it. */
    boolean exact() {
        return exact;
    }

    /** With the same step as before, only the cells that have changed are factored again. */
    void factor(double newStep) {
        boolean all = newStep != step;
        step = newStep;
        order.forward(workers, (worker, cell) -> {
            if (free.takeChange(cell) || all) {
                if (free.moves(cell)) {
                    factorCell(cell, scratch.get(worker));
                }
                // A preconditioner can bear pivots that are slightly out of date; a direct solver cannot.
                if (exact && upper.others[cell].length > 0) {
                    free.markChanged(upper.others[cell][0]);
                }
            }
        });
    }

    /** Replaces {@code x} by the approximate solution for that right-hand side. */
    void solve(double[] x) {
        order.forward(workers, (worker, cell) -> {
            double[] sum = scratch.get(worker).vector;
            for (int i = 0; i < n; i++) {
                sum[i] = x[cell * n + i];
                x[cell * n + i] = 0;
            }
            if (free.moves(cell)) {
                int pivot = subtract(lower, cell, x, sum, 0);
                Dense.apply(n, n, 1, lower.blocks[cell], pivot, sum, 0, x, cell * n);
            }
        });
        order.backward(workers, (worker, cell) -> {
            if (free.moves(cell)) {
                subtract(upper, cell, x, x, cell * n);
            }
        });
    }

    /** Subtracts one block row times {@code x}, and returns the place after its blocks. */
    private int subtract(Triangle triangle, int cell, double[] x, double[] y, int yAt) {
        int at = triangle.starts[cell];
        for (int other : triangle.others[cell]) {
            if (free.moves(other)) {
                Dense.apply(n, n, -1, triangle.blocks[cell], at, x, other * n, y, yAt);
            }
            at += n * n;
        }
        return at;
    }

    private void factorCell(int cell, Scratch s) {
        double[] pivot = s.pivot;
        double[] row = matrix.row(cell);
        Dense.scale(n * n, step, row, 0, pivot, 0);
        for (int i = 0; i < n; i++) {
            pivot[i * n + i] += 1;
        }
        for (int slot = 1; handover.receives(cell) && slot < matrix.coupled(cell).length; slot++) {
            int giver = matrix.coupled(cell)[slot];
            Dense.add(n, step * handover.factor(giver, cell), matrix.row(giver), matrix.offset(giver, cell), pivot, 0);
        }
        int at = lower.starts[cell];
        for (int other : lower.others[cell]) {
            Dense.scale(n * n, step, row, matrix.offset(cell, other), lower.blocks[cell], at);
            if (free.moves(other)) {
                Dense.scale(n * n, -1, lower.blocks[cell], at, s.first, 0);
                Dense.multiplyAdd(
                        n, n, n, s.first, 0, n, 1, upper.blocks[other], upper.start(other, cell), n, pivot, 0, n);
            }
            at += n * n;
        }
        if (free.whole(cell)) {
            Dense.invert(n, pivot, s.pivots);
        } else {
            invertBetween(free.rank(cell), free.test(cell), free.trial(cell), pivot, s);
        }
        System.arraycopy(pivot, 0, lower.blocks[cell], at, n * n);
        Dense.scale(n * n, step, pivot, 0, pivot, 0);
        at = upper.starts[cell];
        for (int other : upper.others[cell]) {
            Arrays.fill(upper.blocks[cell], at, at + n * n, 0);
            Dense.multiplyAdd(n, n, n, pivot, 0, n, 1, row, matrix.offset(cell, other), n, upper.blocks[cell], at, n);
            at += n * n;
        }
    }

    /** Replaces D by Z' (T D Z')^-1 T, where the rows of T and Z span the test and trial spaces. */
    private void invertBetween(int rank, double[] test, double[] trial, double[] pivot, Scratch s) {
        Arrays.fill(s.first, 0);
        Arrays.fill(s.second, 0);
        Dense.multiplyAdd(rank, n, n, test, 0, n, 1, pivot, 0, n, s.first, 0, n);
        for (int i = 0; i < rank; i++) {
            Dense.apply(rank, n, 1, trial, 0, s.first, i * n, s.second, i * rank);
        }
        Dense.invert(rank, s.second, s.pivots);
        Arrays.fill(s.first, 0);
        Arrays.fill(pivot, 0);
        Dense.multiplyAdd(rank, rank, n, s.second, 0, rank, 1, test, 0, n, s.first, 0, n);
        Dense.multiplyAdd(n, rank, n, trial, 0, 1, n, s.first, 0, n, pivot, 0, n);
    }

    /** By cell: the cells on one side of it in the order, the array of its strip, and its place in that. */
    private static final class Triangle {
        final int[][] others;
        final double[][] blocks;
        final int[] starts;
        private final int blockLength;

        Triangle(BlockMatrix matrix, SweepOrder order, boolean lower) {
            blockLength = matrix.blockSize() * matrix.blockSize();
            others = new int[matrix.cells()][];
            blocks = new double[matrix.cells()][];
            starts = new int[matrix.cells()];
            for (int[] strip : order.strips()) {
                int length = 0;
                for (int i = 0; i < strip.length; i++) {
                    int cell = strip[lower ? i : strip.length - 1 - i];
                    others[cell] = order.select(matrix.coupled(cell), cell, lower);
                    starts[cell] = length;
                    length = Math.addExact(length, (others[cell].length + (lower ? 1 : 0)) * blockLength);
                }
                double[] shared = new double[length];
                for (int cell : strip) {
                    blocks[cell] = shared;
                }
            }
        }

        int start(int cell, int other) {
            int slot = 0;
            while (others[cell][slot] != other) {
                slot++;
            }
            return starts[cell] + slot * blockLength;
        }
    }

    private static final class Scratch {
        final double[] pivot;
        final double[] first;
        final double[] second;
        final double[] vector;
        final int[] pivots;

        Scratch(int n) {
            pivot = new double[n * n];
            first = new double[n * n];
            second = new double[n * n];
            // With room to spare, so that two threads never write to one cache line.
            vector = new double[n + 16];
            pivots = new int[n + 32];
        }
    }
}
