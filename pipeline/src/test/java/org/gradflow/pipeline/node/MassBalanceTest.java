package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.pipeline.Fixtures.column;
import static org.gradflow.pipeline.Fixtures.interval;
import static org.gradflow.pipeline.Fixtures.limited;
import static org.gradflow.pipeline.Fixtures.mode;
import static org.gradflow.pipeline.Fixtures.problem;
import static org.gradflow.pipeline.Fixtures.solve;
import static org.gradflow.pipeline.Fixtures.withSpecies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.table.Table;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Step;
import org.junit.jupiter.api.Test;

class MassBalanceTest {
    private final List<String> warnings = new ArrayList<>();

    private EntropyMonitor.Result monitor(SolutionValue value) {
        return EntropyMonitor.inspect(EntropyMonitor.SETTINGS.defaults(), value, warnings::add);
    }

    @Test
    void eachSideHasItsOwnColumn() {
        ProblemValue problem =
                problem(interval(), "diffusivity=1", "initial=5", "boundary=left: inflow = 3; right: inflow = -2*t");
        Table table = monitor(solve(problem, "end_time=0.5")).table();
        double[] t = column(table, "t");
        assertThat(column(table, "inflow_left"))
                .containsExactly(Arrays.stream(t).map(time -> 3 * time).toArray(), within(1e-12));
        assertThat(column(table, "inflow_right"))
                .containsExactly(Arrays.stream(t).map(time -> -time * time).toArray(), within(1e-12));
    }

    /** The source fills the domain to the bound by t = 1, and what it brings after that runs off. */
    @Test
    void nothingAdvisesAgainstSeepage() {
        ProblemValue problem =
                limited(problem(interval(), "diffusivity=u", "initial=1", "source=1"), "upper=2", "mass=none");
        SolutionValue value = solve(problem, "end_time=3");
        assertThat(monitor(value).verdict()).contains("With the 2 that left at the upper bound");
        assertThat(warnings).isEmpty();
        assertThat(value.solution().warnings()).isEmpty();
    }

    @Test
    void aSteadySpeciesHasNoBalanceAndSuchASystemNoEntropy() {
        ProblemValue problem = withSpecies(
                problem(interval(), "diffusivity=1", "initial=1 + x", "potential=-a", "added_later=a"),
                "name=a",
                "storage=0",
                "diffusivity=1",
                "source=u - a");
        SolutionValue value = solve(problem, "end_time=0.1");
        EntropyMonitor.Result result = monitor(value);
        assertThat(result.verdict()).startsWith("This equation has no entropy");
        assertThat(result.variables()).containsEntry("entropy_decay", "no entropy");
        assertThat(column(result.table(), "entropy")).containsOnly(Double.NaN);
        assertThat(column(result.table(), "mass_error_a")).containsOnly(Double.NaN);
        assertThat(DirkIntegrator.variables(value)).containsEntry("final_entropy", Double.NaN);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aLeakOfAFurtherSpeciesIsFound() {
        SolutionValue sound =
                solve(withSpecies(mode(), "name=b", "diffusivity=1", "initial=1e-12*(1 + x)"), "end_time=0.1");
        Solution run = sound.solution();
        Solution.Species b = run.details().species().get(0);
        List<Step> leaking = b.steps().stream()
                .map(s -> new Step(
                        s.index(),
                        s.time(),
                        s.size(),
                        0,
                        0,
                        s.mass() * (1 - s.time()),
                        s.min(),
                        s.max(),
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0))
                .toList();
        var details = new Solution.Details(
                List.of(),
                Map.of(),
                List.of(new Solution.Species("b", b.bounds(), leaking, Map.of())),
                true,
                List.of());
        Solution changed = new Solution(
                run.space(),
                run.bounds(),
                run.snapshots(),
                run.steps(),
                run.status(),
                "",
                List.of(),
                false,
                0,
                run.work(),
                details);
        assertThat(monitor(new SolutionValue(sound.problem(), changed)).violations())
                .containsExactly("The mass balance of b is off by 0.1 of the mass at t = 0.1.");
    }
}
