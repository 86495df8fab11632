package org.gradflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole cases, whose files must give values from closed forms or, where a test says so, from finite volumes. */
class ReferenceValuesTest {
    @TempDir
    Path folder;

    /** @param sections the rest of the case, starting within the section of the mesh. A limiter is added. */
    private Outcome run(double from, double to, int cells, String sections, String... options) throws IOException {
        String mesh = "[mesh]\nx_min = " + from + "\nx_max = " + to + "\ncells_x = " + cells + "\n";
        return Outcome.run(folder, mesh + sections + "[limiter]\n", options).succeeded();
    }

    @Test
    void anAmpleMeshStaysTheUsersAndItsEstimateIsFair() throws IOException {
        Outcome run = run(0, 2 * Math.PI, 32, """
                periodic_x = true
                [problem]
                diffusivity = 0.5
                initial = "2 + sin(x)"
                [integrator]
                end_time = 2
                """);
        double error = run.integral("u", (x, u) -> Math.abs(u - 2 - Math.exp(-1) * Math.sin(x)));
        assertThat(run.number("error_estimate") / error).isBetween(1 / 3.0, 10.0);
        assertThat(run.column("errors.csv", "error_estimate")).hasSize(11).endsWith(run.number("error_estimate"));
        assertThat(run.column("errors.csv", "cells")).containsOnly(32);
        assertThat(run.summary()).containsEntry("warnings", "");
        assertThat(run.summary().keySet())
                .containsSubsequence("final_max", "message", "files", "error_estimate", "notes");
        assertThat(run.messages()).contains("Estimated final error");
    }

    @Test
    void aCoarseMeshIsWarnedOfAndAccuracyCuresIt() throws IOException {
        String patch = """
                [problem]
                diffusivity = 0.01
                velocity_x = 2
                initial = "if(3 < x < 7, 50, 0)"
                exact = "25*(erf((x - 11)/0.4) - erf((x - 15)/0.4))"
                [integrator]
                end_time = 4
                """;
        assertThat(run(0, 20, 20, patch).summary().get("warnings")).contains("accuracy");
        Outcome adapted = run(0, 20, 20, patch, "--set=integrator.accuracy=1e-2", "--set=integrator.tolerance=1e-3");
        assertThat(adapted.number("error_l1") / 200).isLessThan(1e-2);
        assertThat(adapted.messages()).contains("integrator.tolerance has no effect");
    }

    /** Barenblatt's solution for m = 2. */
    @Test
    void eachTimeHasItsOwnPoints() throws IOException {
        Outcome run = run(-6, 6, 20, """
                [problem]
                entropy_derivative = "2*u"
                initial = "max(1 - x^2/12, 0)"
                [integrator]
                end_time = 1
                accuracy = 1e-4
                """);
        double shrink = Math.cbrt(0.5);
        double error =
                run.integral("u", (x, u) -> Math.abs(u - shrink * Math.max(1 - x * x * shrink * shrink / 12, 0)));
        assertThat(error / run.last("mass")).isLessThan(1e-4);
        assertThat(run.number("error_estimate") / error).isBetween(1 / 3.0, 10.0);
        assertThat(run.integral("u", (x, u) -> u)).isCloseTo(run.column("monitor.csv", "mass")[0], within(1e-11));
        assertThat(run.column("solution.csv", "t"))
                .hasSize(4
                        * (int) Arrays.stream(run.column("errors.csv", "cells")).sum());
        assertThat(Arrays.stream(run.column("solution.csv", "u")).min().orElseThrow())
                .isPositive();
    }

    @Test
    void withoutTheEstimateNothingPretendsToBeOne() throws IOException {
        Outcome run = Outcome.run(folder, Outcome.HEAT, "--set=integrator.estimate=false")
                .succeeded();
        assertThat(run.summary()).containsEntry("error_estimate", "null");
        assertThat(run.folder().resolve("errors.csv")).doesNotExist();
    }

