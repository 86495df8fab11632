package org.gradflow.solver.internal.linalg;

import java.util.Arrays;

/**
 * A square matrix of dense blocks, one block row for each cell, with a symmetric pattern. It is filled column by
 * column, and products pass over the columns that are empty, as those of a vacuum are.
 */
public final class BlockMatrix {
    private final int size;
    private final int[][] columns;
    private final Slabs rows;
    private final boolean[] filled;

    /**
     * @param size the number of rows of one block
     * @param columns for each block row, the block columns that it has, without repeats and its own first
     */
    public BlockMatrix(int size, int[][] columns) {
        this.size = size;
        this.columns = columns;
        rows = new Slabs(columns.length, row -> columns[row].length * size * size);
        filled = new boolean[columns.length];
    }

    public int blockSize() {
        return size;
    }

    public int cells() {
        return columns.length;
    }

    /** The array that holds the blocks of a row, one after another; it may be empty if the row has no entries. */
    double[] row(int row) {
        return rows.array(row);
    }

    /** Where the block in a slot of the row's pattern starts in {@link #row}. */
    int start(int row, int slot) {
        return rows.start(row) + slot * size * size;
    }

    private int offset(int row, int column) {
        int[] present = columns[row];
        int slot = 0;
        while (present[slot] != column) {
            slot++;
        }
        return start(row, slot);
    }

    public void clearColumn(int column) {
        for (int slot = 0; filled[column] && slot < columns[column].length; slot++) {
            int row = columns[column][slot];
            if (row(row).length > 0) {
                int at = offset(row, column);
                Arrays.fill(row(row), at, at + size * size, 0);
            }
        }
        filled[column] = false;
    }

    /** Adds a square matrix of order {@code n} into a block, with its first entry at a row and a column of that. */
    public void add(int row, int column, int firstRow, int firstColumn, int n, double[] part) {
        filled[column] = true;
        int at = offset(row, column) + firstRow * size + firstColumn;
        double[] entries = rows.claim(row);
        for (int i = 0; i < n; i++) {
            Dense.add(n, 1, part, i * n, entries, at + i * size);
        }
    }

    /** Whether a column has any entries. */
    public boolean filled(int column) {
        return filled[column];
    }

    /** Adds {@code factor} times one block row of the product with {@code x}. */
    public void applyRow(int row, double factor, double[] x, double[] y, int yAt) {
        int[] present = columns[row];
        double[] entries = row(row);
        for (int slot = 0; slot < present.length && entries.length > 0; slot++) {
            if (filled[present[slot]]) {
                Dense.apply(size, size, factor, entries, start(row, slot), x, present[slot] * size, y, yAt);
            }
        }
    }

    /** One entry of the product with {@code x}: that of the row {@code within} a block row. */
    public double entryOfProduct(int row, int within, double[] x) {
        int[] present = columns[row];
        double[] entries = row(row);
        double sum = 0;
        for (int slot = 0; slot < present.length && entries.length > 0; slot++) {
            if (filled[present[slot]]) {
                sum += Dense.dot(size, entries, start(row, slot) + within * size, x, present[slot] * size);
            }
        }
        return sum;
    }

    /** The cells that a cell is coupled to, itself first. The array is not a copy. */
    public int[] coupled(int cell) {
        return columns[cell];
    }
}
