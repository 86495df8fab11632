package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.pipeline.Fixtures.interval;
import static org.gradflow.pipeline.Fixtures.limited;
import static org.gradflow.pipeline.Fixtures.problem;
import static org.gradflow.pipeline.Fixtures.settings;
import static org.gradflow.pipeline.Fixtures.solve;
import static org.gradflow.pipeline.Fixtures.withSpecies;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.solver.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddSpeciesTest {
    private static ProblemValue awaiting(String names, String source) {
        return problem(
                interval(),
                "diffusivity=1",
                "initial=2",
                "parameters=k = 3",
                "source=" + source,
                "added_later=" + names);
    }

    /** u turns into b and b into c, all well mixed: Bateman's solution. */
    @Test
    void eachNodeMayUseSpeciesAndParametersOfTheOthers() {
        ProblemValue problem = withSpecies(
                awaiting("b", "-k*u + 0*b"),
                "name=b",
                "diffusivity=0",
                "initial=0.5",
                "source=k*u - r*b + 0*c",
                "parameters=r = k/3",
                "added_later=c");
        problem = withSpecies(limited(problem), "name=c", "diffusivity=1", "initial=1", "source=r*b");
        Map<String, Object> results = DirkIntegrator.variables(solve(problem, "end_time=1"));
        double u = 2 * Math.exp(-3);
        double b = 0.5 * Math.exp(-1) + 3 * (Math.exp(-1) - Math.exp(-3));
        assertThat((Double) results.get("final_mass")).isCloseTo(u, within(1e-4));
        assertThat((Double) results.get("final_mass_b")).isCloseTo(b, within(1e-4));
        assertThat((Double) results.get("final_mass_c")).isCloseTo(3.5 - u - b, within(1e-4));
    }

    @Test
    void anUnknownNameIsRefusedWhereItIsTypedUnlessItIsAnnounced() {
        assertThatThrownBy(() -> awaiting("", "b - u"))
                .hasMessageStartingWith("source: unknown name 'b'")
                .hasMessageContaining("Names added later");
        assertThatThrownBy(() -> awaiting("b", "bb - u")).hasMessageStartingWith("source: unknown name 'bb'");
    }

    @Test
    void theIntegratorNamesWhatNoNodeAdded() {
        ProblemSpec spec = withSpecies(awaiting("b, rain", "b*rain(t)"), "name=b", "diffusivity=1", "initial=1")
                .spec();
        assertThatThrownBy(() -> DirkIntegrator.configure(
                        settings(DirkIntegrator.SETTINGS, "end_time=1"), spec, Optional.empty()))
                .hasMessageStartingWith("added_later: nothing has added rain.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name=k               | name: 'k' is already a parameter
            name=u               | name: 'u' is a built-in name
            name=exp             | name: 'exp' is a built-in name
            name=Na+             | name: 'Na+' cannot be written
            name=weight          | name: with a species 'weight', the results would have two columns weight
            name=left            | name: with a species 'left', the results would have two columns inflow_left
            name=error           | name: with a species 'error', the results would have two columns mass_error
            parameters=k = 4     | parameters: k is already 3
            initial=             | initial: needs a value
            initial=u            | initial: 'u' cannot be used
            exact=b              | exact: uses the species b
            potential=b          | potential: uses b
            storage=-b           | storage:
            diffusivity=         | entropy_derivative: nothing says how
            boundary=top: closed | boundary: 'top' is not a side
            """)
    void aFaultNamesTheNodesOwnKey(String pair, String message) {
        assertThatThrownBy(() -> withSpecies(awaiting("", "0"), "name=b", "diffusivity=1", "initial=1", pair))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void aNameIsGivenOnceAndSpeciesAreLimited() {
        ProblemValue problem = awaiting("", "0");
        for (int i = 1; i < Problem.MOST_SPECIES; i++) {
            problem = withSpecies(problem, "name=s" + i, "diffusivity=1", "initial=1");
        }
        ProblemValue full = problem;
        assertThatThrownBy(() -> withSpecies(full, "name=s1", "diffusivity=1", "initial=1"))
                .hasMessageContaining("already a species");
        assertThatThrownBy(() -> withSpecies(full, "name=more", "diffusivity=1", "initial=1"))
                .hasMessageContaining("at most 12");
    }

    @Test
    void boundsWithoutALimiterAreRefused() {
        ProblemValue problem = withSpecies(awaiting("", "0"), "name=b", "diffusivity=1", "initial=1", "upper=2");
        assertThatThrownBy(() -> solve(problem, "end_time=1"))
                .hasMessageStartingWith("species.b.upper: only a limiter");
    }

    @Test
    void aSpeciesMayStartFromMeasurements() {
        Settings settings = settings(AddSpecies.SETTINGS, "name=b", "diffusivity=1");
        assertThat(AddSpecies.columnsToRead(settings, 1, List.of("u", "B (mM)", "x")))
                .containsExactly("x", "B (mM)");
        var data = new Measurements(new double[] {0, 1}, new double[0], new double[] {1, 5});
        ProblemValue problem =
                AddSpecies.execute(settings, awaiting("", "0"), Map.of(), Optional.of(data), Feedback.NONE);
        assertThat((Double) DirkIntegrator.variables(solve(limited(problem), "end_time=0.01"))
                        .get("final_mass_b"))
                .isCloseTo(3, within(1e-10));
    }

    @Test
    void theDialogGetsEachFaultAndTheEquation() {
        Settings settings =
                settings(AddSpecies.SETTINGS, "name=V", "storage=0", "diffusivity=eps", "source=u - n", "potential=(");
        ProblemSpec spec = awaiting("", "0").spec();
        assertThat(AddSpecies.faults(settings, spec, Map.of("eps", 2.0), false))
                .containsOnlyKeys("source", "potential");
        assertThat(AddSpecies.equation(settings.with("potential", "0")))
                .isEqualTo("0 = ∇ · [D(V) ∇V] + s\n0 = ∇ · [eps ∇V] + u - n");
        assertThat(AddSpecies.preview(settings.with("potential", "u"), spec, Map.of(), false)
                        .sized(400, 300)
                        .png())
                .isNotEmpty();
    }
}