    /** The values are from finite volumes. */
    @Test
    void aLangmuirSoluteBreaksThrough() throws IOException {
        Outcome run = run(0, 1, 80, """
                [problem]
                storage = "u + 3*u/(1 + u)"
                diffusivity = 0.02
                velocity_x = 1
                initial = 0
                boundary = "left: inflow = 1; right: outflow"
                [integrator]
                end_time = 2.4
                estimate = false
                """);
        assertThat(run.last("mass")).isCloseTo(2.36602, withinPercentage(0.02));
        assertThat(run.integral("u", (x, u) -> u)).isCloseTo(0.93183, withinPercentage(0.02));
        assertThat(run.last("inflow_left")).isCloseTo(2.4, within(2e-9));
        assertThat(run.last("inflow_right")).isCloseTo(2.36602 - 2.4, withinPercentage(1));
    }

    /** The shares are sums of a sine series. */
    @Test
    void eachAbsorbingWallTakesItsShare() throws IOException {
        Outcome run = run(-1, 1, 100, """
                degree = 3
                [problem]
                diffusivity = 0.5
                potential = "-1.5*x"
                initial = "exp(-(x - 0.25)^2/0.0018)/sqrt(0.0018*pi)"
                boundary = "all: value = 0"
                [integrator]
                end_time = 1
                estimate = false
                """);
        assertThat(run.last("inflow_right")).isCloseTo(-0.887850, withinPercentage(0.01));
        assertThat(run.last("inflow_left")).isCloseTo(-0.0167884, withinPercentage(0.1));
    }

    /** The mass is from finite volumes. The interface lies inside a given cell. */
    @Test
    void aFaceIsPutOnTheJointOfTwoLayers() throws IOException {
        Outcome run = run(0, 2, 45, """
                [problem]
                diffusivity = "if(x < 1, 0.05, 1)"
                initial = "x < 1"
                boundary = "right: value = 0"
                [integrator]
                end_time = 10
                estimate = false
                """);
        assertThat(run.integral("u", (x, u) -> u)).isCloseTo(0.29307, withinPercentage(0.02));
        assertThat(run.column("solution.csv", "x")).contains(new double[] {1}, within(1e-12));
    }

    /** The water content of van Genuchten's soil under a pond is from finite volumes. */
    @Test
    void theMassOfRichardsEquationIsTheWater() throws IOException {
        Outcome run = Outcome.run(folder, """
                [mesh]
                x_min = 0
                x_max = 100
                cells_x = 100
                [problem]
                parameters = "a = 0.03, n = 1.6, m = 1 - 1/n"
                storage = "if(u < 0, 0.07 + 0.35*(1 + (-a*u)^n)^(-m), 0.42)"
                diffusivity = "%1$s"
                mobility = "%1$s"
                potential = "-x"
                initial = "-((0.08/0.35)^(-1/m) - 1)^(1/n)/a"
                boundary = "left: value = 2"
                [integrator]
                end_time = 0.5
                estimate = false
                """.formatted(
                                "20*if(u < 0, (1 - (-a*u)^(n - 1)*(1 + (-a*u)^n)^(-m))^2/(1 + (-a*u)^n)^(m/2), 1)"))
                .succeeded();
        assertThat(run.last("mass")).isCloseTo(28.34, within(0.1));
        assertThat(run.last("mass_error")).isCloseTo(0, within(1e-9));
    }

