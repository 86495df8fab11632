package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.pipeline.Fixtures.interval;
import static org.gradflow.pipeline.Fixtures.problem;
import static org.gradflow.pipeline.Fixtures.settings;
import static org.gradflow.pipeline.Fixtures.solve;
import static org.gradflow.pipeline.Fixtures.withRain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Settings;
import org.junit.jupiter.api.Test;

class TableFunctionNodeTest {
    private static final Settings RAIN = settings(TableFunctionNode.SETTINGS, "name=rain");

    private static ProblemValue column() {
        return problem(interval(), "diffusivity=1", "initial=2", "boundary=left: inflow = rain(t)", "added_later=rain");
    }

    @Test
    void configureAnnouncesTheColumnsBeforeTheRowsAreRead() {
        ProblemSpec unread = TableFunctionNode.configure(RAIN, column().spec(), List.of("day", "mm"));
        SolutionSpec announced =
                DirkIntegrator.configure(settings(DirkIntegrator.SETTINGS, "end_time=1"), unread, Optional.empty());
        SolutionValue value = solve(withRain(column()), "end_time=1");
        assertThat(value.spec()).isEqualTo(announced);
        assertThat(announced.openSides()).containsExactly("left");
        assertThat(value.lastStep().mass()).isCloseTo(3, within(1e-10));
    }

    @Test
    void aLimiterBeforeTheFunctionKeepsItsBoundsAndSaysWhyItsTableIsEmpty() {
        List<String> warnings = new ArrayList<>();
        KktLimiter.Result result = KktLimiter.execute(KktLimiter.SETTINGS.defaults(), column(), warnings::add);
        assertThat(result.initialState().rowCount()).isZero();
        assertThat(warnings).singleElement().asString().contains("lacks rain");
        assertThat(withRain(result.problem()).spec().limiter()).isPresent();
    }

    @Test
    void onlyTwoColumnsNeedNoNames() {
        assertThat(TableFunctionNode.columnsToRead(RAIN, List.of("day", "mm"))).containsExactly("day", "mm");
        assertThat(TableFunctionNode.columnsToRead(RAIN.with("value_column", "mm"), List.of("mm", "day")))
                .containsExactly("day", "mm");
        assertThatThrownBy(() -> TableFunctionNode.columnsToRead(
                        RAIN.with("argument_column", "day"), List.of("id", "day", "mm")))
                .hasMessageContaining("Set value_column to one of: id, mm.");
        assertThatThrownBy(() -> TableFunctionNode.columnsToRead(RAIN, List.of("mm")))
                .hasMessageContaining("needs two numeric columns");
    }

    @Test
    void badRowsAreRefused() {
        assertThatThrownBy(() -> TableFunctionNode.function(RAIN, new double[0], new double[0]))
                .hasMessageContaining("is empty");
        assertThatThrownBy(() -> TableFunctionNode.function(RAIN, new double[] {1, 1}, new double[] {2, 3}))
                .hasMessageContaining("repeats the argument 1");
        assertThatThrownBy(() -> TableFunctionNode.function(RAIN, new double[] {1, 2}, new double[] {2, Double.NaN}))
                .hasMessageContaining("row 2", "lacks its value");
    }

    @Test
    void aFaultThatOnlyTheRowsRevealNamesTheFormula() {
        ProblemValue problem = problem(interval(), "diffusivity=D(u)", "initial=2", "added_later=D");
        assertThatThrownBy(() -> TableFunctionNode.execute(
                        RAIN.with("name", "D"), problem, new double[] {0, 5}, new double[] {-1, -2}))
                .hasMessageStartingWith("problem.diffusivity: ");
    }
}
