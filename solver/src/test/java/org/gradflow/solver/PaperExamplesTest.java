package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.gradflow.solver.Limiter.Mass;
import org.junit.jupiter.api.Test;

/**
 * The paper's examples with the paper's settings. Transients are compared with second-order finite volumes on 4,001
 * cells, steady states with their closed forms.
 */
class PaperExamplesTest {
    private static Solution solve(Setup setup, double end, double alpha) {
        return Promises.closed(Setup.paper(end, alpha).solve(setup.limited(1e-10, Mass.GLOBAL)));
    }

    @Test
    void porousMedium() {
        Step end = Setup.end(solve(Examples.porous(2), 0.2, 0.1));
        assertThat(end.max()).isCloseTo(0.756164, withinPercentage(0.02));
        assertThat(end.min()).isCloseTo(0.106865, withinPercentage(0.1));
    }

    @Test
    void porousMediumInTwoDimensions() {
        Step end = Setup.end(solve(Setup.square(-6, 6, 30, 2).pressure("2*u").initial("exp(-(x^2+y^2)/2)"), 1, 0.25));
        assertThat(end.entropy()).isCloseTo(1.669426, withinPercentage(0.02));
        assertThat(end.max()).isCloseTo(0.412633, withinPercentage(0.1));
    }

    /** The one-sided flux pins a front, which is why the entropy is only within a percent. */
    @Test
    void doubleWell() {
        Solution solution = solve(Examples.doubleWell(), 1, 0.1);
        assertThat(solution.warnings()).anyMatch(text -> text.contains("pinned"));
        Step end = Setup.end(solution);
        assertThat(end.entropy()).isCloseTo(-0.0212888, withinPercentage(1));
        assertThat(end.max()).isCloseTo(0.111908, withinPercentage(0.1));
    }

    @Test
    void fermions() {
        Solution solution =
                Promises.closed(Setup.paper(6, 1).solve(Examples.fermions().between(1e-10, 1 - 1e-10, Mass.GLOBAL)));
        assertThat(Setup.end(solution).entropy()).isCloseTo(-5.1010197, withinPercentage(0.01));
        assertThat(Setup.errors(solution, Examples.FERMI_DIRAC).l1()).isLessThan(0.012);
    }

    @Test
    void subcriticalBosons() {
        Solution solution = solve(Examples.bosons(1), 10, 1);
        assertThat(Setup.end(solution).entropy()).isCloseTo(-1.9215765, withinPercentage(0.001));
        assertThat(Setup.errors(solution, "(16.2550246508*exp(1.5*x^2) - 1)^(-1/3)")
                        .l1())
                .isLessThan(8e-5);
        assertThat(solution.warnings()).isEmpty();
    }

    @Test
    void supercriticalBosonsPileUpAtTheOriginAndTheUserIsTold() {
        Solution solution = solve(Examples.bosons(10), 1, 1);
        assertThat(Setup.end(solution).max()).isGreaterThan(20);
        assertThat(solution.warnings())
                .anyMatch(text -> text.matches(".*does not resolve the solution near x = -?0.1 .*"));
        // A well-behaved Newton method takes a handful of iterations in each of the three stages of a step.
        assertThat(solution.work().newtonIterations())
                .isLessThan(3 * 10L * solution.steps().size());
    }

    @Test
    void theTwoAlternatingFluxesAreMirrorImages() {
        Problem problem = Examples.barenblatt(40).limited(1e-10, Mass.GLOBAL);
        Integrator.Builder settings =
                Integrator.until(0.5).steps(Integrator.Steps.PAPER).alpha(0.02);
        double left = Setup.integral(settings.flux(Integrator.Flux.LEFT).build().solve(problem), "u*x");
        double right =
                Setup.integral(settings.flux(Integrator.Flux.RIGHT).build().solve(problem), "u*x");
        assertThat(left).isLessThan(-0.01).isCloseTo(-right, withinPercentage(0.1));
    }
}
