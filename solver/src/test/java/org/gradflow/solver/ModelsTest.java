package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Geometry;
import org.gradflow.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Boundaries, sources, geometries and diffusivities, with the defaults, against closed forms. */
class ModelsTest {
    private static Errors errors(Solution solution, String exact) {
        assertThat(solution.warnings()).isEmpty();
        return Setup.errors(Promises.open(solution), exact);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-8*u/(u + 1e-5)", "if(u > 0, -8, 0)"})
    void aSinkLeavesADeadCore(String sink) {
        Solution solution = Setup.line(0, 1, 50, 2)
                .diffusivity("1")
                .initial("1")
                .source(sink)
                .held("left", "1")
                .until(3);
        assertThat(errors(solution, "max(1 - 2*x, 0)^2").l1()).isLessThan(1e-3);
        assertThat(solution.decayExpected()).isFalse();
    }

    @Test
    void aDiffusivityThatVanishesAtAPoint() {
        Solution solution = Promises.closed(Setup.line(-6, 6, 100, 2)
                .diffusivity("2*u")
                .initial(Examples.BARENBLATT)
                .until(1));
        assertThat(errors(solution, Examples.BARENBLATT).l1()).isLessThan(2e-3);
    }

    /** Neumann's solution of the Stefan problem: lambda exp(lambda^2) erf(lambda) = 1/sqrt(pi). */
    @Test
    void aDiffusivityThatVanishesOnAnInterval() {
        Solution solution = Setup.line(0, 1, 100, 2)
                .diffusivity("if(u > 1, 1, 0)")
                .initial("0")
                .held("left", "2")
                .until(0.25);
        String exact = "if(x < 2*0.6200626*sqrt(t), 2 - erf(x/(2*sqrt(t)))/erf(0.6200626), 0)";
        assertThat(Setup.errors(Promises.open(solution), exact).l1()).isLessThan(0.01);
    }

    @ParameterizedTest
    @CsvSource({"1, exp(-x^2/2)/sqrt(2*pi), 1e-4", "u, 'max(1.5^(2/3)/2 - x^2/2, 0)', 2e-3"})
    void aDiffusivityBalancesAPotential(String diffusivity, String steady, double error) {
        Solution solution = Setup.line(-6, 6, 100, 2)
                .diffusivity(diffusivity)
                .potential("x^2/2")
                .initial("exp(-(x-1)^2)/sqrt(pi)")
                .until(20);
        assertThat(Setup.errors(Promises.open(solution), steady).l1()).isLessThan(error);
    }

    @Test
    void eitherOfTheEntropyAndItsDerivativeIsEnough() {
        Solution derived = Examples.ornsteinUhlenbeck(40, 3).until(1);
        Solution typed = Setup.line(-8, 8, 40, 3)
                .entropy("u*log(u) - u")
                .potential("x^2/2")
                .initial(Examples.ORNSTEIN_UHLENBECK)
                .until(1);
        double variance = 1 - Math.exp(-2) / 2;
        double entropy = (variance + 4 * Math.exp(-2)) / 2 - Math.log(2 * Math.PI * variance) / 2 - 1.5;
        assertThat(Setup.end(derived).entropy()).isCloseTo(entropy, within(1e-6));
        assertThat(Setup.end(typed).entropy()).isCloseTo(Setup.end(derived).entropy(), within(1e-12));
        double dissipation = 4 * Math.exp(-2) + (1 - variance) * (1 - variance) / variance;
        assertThat(Setup.end(derived).dissipation()).isCloseTo(dissipation, withinPercentage(0.01));
    }

    @Test
    void aGaussianRelaxesOnGeneralQuadrilaterals() {
        String exact = "exp(-((x - 2*exp(-t))^2 + (y - exp(-t))^2)/(2 - exp(-2*t)))/(pi*(2 - exp(-2*t)))";
        Solution solution = Setup.on(TestMeshes.roundish(20, 7), 3)
                .pressure("log(u)")
                .potential("(x^2+y^2)/2")
                .initial(exact)
                .inflow("rim", "0")
                .until(1);
        assertThat(errors(Promises.closed(solution), exact).l1()).isLessThan(1e-3);
    }

    @Test
    void aMovingTrapDragsAGaussian() {
        String exact = "exp(-(x - (sin(t) - cos(t) + exp(-t))/2)^2/2)/sqrt(2*pi)";
        Solution solution = Setup.line(-8, 8, 64, 3)
                .pressure("log(u)")
                .potential("(x - sin(t))^2/2")
                .initial(exact)
                .until(3);
        assertThat(errors(solution, exact).l1()).isLessThan(1e-4);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "-10*x, 10"})
    void aFourierModeDecaysAndDriftsRoundARing(String potential, double speed) {
        String exact = "1 + sin(2*pi*(x - " + speed + "*t))*exp(-4*pi^2*t)/2";
        Solution solution = Setup.on(Mesh.interval(new Axis(0, 1, 40, 1, true)), 2)
                .pressure("log(u)")
                .potential(potential)
                .initial(exact)
                .until(0.02);
        assertThat(errors(solution, exact).linf()).isLessThan(1e-4);
        assertThat(solution.decayExpected()).isEqualTo(speed == 0);
    }

