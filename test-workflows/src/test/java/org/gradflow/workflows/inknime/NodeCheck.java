package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.workflows.NodeType.INTEGRATOR;
import static org.gradflow.workflows.NodeType.LIMITER;
import static org.gradflow.workflows.NodeType.MESH;
import static org.gradflow.workflows.NodeType.MONITOR;
import static org.gradflow.workflows.NodeType.PLOT;
import static org.gradflow.workflows.NodeType.PROBLEM;
import static org.gradflow.workflows.NodeType.SAMPLER;
import static org.gradflow.workflows.NodeType.VTK;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.gradflow.pipeline.io.Reservations;
import org.gradflow.workflows.NodeType;
import org.gradflow.workflows.Rows;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.workflow.NodeMessage;

/** How the nodes behave in a workflow, starting from the five main ones as they are dropped. */
class NodeCheck {
    @TempDir
    Path scratch;

    private Workflow workflow;
    private Placed integrator;

    @BeforeEach
    void dropTheFiveNodes() throws Exception {
        workflow = Workflow.ofFiveNodes(scratch.resolve("workflow"));
        integrator = workflow.first(INTEGRATOR);
    }

    @AfterEach
    void close() {
        workflow.close();
    }

    /** The double well's steady state is max(C - phi, 0), whose entropy follows by quadrature. */
    @Test
    void defaultsSolveTheDoubleWellWithoutAWarning() {
        workflow.execute();

        assertThat(workflow.nodes())
                .allSatisfy(node -> assertThat(node.message()).isEmpty());
        assertThat(workflow.first(MONITOR).table().last("entropy")).isCloseTo(-0.02925145, within(3e-5));
    }

    @Test
    void longRunShowsItsTimeAndCanBeCancelled(TestReporter reporter) throws Exception {
        workflow.first(MESH).set(MESH.preset("Fermions").with("cells_x", 100).with("cells_y", 100));
        workflow.first(PROBLEM).set(PROBLEM.preset("Fermions"));
        integrator.set("accuracy", "").set("max_step", "1e-3");
        CountDownLatch underWay = new CountDownLatch(3);
        integrator.container().addProgressListener(event -> {
            if (String.valueOf(event.getNodeProgress().getMessage()).matches("t = [0-9].*")) {
                underWay.countDown();
            }
        });

        workflow.manager().executeAll();
        boolean shown = underWay.await(2, TimeUnit.MINUTES);
        long start = System.nanoTime();
        workflow.manager().cancelExecution(integrator.container());
        workflow.await();
        reporter.publishEntry(String.format(
                Locale.ROOT, "cancelling a run on 100 x 100 cells took %.2f s", (System.nanoTime() - start) / 1e9));

        assertThat(shown).as("the simulated time was shown").isTrue();
        assertThat(integrator.state().isConfigured()).isTrue();
        assertThat(integrator.message()).contains("canceled");
    }

    /** The test stands for a run on another branch, which has reserved the whole heap. */
    @Test
    void runWaitsForMemoryThatAnotherHolds() throws Exception {
        CountDownLatch waiting = new CountDownLatch(1);
        integrator.container().addProgressListener(event -> {
            if (String.valueOf(event.getNodeProgress().getMessage()).contains("waiting for memory")) {
                waiting.countDown();
            }
        });

        try (Reservations.Reservation other =
                Reservations.HEAP.reserve(Runtime.getRuntime().maxMemory(), () -> {}, () -> false)) {
            workflow.manager().executeAll();
            assertThat(waiting.await(2, TimeUnit.MINUTES)).isTrue();
            assertThat(integrator.state().isExecutionInProgress()).isTrue();
        }
        workflow.await();

        assertThat(integrator.published()).containsEntry("status", "finished");
    }

    /** u' = u^2 from 1 blows up at t = 1. */
    @Test
    void runThatStopsEarlyKeepsItsResultsOrFailsAsTold() throws Exception {
        workflow.first(PROBLEM).set("potential", "0").set("initial", "1").set("source", "u^2");
        workflow.execute();

        assertThat(integrator.container().getNodeMessage().getMessageType()).isEqualTo(NodeMessage.Type.WARNING);
        assertThat(integrator.message()).contains("t = ");
        assertThat(integrator.published())
                .containsEntry("status", "stopped")
                .containsEntry("warning", integrator.message().replace('\n', ' '));
        assertThat(workflow.first(MONITOR).table().last("t")).isCloseTo(1, within(1e-2));

        integrator.set("on_stop", "fail");
        assertThat(workflow.tryToExecute()).isFalse();
        assertThat(integrator.message()).contains("t = ", "on_stop").doesNotContain("Exception");
    }

    /** The uptake of a sphere in a bath is 1 - 6 / pi^2 * sum of exp(-n^2 pi^2 t) / n^2; two terms do at t = 0.3. */
    @Test
    void sphereFillsThroughItsBoundaryAndEveryNodeTakesItsSolution() throws Exception {
        workflow.first(MESH).set(MESH.preset("Unit sphere"));
        workflow.first(PROBLEM).set(PROBLEM.preset("A sphere"));
        integrator.set("end_time", 0.3).then(SAMPLER);
        integrator.then(PLOT);
        integrator.then(VTK).set("file", "sphere.pvd");
        workflow.execute();

        double decay = Math.PI * Math.PI * 0.3;
        double uptake = 1 - 6 / (Math.PI * Math.PI) * (Math.exp(-decay) + Math.exp(-4 * decay) / 4);
        Placed monitor = workflow.first(MONITOR);
        assertThat(monitor.table().last("inflow")).isCloseTo(uptake * 4 * Math.PI / 3, within(1e-3));
        assertThat(monitor.published())
                .containsEntry("entropy_decay", "not expected")
                .containsEntry("failed_checks", 0);
    }

