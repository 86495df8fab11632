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
    private final Product product;
    private final Vectors vectors;
    private final Squares squares;
    private final Inversion inversion;

    /** In the order of the forward sweep: the inverses of the pivots. */
    private final Slabs inverses;

    /** By cell: whether its pivot is the identity, which is not stored. */
    private final boolean[] plain;

    /** By cell: whether its whole row is that of the identity, as in a vacuum. */
    private final boolean[] bare;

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
        this.workers = workers;
        n = matrix.blockSize();
        product = Product.byColumns(n, n);
        vectors = Vectors.of(n);
        squares = Squares.of(n);
        inversion = Inversion.of(n, group);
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
        bare = plain.clone();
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
            if (bare[cell]) {
                return;
            }
            double[] sum = scratch.get(worker).vector;
            vectors.scale.run(1, x, cell * n, sum, 0);
            double[] row = matrix.row(cell);
            for (int i = 0; i < before[cell].length && row.length > 0; i++) {
                int slot = before[cell][i];
                int other = matrix.coupled(cell)[slot];
                if (matrix.filled(other)) {
                    product.add(-step, row, matrix.start(cell, slot), x, other * n, sum, 0);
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
            if (bare[cell]) {
                vectors.scale.run(1, x, cell * n, y, cell * n);
                vectors.scale.run(0, x, cell * n, x, cell * n);
                return;
            }
            double[] sum = scratch.get(worker).vector;
            diagonal.apply(cell, x, cell * n, sum, 0);
            matrix.applyRow(cell, step, x, sum, 0);
            divide(cell, sum, y);
            vectors.add.run(-1, y, cell * n, x, cell * n);
        });
        sweepBack(y);
    }

    /** Writes the inverse of a cell's pivot times {@code sum} to the cell's part of a vector. */
    private void divide(int cell, double[] sum, double[] x) {
        if (plain[cell]) {
            vectors.scale.run(1, sum, 0, x, cell * n);
            return;
        }
        int place = order.position(cell);
        product.set(1, inverses.array(place), inverses.start(place), sum, 0, x, cell * n);
    }

    private void sweepBack(double[] x) {
        order.backward(workers, (worker, cell) -> {
            int place = backwardPlace(cell);
            double[] blocks = uppers.array(place);
            int[] slots = after[cell];
            for (int i = 0, at = uppers.start(place); i < slots.length && blocks.length > 0; i++, at += n * n) {
                int other = matrix.coupled(cell)[slots[i]];
                if (matrix.filled(other) && !bare[cell]) {
                    product.add(-1, blocks, at, x, other * n, x, cell * n);
                }
            }
        });
    }

    private void factorCell(int cell, Scratch s) {
        double[] row = matrix.row(cell);
        double[] pivot = s.pivot;
        plain[cell] = !hasBlock(cell, 0) && diagonal.isIdentity(cell);
        bare[cell] = plain[cell];
        for (int slot = 1; slot < matrix.coupled(cell).length && bare[cell]; slot++) {
            bare[cell] = !hasBlock(cell, slot);
        }
        int forward = order.position(cell);
        if (!plain[cell]) {
            diagonal.copyTo(cell, pivot);
            if (hasBlock(cell, 0)) {
                for (int j = 0, at = matrix.start(cell, 0); j < n * n; j += n) {
                    vectors.add.run(step, row, at + j, pivot, j);
                }
                for (int slot : before[cell]) {
                    if (hasBlock(cell, slot)) {
                        eliminate(cell, slot, pivot);
                    }
                }
            }
            inversion.invert(pivot, s.pivots, inverses.claim(forward), inverses.start(forward));
        }
        int place = backwardPlace(cell);
        for (int i = 0, at = uppers.start(place); i < after[cell].length; i++, at += n * n) {
            if (hasBlock(cell, after[cell][i])) {
                double[] upper = uppers.claim(place);
                int from = matrix.start(cell, after[cell][i]);
                if (plain[cell]) {
                    Dense.scale(n * n, step, row, from, upper, at);
                } else {
                    squares.multiply(
                            false, step, inverses.array(forward), inverses.start(forward), row, from, upper, at);
                }
            }
        }
    }

    /** Subtracts the block of an earlier cell in a cell's row, times the block of U that leads back from there. */
    private void eliminate(int cell, int slot, double[] pivot) {
        int other = matrix.coupled(cell)[slot];
        int place = backwardPlace(other);
        int index = 0;
        while (matrix.coupled(other)[after[other][index]] != cell) {
            index++;
        }
        double[] upper = uppers.array(place);
        if (upper.length > 0 && hasBlock(other, after[other][index])) {
            int at = uppers.start(place) + index * n * n;
            squares.multiply(true, -step, matrix.row(cell), matrix.start(cell, slot), upper, at, pivot, 0);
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
        final double[] vector;
        final int[] pivots;

        Scratch(int n) {
            pivot = new double[n * n];
            // With room to spare, so that two threads never write to one cache line.
            vector = new double[n + 16];
            pivots = new int[n + 32];
        }
    }
}
