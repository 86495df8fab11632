package org.gradflow.solver.internal.linalg;

import java.util.Arrays;

/**
 * For each cell, the trial space in which a Newton step is sought and the test space in which its equations hold. Both
 * are the whole space unless constraints are active in the cell.
 */
public final class Subspaces {
    private static final double[] NONE = {};

    private final int size;
    private final int[] ranks;
    private final long[] keys;
    private final boolean[] changed;
    private final double[][] tests;
    private final double[][] trials;

    public Subspaces(int cells, int size) {
        this.size = size;
        ranks = new int[cells];
        keys = new long[cells];
        changed = new boolean[cells];
        tests = new double[cells][];
        trials = new double[cells][];
        Arrays.fill(ranks, size);
        Arrays.fill(tests, NONE);
        Arrays.fill(trials, NONE);
    }

    /**
     * Sets the dimension of a cell's spaces. Strictly between 0 and the block size, the bases must then be filled.
     *
     * @param key the same for the same spaces, so that a factorization can be kept
     */
    public void set(int cell, int rank, long key) {
        changed[cell] |= rank != ranks[cell] || key != keys[cell];
        ranks[cell] = rank;
        keys[cell] = key;
        if (rank > 0 && rank < size && tests[cell].length == 0) {
            tests[cell] = new double[size * size];
            trials[cell] = new double[size * size];
        }
    }

    public int rank(int cell) {
        return ranks[cell];
    }

    public boolean moves(int cell) {
        return ranks[cell] > 0;
    }

    public boolean whole(int cell) {
        return ranks[cell] == size;
    }

    /** An orthonormal basis of the test space, one vector a row. */
    public double[] test(int cell) {
        return tests[cell];
    }

    /** A basis of the trial space, one vector a row. */
    public double[] trial(int cell) {
        return trials[cell];
    }

    /** Takes out of a cell's block of a vector its part in the test space. */
    public void removeTested(int cell, double[] vector, int at) {
        if (whole(cell)) {
            Arrays.fill(vector, at, at + size, 0);
            return;
        }
        for (int k = 0; k < ranks[cell]; k++) {
            Dense.add(size, -Dense.dot(size, tests[cell], k * size, vector, at), tests[cell], k * size, vector, at);
        }
    }

    /** Asks for the cell to be factored again though its spaces are the same. */
    public void markChanged(int cell) {
        changed[cell] = true;
    }

    /** Whether the cell's spaces have changed since this was last asked. */
    boolean takeChange(int cell) {
        boolean was = changed[cell];
        changed[cell] = false;
        return was;
    }
}
