package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.pipeline.Fixtures.column;
import static org.gradflow.pipeline.Fixtures.limited;
import static org.gradflow.pipeline.Fixtures.problem;
import static org.gradflow.pipeline.Fixtures.pulse;
import static org.gradflow.pipeline.Fixtures.pulseAt;
import static org.gradflow.pipeline.Fixtures.rows;
import static org.gradflow.pipeline.Fixtures.settings;
import static org.gradflow.pipeline.Fixtures.solve;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.gradflow.pipeline.Fixtures;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every later node on a solution of two species whose mesh changes from time to time. Expected: the closed form. */
class AdaptedSolutionTest {
    private static final SolutionValue PULSE = solve(pulse(), "end_time=1", "output_times=0.5", "accuracy=1e-3");
    private static final double MASS = Math.sqrt(0.04 * Math.PI);

    @Test
    void theTableHoldsEachTimesOwnPoints() {
        Table table = DirkIntegrator.table(PULSE);
        assertThat(table.columns()).extracting(Column::name).containsExactly("t", "x", "u", "weight", "lambda", "b");
        Map<Double, List<double[]>> byTime = rows(table).stream().collect(Collectors.groupingBy(row -> row[0]));
        assertThat(byTime).containsOnlyKeys(0.0, 0.5, 1.0).allSatisfy((t, points) -> {
            assertThat(points.stream().mapToDouble(row -> row[3]).sum()).isCloseTo(6, within(1e-12));
            assertThat(points.stream()
                            .mapToDouble(row -> row[3] * Math.abs(row[5] - 2 * pulseAt(row[1], t)))
                            .sum())
                    .isLessThan(2e-3 * MASS);
            double least = points.stream().mapToDouble(row -> row[3]).min().orElseThrow();
            assertThat(points.stream()
                            .filter(row -> row[3] < 1.5 * least)
                            .mapToDouble(row -> row[1])
                            .average()
                            .orElseThrow())
                    .as("the middle of the finest cells")
                    .isCloseTo(2 + t, within(1.0));
        });
    }

    @Test
    void theSamplerFindsEachSpeciesInEachTimesCells() {
        Table grid = SolutionSampler.grid(SolutionSampler.SETTINGS.defaults(), PULSE, Feedback.NONE);
        assertThat(grid.columns()).extracting(Column::name).containsExactly("t", "x", "u", "exact", "b", "exact_b");
        assertThat(rows(grid)).hasSize(3 * 101).allSatisfy(row -> {
            assertThat(row[2]).isCloseTo(pulseAt(row[1], row[0]), within(5e-3));
            assertThat(row[4]).isCloseTo(2 * pulseAt(row[1], row[0]), within(1e-2));
            assertThat(row[5]).isCloseTo(2 * pulseAt(row[1], row[0]), within(1e-12));
        });
    }

    @Test
    void theErrorsTableSetsTheEstimateBesideTheTrueError() {
        Table errors = SolutionSampler.errors(SolutionSampler.SETTINGS.defaults(), PULSE, Feedback.NONE);
        assertThat(errors.columns()).isEqualTo(SolutionSampler.errorColumns(PULSE.spec()));
        assertThat(column(errors, "error_estimate")[2] / column(errors, "l1")[2])
                .isBetween(1 / 3.0, 10.0);
        assertThat(column(errors, "l1_b")[2]).isPositive().isLessThan(2e-3 * MASS);
        assertThat(column(errors, "cells")[2]).isGreaterThan(6);
        assertThat(DirkIntegrator.variables(PULSE))
                .containsEntry("error_estimate", column(errors, "error_estimate")[2]);
        assertThat(PULSE.details()).containsKeys("Estimated final error", "Cells in use", "Species b");
    }

    @Test
    void whatConfigureAnnouncesIsWhatTheRunGives() {
        SolutionSpec spec = DirkIntegrator.configure(
                settings(DirkIntegrator.SETTINGS, "end_time=1"), pulse().spec(), Optional.empty());
        assertThat(PULSE.spec()).isEqualTo(spec);
        assertThat(DirkIntegrator.variables(PULSE).keySet())
                .containsExactlyElementsOf(DirkIntegrator.placeholders(spec).keySet());
        EntropyMonitor.Result monitor = EntropyMonitor.execute(
                settings(EntropyMonitor.SETTINGS, "species=b"), PULSE.lastStateOnly(), Feedback.NONE);
        assertThat(monitor.table().columns())
                .isEqualTo(EntropyMonitor.columns(spec))
                .startsWith(EntropyMonitor.COLUMNS.toArray(Column[]::new));
        assertThat(monitor.violations()).isEmpty();
        assertThat(Arrays.stream(column(monitor.table(), "mass_b")))
                .allSatisfy(mass -> assertThat(mass).isCloseTo(2 * MASS, within(1e-7)));
    }

