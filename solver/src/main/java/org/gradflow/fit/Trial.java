package org.gradflow.fit;

import org.gradflow.solver.Recording;
import org.gradflow.solver.Solution;

/**
 * The model, solved at one point of the search.
 *
 * @param point the {@link Coordinate} of each parameter
 * @param values the model's value for each observation
 * @param origin the run whose steps and meshes it took, which may be its own
 */
record Trial(double[] point, double[] values, Solution solution, Origin origin) {
    /** A run that chose its own steps and meshes, and how many steps it took in all its passes. */
    record Origin(Recording recording, double[] point, double[] values, long steps) {}

    boolean isRepeated() {
        return solution != origin.recording().solution();
    }
}
