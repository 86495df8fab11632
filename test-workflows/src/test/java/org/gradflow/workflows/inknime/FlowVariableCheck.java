package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.workflows.NodeType.INTEGRATOR;
import static org.gradflow.workflows.NodeType.MESH;
import static org.gradflow.workflows.NodeType.MONITOR;
import static org.gradflow.workflows.NodeType.PLOT;
import static org.gradflow.workflows.NodeType.PROBLEM;

import java.nio.file.Path;
import java.util.Map;
import org.gradflow.knime.port.ProblemPortObject;
import org.gradflow.knime.settings.SavedSettings;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.workflows.NodeType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.VariableType;

/** Flow variables drive every setting, serve as parameters, and carry results on. */
@ExtendWith(KnimeLog.class)
class FlowVariableCheck {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @MethodSource("org.gradflow.workflows.NodeType#ours")
    void everySettingTakesItsVariable(NodeType type) throws Exception {
        try (Workflow workflow = Workflow.ofAllNodes(scratch)) {
            Placed node = workflow.first(type);
            for (Setting<?> setting : type.section().settings()) {
                FlowVariable variable =
                        switch (setting.kind()) {
                            case BOOLEAN ->
                                new FlowVariable(
                                        "v",
                                        VariableType.BooleanType.INSTANCE,
                                        !node.saved().getBoolean(setting.key()));
                            case INTEGER -> new FlowVariable("v", 777);
                            case NUMBER, OPTIONAL_NUMBER, FORMULA -> new FlowVariable("v", 0.125);
                            default -> new FlowVariable("v", "text");
                        };
                NodeSettings before = node.container().getNodeSettings();
                workflow.manager().addWorkflowVariables(false, variable);
                node.drive(setting.key(), "v");

                assertThat(node.inModel().getEntry(setting.key()).toStringValue())
                        .as(setting.key())
                        .isEqualTo(variable.getValueAsString());
                workflow.manager().loadNodeSettings(node.container().getID(), before);
            }
        }
    }

    @Test
    void numbersOfEachTypeAreParametersAndOtherVariablesDoNoHarm() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            workflow.manager()
                    .addWorkflowVariables(
                            false,
                            new FlowVariable("a", 0.5),
                            new FlowVariable("b", 3),
                            new FlowVariable("c", VariableType.LongType.INSTANCE, 5L),
                            new FlowVariable("not a name", Double.NaN),
                            new FlowVariable("label", "text"));
            workflow.first(PROBLEM).set("initial", "a * b * c");
            workflow.execute();