    @Test
    void aRunContinuesWithAllSpecies() {
        Settings later = settings(DirkIntegrator.SETTINGS, "end_time=1.5", "output_times=last", "accuracy=1e-3");
        Map<String, Object> results =
                DirkIntegrator.variables(DirkIntegrator.execute(later, pulse(), Optional.of(PULSE), Feedback.NONE));
        assertThat((Double) results.get("error_l1")).isLessThan(2e-3 * MASS);
        assertThat((Double) results.get("error_l1_b")).isLessThan(4e-3 * MASS);
    }

    @Test
    void aSpeciesThatIsNotContinuedIsNamed() {
        List<String> warnings = new ArrayList<>();
        ProblemValue alone = limited(problem(pulse().spec().mesh(), "diffusivity=1", "initial=1"));
        DirkIntegrator.execute(
                settings(DirkIntegrator.SETTINGS, "end_time=1.01", "estimate=false"),
                alone,
                Optional.of(PULSE),
                warnings::add);
        assertThat(warnings).anySatisfy(warning -> assertThat(warning).contains("species b is not continued"));
    }

    @Test
    void thePlotShowsTheChosenSpeciesAndTheCells() {
        Settings plain = settings(SolutionPlot.SETTINGS, "width=400", "height=300");
        List<Settings> variants = List.of(plain, plain.with("species", "b"), plain.with("cells", true));
        assertThat(variants.stream()
                        .map(variant -> Arrays.hashCode(
                                SolutionPlot.figure(variant, PULSE).png())))
                .doesNotHaveDuplicates();
        assertThatThrownBy(() -> SolutionPlot.configure(plain.with("species", "c"), PULSE.spec()))
                .hasMessage("species: the solution has no species 'c'. Choose from: u, b.");
    }

    @Test
    void eachVtkFileHasItsOwnPointsAndAllSpecies(@TempDir Path folder) throws IOException {
        List<Path> files = VtkWriter.execute(
                settings(VtkWriter.SETTINGS, "file=pulse.pvd"), PULSE, folder::resolve, Feedback.NONE);
        for (int i = 0; i < 3; i++) {
            String text = Files.readString(files.get(i));
            double[] b = doubles(text, "Name=\"b\"");
            double[] points = doubles(text, "NumberOfComponents=\"3\"");
            assertThat(points).hasSize(3 * b.length);
            for (int point = 0; point < b.length; point++) {
                assertThat(b[point]).isCloseTo(2 * pulseAt(points[3 * point], 0.5 * i), within(1e-2));
            }
        }
    }

    private static double[] doubles(String vtu, String attribute) {
        int start = vtu.indexOf('>', vtu.indexOf(attribute)) + 1;
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(vtu.substring(start, vtu.indexOf('<', start))))
                .order(ByteOrder.LITTLE_ENDIAN);
        double[] values = new double[(int) bytes.getLong() / Double.BYTES];
        bytes.asDoubleBuffer().get(values);
        return values;
    }

    /** A plane is held exactly on any cells, so the sampler must give it back across hanging faces. */
    @Test
    void theSamplerCrossesHangingFaces() {
        SolutionValue value = Fixtures.planeOnHangingFaces();
        Settings grid = settings(SolutionSampler.SETTINGS, "points_x=23", "points_y=17");
        assertThat(value.solution().space().cellCount()).isGreaterThan(12);
        assertThat(rows(SolutionSampler.grid(grid, value, Feedback.NONE)))
                .allSatisfy(row -> assertThat(row[3]).isCloseTo(row[1] + 2 * row[2], within(1e-12)));
        assertThat(SolutionPlot.figure(settings(SolutionPlot.SETTINGS, "cells=true", "width=400", "height=300"), value)
                        .png())
                .isNotEmpty();
    }
}
