package org.gradflow.solver.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gradflow.solver.internal.kkt.KktLimiter;
import org.gradflow.solver.internal.kkt.Stage;
import org.gradflow.solver.internal.linalg.Dense;

/** Guesses a stage from the polynomial through the solved stages nearest to it in time. */
final class Predictor {
    private Predictor() {}

    /**
     * @param known solved stages, the newest first
     * @param spacing stages closer in time than this would make the polynomial swing, so only one of them is used
     */
    static void guess(Stage stage, List<Stage> known, int degree, double spacing, KktLimiter limiter) {
        List<Stage> nearest = new ArrayList<>(known);
        nearest.sort(Comparator.comparingDouble(other -> Math.abs(other.time - stage.time)));
        List<Stage> used = new ArrayList<>();
        for (Stage candidate : nearest) {
            if (used.size() <= degree
                    && used.stream().allMatch(other -> Math.abs(other.time - candidate.time) > spacing)) {
                used.add(candidate);
            }
        }
        // Adding differences keeps a value that has not changed, such as a bound, exactly as it is.
        double[] origin = used.get(0).state;
        double[] guess = stage.state;
        Arrays.fill(guess, 0);
        for (Stage node : used.subList(1, used.size())) {
            double weight = 1;
            for (Stage other : used) {
                weight *= other == node ? 1 : (stage.time - other.time) / (node.time - other.time);
            }
            double[] state = node.state;
            for (int i = 0; i < guess.length; i++) {
                guess[i] += weight * (state[i] - origin[i]);
            }
        }
        Dense.add(guess.length, 1, origin, 0, guess, 0);
        if (used.size() > 1) {
            limiter.admit(guess, origin);
        }
    }
}
