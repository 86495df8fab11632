package org.gradflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.cli.Outcome.HEAT;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run writes, and how it ends. */
class RunTest {
    private static final String[] ALWAYS = {
        "solution.csv", "monitor.csv", "errors.csv", "summary.json", "solution.png", "entropy.png"
    };

    @TempDir
    Path folder;

    @Test
    void aRunWritesItsTablesAndPictures() throws IOException {
        Outcome run = Outcome.run(folder, HEAT).succeeded();
        assertThat(run.folder().toFile().list()).containsExactlyInAnyOrder(ALWAYS);
        assertThat(run.text("solution.csv")).startsWith("t,x,u,weight,lambda\n").hasLineCount(1 + 11 * 8 * 4);
        assertThat(run.text("monitor.csv"))
                .startsWith("step,t,dt,entropy,dissipation,mass,min,max,active_constraints,newton_iterations,")
                .hasLineCount(2 + (int) run.number("step_count"));
        double mass = run.text("solution.csv")
                .lines()
                .filter(line -> line.startsWith("0.1,"))
                .map(line -> line.split(","))
                .mapToDouble(cells -> Double.parseDouble(cells[2]) * Double.parseDouble(cells[3]))
                .sum();
        assertThat(mass).isCloseTo(2, within(1e-11));
        assertThat(run.summary()).containsEntry("status", "finished").containsEntry("warnings", "");
    }

    @Test
    void optionalFilesAreWrittenWhenAskedForAndCalledOutWhenStale() throws IOException {
        Outcome run = Outcome.run(
                        folder,
                        HEAT + "[sampler]\npoints_x = 3",
                        "--vtk",
                        "--set",
                        "problem.exact=2 + exp(-pi^2*t)*cos(pi*x)")
                .succeeded();
        assertThat(run.text("samples.csv")).startsWith("t,x,u,exact\n").hasLineCount(1 + 11 * 3);
        assertThat(run.text("errors.csv")).startsWith("t,l1,l2,linf,error_estimate,relative_error_estimate,cells\n");
        assertThat(run.text("solution.pvd")).contains("solution_0010.vtu");
        assertThat(run.number("error_linf")).isLessThan(2e-3);
        assertThat(Outcome.run(folder, HEAT).succeeded().messages()).contains("samples.csv", "from an earlier run");
    }

    @Test
    void setOverridesTheFileAndRepeatChangesNoResult() throws IOException {
        String edited = Outcome.run(
                        folder, HEAT.replace("cells_x = 8", "cells_x = 5").replace("2 + cos", "3 + cos"))
                .text("solution.csv");
        Outcome run = Outcome.run(
                folder, HEAT, "--set", "mesh.cells_x=5", "--set=problem.initial=\"3 + cos(pi*x)\"", "--repeat", "2");
        assertThat(run.succeeded().text("solution.csv")).isEqualTo(edited);
        assertThat(run.number("solve_seconds")).isPositive();
    }

    @Test
    void aKeyWithoutEffectWarnsOnTheTerminalAndInTheSummary() throws IOException {
        Outcome run = Outcome.run(folder, HEAT, "--set", "mesh.y_max=1").succeeded();
        assertThat(run.messages()).contains("warning: mesh.y_max has no effect: it applies only when cells_y is set.");
        assertThat(run.summary().get("warnings")).contains("y_max");
    }

