package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.pipeline.Fixtures.interval;
import static org.gradflow.pipeline.Fixtures.lShape;
import static org.gradflow.pipeline.Fixtures.limited;
import static org.gradflow.pipeline.Fixtures.problem;
import static org.gradflow.pipeline.Fixtures.rectangle;
import static org.gradflow.pipeline.Fixtures.settings;
import static org.gradflow.pipeline.Fixtures.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemDefinitionTest {
    private final List<String> warnings = new ArrayList<>();

    private static Settings definition(String... pairs) {
        return settings(ProblemDefinition.SETTINGS, pairs);
    }

    @ParameterizedTest
    @ValueSource(strings = {"diffusivity=1", "entropy_derivative=log(u)", "entropy=u*log(u) - u"})
    void anyOneOfTheThreeFormsGivesTheHeatEquation(String form) {
        ProblemValue heat = problem(interval(), form, "initial=2 + cos(pi*x)");
        assertThat(solve(limited(heat), "end_time=0.1").lastStep().max())
                .isCloseTo(2 + Math.exp(-Math.PI * Math.PI / 10), within(2e-4));
    }

    @Test
    void onlyTheFlowVariablesInUseTravelOn() {
        Map<String, Double> variables = Map.of("k", 3.0, "unused", 1.0, "t", 9.0, "odd name!", Double.NaN);
        ProblemSpec spec = ProblemDefinition.configure(
                definition("diffusivity=D", "initial=k", "parameters=D = 2*k"),
                interval(),
                variables,
                Optional.empty(),
                warnings::add);
        assertThat(spec.parameters()).isEqualTo(Map.of("k", 3.0, "D", 6.0));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aParameterThatHidesAFlowVariableIsReported() {
        ProblemDefinition.configure(
                definition("diffusivity=k", "initial=1", "parameters=k = 2"),
                interval(),
                Map.of("k", 3.0),
                Optional.empty(),
                warnings::add);
        assertThat(warnings).singleElement().asString().contains("hides the flow variable k = 3");
    }

    @Test
    void faultsNameEveryBadFormulaAtOnce() {
        Settings bad = definition("mobility=z", "entropy=u^", "initial=y", "parameters=a = 1,5", "boundary=left");
        assertThat(ProblemDefinition.faults(bad, Optional.of(interval()), Map.of(), false))
                .containsOnlyKeys("mobility", "entropy", "initial", "parameters", "boundary");
        assertThat(ProblemDefinition.faults(ProblemDefinition.SETTINGS.example(), Optional.empty(), Map.of(), false))
                .isEmpty();
    }

    @Test
    void aFormulaThatIsSingularAtTimeZeroWaitsForTheStartTime() {
        ProblemValue late = problem(interval(), "diffusivity=1", "initial=1", "source=1/t");
        KktLimiter.Result result = KktLimiter.execute(KktLimiter.SETTINGS.defaults(), late, Feedback.NONE);
        assertThat(solve(result.problem(), "start_time=1", "end_time=2")
                        .lastStep()
                        .mass())
                .isCloseTo(1 + Math.log(2), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            left = 1                          | names no side
            left: value                       | has no formula
            left: valeu = 1                   | Did you mean value?
            left: flux = 1                    | the flux into the domain
            left: periodic                    | periodic_x
            left: value = 1, right: value = 0 | semicolon is missing
            left: value = 1; LEFT: closed     | two conditions
            left: inflow = 2*k                | in the inflow of 'left'
            rigth: value = 1                  | right
            """)
    void aBadBoundaryIsExplained(String boundary, String words) {
        assertThatThrownBy(() -> problem(interval(), "diffusivity=1", "initial=1", "boundary=" + boundary))
                .hasMessageStartingWith("boundary: ")
                .hasMessageContaining(words);
    }

    @Test
    void sidesMayShareAConditionAndBeClosedAgain() {
        ProblemValue fed = problem(
                rectangle(),
                "diffusivity=1",
                "initial=1",
                "boundary=all: inflow = 1\n Left, right : INFLOW=2; top: closed;");
        double perTime = 2 * 1 + 2 * 1 + 1 * 2;
        assertThat(solve(fed, "end_time=0.5").lastStep().mass()).isCloseTo(2 + perTime / 2, within(1e-9));
    }

    @Test
    void aNameFromAMeshFileMayHoldAComma() {
        ProblemValue fed = problem(lShape(), "diffusivity=1", "initial=1", "boundary=inlet, cold: inflow = 1");
        assertThat(solve(fed, "end_time=0.5").lastStep().mass()).isCloseTo(0.75 + 0.5, within(1e-9));
    }

    @Test
    void columnsAreFoundDespiteCaseAndUnits() {
        assertThat(ProblemDefinition.columnsToRead(definition("u_column=c"), 1, List.of("C [mol/l]", "y", "X (mm)")))
                .containsExactly("X (mm)", "C [mol/l]");
        assertThatThrownBy(() -> ProblemDefinition.configure(
                        definition("diffusivity=1"),
                        interval(),
                        Map.of(),
                        Optional.of(List.of("x", "conc")),
                        Feedback.NONE))
                .hasMessageContaining("u_column")
                .hasMessageContaining("x, conc");
    }

    @Test
    void measurementsReplaceTheFormulaAndTheirTreatmentIsReported() {
        var data = new Measurements(new double[] {1, 0.5, 0}, new double[0], new double[] {5, Double.NaN, 1});
        ProblemValue problem = ProblemDefinition.execute(
                definition("diffusivity=1", "initial=not even read"),
                interval(),
                Map.of(),
                Optional.of(data),
                warnings::add);
        assertThat(solve(problem, "end_time=0.01").lastStep().mass()).isCloseTo(3, within(1e-10));
        assertThat(warnings).anyMatch(warning -> warning.contains("missing"));
    }

    @Test
    void theEquationShowsOnlyTheTermsThatArePresent() {
        assertThat(ProblemDefinition.equation(ProblemDefinition.SETTINGS.example()))
                .isEqualTo("∂u/∂t = ∇ · [f(u) ∇(φ + H′(u))]\n∂u/∂t = ∇ · [u ∇(x^4/4 - x^2/2 + u)]");
        assertThat(ProblemDefinition.equation(definition("diffusivity=1 + u", "source=-u")))
                .isEqualTo("∂u/∂t = ∇ · [D(u) ∇u] + s\n∂u/∂t = ∇ · [(1 + u) ∇u] + (-u)");
    }
}
