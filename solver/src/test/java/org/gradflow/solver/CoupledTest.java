package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Mesh;
import org.junit.jupiter.api.Test;

/** Systems whose behaviour is known from theory. */
class CoupledTest {
    /** Gouy and Chapman's double layer. The potential w has no storage, so its equation is Poisson's. */
    @Test
    void ionsScreenAChargedWall() {
        Solution solution = Setup.on(Mesh.interval(new Axis(0, 2, 50, 30, false)), 2)
                .diffusivity("1")
                .potential("w")
                .initial("1")
                .held("right", "1")
                .species("v")
                .diffusivity("1")
                .potential("-w")
                .initial("1")
                .held("right", "1")
                .species("w")
                .storage("0")
                .diffusivity("0.02")
                .source("u - v")
                .held("left", "3")
                .held("right", "0")
                .until(60);
        String decay = "tanh(0.75)*exp(-10*x)";
        assertThat(Setup.errors(Promises.open(solution), "((1 - " + decay + ")/(1 + " + decay + "))^2")
                        .l1())
                .isLessThan(1e-4);
    }

    /** By the virial law, the second moment changes at the rate 4M(1 - M/8π) for as long as the solution exists. */
    @Test
    void kellerSegelSpreadsBelowTheCriticalMass() {
        double mass = 6 * Math.PI;
        Solution solution = Promises.closed(kellerSegel(mass, 0.2));
        assertThat(Setup.integral(solution, "(x^2 + y^2)*u")).isCloseTo(mass + 0.2 * mass, withinPercentage(0.2));
        assertThat(solution.warnings()).noneMatch(text -> text.contains("blows up"));
    }

    /** The second moment would reach zero at t = 0.25. */
    @Test
    void kellerSegelIsReportedToCollapseAboveIt() {
        Solution solution = kellerSegel(16 * Math.PI, 0.3);
        assertThat(solution.message() + solution.warnings()).contains("blows up");
    }

    private static Solution kellerSegel(double mass, double end) {
        Problem problem = Setup.square(-5, 5, 18, 2)
                .pressure("log(u)")
                .interaction("log(x^2 + y^2)/(4*pi)")
                .initial(mass + "/pi*exp(-x^2 - y^2)")
                .limited();
        return Integrator.until(end).outputTimes(end).tolerance(1e-3).build().solve(problem);
    }
}
