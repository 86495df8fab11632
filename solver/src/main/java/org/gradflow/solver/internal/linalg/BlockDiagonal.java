package org.gradflow.solver.internal.linalg;

import java.util.Arrays;

/** A block-diagonal matrix that starts as the identity, and stores only the blocks that differ from it. */
public final class BlockDiagonal {
    private static final double[] NONE = {};

    private final int size;
    private final Product product;
    private final Vectors vectors;
    private final double[][] blocks;
    private final boolean[] stored;

    public BlockDiagonal(int cells, int size) {
        this.size = size;
        product = Product.byColumns(size, size);
        vectors = Vectors.of(size);
        blocks = new double[cells][];
        stored = new boolean[cells];
        Arrays.fill(blocks, NONE);
    }

    public boolean isIdentity(int cell) {
        return !stored[cell];
    }

    public void reset(int cell) {
        stored[cell] = false;
    }

    /** A cell's block, to be read and changed in place. */
    public double[] block(int cell) {
        if (!stored[cell]) {
            blocks[cell] = blocks[cell].length == 0 ? new double[size * size] : blocks[cell];
            copyTo(cell, blocks[cell]);
            stored[cell] = true;
        }
        return blocks[cell];
    }

    /** Writes a cell's block times a part of {@code x} to a part of {@code y}. */
    public void apply(int cell, double[] x, int xAt, double[] y, int yAt) {
        if (stored[cell]) {
            product.set(1, blocks[cell], 0, x, xAt, y, yAt);
        } else {
            vectors.scale.run(1, x, xAt, y, yAt);
        }
    }

    public double entry(int cell, int row, int column) {
        return stored[cell] ? blocks[cell][column * size + row] : row == column ? 1 : 0;
    }

    void copyTo(int cell, double[] block) {
        if (stored[cell]) {
            System.arraycopy(blocks[cell], 0, block, 0, size * size);
            return;
        }
        Arrays.fill(block, 0, size * size, 0);
        for (int i = 0; i < size; i++) {
            block[i * size + i] = 1;
        }
    }
}