    /** u' = u^2 from 2 blows up at t = 1/2. */
    @Test
    void aBlowUpExitsWith3AndKeepsWhatWasComputed() throws IOException {
        Outcome run = Outcome.run(
                folder, HEAT, "--set=problem.initial=2", "--set=problem.source=u^2", "--set=integrator.end_time=1");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.messages()).contains("t = ");
        assertThat(run.summary()).containsEntry("status", "stopped");
        assertThat(run.number("final_time")).isCloseTo(0.5, within(0.01));
        assertThat(run.text("solution.csv") + run.text("monitor.csv")).doesNotContain("NaN", "Infinity", ",,");
    }

    @Test
    void aFailedCheckExitsWith4AndKeepsTheEvidence() throws IOException {
        Outcome run = Outcome.run(
                folder,
                HEAT + "[monitor]\non_violation = 'fail'\nmass_tolerance = 1e-300",
                "--set=problem.source=sin(7*t)/3");
        assertThat(run.status()).isEqualTo(4);
        assertThat(run.messages()).contains("mass balance is off");
        assertThat(run.number("failed_checks")).isEqualTo(1);
    }

    /** The paper's limiter, on a mesh far too coarse for the double well. */
    @Test
    void whatTheSolverAndTheMonitorBothFindIsToldOnce() throws IOException {
        String coarse = """
                [mesh]
                x_min = -1.4
                x_max = 1.4
                cells_x = 10
                [problem]
                entropy_derivative = "u"
                potential = "x^4/4 - x^2/2"
                initial = "0.2*exp(-x^2/0.4)"
                [integrator]
                end_time = 10
                steps = "paper"
                flux = "left"
                estimate = false
                """;
        Outcome rising =
                Outcome.run(folder, coarse, "--set=limiter.mass=global").succeeded();
        assertThat(rising.summary()).containsEntry("entropy_decay", "rises");
        assertThat(rising.messages()).containsOnlyOnce("entropy rose");
        assertThat(Outcome.run(folder, coarse, "--set=limiter.mass=none").messages())
                .containsOnlyOnce("changed the mass");
    }

    @Test
    void aRunThatFailsLeavesEarlierResultsAlone() throws IOException {
        Outcome first = Outcome.run(folder, HEAT).succeeded();
        String earlier = first.text("solution.csv");
        assertThat(Outcome.run(folder, HEAT, "--set=mesh.degree=9").status()).isEqualTo(2);
        assertThat(Outcome.run(folder, HEAT + "on_stop = 'fail'", "--set=problem.source=99*u^2")
                        .status())
                .isEqualTo(3);
        Files.createDirectory(first.folder().resolve("solution.pvd"));
        assertThat(Outcome.run(folder, HEAT, "--set=mesh.degree=1", "--vtk").status())
                .isEqualTo(1);
        assertThat(first.text("solution.csv")).isEqualTo(earlier);
        assertThat(first.folder().toFile().list()).hasSize(ALWAYS.length + 1);
    }

    @Test
    void aRunThatIsInterruptedWhileWritingLeavesEarlierResultsAlone() throws Exception {
        Outcome first = Outcome.run(folder, HEAT).succeeded();
        String earlier = first.text("solution.csv");
        Path endless = Files.writeString(folder.resolve("endless.toml"), HEAT + "[sampler]\npoints_x = 1000000");
        Process run = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        endless.toString(),
                        "--out",
                        first.folder().toString(),
                        "--set=mesh.degree=1")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            while (!staging(first.folder(), "samples.csv")) {
                assertThat(run.waitFor(10, TimeUnit.MILLISECONDS))
                        .as("ended before the interruption")
                        .isFalse();
            }
        } finally {
            run.destroy();
        }
        assertThat(run.waitFor()).isNotZero();
        assertThat(first.text("solution.csv")).isEqualTo(earlier);
        assertThat(first.folder().toFile().list()).containsExactlyInAnyOrder(ALWAYS);
    }

    private static boolean staging(Path out, String name) throws IOException {
        try (var entries = Files.list(out)) {
            return entries.anyMatch(entry -> Files.exists(entry.resolve(name)));
        }
    }

    @Test
    void resultsDoNotDependOnTheLocale() throws IOException {
        Outcome plain = Outcome.run(folder, HEAT, "--vtk").succeeded();
        Path shouted = Files.writeString(
                folder.resolve("with spaces.toml"),
                HEAT.replace("initial", "INITIAL").replace("limiter", "LIMITER"));
        Locale original = Locale.getDefault();
        try {
            for (String tag : List.of("tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                Outcome local = Outcome.run(shouted, folder.resolve("out " + tag), "--vtk")
                        .succeeded();
                for (String file :
                        List.of("solution.csv", "monitor.csv", "solution.pvd", "solution.png", "entropy.png")) {
                    assertThat(local.folder().resolve(file))
                            .hasSameBinaryContentAs(plain.folder().resolve(file));
                }
            }
        } finally {
            Locale.setDefault(original);
        }
    }

    @Test
    void helpAndVersionGoToStandardOutput() {
        StringWriter out = new StringWriter();
        PrintWriter err = new PrintWriter(new StringWriter());
        assertThat(Main.run(new PrintWriter(out, true), err, "--version")).isZero();
        assertThat(out.toString()).matches("GradFlow \\d+\\.\\d+\\.\\d+\\s*");
        assertThat(Main.run(new PrintWriter(out, true), err, "run", "--help")).isZero();
        assertThat(out.toString()).contains("--set", "Exit status");
        assertThat(Main.run(new PrintWriter(out, true), err)).isEqualTo(2);
    }
}
