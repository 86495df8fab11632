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
        return LongStream.range(Integer.getInteger("gradflow.first", 0), Integer.getInteger("gradflow.problems", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theDefaultsKeepTheirPromises(long seed) {
        RandomProblem problem = new RandomProblem(seed);
        Solution solution = Integrator.until(problem.end)
                .estimate(false)
                .build()
                .solve(problem.setup(false).limited());
        assertDissipates(solution);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theMirroredProblemHasTheMirroredSolution(long seed) {
        RandomProblem problem = new RandomProblem(seed);
        double end = Math.min(problem.end, problem.timeScale() / 100);
        Integrator integrator = Integrator.until(end)
                .outputTimes(end)
                .steps(Steps.FIXED)
                .maxStep(end / 20)
                .estimate(false)
                .build();
        Solution solution = integrator.solve(problem.setup(false).limited());
        Solution mirrored = integrator.solve(problem.setup(true).limited());
        assertThat(problem.asymmetry(solution, mirrored)).as("%s", problem).isLessThan(1e-9);
    }

    /** The paper's theorem for backward Euler, with steps from a hundredth of the interval to all of it. */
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
                .estimate(false)
                .build();
        assertDissipates(integrator.solve(problem.setup(false).limited()));
    }

    private static void assertDissipates(Solution solution) {
        assertThat(Promises.closed(solution).warnings()).noneMatch(text -> text.contains("entropy rose"));
    }
}
