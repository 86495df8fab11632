package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Locale;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    @ParameterizedTest
    @CsvSource({"2, 1e-6", "5, 1e-4"})
    void theCellsAreSpentAtBarenblattsFront(int m, double accuracy) {
        String exact = "(1 + t)^(-1/K)*max(1 - (K - 2)/(2*K*(K - 1))*x^2*(1 + t)^(-2/K), 0)^(1/(K - 2))"
                .replace("K", "" + (m + 1));
        Problem problem = Setup.line(-6, 6, 20, 2)
                .pressure(m + "/(" + m + " - 1)*u^" + (m - 1))
                .initial(exact)
                .limited();
        Solution solution =
                Promises.closed(Integrator.until(1).accuracy(accuracy).build().solve(problem));
        double error = Setup.errors(solution, exact).l1();
        assertThat(error).isLessThan(accuracy * Setup.end(solution).mass());
        assertThat(solution.estimate(solution.last()).orElseThrow().l1()).isBetween(error / 3, 10 * error);
        assertThat(solution.space().cellCount()).isLessThan(750);
    }

    /** Steps of a half are far too long, so only a later pass with shorter ones can reach the accuracy. */
    @Test
    void fixedStepsAreShortenedUntilTheAccuracyIsReached() {
        String exact = "1 + exp(-t)*cos(x)";
        Problem problem =
                Setup.line(0, Math.PI, 3, 2).diffusivity("1").initial(exact).limited();
        Integrator.Builder fixed = Integrator.until(1)
                .outputTimes(1)
                .accuracy(1e-5)
                .steps(Integrator.Steps.FIXED)
                .scheme(Integrator.Scheme.DIRK2)
                .maxStep(0.5);
        Solution checked = fixed.build().solve(problem);
        assertThat(Setup.errors(checked, exact).l1()).isLessThan(1e-5 * Math.PI);
        assertThat(checked.warnings()).isEmpty();
        Solution unchecked = fixed.estimate(false).build().solve(problem);
        assertThat(unchecked.steps()).hasSize(3);
        assertThat(unchecked.warnings()).singleElement().asString().contains("nothing checks the error in time");
    }

    @Test
    void aRoundFrontIsFollowedAcrossHangingFaces() {
        String exact = "max(1 - (x^2 + y^2)/16/sqrt(1 + t), 0)/sqrt(1 + t)";
        Problem problem =
                Setup.square(-6, 6, 6, 2).pressure("2*u").initial(exact).limited();
        Solution solution = Promises.closed(
                Integrator.until(1).outputTimes(1).accuracy(5e-3).build().solve(problem));
        assertThat(Setup.errors(solution, exact).l1())
                .isLessThan(5e-3 * Setup.end(solution).mass());
        assertThat(solution.space().refinement()).isPresent();
    }

    @Test
    @EnabledIfSystemProperty(named = "gradflow.long", matches = "true")
    void aRoundFrontMeetsFourDigitsOnFewCells() {
        String exact = "max(1 - (x^2 + y^2)/16/sqrt(1 + t), 0)/sqrt(1 + t)";
        Problem problem =
                Setup.square(-6, 6, 12, 2).pressure("2*u").initial(exact).limited();
        Solution solution =
                Promises.closed(Integrator.until(1).accuracy(1e-4).build().solve(problem));
        double error = Setup.errors(solution, exact).l1();
        assertThat(error).isLessThan(1e-4 * Setup.end(solution).mass());
        assertThat(solution.estimate(solution.last()).orElseThrow().l1()).isBetween(error / 3, 10 * error);
        assertThat(solution.values(solution.last())).hasSizeLessThan(150_000);
    }

    /** Errors in its thin tail grow. Its place, which is its mass, is from fourth-order differences. */
    @Test
    void aFisherFrontIsInItsPlaceAfter400GrowthTimes() {
        Problem problem = Setup.line(0, 900, 300, 2)
                .diffusivity("1")
                .source("u*(1 - u)")
                .initial("if(x < 8, 1, 0)")
                .limited();
        Solution solution = Integrator.until(400).accuracy(1e-2).build().solve(problem);
        assertThat(Setup.end(solution).mass()).isCloseTo(796.7, withinPercentage(1));
    }
}
