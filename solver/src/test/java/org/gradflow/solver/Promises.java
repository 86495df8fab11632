package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;

/** What every run with the limiter must keep. */
final class Promises {
    private Promises() {}

    /** It finishes, stays positive and within its bounds, and balances its mass. */
    static Solution open(Solution solution) {
        assertThat(solution.status()).as(solution.message()).isEqualTo(Solution.Status.FINISHED);
        assertThat(solution.bounds().lower()).isPositive();
        // The polynomials themselves, whatever the monitor says.
        for (Snapshot snapshot : solution.snapshots()) {
            var range = Arrays.stream(solution.space(snapshot).values(snapshot.coefficients()))
                    .summaryStatistics();
            double roundOff = 1e-12 * range.getMax();
            assertThat(range.getMin()).isGreaterThanOrEqualTo(solution.bounds().lower() - roundOff);
            assertThat(range.getMax()).isLessThanOrEqualTo(solution.bounds().upper() + roundOff);
        }
        assertThat(Setup.imbalance(solution)).isLessThan(1e-11);
        return solution;
    }

    /** Besides, it keeps its mass and never raises its entropy. */
    static Solution closed(Solution solution) {
        open(solution);
        assertThat(solution.decayExpected()).isTrue();
        double mass = solution.steps().get(0).mass();
        assertThat(solution.steps()).allMatch(step -> Math.abs(step.mass() / mass - 1) < 1e-12);
        assertThat(Setup.greatestEntropyRise(solution)).isLessThanOrEqualTo(solution.entropyRoundOff());
        return solution;
    }
}