    @Test
    void aSphereFillsInSiUnits() {
        Mesh sphere = Mesh.interval(Axis.uniform(0, 5e-6, 20), Geometry.SPHERICAL);
        Solution solution = Setup.on(sphere, 2)
                .diffusivity("2e-14")
                .initial("1000")
                .inflow("right", "1e-5")
                .until(2500);
        assertThat(errors(solution, "1000 + 6*t + 2500*(x^2/5e-11 - 0.3)").linf())
                .isLessThan(1);
        assertThat(Setup.integral(solution, "u")).isCloseTo(16000 * 4 * Math.PI / 3 * 1.25e-16, withinPercentage(1e-6));
    }

    @Test
    void anEmptyDomainFillsBetweenAHeldValueAndAnExchangeLaw() {
        Solution solution = Setup.line(0, 1, 20, 2)
                .diffusivity("1")
                .initial("0")
                .held("left", "1")
                .inflow("right", "-2*u")
                .until(10);
        assertThat(errors(solution, "1 - 2*x/3").linf()).isLessThan(1e-5);
    }

    @Test
    void aPorousMediumWetsFromItsBoundary() {
        Solution solution = Setup.line(0, 2, 80, 2)
                .pressure("2*u")
                .initial("0")
                .held("left", "t/2")
                .until(1);
        assertThat(errors(solution, "max(t - x, 0)/2").l1()).isLessThan(1e-4);
    }

    @Test
    void aHeldZeroAbsorbsUnderALogarithm() {
        String exact = "exp(x - (1 + pi^2)*t)*sin(pi*x)";
        Solution solution = Setup.line(0, 1, 20, 3)
                .pressure("log(u)")
                .potential("-2*x")
                .initial(exact)
                .held("all", "0")
                .until(0.1);
        assertThat(errors(solution, exact).linf()).isLessThan(1e-5);
    }

    @Test
    void growthDoesNotIgniteTheVacuum() {
        Solution solution = Setup.line(0, 200, 200, 2)
                .diffusivity("1")
                .source("u*(1 - u)")
                .initial("if(x < 2, 1, 0)")
                .until(40);
        // Fisher's front runs at speed 2, less Bramson's delay of 3/2 log t.
        assertThat(Setup.end(Promises.open(solution)).mass()).isCloseTo(2 * 40 - 1.5 * Math.log(40), within(3.0));
    }

    @Test
    void aShortPulseIsNotSteppedOver() {
        Solution solution = Setup.line(0, 1, 10, 2)
                .diffusivity("1")
                .initial("1")
                .inflow("left", "if(abs(t - 37.3) < 0.01, 50, 0)")
                .until(100);
        assertThat(errors(solution, "2").linf()).isLessThan(1e-3);
    }

    @Test
    void aSourceThatJumpsInsideACellKeepsItsIntegral() {
        Solution solution = Setup.line(0, 1, 10, 2)
                .diffusivity("1")
                .initial("0")
                .source("if(x < 0.237, 1, 0)")
                .until(2);
        assertThat(Setup.end(Promises.open(solution)).mass()).isCloseTo(0.474, within(1e-9));
    }

    @Test
    void anUpperBoundHoldsAndKeepsTheMass() {
        Problem problem = Setup.line(0, 1, 50, 2)
                .mobility("u*(1-u)")
                .pressure("0.02*u")
                .potential("-x")
                .initial("0.4")
                .between(1e-10, 1, Limiter.Mass.ELEMENT);
        Solution solution = Promises.open(Integrator.until(10).build().solve(problem));
        assertThat(Setup.errors(solution, "min(max(0.5 + 50*(x - 0.6), 0), 1)").l1())
                .isLessThan(3e-3);
    }
}
