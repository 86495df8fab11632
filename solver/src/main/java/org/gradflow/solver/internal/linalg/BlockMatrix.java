package org.gradflow.solver.internal.linalg;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gradflow.solver.internal.codelet.Codelet;
import org.gradflow.solver.internal.codelet.Value;

/**
 * A square matrix of dense blocks, one block row for each cell, with a symmetric pattern. It is filled column by
 * column, and products pass over the columns that are empty, as those of a vacuum are.
 */
public final class BlockMatrix {
    private static final Map<Integer, Vectors.Sum> ROW_PRODUCTS = new ConcurrentHashMap<>();

    private final int size;
    private final Vectors.Sum rowTimes;
    private final int[][] columns;
    private final Product product;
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
        product = Product.byColumns(size, size);
        rowTimes = ROW_PRODUCTS.computeIfAbsent(size, BlockMatrix::rowTimes);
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

    /** Where a block starts in the array of its row. */
    public int offset(int row, int column) {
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

    /** The array that holds a block, to be added to. Threads may write different columns at the same time. */
    public double[] claim(int row, int column) {
        filled[column] = true;
        return rows.claim(row);
    }

    /** Whether a column has any entries. */
    public boolean filled(int column) {
        return filled[column];
    }

    /** Adds {@code factor} times one block row of the product with {@code x}. */
    public void applyRow(int row, double factor, double[] x, double[] y, int yAt) {
        double[] entries = row(row);
        if (entries.length > 0) {
            int at = rows.start(row);
            for (int column : columns[row]) {
                if (filled[column]) {
                    product.add(factor, entries, at, x, column * size, y, yAt);
                }
                at += size * size;
            }
        }
    }

    /** One entry of the product with {@code x}: that of the row {@code within} a block row. */
    public double entryOfProduct(int row, int within, double[] x) {
        double[] entries = row(row);
        double sum = 0;
        if (entries.length > 0) {
            int at = rows.start(row) + within;
            for (int column : columns[row]) {
                sum += filled[column] ? rowTimes.of(entries, at, x, column * size) : 0;
                at += size * size;
            }
        }
        return sum;
    }

    private static Vectors.Sum rowTimes(int size) {
        Codelet<Vectors.Sum> code = new Codelet<>(Vectors.Sum.class);
        return code.returning(
                Value.dot(code.slice().get(0, size, size), code.slice().get(0, size)));
    }

    /** The cells that a cell is coupled to, itself first. The array is not a copy. */
    public int[] coupled(int cell) {
        return columns[cell];
    }
}
