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

/** Data that a mesh or a step could miss: short pulses, narrow sources, and jumps inside a cell. */
class NarrowDataTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            200; 1; if(abs(x - 0.5) < 0.01, 1, 0)*if(abs(t - 37.3) < 0.1, 1000, 0); 100; 5
            10;  1; if(x < 0.237, 1, 0)*if(t < 10, 1, 0);                           1;   1.237
            20;  0; if(abs(t - 2) < 1, 1e-12, 0);                                   100; 2e-12
            10;  1; exp(-((t - 61.7)/0.001)^2)*1000/sqrt(pi);                       100; 2
            """)
    void aSourceDeliversItsIntegral(int cells, String initial, String source, double end, double mass) {
        Solution solution = Promises.open(Setup.line(0, 1, cells, 2)
                .diffusivity("1")
                .initial(initial)
                .source(source)
                .until(end));
        assertThat(Setup.end(solution).mass()).isCloseTo(mass, withinPercentage(1e-5));
    }

    /** A pulse of 10 s within three days. The final concentration follows from the charge passed. */
    @Test
    void aShortPulseInALongRestIsNotSteppedOver() {
        Solution solution = Setup.on(Mesh.interval(new Axis(0, 6e-6, 20, 0.2, false), Geometry.SPHERICAL), 2)
                .diffusivity("8e-13*exp(-11*u/30000) + 8e-15")
                .initial("25500")
                .inflow("right", "-1.5e-5*((t < 600) + 5*(20000 < t < 20010))")
                .until(259200);
        assertThat(Setup.errors(solution, "20625").linf()).isLessThan(5);
    }

    @Test
    void anInflowThatStartsFromNothingIsFollowed() {
        Problem problem = Setup.line(0, 1, 6, 2)
                .diffusivity("1")
                .initial("0")
                .inflow("left", "2*t")
                .unlimited();
        assertThat(Setup.end(Integrator.until(1).build().solve(problem)).mass()).isCloseTo(1, within(1e-12));
    }

    /** The equilibrium is 1/6 and 5/6. */
    @Test
    void aPartitionInsideACellGetsAFace() {
        Solution solution = Promises.closed(Setup.line(0, 2, 45, 2)
                .diffusivity("1")
                .potential("if(x < 1, 0, -log(5))")
                .initial("if(x < 1, 1, 0)")
                .until(20));
        assertThat(Setup.end(solution).min()).isCloseTo(1 / 6.0, within(1e-5));
        assertThat(Setup.end(solution).max()).isCloseTo(5 / 6.0, within(1e-5));
    }
}
