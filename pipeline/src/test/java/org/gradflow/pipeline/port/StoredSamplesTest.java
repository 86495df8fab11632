package org.gradflow.pipeline.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.pipeline.Fixtures.interval;
import static org.gradflow.pipeline.Fixtures.lShape;
import static org.gradflow.pipeline.Fixtures.limited;
import static org.gradflow.pipeline.Fixtures.modeAt;
import static org.gradflow.pipeline.Fixtures.problem;
import static org.gradflow.pipeline.Fixtures.pulse;
import static org.gradflow.pipeline.Fixtures.pulseAt;
import static org.gradflow.pipeline.Fixtures.rows;
import static org.gradflow.pipeline.Fixtures.settings;
import static org.gradflow.pipeline.Fixtures.solve;
import static org.gradflow.pipeline.Fixtures.withRain;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.gradflow.pipeline.Fixtures;
import org.gradflow.pipeline.node.AddSpecies;
import org.gradflow.pipeline.node.DirkIntegrator;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.junit.jupiter.api.Test;

/** What a released version wrote must keep its meaning. With -Dgradflow.write=true, missing samples are written. */
class StoredSamplesTest {
    private static final Path FOLDER = Path.of("src", "test", "resources", "stored");

    @Test
    void aMeshKeepsItsCellsAndNames() throws IOException {
        assertThat(stored("mesh", StoredFormat.MESH)).isEqualTo(lShape());
    }

    @Test
    void aProblemKeepsItsFlowVariablesLimiterAndMeasurements() throws IOException {
        var data = new Measurements(new double[] {0, 0.5, 1}, new double[0], new double[] {1, Double.NaN, 3});
        ProblemValue problem = limited(
                ProblemDefinition.execute(
                        settings(ProblemDefinition.SETTINGS, "diffusivity=κ*u", "parameters=κ = 2*k"),
                        interval(),
                        Map.of("k", 0.25),
                        Optional.of(data),
                        Feedback.NONE),
                "upper=4");
        assertThat(stored("problem-spec", StoredFormat.PROBLEM_SPEC))
                .isEqualTo(problem.spec().withParameters(Map.of("κ", 0.5)));
        ProblemValue read = stored("problem", StoredFormat.PROBLEM);
        assertThat(read.spec().parameters()).isEqualTo(Map.of("κ", 0.5));
        assertThat(read.measurements().orElseThrow().u()).containsExactly(1, Double.NaN, 3);
        assertThat(solve(read, "end_time=0.01").lastStep().mass()).isCloseTo(2, within(1e-10));
    }

    @Test
    void aSolutionSpecKeepsItsFields() throws IOException {
        SolutionSpec spec = new SolutionSpec(2, true);
        assertThat(stored("solution-spec", StoredFormat.SOLUTION_SPEC)).isEqualTo(spec);
    }

    /** This fails if the solver's basis changes, which would silently change every saved result. */
    @Test
    void storedCoefficientsStillGiveTheClosedForms() throws IOException {
        SolutionValue line = stored("solution-1d", StoredFormat.SOLUTION);
        assertThat(line.times()).containsExactly(0, 0.05, 0.1);
        assertThat(rows(DirkIntegrator.table(line)))
                .allSatisfy(row -> assertThat(row[2]).isCloseTo(modeAt(row[1], row[0]), within(2e-4)));
        SolutionValue area = stored("solution-2d", StoredFormat.SOLUTION);
        assertThat(rows(DirkIntegrator.table(area)))
                .hasSize(3 * 3 * 16)
                .allSatisfy(row -> assertThat(row[3]).isCloseTo(row[1] + 2 * row[2] + 1 + 3 * row[0], within(1e-4)));
    }

    @Test
    void aProblemKeepsItsSpeciesAndFunctions() throws IOException {
        var data = new Measurements(new double[] {0, 1}, new double[0], new double[] {1, 5});
        ProblemValue first = problem(interval(), "diffusivity=1", "initial=2", "source=rain(t)", "added_later=rain");
        ProblemValue fresh = withRain(AddSpecies.execute(
                settings(AddSpecies.SETTINGS, "name=β", "diffusivity=u"),
                first,
                Map.of(),
                Optional.of(data),
                Feedback.NONE));
        ProblemSpec unread = fresh.spec().with(new FunctionSpec("unread", Optional.empty()));
        assertThat(second("problem-spec", StoredFormat.PROBLEM_SPEC, () -> unread))
                .isEqualTo(unread);

        ProblemValue read = second("problem", StoredFormat.PROBLEM, () -> fresh);
        assertThat(read.spec()).isEqualTo(fresh.spec());
        Map<String, Object> results = DirkIntegrator.variables(solve(read, "end_time=1"));
        assertThat((Double) results.get("final_mass")).isCloseTo(3, within(1e-10));
        assertThat((Double) results.get("final_mass_β")).isCloseTo(3, within(1e-10));
    }

    @Test
    void aSolutionSpecKeepsItsSidesAndSpecies() throws IOException {
        var spec = new SolutionSpec(
                1, false, List.of("left"), List.of(new SolutionSpec.Species("b", true, List.of("left", "right"))));
        assertThat(second("solution-spec", StoredFormat.SOLUTION_SPEC, () -> spec))
                .isEqualTo(spec);
    }

    /** This fails if the order of a refined mesh's cells changes. */
    @Test
    void statesOnTheirOwnCellsStillGiveTheClosedForms() throws IOException {
        SolutionValue line = second(
                "solution-1d",
                StoredFormat.SOLUTION,
                () -> solve(pulse(), "end_time=0.5", "output_times=0.25", "accuracy=1e-2"));
        assertThat(line.solution().details().estimates()).hasSize(3);
        assertThat(line.spec().openSides()).containsExactly("right");
        assertThat(rows(DirkIntegrator.table(line)))
                .allSatisfy(row -> assertThat(row[5]).isCloseTo(2 * pulseAt(row[1], row[0]), within(0.05)));

        SolutionValue area = second("solution-2d", StoredFormat.SOLUTION, Fixtures::planeOnHangingFaces);
        assertThat(rows(DirkIntegrator.table(area)))
                .hasSize(18 * 16)
                .allSatisfy(row -> assertThat(row[3]).isCloseTo(row[1] + 2 * row[2], within(1e-12)));
    }

    private static <T> T stored(String name, StoredFormat<T> format) throws IOException {
        return Samples.read(format, Files.readAllBytes(FOLDER.resolve("v1").resolve(name + ".bin")));
    }

    private static <T> T second(String name, StoredFormat<T> format, Supplier<T> fresh) throws IOException {
        Path current = FOLDER.resolve("v" + StoredFormat.VERSION).resolve(name + ".bin");
        if (Boolean.getBoolean("gradflow.write") && !Files.exists(current)) {
            Files.createDirectories(current.getParent());
            Files.write(current, Samples.write(format, fresh.get()));
        }
        assertThat(current).exists();
        return Samples.read(format, Files.readAllBytes(FOLDER.resolve("v2").resolve(name + ".bin")));
    }
}
