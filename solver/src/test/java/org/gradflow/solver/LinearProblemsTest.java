package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.gradflow.solver.Integrator.Scheme;
import org.gradflow.solver.Integrator.Steps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** A linear equation is stepped without its bounds, and reported within them. */
class LinearProblemsTest {
    /** The patch of {@link #patchInAWind} at t = 4, far from the walls. Its mass is 800. */
    private static final String PATCH = "12.5*(erf((x-11)/0.4) - erf((x-15)/0.4))*(erf((y-9)/0.4) - erf((y-13)/0.4))";

    private static Problem patchInAWind() {
        return Setup.square(0, 20, 20, 2)
                .diffusivity("0.01")
                .potential("-2*x - y")
                .initial("if((3 < x < 7)*(5 < y < 9), 50, 0)")
                .limited();
    }

    @Test
    void aPatchOnTooCoarseAMeshIsPositiveAndKnowsItsError() {
        Solution solution = Promises.closed(Integrator.until(4).build().solve(patchInAWind()));
        double error = Setup.errors(solution, PATCH).l1();
        assertThat(solution.estimate(solution.last()).orElseThrow().l1()).isBetween(error / 3, 10 * error);
        assertThat(solution.warnings()).anyMatch(text -> text.contains("accuracy"));
        assertThat(solution.work().jacobians()).isEqualTo(1);
    }

    @Test
    @EnabledIfSystemProperty(named = "gradflow.long", matches = "true")
    void aPatchInAWindMeetsItsAccuracy() {
        Solution solution =
                Promises.closed(Integrator.until(4).accuracy(1e-2).build().solve(patchInAWind()));
        double error = Setup.errors(solution, PATCH).l1();
        assertThat(error).isLessThan(1e-2 * 800);
        assertThat(solution.estimate(solution.last()).orElseThrow().l1()).isBetween(error / 3, 10 * error);
    }

    /** The box undershoots at every step. Had the limiter's work added up, the errors would differ. */
    @Test
    void theBoundsCostNoAccuracy() {
        Setup setup =
                Setup.line(0, 10, 40, 2).diffusivity("0.01").potential("-x").initial("if(1 < x < 2, 1, 0)");
        String exact = "(erf((x - 6)/sqrt(0.2)) - erf((x - 7)/sqrt(0.2)))/2";
        Integrator integrator = Integrator.until(5).estimate(false).build();
        Solution free = integrator.solve(setup.unlimited());
        Solution limited = Promises.closed(integrator.solve(setup.limited()));
        assertThat(free.steps()).anyMatch(step -> step.min() < -0.01);
        assertThat(Setup.errors(limited, exact).l1())
                .isLessThan(1.05 * Setup.errors(free, exact).l1());
    }

    /** The plateau beyond x = 12 moves along unchanged, whatever the box on the left needs. */
    @Test
    void whatAnUndershootNeedsComesFromNearby() {
        Problem problem = Setup.line(0, 30, 60, 2)
                .diffusivity("1e-4")
                .velocity("1")
                .initial("if(1 < x < 2, 1, 0) + (1 + tanh(x - 15))/2")
                .outflow("right")
                .limited();
        Solution solution =
                Promises.open(Integrator.until(1.2).estimate(false).build().solve(problem));
        assertThat(Setup.end(solution).moved()).isGreaterThan(1e-3);
        assertThat(Setup.integral(solution, "if(25 < x < 28, abs(u - 1), 0)"))
                .isLessThan(Setup.end(solution).moved() / 100);
    }

    /** Alexander's scheme turns a fast mode's sign, so the free solution has a negative mass after one long step. */
    @Test
    void theStagesTakeUpTheBoundsIfTheMassFitsNoLonger() {
        Setup setup = Setup.line(0, 1, 10, 2)
                .diffusivity("1")
                .initial("sin(pi*x)")
                .held("left", "0")
                .held("right", "0");
        Integrator integrator = Integrator.until(1)
                .outputTimes(1)
                .steps(Steps.FIXED)
                .maxStep(1)
                .scheme(Scheme.DIRK2)
                .estimate(false)
                .build();
        assertThat(Setup.end(integrator.solve(setup.unlimited())).mass()).isLessThan(-0.1);
        assertThat(Setup.end(Promises.open(integrator.solve(setup.limited()))).mass())
                .isBetween(0.0, 1e-3);
    }
}
