package org.gradflow.solver.internal.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An incomplete block LU factorization of {@code I + step J} that changes the diagonal blocks only. That is ILU(0) on
 * rectangles and the exact factorization on an interval.
 *
 * <p>Constraints enter through the pivots alone: each is inverted between its cell's test and trial spaces, so every
 * result lies in the trial spaces and the other blocks are used as they stand.
 */
final class BlockIlu {
    private final BlockMatrix matrix;
    private final Subspaces free;
    private final Handover handover;
    private final Workers workers;
    private final SweepOrder order;
    private final int n;
    private final double[][] inverses;
    private final List<Scratch> scratch;
    private final boolean exact;
    private double step;

    BlockIlu(BlockMatrix matrix, Subspaces free, Handover handover, Workers workers) {
        this.handover = handover;
        this.matrix = matrix;
        this.free = free;
        this.workers = workers;
        order = new SweepOrder(matrix);
        exact = IntStream.range(0, matrix.cells()).allMatch(cell -> successors(cell) <= 1);
        n = matrix.blockSize();
        inverses = new double[matrix.cells()][n * n];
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
                for (int slot = 1; exact && slot < matrix.coupled(cell).length; slot++) {
                    if (order.precedes(cell, matrix.coupled(cell)[slot])) {
                        free.markChanged(matrix.coupled(cell)[slot]);
                    }
                }
            }
        });
    }

    private long successors(int cell) {
        return Arrays.stream(matrix.coupled(cell))
                .filter(other -> order.precedes(cell, other))
                .count();
    }

    /** Replaces {@code x} by the approximate solution for that right-hand side. */
    void solve(double[] x) {
        order.forward(workers, (worker, cell) -> sweep(cell, true, x, scratch.get(worker).vector));
        order.backward(workers, (worker, cell) -> sweep(cell, false, x, scratch.get(worker).vector));
    }

    private void sweep(int cell, boolean forward, double[] x, double[] sum) {
        int at = cell * n;
        for (int i = 0; i < n; i++) {
            sum[i] = forward ? x[at + i] : 0;
            x[at + i] = forward ? 0 : x[at + i];
        }
        if (!free.moves(cell)) {
            return;
        }
        int[] coupled = matrix.coupled(cell);
        double[] row = matrix.row(cell);
        for (int slot = 1; slot < coupled.length; slot++) {
            int other = coupled[slot];
            if (free.moves(other) && order.precedes(other, cell) == forward) {
                Dense.apply(n, n, -step, row, slot * n * n, x, other * n, sum, 0);
            }
        }
        Dense.apply(n, n, 1, inverses[cell], 0, sum, 0, x, at);
    }

    private void factorCell(int cell, Scratch s) {
        double[] pivot = inverses[cell];
        double[] row = matrix.row(cell);
        Dense.scale(n * n, step, row, 0, pivot, 0);
        for (int i = 0; i < n; i++) {
            pivot[i * n + i] += 1;
        }
        int[] coupled = matrix.coupled(cell);
        for (int slot = 1; slot < coupled.length; slot++) {
            int other = coupled[slot];
            if (free.moves(other) && order.precedes(other, cell)) {
                Arrays.fill(s.first, 0);
                int back = matrix.offset(other, cell);
                Dense.multiplyAdd(n, n, n, inverses[other], 0, n, 1, matrix.row(other), back, n, s.first, 0, n);
                Dense.scale(n * n, -step * step, s.first, 0, s.first, 0);
                Dense.multiplyAdd(n, n, n, row, slot * n * n, n, 1, s.first, 0, n, pivot, 0, n);
            } else if (handover.receives(cell)) {
                Dense.add(
                        n,
                        step * handover.factor(other, cell),
                        matrix.row(other),
                        matrix.offset(other, cell),
                        pivot,
                        0);
            }
        }
        if (free.whole(cell)) {
            Dense.invert(n, pivot, s.pivots);
        } else {
            invertBetween(free.rank(cell), free.test(cell), free.trial(cell), pivot, s);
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

    private static final class Scratch {
        final double[] first;
        final double[] second;
        final double[] vector;
        final int[] pivots;

        Scratch(int n) {
            first = new double[n * n];
            second = new double[n * n];
            vector = new double[n];
            pivots = new int[n];
        }
    }
}
