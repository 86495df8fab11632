package org.gradflow.solver.internal.linalg;

import java.util.Arrays;
import java.util.List;

/**
 * An incomplete block LU factorization of {@code D + step J} that changes the diagonal blocks only. That is ILU(0) on
 * rectangles and the exact factorization on an interval. Each sweep finds what it needs in the order in which it goes.
 */
final class BlockIlu {
    private final BlockDiagonal diagonal;
    private final BlockMatrix matrix;
    private final Workers workers;
    private final SweepOrder order;
    private final int n;
    private final int group;

    /** In the order of the forward sweep: the inverses of the pivots. */
    private final Slabs inverses;

    /** By cell: whether its pivot is the identity, which is not stored. */
    private final boolean[] plain;

    /** In the order of the backward sweep: the blocks of U after the diagonal, which is the identity. */
    private final Slabs uppers;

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
        int cells = matrix.cells();
        before = new int[cells][];
        after = new int[cells][];
        int[] lengths = new int[cells];
        for (int cell = 0; cell < cells; cell++) {
            before[cell] = order.slots(matrix.coupled(cell), true);
            after[cell] = order.slots(matrix.coupled(cell), false);
            lengths[cells - 1 - order.position(cell)] = after[cell].length * n * n;
        }
        int square = n * n;
        inverses = new Slabs(cells, place -> square);
        uppers = new Slabs(cells, place -> lengths[place]);
        plain = new boolean[cells];
        Arrays.fill(plain, true);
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
                if (exact && after[cell].length > 0 && hasBlock(cell, after[cell][0])) {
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
            for (int slot : before[cell]) {
                if (hasBlock(cell, slot)) {
                    int other = matrix.coupled(cell)[slot];
                    Dense.apply(n, n, -step, matrix.row(cell), matrix.start(cell, slot), x, other * n, sum, 0);
                }
            }
            divide(cell, sum, x);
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
            divide(cell, sum, y);
            Dense.add(n, -1, y, cell * n, x, cell * n);
        });
        sweepBack(y);
    }

    /** Writes the inverse of a cell's pivot times {@code sum} to the cell's part of a vector. */
    private void divide(int cell, double[] sum, double[] x) {
        if (plain[cell]) {
            System.arraycopy(sum, 0, x, cell * n, n);
            return;
        }
        int place = order.position(cell);
        Arrays.fill(x, cell * n, (cell + 1) * n, 0);
        Dense.apply(n, n, 1, inverses.array(place), inverses.start(place), sum, 0, x, cell * n);
    }

    private void sweepBack(double[] x) {
        order.backward(workers, (worker, cell) -> {
            int place = backwardPlace(cell);
            int[] slots = after[cell];
            for (int i = 0, at = uppers.start(place); i < slots.length; i++, at += n * n) {
                if (hasBlock(cell, slots[i]) && uppers.array(place).length > 0) {
                    Dense.apply(n, n, -1, uppers.array(place), at, x, matrix.coupled(cell)[slots[i]] * n, x, cell * n);
                }
            }
        });
    }

    private void factorCell(int cell, Scratch s) {
        double[] row = matrix.row(cell);
        double[] pivot = s.pivot;
        diagonal.copyTo(cell, pivot);
        plain[cell] = !hasBlock(cell, 0) && diagonal.isIdentity(cell);
        if (hasBlock(cell, 0)) {
            Arrays.fill(s.sum, 0);
            for (int slot : before[cell]) {
                if (hasBlock(cell, slot)) {
                    addEliminated(cell, slot, s.sum);
                }
            }
            for (int i = 0, at = matrix.start(cell, 0); i < n * n; i++) {
                pivot[i] += step * (row[at + i] - s.sum[i]);
            }
        }
        if (!plain[cell]) {
            Dense.invert(n, group, pivot, s.pivots);
            int place = order.position(cell);
            System.arraycopy(pivot, 0, inverses.claim(place), inverses.start(place), n * n);
        }
        Dense.scale(n * n, step, pivot, 0, pivot, 0);
        int place = backwardPlace(cell);
        for (int i = 0, at = uppers.start(place); i < after[cell].length; i++, at += n * n) {
            if (hasBlock(cell, after[cell][i])) {
                double[] upper = uppers.claim(place);
                Arrays.fill(upper, at, at + n * n, 0);
                Dense.multiplyAdd(n, n, n, pivot, 0, n, 1, row, matrix.start(cell, after[cell][i]), n, upper, at, n);
            }
        }
    }

    /** Adds the block of an earlier cell in a cell's row, times the block of U that leads back from there. */
    private void addEliminated(int cell, int slot, double[] sum) {
        int other = matrix.coupled(cell)[slot];
        int place = backwardPlace(other);
        int index = 0;
        while (matrix.coupled(other)[after[other][index]] != cell) {
            index++;
        }
        double[] upper = uppers.array(place);
        if (upper.length > 0 && hasBlock(other, after[other][index])) {
            int at = uppers.start(place) + index * n * n;
            Dense.multiplyAdd(n, n, n, matrix.row(cell), matrix.start(cell, slot), n, 1, upper, at, n, sum, 0, n);
        }
    }

    private boolean hasBlock(int cell, int slot) {
        return matrix.filled(matrix.coupled(cell)[slot]) && matrix.row(cell).length > 0;
    }

    private int backwardPlace(int cell) {
        return matrix.cells() - 1 - order.position(cell);
    }

    private static final class Scratch {
        final double[] pivot;
        final double[] sum;
        final double[] vector;
        final int[] pivots;

        Scratch(int n) {
            pivot = new double[n * n];
            sum = new double[n * n];
            // With room to spare, so that two threads never write to one cache line.
            vector = new double[n + 16];
            pivots = new int[n + 32];
        }
    }
}
