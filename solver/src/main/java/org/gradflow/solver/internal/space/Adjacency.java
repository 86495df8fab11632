package org.gradflow.solver.internal.space;

/** The neighbours of a cell are {@code cells[i]} for {@code starts[cell] <= i < starts[cell + 1]}. */
public record Adjacency(int[] starts, int[] cells) {
    /** The greatest of a value and those of a cell's neighbours. */
    public double greatest(int cell, double[] values, double least) {
        double greatest = least;
        for (int i = starts[cell]; i < starts[cell + 1]; i++) {
            greatest = values[cells[i]] > greatest ? values[cells[i]] : greatest;
        }
        return greatest;
    }

    /** Whether a cell or one of its neighbours is marked. */
    public boolean touches(int cell, boolean[] marks) {
        boolean any = marks[cell];
        for (int i = starts[cell]; i < starts[cell + 1] && !any; i++) {
            any = marks[cells[i]];
        }
        return any;
    }
}
