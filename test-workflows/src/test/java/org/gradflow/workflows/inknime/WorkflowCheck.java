package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gradflow.knime.port.ProblemPortObjectSpec;
import org.gradflow.pipeline.port.FunctionSpec;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.workflows.NodeType;
import org.gradflow.workflows.Replay;
import org.gradflow.workflows.Rows;
import org.gradflow.workflows.SavedWorkflow;
import org.gradflow.workflows.SavedWorkflow.SavedNode;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.WorkflowExporter;

/**
 * Loads and executes each test workflow. Its numbers must be the replay's to the last bit, and {@code
 * WorkflowResultsTest} holds those against closed forms. Then it is saved and exported for {@link ReopeningCheck}.
 */
@ExtendWith(KnimeLog.class)
class WorkflowCheck {
    static final Path EXPORTS = TestApplication.OUTPUT.resolve("exports");

    @TempDir
    Path scratch;

    @ParameterizedTest
    @MethodSource("org.gradflow.workflows.SavedWorkflow#names")
    void givesThePipelinesNumbers(String name) throws Exception {
        SavedWorkflow saved = SavedWorkflow.named(name);
        List<Replay> passes = Replay.passes(saved, scratch);
        try (Workflow workflow = Workflow.example(name, scratch)) {
            List<Object> announced = specs(workflow);
            workflow.execute();

            if (passes.size() == 1) {
                assertThat(specs(workflow))
                        .as("the specs that configure announced")
                        .isEqualTo(announced);
            } else {
                assertLoopCollected(passes, workflow, saved);
            }
            for (SavedNode node : saved.nodes()) {
                if (node.type().isOurs()) {
                    assertSame(
                            workflow.node(node.id()),
                            passes.get(passes.size() - 1).of(node));
                }
            }
            export(workflow, name);
        }
    }

    /** Saves a workflow with its results, and leaves it as a .knwf file with a record of all that it shows. */
    static void export(Workflow workflow, String name) throws Exception {
        workflow.save();
        Files.write(Files.createDirectories(EXPORTS).resolve(name + ".txt"), Fingerprint.of(workflow));
        WorkflowExporter<RuntimeException> exporter = new WorkflowExporter<>(false);
        try (OutputStream out = Files.newOutputStream(EXPORTS.resolve(name + ".knwf"))) {
            exporter.exportInto(
                    exporter.collectResourcesToCopy(
                            List.of(workflow.folder()), workflow.folder().getParent()),
                    out,
                    progress -> {});
        }
    }

    /** Of a table, its columns' names and types; the ranges of their values are known only afterwards. */
    private static List<Object> specs(Workflow workflow) {
        List<Object> specs = new ArrayList<>();
        workflow.nodes().stream()
                .filter(node -> node.type().isOurs())
                .forEach(node -> node.ports().forEach(port -> {
                    PortObjectSpec spec = port.getPortObjectSpec();
                    assertThat(spec).as("a spec of %s", node).isNotNull();
                    specs.add(
                            spec instanceof DataTableSpec table
                                    ? table.stream()
                                            .map(column -> column.getName() + ": " + column.getType())
                                            .toList()
                                    : node.type() == NodeType.FITTER ? withoutValues(spec) : withoutRows(spec));
                }));
        return specs;
    }

    /** So are the values of a fitted problem's parameters. */
    private static Object withoutValues(PortObjectSpec spec) {
        return spec instanceof ProblemPortObjectSpec port
                ? port.value().parameters().keySet()
                : spec;
    }

    /** The rows of a table function, too, are known only afterwards. */
    private static Object withoutRows(PortObjectSpec spec) {
        if (!(spec instanceof ProblemPortObjectSpec port)) {
            return spec;
        }
        ProblemSpec problem = port.value();
        List<FunctionSpec> names = problem.functions().stream()
                .map(function -> new FunctionSpec(function.name(), Optional.empty()))
                .toList();
        return new ProblemSpec(
                problem.mesh(),
                problem.settings(),
                problem.parameters(),
                problem.measured(),
                problem.limiter(),
                problem.species(),
                names);
    }

    private static void assertSame(Placed node, Replay.Output expected) {
        assertThat(node.message()).as("the warning of %s", node).isEqualTo(String.join("\n", expected.warnings()));
        assertThat(node.published()).as("the variables of %s", node).isEqualTo(expected.published());
        List<Rows> tables = node.tables();
        assertThat(tables).hasSameSizeAs(expected.tables());
        for (int index = 0; index < tables.size(); index++) {
            assertSame(tables.get(index), expected.tables().get(index), node.toString());
        }
    }

    static void assertSame(Rows actual, Rows expected, String what) {
        assertThat(actual.columns()).as(what).isEqualTo(expected.columns());
        for (String column : expected.columns()) {
            assertThat(Arrays.mismatch(actual.column(column), expected.column(column)))
                    .as("the first row that differs in column %s of %s", column, what)
                    .isEqualTo(-1);
        }
    }

    /** Each pass's table reaches the Loop End, beside the variables that it was made with. */
    private static void assertLoopCollected(List<Replay> passes, Workflow workflow, SavedWorkflow saved) {
        Rows collected = workflow.first(NodeType.LOOP_END).table();
        assertThat(collected.columns()).contains("warning");
        for (int iteration = 0; iteration < passes.size(); iteration++) {
            Replay pass = passes.get(iteration);
            Rows part = collected.where("Iteration", iteration);
            Rows expected =
                    pass.of(NodeType.SAMPLER, 0).tables().get(part.columns().contains("u") ? 0 : 1);
            expected.columns().forEach(column -> assertThat(part.column(column)).isEqualTo(expected.column(column)));
            pass.variables()
                    .forEach((variable, value) ->
                            assertThat(part.column(variable)).containsOnly(value));
        }
        for (SavedNode groupBy : saved.all(NodeType.GROUP_BY)) {
            Rows statistics = workflow.node(groupBy.id()).table();
            assertThat(statistics.rows()).hasSameSizeAs(passes);
            statistics.stream("temperature")
                    .forEach(temperature -> assertThat(
                                    statistics.where("temperature", temperature).last("Max*(u)"))
                            .as("the peak of a Gaussian of mass 1")
                            .isCloseTo(1 / Math.sqrt(2 * Math.PI * temperature), withinPercentage(0.1)));
        }
    }
}
