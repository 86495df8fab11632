package org.gradflow.solver.internal.linalg;

import java.util.Arrays;

/**
 * A square matrix of dense blocks, one block row for each cell, with a symmetric pattern. It is filled column by
 * column, and products pass over the columns that are empty, as those of a vacuum are. A row takes memory only once it
 * has an entry.
 */
public final class BlockMatrix {
    private static final double[] EMPTY = {};

    private final int size;
    private final int[][] columns;
    private final double[][] rows;
    private final boolean[] filled;

    /**
     * @param size the number of rows of one block
     * @param columns for each block row, the block columns that it has, without repeats and its own first
     */
    public BlockMatrix(int size, int[][] columns) {
        this.size = size;
        this.columns = columns;
        rows = new double[columns.length][];
        filled = new boolean[columns.length];
        Arrays.fill(rows, EMPTY);
    }

    public int blockSize() {
        return size;
    }

    public int cells() {
        return columns.length;
    }

    /** The blocks of one row, one after another, the diagonal block first; none if the row has never had an entry. */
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
        for (int slot = 0; filled[column] && slot < columns[column].length; slot++) {
            int row = columns[column][slot];
            if (rows[row].length > 0) {
                int at = offset(row, column);
                Arrays.fill(rows[row], at, at + size * size, 0);
            }
        }
        filled[column] = false;
    }

    /** Adds a square matrix of order {@code n} into a block, with its first entry at a row and a column of that. */
    public void add(int row, int column, int firstRow, int firstColumn, int n, double[] part) {
        filled[column] = true;
        int at = offset(row, column) + firstRow * size + firstColumn;
        double[] entries = rows[row].length > 0 ? rows[row] : allocate(row);
        for (int i = 0; i < n; i++) {
            Dense.add(n, 1, part, i * n, entries, at + i * size);
        }
    }

    /** Two columns that share a row may be filled at the same time. */
    private synchronized double[] allocate(int row) {
        if (rows[row].length == 0) {
            rows[row] = new double[columns[row].length * size * size];
        }
        return rows[row];
    }

    /** Whether a column has any entries. */
    public boolean filled(int column) {
        return filled[column];
    }

    /** Adds {@code factor} times one block row of the product with {@code x}. */
    public void applyRow(int row, double factor, double[] x, double[] y, int yAt) {
        int[] present = columns[row];
        for (int slot = 0; slot < present.length && rows[row].length > 0; slot++) {
            if (filled[present[slot]]) {
                Dense.apply(size, size, factor, rows[row], slot * size * size, x, present[slot] * size, y, yAt);
            }
        }
    }

    /** One entry of the product with {@code x}: that of the row {@code within} a block row. */
    public double entryOfProduct(int row, int within, double[] x) {
        int[] present = columns[row];
        double sum = 0;
        for (int slot = 0; slot < present.length && rows[row].length > 0; slot++) {
            if (filled[present[slot]]) {
                sum += Dense.dot(size, rows[row], (slot * size + within) * size, x, present[slot] * size);
            }
        }
        return sum;
    }

    /** The cells that a cell is coupled to, itself first. The array is not a copy. */
    public int[] coupled(int cell) {
        return columns[cell];
    }
}
