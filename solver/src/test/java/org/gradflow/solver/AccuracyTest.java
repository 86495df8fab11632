package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code accuracy} on seeded {@link ClosedFormProblem}s. {@code -Dgradflow.problems=300} runs more, and lists them. */
class AccuracyTest {
    static LongStream seeds() {
        return LongStream.range(Integer.getInteger("gradflow.first", 0), Integer.getInteger("gradflow.problems", 9));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void isMetOrTheUserIsTold(long seed) {
        ClosedFormProblem problem = new ClosedFormProblem(seed);
        Solution solution = Promises.open(problem.solve());
        boolean warned = solution.warnings().stream().anyMatch(text -> text.contains("was not reached"));
        double ratio = problem.error(solution) / problem.accuracy;
        double effectivity = problem.effectivity(solution);
        if (Integer.getInteger("gradflow.problems") != null) {
            System.out.printf(
                    Locale.ROOT,
                    "seed %d error/accuracy %.2f estimate/error %.2f warned %b cells %d steps %d %s%n",
                    seed,
                    ratio,
                    effectivity,
                    warned,
                    solution.space().cellCount(),
                    solution.steps().size(),
                    problem);
        }
        assertThat(warned || ratio < 2).as("%s is %s times off", problem, ratio).isTrue();
        assertThat(effectivity).as("%s", problem).isBetween(1 / 3.0, 10.0);
        if (solution.decayExpected()) {
            assertThat(Setup.greatestEntropyRise(solution)).isLessThanOrEqualTo(solution.entropyRoundOff());
        }
    }
}