    @Test
    void mendingASettingClearsItsMessage() throws Exception {
        Placed problem = workflow.first(PROBLEM).set("initial", "exp(");
        assertThat(problem.message()).startsWith("initial: ");

        problem.set("initial", "1");
        assertThat(problem.message()).isEmpty();
        assertThat(workflow.first(MONITOR).state().isConfigured()).isTrue();
    }

    @Test
    void samplerKeepsThePointsColumnsAndMarksWhatItCannotSample() throws Exception {
        Placed points = KnimeNodes.table(workflow, "site, X, u", "north, 1.0, 7", "outside, 5.0, 8", "lost, , 9");
        Placed sampler = integrator.then(SAMPLER).from(points, 1, 2).set("times", "1, 10");
        workflow.execute();

        BufferedDataTable table = (BufferedDataTable) sampler.output(1);
        assertThat(table.getSpec().getColumnNames()).containsExactly("site", "X", "u", "t", "u (#1)");
        List<String> rows = new ArrayList<>();
        table.forEach(row -> rows.add(row.getKey() + " " + row.getCell(0) + " " + row.getCell(3) + " "
                + row.getCell(4).isMissing()));
        assertThat(rows)
                .containsExactly(
                        "Row0_0 north 1.0 false", "Row0_1 north 10.0 false",
                        "Row1_0 outside 1.0 true", "Row1_1 outside 10.0 true",
                        "Row2_0 lost 1.0 true", "Row2_1 lost 10.0 true");
        // The steady state max(C - phi, 0) at the bottom of a well.
        assertThat(sampler.table().column("u (#1)")[1]).isCloseTo(0.25 - 0.0799371277, within(1e-3));
        assertThat(sampler.message()).contains("outside");
    }

    @Test
    void measuredValuesInTwoDimensionsAreReadByColumnAndTheirGapsReported() throws Exception {
        workflow.first(MESH).set(MESH.preset("Unit interval").with("cells_x", 4).with("cells_y", 4));
        Placed data = KnimeNodes.table(
                workflow, "u, y, x", "1.0, 0.0, 0.0", "2.0, 0, 1", "3.0, 1, 0", "4.0, 1, 1", ", 0.5, 0.5");
        Placed problem = workflow.first(PROBLEM).from(data, 1, 2);
        integrator.set("end_time", 0.01);
        workflow.execute();

        Rows initial = workflow.first(LIMITER).table();
        for (double[] row : initial.rows()) {
            assertThat(row[2]).as("the plane through the data").isCloseTo(1 + row[0] + 2 * row[1], within(1e-9));
        }
        assertThat(problem.message()).contains("missing");
    }

    @Test
    void aNameAddedLaterIsAskedForUntilItsNodeIsThere() throws Exception {
        Placed problem = workflow.first(PROBLEM).set("source", "0*b").set("added_later", "b");
        assertThat(problem.message()).isEmpty();
        assertThat(integrator.message()).startsWith("added_later: nothing has added b");

        Placed data = KnimeNodes.table(workflow, "x, b", "-1.4, 1.0", "1.4, 3.0");
        Placed run = problem.then(NodeType.SPECIES)
                .from(data, 1, 2)
                .set("name", "b")
                .then(LIMITER)
                .then(INTEGRATOR)
                .set("end_time", 0.01);
        workflow.tryToExecute();
        assertThat((Double) run.published().get("final_mass_b")).isCloseTo(2 * 2.8, within(1e-9));
    }

    /** The table holds 4 for half a day, and 10 for a tenth of one. */
    @Test
    void aTableOfRainReachesTheColumnInFull() throws Exception {
        try (Workflow column = Workflow.example("rain-column", scratch)) {
            column.execute();
            assertThat(column.first(MONITOR).table().last("inflow_left")).isCloseTo(3, within(1e-9));
        }
    }

    @Test
    void tableWithoutTheColumnIsRefusedAtConfigure() throws Exception {
        Placed problem = workflow.first(PROBLEM).from(KnimeNodes.table(workflow, "x, density", "0.0, 1.0"), 1, 2);

        assertThat(problem.state().isIdle()).isTrue();
        assertThat(problem.message()).startsWith("u_column: ").contains("density");
    }

    @Test
    void vtkWriterExplainsAFileThatCannotBeWritten() throws Exception {
        Placed writer = integrator
                .then(VTK)
                .set(
                        "file",
                        Files.createFile(scratch.resolve("no-folder"))
                                .resolve("run.pvd")
                                .toString());

        assertThat(workflow.tryToExecute()).isFalse();
        assertThat(writer.message()).contains("file: ", "no-folder");
    }

    @Test
    void vtkWriterFindsItsFileFromTheWorkflowAndSparesAnEarlierOne() throws Exception {
        Placed relative = integrator.then(VTK).set("file", "data/a b.pvd");
        integrator.then(VTK).set("file", "knime://knime.workflow/data/url.pvd");
        integrator.then(VTK).set("file", scratch.resolve("absolute.pvd").toString());
        workflow.execute();

        assertThat(List.of(
                        "workflow/data/a b.pvd", "workflow/data/a b_0010.vtu", "workflow/data/url.pvd", "absolute.pvd"))
                .allSatisfy(file -> assertThat(scratch.resolve(file)).isNotEmptyFile());
        workflow.manager().resetAndConfigureNode(relative.container().getID());
        assertThat(relative.message()).startsWith("file: ").contains("overwrite");
        assertThat(relative.set("file", "https://localhost/run.pvd").message())
                .startsWith("file: ")
                .contains("not on this computer");
    }
}
