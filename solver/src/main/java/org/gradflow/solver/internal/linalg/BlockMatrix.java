package org.gradflow.solver.internal.linalg;

import java.util.Arrays;

/** A square matrix of dense blocks, one block row for each cell, with a symmetric pattern. */
public final class BlockMatrix {
    private final int size;
    private final int[][] columns;
    private final double[][] rows;

    /**
     * @param size the number of rows of one block
     * @param columns for each block row, the block columns that it has, without repeats and its own first
     */
    public BlockMatrix(int size, int[][] columns) {
        this.size = size;
        this.columns = columns;
        this.rows = new double[columns.length][];
        Arrays.setAll(rows, row -> new double[columns[row].length * size * size]);
    }

    public int blockSize() {
        return size;
    }

    public int cells() {
        return columns.length;
    }

    /** The blocks of one row, one after another, the diagonal block first. */
    public double[] row(int row) {
        return rows[row];
    }

    /** Where a block starts in {@link #row}. */
    public int offset(int row, int column) {
        int[] present = columns[row];
        int slot = 0;
        while (present[slot] != column) {
            slot++;
        }
        return slot * size * size;
    }

    public void clearColumn(int column) {
        for (int row : columns[column]) {
            int at = offset(row, column);
            Arrays.fill(rows[row], at, at + size * size, 0);
        }
    }

    /** Adds {@code factor} times one block row of the product with {@code x}, passing over cells that cannot move. */
    public void applyRow(int row, double factor, double[] x, Subspaces free, double[] y, int yAt) {
        int[] present = columns[row];
        for (int slot = 0; slot < present.length; slot++) {
            if (free.moves(present[slot])) {
                Dense.apply(size, size, factor, rows[row], slot * size * size, x, present[slot] * size, y, yAt);
            }
        }
    }

    /** The cells that a cell is coupled to, itself first. The array is not a copy. */
    public int[] coupled(int cell) {
        return columns[cell];
    }
}
