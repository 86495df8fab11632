package org.gradflow.solver.internal.linalg;

import java.util.Arrays;
import java.util.List;

/**
 * An incomplete block LU factorization of {@code D + step J} that changes the diagonal blocks only, so that it stores
 * nothing but their inverses. That is ILU(0) on rectangles and the exact factorization on an interval.
 */
final class BlockIlu {
    private final BlockDiagonal diagonal;
    private final BlockMatrix matrix;
    private final Workers workers;
    private final SweepOrder order;
    private final int n;
    private final int group;
    private final BlockDiagonal inverses;

    /** By cell: the slots of its row that belong to cells before it, and to cells after it. */
    private final int[][] before;

    private final int[][] after;
    private final List<Scratch> scratch;
    private final boolean exact;
    private double step;

    /** @param group the order of the parts of a block within which rows may be exchanged */
    BlockIlu(BlockDiagonal diagonal, BlockMatrix matrix, int group, Workers workers) {
        this.diagonal = diagonal;
        this.matrix = matrix;
        this.group = group;
        this.workers = workers;
        n = matrix.blockSize();
        order = new SweepOrder(matrix);
        workers.checkpoint();
        inverses = new BlockDiagonal(matrix.cells(), n);
        before = new int[matrix.cells()][];
        after = new int[matrix.cells()][];
        Arrays.setAll(before, cell -> order.slots(matrix.coupled(cell), true));
        Arrays.setAll(after, cell -> order.slots(matrix.coupled(cell), false));
        exact = Arrays.stream(after).allMatch(slots -> slots.length <= 1);
        scratch = workers.each(() -> new Scratch(matrix.blockSize()));
    }

    /** Whether no fill is dropped: each cell is coupled to at most one cell after it. */
    boolean exact() {
        return exact;
    }

    /**
     * With the same step as before, only the cells that are marked are factored again. The marks are cleared.
     *
     * @param changed the cells whose own column or a neighbour's has changed
     */
    void factor(double newStep, boolean[] changed) {
        boolean all = newStep != step;
        step = newStep;
        order.forward(workers, (worker, cell) -> {
            if (changed[cell] || all) {
                changed[cell] = false;
                factorCell(cell, scratch.get(worker));
                // A preconditioner can bear pivots that are slightly out of date; a direct solver cannot.
                if (exact && after[cell].length > 0) {
                    changed[matrix.coupled(cell)[after[cell][0]]] = true;
                }
            }
        });
    }

    /** Replaces {@code x} by the approximate solution for that right-hand side. */
    void solve(double[] x) {
        order.forward(workers, (worker, cell) -> {
            double[] sum = scratch.get(worker).vector;
            System.arraycopy(x, cell * n, sum, 0, n);
            add(-step, before[cell], cell, x, sum);
            Arrays.fill(x, cell * n, (cell + 1) * n, 0);
            inverses.apply(cell, sum, 0, x, cell * n);
        });
        sweepBack(x);
    }

    /**
     * Writes the approximate solution for the right-hand side {@code (D + step J) x}. The product and the forward sweep
     * share the blocks before the diagonal, and one pass through memory.
     *
     * @param x is overwritten, cell by cell, with what it exceeds the result of the forward sweep by
     */
    void solveProduct(double[] x, double[] y) {
        order.forward(workers, (worker, cell) -> {
            double[] sum = scratch.get(worker).vector;
            Arrays.fill(sum, 0, n, 0);
            diagonal.apply(cell, x, cell * n, sum, 0);
            matrix.applyRow(cell, step, x, sum, 0);
            Arrays.fill(y, cell * n, (cell + 1) * n, 0);
            inverses.apply(cell, sum, 0, y, cell * n);
            Dense.add(n, -1, y, cell * n, x, cell * n);
        });
        sweepBack(y);
    }

    private void sweepBack(double[] x) {
        order.backward(workers, (worker, cell) -> {
            double[] sum = scratch.get(worker).vector;
            Arrays.fill(sum, 0, n, 0);
            if (add(-step, after[cell], cell, x, sum)) {
                inverses.apply(cell, sum, 0, x, cell * n);
            }
        });
    }

    /** Adds some blocks of a row times {@code x} to a sum, and returns whether any of them has entries. */
    private boolean add(double factor, int[] slots, int cell, double[] x, double[] sum) {
        int[] coupled = matrix.coupled(cell);
        double[] row = matrix.row(cell);
        boolean any = false;
        for (int i = 0; i < slots.length && row.length > 0; i++) {
            if (matrix.filled(coupled[slots[i]])) {
                Dense.apply(n, n, factor, row, slots[i] * n * n, x, coupled[slots[i]] * n, sum, 0);
                any = true;
            }
        }
        return any;
    }

    private void factorCell(int cell, Scratch s) {
        inverses.reset(cell);
        if (!matrix.filled(cell) && diagonal.isIdentity(cell)) {
            return;
        }
        double[] pivot = inverses.block(cell);
        double[] row = matrix.row(cell);
        diagonal.copyTo(cell, pivot);
        Dense.add(row.length > 0 ? n * n : 0, step, row, 0, pivot, 0);
        for (int slot : before[cell]) {
            int other = matrix.coupled(cell)[slot];
            if (matrix.filled(other) && matrix.filled(cell) && row.length > 0 && matrix.row(other).length > 0) {
                Arrays.fill(s.product, 0);
                Dense.multiplyAdd(n, n, n, row, slot * n * n, n, 1, inverses.block(other), 0, n, s.product, 0, n);
                Dense.scale(n * n, -step * step, s.product, 0, s.product, 0);
                Dense.multiplyAdd(
                        n, n, n, s.product, 0, n, 1, matrix.row(other), matrix.offset(other, cell), n, pivot, 0, n);
            }
        }
        Dense.invert(n, group, pivot, s.pivots);
    }

    private static final class Scratch {
        final double[] product;
        final double[] vector;
        final int[] pivots;

        Scratch(int n) {
            product = new double[n * n];
            // With room to spare, so that two threads never write to one cache line.
            vector = new double[n + 16];
            pivots = new int[n + 32];
        }
    }
}
