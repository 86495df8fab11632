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
    private final double[][] tests;
    private final double[][] trials;

    public Subspaces(int cells, int size) {
        this.size = size;
        ranks = new int[cells];
        tests = new double[cells][];
        trials = new double[cells][];
        Arrays.fill(ranks, size);
        Arrays.fill(tests, NONE);
        Arrays.fill(trials, NONE);
    }

    /** Sets the dimension of a cell's spaces. Strictly between 0 and the block size, the bases must then be filled. */
    public void setRank(int cell, int rank) {
        ranks[cell] = rank;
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
}
