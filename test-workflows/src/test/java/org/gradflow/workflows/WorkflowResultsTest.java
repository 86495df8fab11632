package org.gradflow.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gradflow.workflows.NodeType.INTEGRATOR;
import static org.gradflow.workflows.NodeType.MONITOR;
import static org.gradflow.workflows.NodeType.SAMPLER;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each workflow's saved settings through the pipeline. Expected values are closed forms, rows of the paper's
 * tables, or results of second-order finite volumes on 4,001 cells.
 */
class WorkflowResultsTest {
    @TempDir
    Path folder;

    @Test
    void everyWorkflowHasItsTestHere() throws IOException {
        assertThat(SavedWorkflow.names())
                .containsExactlyInAnyOrder(
                        "accuracy",
                        "porous-1d",
                        "porous-2d",
                        "double-well",
                        "fermions",
                        "bosons",
                        "limiter-or-not",
                        "convergence",
                        "sweep",
                        "rain-column",
                        "chemotaxis",
                        "fit",
                        "measured-data");
    }

    @Test
    void accuracyGivesItsRowOfThePapersTable2() throws IOException {
        Rows errors = errors(replay("accuracy"), 0);

        assertThat(errors.last("l1")).isCloseTo(8.08e-6, withinPercentage(2));
        assertThat(errors.last("linf")).isCloseTo(1.43e-4, withinPercentage(2));
    }

    @Test
    void porousMediumIn1dMatchesFiniteVolumes() throws IOException {
        Rows steps = closedRun(replay("porous-1d"), 0, 0.5);

        assertThat(steps.last("max")).isCloseTo(0.756164, withinPercentage(0.02));
        assertThat(steps.last("min")).isCloseTo(0.106865, withinPercentage(0.1));
    }

    @Test
    void porousMediumIn2dMatchesFiniteVolumes() throws IOException {
        Rows steps = closedRun(replay("porous-2d"), 0, 2 * Math.PI);

        assertThat(steps.last("entropy")).isCloseTo(1.669426, withinPercentage(0.02));
        assertThat(steps.last("max")).isCloseTo(0.412633, withinPercentage(0.1));
    }

    @Test
    void doubleWellMatchesFiniteVolumesOnItsWay() throws IOException {
        Rows steps = closedRun(replay("double-well"), 0, 0.19965098);

        assertThat(steps.where("t", 1).last("entropy")).isCloseTo(-0.0212888, withinPercentage(0.1));
        assertThat(steps.where("t", 1).last("max")).isCloseTo(0.111908, withinPercentage(0.1));
        assertThat(steps.last("entropy")).isCloseTo(-0.02925145, withinPercentage(0.1));
    }

    @Test
    void fermionsReachTheFermiDiracState() throws IOException {
        Rows steps = closedRun(replay("fermions"), 0, 5.01325655);

        assertThat(steps.last("entropy")).isCloseTo(-5.1010197, withinPercentage(0.01));
        assertThat(steps.max("max")).isLessThan(1);
    }

    @Test
    void bosonsSettleBelowTheCriticalMassAndCondenseAboveIt() throws IOException {
        Replay run = replay("bosons");

        assertThat(closedRun(run, 0, 1).last("entropy")).isCloseTo(-1.9215765, withinPercentage(0.001));
        assertThat(closedRun(run, 1, 10).last("max")).isGreaterThan(20);
        assertThat(run.of(INTEGRATOR, 0).warnings()).isEmpty();
        assertThat(run.of(INTEGRATOR, 1).warnings())
                .as("the collapse into one cell")
                .isNotEmpty();
    }

    @Test
    void limiterKeepsTheSignAtNoCostInAccuracy() throws IOException {
        Replay run = replay("limiter-or-not");

        assertThat(run.of(MONITOR, 0).table().min("min")).isGreaterThanOrEqualTo(1e-14);
        assertThat(run.of(MONITOR, 1).table().last("min")).isNegative();
        assertThat(errors(run, 0).last("l1")).isCloseTo(1.05e-3, withinPercentage(2));
        assertThat(errors(run, 1).last("l1")).isCloseTo(1.03e-3, withinPercentage(1));
    }

    @Test
    void convergenceIsOfOrderDegreePlusOne() throws IOException {
        List<Replay> passes = passes("convergence");

        assertThat(passes).hasSize(9);
        for (int finest = 2; finest < passes.size(); finest += 3) {
            double ratio = errors(passes.get(finest - 1), 0).last("l1")
                    / errors(passes.get(finest), 0).last("l1");
            assertThat(Math.log(ratio) / Math.log(2))
                    .isCloseTo(passes.get(finest).variables().get("degree") + 1, within(0.25));
        }
    }

    @Test
    void sweepEndsInTheBoltzmannStateOfEachTemperature() throws IOException {
        List<Replay> passes = passes("sweep");

        assertThat(passes).hasSize(4);
        for (Replay pass : passes) {
            double temperature = pass.variables().get("temperature");
            assertProfile(
                    pass.of(SAMPLER, 0).table(),
                    x -> Math.exp(-x * x / (2 * temperature)) / Math.sqrt(2 * Math.PI * temperature),
                    1e-3);
        }
    }

