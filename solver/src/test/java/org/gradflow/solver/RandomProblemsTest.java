package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import org.gradflow.solver.Integrator.Flux;
import org.gradflow.solver.Integrator.Scheme;
import org.gradflow.solver.Integrator.Steps;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Properties of seeded {@link RandomProblem}s. {@code -Dgradflow.problems=500} runs more of them. */
class RandomProblemsTest {
    static LongStream seeds() {
        return LongStream.range(0, Integer.getInteger("gradflow.problems", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theDefaultsKeepTheirPromises(long seed) {
        RandomProblem problem = new RandomProblem(seed);
        Integrator integrator = Integrator.until(problem.end).build();
        Solution solution = Promises.open(integrator.solve(problem.setup(false).limited()));
        Solution mirrored = integrator.solve(problem.setup(true).limited());

        // The limiter can raise the entropy a little where a front comes to rest. Then the user must be told.
        double rise = Setup.greatestEntropyRise(solution);
        double fall = solution.steps().get(0).entropy() - Setup.end(solution).entropy();
        boolean rose = rise > solution.entropyRoundOff();
        assertThat(rise).as("%s", problem).isLessThan(1e-3 * fall + solution.entropyRoundOff());
        assertThat(solution.warnings().stream().anyMatch(text -> text.contains("entropy rose")))
                .isEqualTo(rose);
        // Where Newton's method labours, round-off can send the two runs through different steps.
        double asymmetry = problem.asymmetry(solution, mirrored);
        assertThat(asymmetry).as("%s", problem).isLessThan(solution.work().rejectedSteps() == 0 ? 1e-7 : 1e-3);
        if (Integer.getInteger("gradflow.problems") != null) {
            System.out.println("seed " + seed + " rise " + (rose ? rise / fall : 0) + " asymmetry " + asymmetry
                    + " drift " + Setup.imbalance(solution));
        }
    }

    /**
     * The paper's theorem for backward Euler, with steps from a hundredth of the interval to all of it. It does not
     * cover a bound that holds mass back against a potential: that can do work, and the user must then be told.
     */
    @ParameterizedTest
    @MethodSource("seeds")
    void backwardEulerItselfNeverRaisesTheEntropy(long seed) {
        RandomProblem problem = new RandomProblem(seed);
        Integrator integrator = Integrator.until(problem.end)
                .outputTimes(problem.end)
                .scheme(Scheme.BACKWARD_EULER)
                .flux(Flux.SYMMETRIC)
                .steps(Steps.FIXED)
                .maxStep(problem.end * Math.pow(10, -2 * new Random(31 * seed + 7).nextInt(101) / 100.0))
                .build();
        Solution solution = Promises.open(integrator.solve(problem.setup(false).limited()));
        for (Step step : solution.steps().subList(1, solution.steps().size())) {
            if (step.entropy() - solution.steps().get(step.index() - 1).entropy() > solution.entropyRoundOff()) {
                assertThat(problem.drifts() && step.activeConstraints() > 0)
                        .as("%s", problem)
                        .isTrue();
                assertThat(solution.warnings()).anyMatch(text -> text.contains("entropy rose"));
            }
        }
    }
}
