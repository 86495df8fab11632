package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

/** The limiter as a flux, and the automatic bounds, where they are hardest pressed. */
class LimiterTest {
    /** The steady state is the paraboloid that has the mass π. */
    @Test
    void aRoundFrontComesToRestWithoutRaisingTheEntropy() {
        Problem problem = Setup.square(-3, 3, 24, 2)
                .pressure("2*u")
                .potential("(x^2 + y^2)/2")
                .initial("exp(-x^2 - y^2)")
                .limited();
        Solution solution =
                Promises.closed(Integrator.until(10).estimate(false).build().solve(problem));
        assertThat(Setup.errors(solution, "max(sqrt(2) - (x^2 + y^2)/2, 0)/2").l1())
                .isLessThan(1.5e-2);
        assertThat(solution.work().rejectedSteps()).isLessThan(15);
    }

    @Test
    void aSteepFrontComesToRestWithoutRaisingTheEntropy() {
        Solution solution = Promises.closed(Setup.line(-4, 4, 45, 2)
                .pressure("4/3*u^3")
                .potential("x^2/2")
                .initial("exp(-(x - 0.5)^2)")
                .until(30));
        assertThat(solution.work().rejectedSteps()).isLessThan(30);
        // The allowance for round-off must not be able to hide a rise.
        assertThat(solution.entropyRoundOff())
                .isLessThan(1e-13 * solution.steps().get(0).entropy());
    }

    @Test
    void anUnfedSinkIsBookedAgainstTheSourceAndNotAsInflow() {
        Solution solution = Promises.open(Setup.line(0, 1, 50, 2)
                .diffusivity("0.001")
                .initial("1")
                .source("if(x < 0.5, 10, -8)")
                .until(1));
        assertThat(Setup.end(solution).inflow()).isZero();
        assertThat(Setup.end(solution).source()).isCloseTo(Setup.end(solution).mass() - 1, withinPercentage(1e-7));
        assertThat(solution.warnings()).anyMatch(text -> text.contains("places that were empty"));
    }

    /** Van Genuchten's laws are defined only between 0.07 and 0.42. Values from finite volumes in the head. */
    @Test
    void theBoundsStayWhereTheLawsAreDefined() {
        String saturation = "((u - 0.07)/0.35)";
        Solution solution = Promises.open(Setup.line(0, 100, 100, 2)
                .mobility("20*sqrt(S)*(1 - (1 - S^(1/0.375))^0.375)^2".replace("S", saturation))
                .pressure("-(S^(-1/0.375) - 1)^(1/1.6)/0.03".replace("S", saturation))
                .potential("-x")
                .initial("0.15")
                .held("left", "0.42")
                .until(0.5));
        assertThat(Setup.end(solution).mass()).isCloseTo(26.82, withinPercentage(0.5));
        assertThat(Setup.integral(solution, "x*(u - 0.15)")).isCloseTo(259.5, withinPercentage(1.5));
    }

    /** Water at 12 °C is frozen from a wall at -25 °C, in enthalpy. Neumann's solution gives the heat and the ice. */
    @Test
    void freezingWaterStaysWithinTheRangeOfItsData() {
        Problem problem = Setup.line(0, 0.2, 100, 2)
                .diffusivity("if(u < 0, 2.2/2e6, if(u > 3.3e8, 0.6/4.2e6, 0))")
                .initial("3.804e8")
                .held("left", "-5e7")
                .limited(-5e7, Limiter.Mass.ELEMENT);
        Solution solution = Integrator.until(7200).estimate(false).build().solve(problem);
        assertThat(0.2 * 3.804e8 - Setup.end(solution).mass()).isCloseTo(1.870997e7, withinPercentage(0.3));
        assertThat(Setup.integral(solution, "1 - min(max(u/3.3e8, 0), 1)")).isCloseTo(0.043162, withinPercentage(1));
        assertThat(solution.steps()).allMatch(step -> step.max() < 3.804e8 * (1 + 1e-9));
        assertThat(solution.warnings()).noneMatch(text -> text.contains("limiter"));
    }

    /** The steady flux is 2/(1 + e²). */
    @Test
    void aStepInThePotentialLetsTheRightFluxThrough() {
        Solution solution = Setup.line(0, 1, 40, 2)
                .pressure("log(u)")
                .potential("if(x < 0.5, 0, 2)")
                .initial("1 - x")
                .held("left", "1")
                .held("right", "0")
                .until(10);
        double flux = 2 / (1 + Math.exp(2));
        assertThat(Setup.end(solution).mass()).isCloseTo(0.5, within(1e-5));
        assertThat(Setup.integral(solution, "x*u")).isCloseTo(0.125 - flux / 24 + flux / 12, within(1e-5));
    }

    /** One backward Euler step of 1 for u_t = u has no solution. */
    @Test
    void aSingularStageIsNotTakenForSolved() {
        Problem problem = Setup.square(0, 1, 2, 0)
                .diffusivity("0")
                .initial("1")
                .source("u")
                .limited();
        Solution solution = Integrator.until(1)
                .outputTimes(1)
                .steps(Integrator.Steps.FIXED)
                .maxStep(1)
                .scheme(Integrator.Scheme.BACKWARD_EULER)
                .build()
                .solve(problem);
        assertThat(solution.status()).isEqualTo(Solution.Status.STOPPED);
        assertThat(solution.message()).contains("has no solution");
    }
}
