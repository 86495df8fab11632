package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.pipeline.Fixtures.interval;
import static org.gradflow.pipeline.Fixtures.limited;
import static org.gradflow.pipeline.Fixtures.mesh;
import static org.gradflow.pipeline.Fixtures.mode;
import static org.gradflow.pipeline.Fixtures.modeAt;
import static org.gradflow.pipeline.Fixtures.problem;
import static org.gradflow.pipeline.Fixtures.rectangle;
import static org.gradflow.pipeline.Fixtures.rows;
import static org.gradflow.pipeline.Fixtures.settings;
import static org.gradflow.pipeline.Fixtures.solve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Preset;
import org.gradflow.pipeline.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Mesh Builder, Problem Definition, KKT Limiter and DIRK Integrator, wired together. */
class WorkflowTest {
    private static final Pattern SUITS = Pattern.compile("Suits \\[(\\S+), (\\S+)](²?).*to t = (\\d+(?:\\.\\d+)?)");

    private final List<String> warnings = new ArrayList<>();

    /** The steady state is max(C - phi, 0); its entropy is that closed form's, integrated for this mass. */
    @Test
    void newNodesSolveTheDoubleWellWithoutAWarning() {
        MeshValue mesh = MeshBuilder.build(MeshBuilder.SETTINGS.example(), Path::of, warnings::add);
        ProblemValue problem = ProblemDefinition.execute(
                ProblemDefinition.SETTINGS.example(), mesh, Map.of(), Optional.empty(), warnings::add);
        problem = KktLimiter.execute(KktLimiter.SETTINGS.example(), problem, warnings::add)
                .problem();
        SolutionValue value =
                DirkIntegrator.execute(DirkIntegrator.SETTINGS.example(), problem, Optional.empty(), warnings::add);
        var monitor = EntropyMonitor.execute(EntropyMonitor.SETTINGS.example(), value, warnings::add);
        assertThat(value.lastStep().entropy()).isCloseTo(-0.02925145, within(1e-5));
        assertThat(monitor.variables()).containsEntry("entropy_decay", "falls");
        assertThat(warnings).isEmpty();
    }

    static List<Preset> presets() {
        return ProblemDefinition.SETTINGS.presets();
    }

    @ParameterizedTest
    @MethodSource("presets")
    void eachPresetRunsOnTheDomainThatItNames(Preset preset) {
        Matcher suits = SUITS.matcher(preset.description());
        assertThat(suits.find()).isTrue();
        boolean plane = !suits.group(3).isEmpty();
        MeshValue mesh = mesh(
                "x_min=" + suits.group(1),
                "x_max=" + suits.group(2),
                "y_min=" + suits.group(1),
                "y_max=" + suits.group(2),
                "cells_x=" + (plane ? 12 : 60),
                "cells_y=" + (plane ? 12 : 0),
                "geometry=" + (preset.description().contains("spherical") ? "spherical" : "cartesian"));
        ProblemValue problem = ProblemDefinition.execute(
                ProblemDefinition.SETTINGS.example().with(preset), mesh, Map.of(), Optional.empty(), Feedback.NONE);

        problem = preset.description().contains("no limiter") ? problem : limited(problem);
        SolutionValue value = solve(problem, "end_time=" + suits.group(4), "tolerance=1e-4", "estimate=false");
        assertThat(value.status()).as(value.solution().message()).isEqualTo("finished");
        if (value.spec().hasExact()) {
            assertThat((Double) DirkIntegrator.variables(value).get("error_l1"))
                    .isLessThan(0.01 * value.lastStep().mass());
        }
    }

