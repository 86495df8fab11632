package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.pipeline.Fixtures.interval;
import static org.gradflow.pipeline.Fixtures.limited;
import static org.gradflow.pipeline.Fixtures.mode;
import static org.gradflow.pipeline.Fixtures.problem;
import static org.gradflow.pipeline.Fixtures.rows;
import static org.gradflow.pipeline.Fixtures.settings;
import static org.gradflow.pipeline.Fixtures.solve;

import java.util.ArrayList;
import java.util.List;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.table.Column;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Step;
import org.junit.jupiter.api.Test;

class EntropyMonitorTest {
    private final List<String> warnings = new ArrayList<>();

    private EntropyMonitor.Result monitor(SolutionValue value, String... pairs) {
        return EntropyMonitor.execute(settings(EntropyMonitor.SETTINGS, pairs), value, warnings::add);
    }

    /** A closed run of mass 2, with its history replaced by these entropies and masses. */
    private static SolutionValue history(double[] entropies, double[] masses) {
        SolutionValue real = solve(mode(), "end_time=0.01");
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < entropies.length; i++) {
            steps.add(new Step(i, i, 1, entropies[i], 0, masses[i], 1, 3, 0, 1, 0, 0, 0, 0, 0));
        }
        Solution run = real.solution();
        return new SolutionValue(
                real.problem(),
                new Solution(
                        run.space(),
                        run.bounds(),
                        run.snapshots(),
                        steps,
                        run.status(),
                        "",
                        List.of(),
                        true,
                        1e-13,
                        run.work()));
    }

    @Test
    void aRiseBeyondRoundOffWarnsOrFails() {
        SolutionValue rising = history(new double[] {10, 8, 8 + 1e-14, 8.5, 7}, new double[] {2, 2, 2, 2, 2});
        assertThat(monitor(rising).variables())
                .containsEntry("entropy_decay", "rises")
                .containsEntry("entropy_rises", 1);
        assertThat(warnings).singleElement().asString().contains("rose in 1 of 4 steps, by up to 0.5 at t = 3");
        assertThatThrownBy(() -> monitor(rising, "on_violation=fail")).isInstanceOf(RunFailedException.class);
        assertThat(monitor(rising, "tolerance=0.06", "on_violation=fail").violations())
                .isEmpty();
        assertThat(monitor(rising, "tolerance=0.04").violations()).hasSize(1);
    }

    @Test
    void lostMassIsAViolation() {
        SolutionValue leaking = history(new double[] {3, 2, 1}, new double[] {2, 1.998, 1.999});
        assertThat(monitor(leaking).violations())
                .containsExactly("The mass balance is off by 0.001 of the mass at t = 1.");
        assertThat(monitor(leaking, "mass_tolerance=0.01").violations()).isEmpty();
    }

    @Test
    void anOpenProblemIsBalancedAgainstInflowAndSources() {
        var open = problem(interval(), "diffusivity=1", "initial=1", "source=2", "boundary=left: inflow = 3");
        EntropyMonitor.Result result = monitor(solve(limited(open), "end_time=0.5"), "on_violation=fail");
        List<double[]> rows = rows(result.table());
        double[] last = rows.get(rows.size() - 1);
        List<String> names = EntropyMonitor.COLUMNS.stream().map(Column::name).toList();
        assertThat(last[names.indexOf("inflow")]).isCloseTo(1.5, within(1e-12));
        assertThat(last[names.indexOf("source")]).isCloseTo(1, within(1e-12));
        assertThat(last[names.indexOf("mass")]).isCloseTo(3.5, within(1e-11));
        assertThat(result.verdict()).contains("decay is not expected", "equals inflow plus sources");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aSignedSolutionWithoutMassIsNoViolation() {
        SolutionValue signed =
                solve(problem(interval(), "mobility=1", "entropy=u^2/2", "initial=cos(pi*x)"), "end_time=0.1");
        assertThat(monitor(signed).violations()).isEmpty();
        assertThat(monitor(signed.lastStateOnly()).figure().png())
                .isEqualTo(monitor(signed).figure().png());
    }

    @Test
    void massThatTheLimiterMadeUpIsReported() {
        var drained = problem(interval(), "diffusivity=1", "initial=1", "source=-2");
        assertThat(monitor(solve(limited(drained, "mass=none"), "end_time=1")).violations())
                .isEmpty();
        assertThat(warnings).singleElement().asString().contains("the limiter changed the mass by 1,");
    }
}