    /** Two unit squares in series. The names of their sides need quotes in a CSV header. */
    @Test
    void regionsAndSidesGoByTheirNamesInTheMeshFile() throws IOException {
        Files.writeString(folder.resolve("two.msh"), """
                $MeshFormat
                2.2 0 8
                $EndMeshFormat
                $PhysicalNames
                3
                1 1 "Zulauf, süd"
                1 2 "outlet"
                2 3 "sand"
                $EndPhysicalNames
                $Nodes
                6
                1 0 0 0
                2 1 0 0
                3 2 0 0
                4 0 1 0
                5 1 1 0
                6 2 1 0
                $EndNodes
                $Elements
                4
                1 1 2 1 1 1 4
                2 1 2 2 2 3 6
                3 3 2 3 1 1 2 5 4
                4 3 2 4 2 2 3 6 5
                $EndElements
                """);
        Outcome run = Outcome.run(folder, """
                [mesh]
                file = "two.msh"
                [problem]
                storage = 0
                diffusivity = "if(in(sand), 4, 1)"
                boundary = "Zulauf, süd: value = 1; outlet: value = 0"
                exact = "if(in(sand), 1 - 0.2*x, 0.8*(2 - x))"
                [integrator]
                end_time = 10
                """).succeeded();
        assertThat(run.number("error_linf")).isLessThan(1e-6);
        assertThat(run.last("inflow_Zulauf, süd")).isCloseTo(8, within(1e-6));
        assertThat(run.last("inflow_outlet")).isCloseTo(-8, within(1e-6));
    }

    /** A Gaussian whose variance grows at twice the tensor. */
    @Test
    void theTensorAndTheVelocityReachBothDirections() throws IOException {
        Outcome run = run(-5, 5, 8, """
                y_min = -5
                y_max = 5
                cells_y = 8
                degree = 3
                [problem]
                diffusivity = 0.5
                anisotropy_xx = 2
                anisotropy_xy = 1
                anisotropy_yy = 0.5
                velocity_y = 1
                initial = "exp(-(x^2 + y^2)/2)"
                exact = "exp(-((1 + t/2)*x^2 - 2*t*x*(y - t) + (1 + 2*t)*(y - t)^2)/(2 + 5*t))/sqrt(1 + 2.5*t)"
                [integrator]
                end_time = 0.2
                output_times = "last"
                estimate = false
                """);
        assertThat(run.number("error_l1") / run.number("final_mass")).isLessThan(5e-3);
    }

    /** One cosine mode, by a matrix exponential. */
    @Test
    void twoStatesExchangeAndKeepTheirSum() throws IOException {
        Outcome run = run(0, 1, 20, """
                degree = 3
                [species.b]
                parameters = "k = 2"
                diffusivity = 0.1
                source = "k*u - b"
                initial = 2
                [problem]
                diffusivity = 1
                source = "b - k*u"
                initial = "1 + cos(pi*x)"
                [integrator]
                end_time = 0.2
                """);
        assertThat(run.integral("u", (x, u) -> Math.abs(u - 1 - 0.10126133 * Math.cos(Math.PI * x))))
                .isLessThan(1e-5);
        assertThat(run.integral("b", (x, b) -> Math.abs(b - 2 - 0.11864097 * Math.cos(Math.PI * x))))
                .isLessThan(1e-5);
        assertThat(run.last("mass") + run.last("mass_b")).isCloseTo(3, within(3e-12));
        assertThat(run.text("solution.csv")).startsWith("t,x,u,weight,lambda,b\n");
    }

    /** The peak and the second moment are from finite volumes; the attractant's mass is a closed form. */
    @Test
    void cellsGatherRoundTheirAttractant() throws IOException {
        Outcome run = run(-5, 5, 60, """
                [problem]
                diffusivity = 1
                potential = "-3*a"
                initial = "3*exp(-x^2)"
                [species.a]
                diffusivity = 4
                source = "u - a/2"
                initial = 0
                [integrator]
                end_time = 5
                estimate = false
                """);
        assertThat(run.last("max")).isCloseTo(1.2277, withinPercentage(0.1));
        assertThat(run.integral("u", (x, u) -> x * x * u)).isCloseTo(20.36, withinPercentage(0.1));
        assertThat(run.last("mass_a")).isCloseTo(6 * Math.sqrt(Math.PI) * (1 - Math.exp(-2.5)), withinPercentage(0.01));
    }
}
