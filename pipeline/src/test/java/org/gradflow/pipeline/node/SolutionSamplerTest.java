package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.pipeline.Fixtures.interval;
import static org.gradflow.pipeline.Fixtures.lShape;
import static org.gradflow.pipeline.Fixtures.limited;
import static org.gradflow.pipeline.Fixtures.mesh;
import static org.gradflow.pipeline.Fixtures.mode;
import static org.gradflow.pipeline.Fixtures.modeAt;
import static org.gradflow.pipeline.Fixtures.plane;
import static org.gradflow.pipeline.Fixtures.problem;
import static org.gradflow.pipeline.Fixtures.rows;
import static org.gradflow.pipeline.Fixtures.settings;
import static org.gradflow.pipeline.Fixtures.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;
import org.junit.jupiter.api.Test;

class SolutionSamplerTest {
    private final List<String> warnings = new ArrayList<>();

    private static Settings sampler(String... pairs) {
        return settings(SolutionSampler.SETTINGS, pairs);
    }

    @Test
    void aGridSpansTheDomainAtEachTime() {
        Table grid = SolutionSampler.grid(
                sampler("points_x=5"), solve(mode(), "end_time=0.1", "output_times=0.05"), warnings::add);
        assertThat(grid.columns()).map(Column::name).containsExactly("t", "x", "u", "exact");
        assertThat(rows(grid).subList(10, 15)).map(row -> row[1]).containsExactly(0.0, 0.25, 0.5, 0.75, 1.0);
        assertThat(rows(grid)).hasSize(15).allSatisfy(row -> {
            assertThat(row[2]).isCloseTo(modeAt(row[1], row[0]), within(2e-4));
            assertThat(row[3]).isCloseTo(modeAt(row[1], row[0]), within(1e-14));
        });
    }

    @Test
    void gridPointsOutsideTheMeshAreMissing() {
        Table grid =
                SolutionSampler.grid(sampler("points_x=4", "points_y=6", "times=last"), plane(lShape()), warnings::add);
        assertThat(rows(grid)).hasSize(24).allSatisfy(row -> {
            if (row[1] > 0.5 && row[2] > 0.5) {
                assertThat(row[3]).isNaN();
            } else {
                assertThat(row[3]).isCloseTo(row[1] + 2 * row[2] + 4, within(1e-4));
            }
        });
    }

    @Test
    void aProbeCountsThePointsThatMiss() {
        SolutionValue value = plane(mesh("x_min=0", "x_max=1", "cells_x=5", "grading_x=4"));
        assertThat(SolutionSampler.configure(sampler(), value.spec(), Optional.of(List.of("id", "X"))))
                .map(Column::name)
                .containsExactly("t", "u");
        Probe probe = SolutionSampler.probe(sampler("times=0.5"), value);
        assertThat(probe.at(0.3, Double.NaN)[0]).containsExactly(new double[] {0.5, 2.8}, within(1e-4));
        assertThat(probe.at(1.5, 0)[0]).containsExactly(0.5, Double.NaN);
        assertThat(probe.at(Double.NaN, 0)[0]).containsExactly(0.5, Double.NaN);
        probe.report(warnings::add);
        assertThat(warnings).singleElement().asString().startsWith("2 of 3 points");
    }

    @Test
    void valuesBetweenQuadraturePointsStayWithinTheBounds() {
        var box = limited(problem(interval(), "entropy=u^2", "initial=if(x < 0.3, 1, 0)"), "lower=0", "upper=1");
        Table grid = SolutionSampler.grid(sampler("points_x=500"), solve(box, "end_time=1e-4"), warnings::add);
        assertThat(rows(grid)).allSatisfy(row -> assertThat(row[2]).isBetween(0.0, 1.0));
    }

    @Test
    void aTimeThatWasNotStoredGivesTheNearestWithAWarning() {
        Table grid = SolutionSampler.grid(sampler("times=0.4, 1", "points_x=1"), plane(interval()), warnings::add);
        assertThat(rows(grid)).map(row -> row[0]).containsExactly(0.5, 1.0);
        assertThat(warnings).singleElement().asString().contains("t = 0.4", "t = 0.5", "output_times");
    }

    /** u = 1 against "exact" = 1 + tx: the norms of tx on [0, 1] are t/2, t/sqrt(3) and t. */
    @Test
    void errorsAreTheNormsOfTheDifference() {
        SolutionValue value = solve(problem(interval(), "diffusivity=1", "initial=1", "exact=1 + t*x"), "end_time=2");
        assertThat(rows(SolutionSampler.errors(sampler("times=last"), value, warnings::add))
                        .get(0))
                .containsExactly(new double[] {2, 1, 2 / Math.sqrt(3), 2, 0, 0, 8}, within(1e-10));
        SolutionValue unchecked =
                solve(problem(interval(), "diffusivity=1", "initial=1"), "end_time=2", "estimate=false");
        assertThat(SolutionSampler.errors(sampler(), unchecked, warnings::add).rowCount())
                .isZero();
    }

    @Test
    void anExactSolutionThatIsSingularAtTheStartCostsOnlyThatRow() {
        SolutionValue value = solve(problem(interval(), "diffusivity=1", "initial=1", "exact=1/t"), "end_time=1");
        List<double[]> rows = rows(SolutionSampler.errors(sampler(), value, warnings::add));
        assertThat(rows.get(0)[1]).isNaN();
        assertThat(rows.get(5)[1]).isCloseTo(1, within(1e-12));
        assertThat(warnings).singleElement().asString().startsWith("exact: ");
    }
}
