package org.gradflow.solver;

import java.util.function.BiFunction;

/**
 * A run that can be repeated for a slightly different problem, with the same time steps and meshes. The difference
 * between two adaptive runs is noisy, since each chooses its own. That between a run and its repetition is smooth in
 * the parameters, as the derivatives for a fit have to be. Safe for all threads.
 */
public final class Recording {
    private final Solution solution;
    private final BiFunction<Problem, Progress, Solution> repetition;

    Recording(Solution solution, BiFunction<Problem, Progress, Solution> repetition) {
        this.solution = solution;
        this.repetition = repetition;
    }

    public Solution solution() {
        return solution;
    }

    /**
     * Solves a problem on the same mesh and degree as the recorded one. No error is estimated or controlled, and a step
     * is shortened only if it cannot be solved.
     */
    public Solution repeat(Problem problem, Progress progress) {
        return repetition.apply(problem, progress);
    }
}
