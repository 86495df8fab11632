package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.workflows.NodeType.FITTER;
import static org.gradflow.workflows.NodeType.MESH;
import static org.gradflow.workflows.NodeType.PROBLEM;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The Parameter Fitter solves on threads of its own, which KNIME knows nothing of. */
@ExtendWith(KnimeLog.class)
class FitterCheck {
    private static final int MILLISECONDS_BETWEEN_LOOKS = 25;

    /** The masses are exp(-t), so D is 1. With two million steps on 1000 cells, the first solve never ends. */
    @Test
    void cancellingStopsItsSolvesAndLeavesItReadyToRunAgain(@TempDir Path scratch) throws Exception {
        try (Workflow workflow = Workflow.create(scratch)) {
            Placed fitter = workflow.add(MESH, MESH.preset("Unit interval").with("cells_x", 1000))
                    .then(
                            PROBLEM,
                            PROBLEM.preset("Heat")
                                    .with("parameters", "D = 0.3")
                                    .with("initial", "1")
                                    .with("source", "-D*u")
                                    .with("exact", ""))
                    .then(FITTER)
                    .from(KnimeNodes.table(workflow, "t, mass", "0.5, 0.606531", "1, 0.367879", "2, 0.135335"), 1, 2)
                    .set("end_time", 2.0)
                    .set("max_step", "1e-6");

            workflow.manager().executeAll();
            List<Thread> solves = solving();
            while (solves.isEmpty() && fitter.state().isExecutionInProgress()) {
                Thread.sleep(MILLISECONDS_BETWEEN_LOOKS);
                solves = solving();
            }
            assertThat(solves).as(fitter.message()).isNotEmpty();
            workflow.manager().cancelExecution(fitter.container());
            workflow.await();

            for (Thread solve : solves) {
                solve.join(TimeUnit.MINUTES.toMillis(1));
                assertThat(solve.isAlive()).isFalse();
            }
            assertThat(fitter.state().isConfigured()).isTrue();
            assertThat(fitter.message()).contains("canceled");

            fitter.set("max_step", "");
            workflow.execute();
            assertThat(fitter.table().column("value")).containsExactly(new double[] {1}, within(1e-3));
        }
    }

    /** The fit's threads that are solving a stage of a time step. */
    private static List<Thread> solving() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("GradFlow fit"))
                .filter(thread -> Arrays.stream(thread.getStackTrace())
                        .anyMatch(frame -> frame.getClassName().startsWith("org.gradflow.solver.internal.kkt.")))
                .toList();
    }
}