    @Test
    void whatConfigureAnnouncesIsWhatExecuteGives() {
        Settings settings = settings(DirkIntegrator.SETTINGS, "end_time=0.01");
        for (ProblemValue problem : List.of(mode(), problem(rectangle(), "diffusivity=1", "initial=1 + x*y"))) {
            SolutionSpec spec = DirkIntegrator.configure(settings, problem.spec(), Optional.empty());
            SolutionValue value = DirkIntegrator.execute(settings, problem, Optional.empty(), Feedback.NONE);
            assertThat(value.spec()).isEqualTo(spec);
            assertThat(DirkIntegrator.table(value).columns()).isEqualTo(DirkIntegrator.columns(spec));
            assertSameTypes(DirkIntegrator.variables(value), DirkIntegrator.placeholders(spec));
            assertSameTypes(
                    EntropyMonitor.execute(EntropyMonitor.SETTINGS.defaults(), value, Feedback.NONE)
                            .variables(),
                    EntropyMonitor.placeholders());
        }
    }

    private static void assertSameTypes(Map<String, Object> results, Map<String, Object> placeholders) {
        assertThat(results.keySet()).containsExactlyElementsOf(placeholders.keySet());
        results.forEach((name, value) -> assertThat(value).hasSameClassAs(placeholders.get(name)));
    }

    @Test
    void theLimitersTableHoldsTheBoundsAndTheMass() {
        ProblemValue box = problem(interval(), "entropy=u^2", "initial=if(x < 0.3, 1, 0)");
        KktLimiter.Result result =
                KktLimiter.execute(settings(KktLimiter.SETTINGS, "lower=0", "upper=1"), box, Feedback.NONE);
        assertThat(result.initialState().columns()).isEqualTo(KktLimiter.columns(box.spec()));
        List<double[]> rows = rows(result.initialState());
        assertThat(rows).allSatisfy(row -> assertThat(row[1]).isBetween(-1e-14, 1 + 1e-14));
        assertThat(rows).anyMatch(row -> row[3] > 0);
        assertThat(rows.stream().mapToDouble(row -> row[1] * row[2]).sum()).isCloseTo(0.3, within(1e-8));
    }

    @Test
    void aRunContinuesFromAnEarlierOne() {
        SolutionValue first = solve(mode(), "end_time=0.05");
        Settings rest = settings(DirkIntegrator.SETTINGS, "start_time=7", "end_time=0.1", "output_times=last");
        DirkIntegrator.configure(rest, mode().spec(), Optional.of(first.spec()));
        SolutionValue second = DirkIntegrator.execute(rest, mode(), Optional.of(first), Feedback.NONE);
        assertThat(second.times()).containsExactly(0.05, 0.1);
        assertThat(second.lastStep().max()).isCloseTo(modeAt(0, 0.1), within(2e-4));
        assertThatThrownBy(() -> DirkIntegrator.configure(rest, mode().spec(), Optional.of(new SolutionSpec(2, false))))
                .hasMessageContaining("is 2D, but the problem is 1D");
    }

    @Test
    void aRunThatStopsEarlyIsKeptWithAWarningOrFails() {
        ProblemValue blowUp = limited(problem(interval(), "diffusivity=1", "initial=1", "source=u^3"));
        Settings settings = settings(DirkIntegrator.SETTINGS, "end_time=1");
        SolutionValue kept = DirkIntegrator.execute(settings, blowUp, Optional.empty(), warnings::add);
        assertThat(kept.lastStep().time()).isCloseTo(0.5, within(0.01));
        assertThat(warnings).anyMatch(warning -> warning.contains("t = "));
        assertThatThrownBy(() -> DirkIntegrator.execute(
                        settings.with("on_stop", "fail"), blowUp, Optional.empty(), Feedback.NONE))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("t = ");
    }

    @Test
    void progressGivesTheTimeAndCancellingEndsTheRun() {
        List<String> progress = new ArrayList<>();
        Feedback impatient = new Feedback() {
            @Override
            public void warn(String warning) {}

            @Override
            public void progress(double fraction, String message) {
                progress.add(message);
            }

            @Override
            public boolean cancelled() {
                return !progress.isEmpty();
            }
        };
        assertThatThrownBy(() ->
                        DirkIntegrator.execute(DirkIntegrator.SETTINGS.example(), mode(), Optional.empty(), impatient))
                .isInstanceOf(CancellationException.class);
        assertThat(progress.get(0)).startsWith("t = ");
    }
}