    /** The data is a tent of height 1 on a floor of 1, so its cosine series is known; D = 0.05. */
    @Test
    void measuredDataDiffusesAsItsCosineSeriesAcrossTwoRuns() throws IOException {
        Rows sensors = replay("measured-data").of(SAMPLER, 0).table();

        assertThat(sensors.columns()).containsExactly("sensor", "x", "t", "u");
        assertThat(sensors.column("t")).containsOnly(0.5);
        double rate = 0.05 * 4 * Math.PI * Math.PI;
        assertProfile(
                sensors,
                x -> 1.5
                        - 4
                                / (Math.PI * Math.PI)
                                * (Math.exp(-rate * 0.5) * Math.cos(2 * Math.PI * x)
                                        + Math.exp(-9 * rate * 0.5) * Math.cos(6 * Math.PI * x) / 9),
                1e-4);
        assertThat(folder.resolve("data/rod.pvd")).isNotEmptyFile();
    }

    /** Until the front arrives, the bottom drains at the conductivity of the initial head, by Mualem's formula. */
    @Test
    void theColumnGetsAllTheRainAndDrainsByGravity() throws IOException {
        Replay run = replay("rain-column");
        Rows steps = run.of(MONITOR, 0).table();
        double m = 1 - 1 / 1.56;
        double saturation = Math.pow(1 + Math.pow(3.6, 1.56), -m);
        double conductivity =
                25 * Math.sqrt(saturation) * Math.pow(1 - Math.pow(1 - Math.pow(saturation, 1 / m), m), 2);
        assertThat(steps.where("t", 2).last("inflow_left")).isCloseTo(2, within(1e-9));
        assertThat(steps.last("inflow_left")).isCloseTo(3, within(1e-9));
        assertThat(steps.where("t", 1).last("inflow_right")).isCloseTo(-conductivity, withinPercentage(0.1));
        assertThat(steps.column("mass")[0]).isCloseTo(40 * (0.08 + 0.35 * saturation), within(1e-9));
        assertThat(run.of(INTEGRATOR, 0).warnings()).isEmpty();
        assertThat(run.of(MONITOR, 0).warnings()).isEmpty();
    }

    /** The peak is from finite volumes; the attractant's mass is a closed form. */
    @Test
    void cellsGatherWithinTheAccuracyAskedFor() throws IOException {
        Replay run = replay("chemotaxis");
        Rows steps = run.of(MONITOR, 0).table();
        double cells = 3 * Math.sqrt(Math.PI);
        assertThat(steps.last("mass")).isCloseTo(cells, within(1e-7));
        assertThat(steps.last("mass_a")).isCloseTo(2 * cells * (1 - Math.exp(-2.5)), withinPercentage(0.1));
        assertThat(steps.last("max")).isCloseTo(1.2277, withinPercentage(0.3));
        assertThat(errors(run, 0).last("relative_error_estimate")).isLessThan(1e-3);
        assertThat(run.of(SAMPLER, 0).table().columns()).containsExactly("t", "x", "u", "a");
    }

    /** The values are those of least squares on the closed form, c erfc(x / (2 sqrt(D t))). */
    @Test
    void theFitFindsTheDiffusivityAndTheConcentration() throws IOException {
        Replay.Output fit = replay("fit").of(NodeType.FITTER, 0);

        assertThat(fit.table().column("value")).containsExactly(new double[] {0.79724, 1.95899}, within(2e-3));
        assertThat(fit.table().column("std_error")).containsExactly(new double[] {0.0505, 0.0443}, within(3e-4));
        assertThat(fit.tables().get(1).columns()).containsExactly("t", "x", "u", "u_fitted", "u_residual");
        assertThat(fit.warnings()).isEmpty();
    }

    private List<Replay> passes(String name) throws IOException {
        return Replay.passes(SavedWorkflow.named(name), folder);
    }

    private Replay replay(String name) throws IOException {
        return passes(name).get(0);
    }

    private static Rows errors(Replay run, int sampler) {
        return run.of(SAMPLER, sampler).tables().get(1);
    }

    /** Checks what holds between closed walls, and gives the monitor's table. */
    private static Rows closedRun(Replay run, int monitor, double mass) {
        Rows steps = run.of(MONITOR, monitor).table();
        assertThat(run.of(MONITOR, monitor).warnings()).isEmpty();
        assertThat(steps.min("min")).isPositive();
        assertThat(steps.last("mass")).isCloseTo(mass, withinPercentage(1e-4));
        assertThat(steps.max("mass") - steps.min("mass")).isLessThan(1e-11 * mass);
        assertThat(steps.last("entropy")).isLessThan(steps.column("entropy")[0]);
        return steps;
    }

    private static void assertProfile(Rows samples, DoubleUnaryOperator exact, double tolerance) {
        assertThat(samples.column("u"))
                .isNotEmpty()
                .containsExactly(samples.stream("x").map(exact).toArray(), within(tolerance));
    }
}