            assertThat((Double) workflow.first(INTEGRATOR).published().get("final_mass"))
                    .isCloseTo(7.5 * 2.8, within(1e-10));
        }
    }

    @Test
    void upstreamNameNeverChangesAFormulaUnnoticed() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            Placed problem = workflow.first(PROBLEM).set("initial", "e^(-x^2)");
            workflow.manager()
                    .addWorkflowVariables(
                            false, new FlowVariable("e", 0.5), new FlowVariable("t", 3), new FlowVariable("k", "2"));
            assertThat(problem.state().isConfigured()).isFalse();
            assertThat(problem.message()).startsWith("initial: 'e' has a meaning of its own");
            assertThat(problem.set("initial", "k*x^2").message())
                    .startsWith("initial: the flow variable k is of type string");

            problem.set("initial", "exp(-x^2)").set("source", "t*e");
            workflow.first(INTEGRATOR).set("end_time", 1.0);
            workflow.execute();
            assertThat(problem.message()).startsWith("The flow variable t = 3 is not used");
        }
    }

    /** The mass starts at 2.8, and gains as much from the species and twice as much from the rain. */
    @Test
    void speciesAndTableFunctionsKeepTheirNames() throws Exception {
        try (Workflow workflow = Workflow.create(scratch)) {
            workflow.manager().addWorkflowVariables(false, new FlowVariable("b", 50.0), new FlowVariable("rain", 70));
            Placed problem = workflow.add(MESH)
                    .then(PROBLEM)
                    .set("initial", "1")
                    .set("source", "b + rain(t)")
                    .set("added_later", "b, rain");
            Placed run = problem.then(NodeType.FUNCTION)
                    .from(KnimeNodes.table(workflow, "t, rain", "0, 2", "1, 2"), 1, 2)
                    .set("name", "rain")
                    .then(NodeType.SPECIES)
                    .set("name", "b")
                    .set("initial", "1")
                    .then(NodeType.LIMITER)
                    .then(INTEGRATOR)
                    .set("end_time", 1.0);
            workflow.execute();

            assertThat((Double) run.published().get("final_mass")).isCloseTo(4 * 2.8, within(1e-8));
            assertThat(problem.message())
                    .contains("The flow variable b = 50 is not used", "The flow variable rain = 70 is not used");
            assertThat(workflow.first(NodeType.LIMITER).set("upper", "b").message())
                    .startsWith("upper: The flow variable b = 50 is not used");
        }
    }

    @Test
    void numbersAndTimesNameVariablesAndFollowThem() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch.resolve("by-name"))) {
            workflow.manager().addWorkflowVariables(false, new FlowVariable("T", 8.0), new FlowVariable("top", 0.125));
            workflow.first(NodeType.LIMITER).set("upper", "2*top");
            Placed run = workflow.first(INTEGRATOR)
                    .edit(model -> SavedSettings.write(
                            INTEGRATOR.dropped().with("end_time", "T").with("output_times", "T/4, T/2"), model));
            workflow.manager().addWorkflowVariables(false, new FlowVariable("T", 6.0));
            workflow.execute();
            assertThat(run.table().stream("t").distinct()).containsExactly(0.0, 1.5, 3.0, 6.0);
            assertThat(((ProblemPortObject) workflow.first(NodeType.LIMITER).output(1))
                            .value()
                            .details()
                            .get("Limiter"))
                    .contains("upper 0.25");

            workflow.manager().addWorkflowVariables(false, new FlowVariable("until", 4.0));
            run.drive("end_time", "until");
            workflow.execute();
            assertThat(run.published())
                    .as("a driving variable comes before the text")
                    .containsEntry("final_time", 4.0);
            WorkflowCheck.export(workflow, "by-name");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "RELATIVE, knime.workflow, data/a b.pvd, data/a b.pvd",
        "RELATIVE, knime.workflow.data, out/50%.pvd, data/out/50%.pvd",
        "CUSTOM_URL, 1000, knime://knime.workflow/data/url.pvd, data/url.pvd"
    })
    void pathVariableDrivesAFile(String category, String specifier, String path, String written) throws Exception {
        try (Workflow workflow = Workflow.ofAllNodes(scratch)) {
            workflow.manager().addWorkflowVariables(false, PathVariables.of("target", category, specifier, path));
            workflow.first(NodeType.VTK).drive("file_location", "target");
            workflow.execute();
            assertThat(scratch.resolve(written)).exists();
        }
    }

    @Test
    void pathOnAnotherFileSystemIsNotTakenForALocalOne() throws Exception {
        try (Workflow workflow = Workflow.ofAllNodes(scratch)) {
            workflow.manager()
                    .addWorkflowVariables(false, PathVariables.of("target", "CONNECTED", "amazon-s3", "/bucket/a.pvd"));
            Placed writer = workflow.first(NodeType.VTK).drive("file_location", "target");
            assertThat(writer.state().isConfigured()).isFalse();
            assertThat(writer.message()).contains("file: ", "Transfer Files");
        }
    }

    @Test
    void variableOutOfRangeIsRefusedByTheSettingsName() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            workflow.manager().addWorkflowVariables(false, new FlowVariable("k", 12));

            assertThat(workflow.first(MESH).drive("degree", "k").message())
                    .startsWith("degree: ")
                    .contains("12");
        }
    }

    @Test
    void resultsAreAnnouncedAtConfigureAndDriveLaterNodes() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch.resolve("driven-view"))) {
            Placed plot = workflow.first(INTEGRATOR).then(PLOT).drive("title", "status");
            Map<String, Object> announced = workflow.first(MONITOR).published();
            assertThat(plot.state().isConfigured()).isTrue();
            workflow.execute();

            assertThat(workflow.first(MONITOR).published())
                    .containsOnlyKeys(announced.keySet())
                    .containsEntry("failed_checks", 0);
            Placed typed = workflow.first(INTEGRATOR).then(PLOT).set("title", "finished");
            workflow.execute();
            assertThat(Fingerprint.bytes(plot.output(1))).isEqualTo(Fingerprint.bytes(typed.output(1)));
            WorkflowCheck.export(workflow, "driven-view");
        }
    }
}
