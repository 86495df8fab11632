package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.gradflow.workflows.NodeType;
import org.gradflow.workflows.Rows;
import org.gradflow.workflows.SavedWorkflow;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.NodeSettings;

/** The nodes and the command line's jar, given the same settings, give the same numbers and the same messages. */
class CommandLineCheck {
    private static final List<NodeType> SECTIONS =
            List.of(NodeType.MESH, NodeType.PROBLEM, NodeType.LIMITER, NodeType.INTEGRATOR);

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"accuracy", "porous-1d", "porous-2d", "double-well", "fermions", "bosons"})
    void sameNumbers(String name) throws Exception {
        try (Workflow workflow = Workflow.example(name, scratch)) {
            workflow.manager()
                    .executeUpToHere(
                            workflow.first(NodeType.MONITOR).container().getID());
            workflow.await();
            assertThat(run(workflow))
                    .as(Files.readString(scratch.resolve("log")))
                    .isZero();

            WorkflowCheck.assertSame(workflow.first(NodeType.INTEGRATOR).table(), csv("solution.csv"), "solution.csv");
            WorkflowCheck.assertSame(workflow.first(NodeType.MONITOR).table(), csv("monitor.csv"), "monitor.csv");
        }
    }

    /** Each fault must also stop its node at configure, before anything runs. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MESH       | degree             | 9             | degree
            MESH       | x_max              | -2            | x_max
            MESH       | cells_x            | 2000000000    | cells_x
            PROBLEM    | potential          | x^2 + sigma   | potential
            PROBLEM    | potential          | 0,5*x^2       | potential
            PROBLEM    | initial            | exp(-x^2      | initial
            PROBLEM    | initial            | log(x)        | initial
            PROBLEM    | entropy_derivative | -u            | entropy_derivative
            PROBLEM    | mobility           | -u            | mobility
            PROBLEM    | entropy            | u^3           | entropy
            PROBLEM    | boundary           | lft: value=1  | boundary
            LIMITER    | upper              | 0.01          | upper
            INTEGRATOR | end_time           | -1            | end_time
            INTEGRATOR | output_times       | 1, 20         | output_times
            INTEGRATOR | scheme             | dirk5         | scheme
            """)
    void sameMessages(NodeType type, String key, String value, String blamed) throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch.resolve("workflow"))) {
            Placed node = workflow.first(type).set(type.dropped().with(key, value));

            assertThat(node.state().isIdle()).as("stopped at configure").isTrue();
            assertThat(node.message()).contains(blamed).doesNotContain("Exception");
            assertThat(run(workflow)).isEqualTo(2);
            // What memory is free differs between the two programs, and a case file has no later nodes.
            assertThat(Files.readString(scratch.resolve("log")))
                    .contains(node.message().replaceFirst("(?s) (needs about|If a later node) .*", ""));
        }
    }

    /** Writes the first chain of nodes as a case file, runs it, and gives the exit status. */
    private int run(Workflow workflow) throws Exception {
        StringBuilder toml = new StringBuilder();
        for (NodeType type : SECTIONS) {
            toml.append("[").append(type.section().name()).append("]\n");
            NodeSettings saved = workflow.first(type).saved();
            for (String key : type.dropped().stored().keySet()) {
                // A workflow from an earlier release lacks the newer keys.
                if (!saved.containsKey(key)) {
                    continue;
                }
                toml.append(key)
                        .append(" = '")
                        .append(saved.getEntry(key).toStringValue())
                        .append("'\n");
            }
        }
        Path file = Files.writeString(scratch.resolve("case.toml"), toml);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String jar =
                SavedWorkflow.ROOT.resolveSibling("cli/target/gradflow.jar").toString();
        return new ProcessBuilder(
                        java,
                        "-jar",
                        jar,
                        "run",
                        file.toString(),
                        "--out",
                        scratch.resolve("out").toString())
                .redirectErrorStream(true)
                .redirectOutput(scratch.resolve("log").toFile())
                .start()
                .waitFor();
    }

    private Rows csv(String name) throws Exception {
        List<String> lines = Files.readAllLines(scratch.resolve("out").resolve(name));
        return new Rows(
                List.of(lines.get(0).split(",")),
                lines.stream()
                        .skip(1)
                        .map(line -> Arrays.stream(line.split(",", -1))
                                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                                .toArray())
                        .toList());
    }
}
