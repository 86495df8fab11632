package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gradflow.workflows.NodeType.INTEGRATOR;
import static org.gradflow.workflows.NodeType.MESH;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gradflow.knime.port.SolutionPortObject;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.node.Node;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.workflow.NodeContext;

/**
 * Times the copy that KNIME makes of a 100 MB solution before it executes a node. It reports, and never fails on time.
 */
class ConnectionBenchmark {
    private static final int STATES = 139;
    private static final int REPEATS = 5;

    @Test
    void solutionCrossesAConnectionUnchanged(@TempDir Path scratch, TestReporter reporter) throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            workflow.first(MESH).set("cells_y", 100);
            Placed integrator = workflow.first(INTEGRATOR)
                    .set("accuracy", "")
                    .set("estimate", false)
                    .set("end_time", 1e-6)
                    .set("output_times", "last");
            workflow.execute();
            SolutionPortObject large = enlarged(((SolutionPortObject) integrator.output(1)).value());

            double[] seconds = new double[REPEATS];
            PortObject copy = large;
            NodeContext.pushContext(integrator.container());
            try {
                for (int repeat = 0; repeat < REPEATS; repeat++) {
                    long start = System.nanoTime();
                    copy = Node.copyPortObject(large, integrator.container().createExecutionContext());
                    seconds[repeat] = (System.nanoTime() - start) / 1e9;
                }
            } finally {
                NodeContext.removeLastContext();
            }

            byte[] stored = Fingerprint.bytes(large);
            assertThat(stored.length).isGreaterThan(100_000_000);
            assertThat(Arrays.equals(Fingerprint.bytes(copy), stored)).isTrue();
            reporter.publishEntry("a solution of " + stored.length / 1_000_000 + " MB crossed a connection in "
                    + Arrays.stream(seconds)
                            .mapToObj(time -> String.format(Locale.ROOT, "%.2f", time))
                            .collect(Collectors.joining(", "))
                    + " s");
        }
    }

    /** The same run with many states of random coefficients, which no compression would shrink. */
    private static SolutionPortObject enlarged(SolutionValue value) {
        Solution run = value.solution();
        SplittableRandom random = new SplittableRandom(1);
        int size = run.snapshots().get(0).coefficients().length;
        List<Snapshot> states = IntStream.range(0, STATES)
                .mapToObj(time -> new Snapshot(time, random.doubles(size).toArray(), new double[0]))
                .toList();
        return new SolutionPortObject(new SolutionValue(
                value.problem(),
                new Solution(
                        run.space(),
                        run.bounds(),
                        states,
                        run.steps(),
                        run.status(),
                        run.message(),
                        run.warnings(),
                        run.decayExpected(),
                        run.entropyRoundOff(),
                        run.work())));
    }
}
