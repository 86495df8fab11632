package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gradflow.workflows.NodeType.INTEGRATOR;
import static org.gradflow.workflows.NodeType.MESH;
import static org.gradflow.workflows.NodeType.VTK;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.workflows.NodeType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.webui.node.view.NodeViewManager;

/** Saved settings become the web dialog's JSON, and that becomes saved settings again. */
@ExtendWith(KnimeLog.class)
class WebJsonCheck {
    @TempDir
    Path scratch;

    private static ObjectNode values(JsonNode form) {
        return (ObjectNode) form.path("data").path("model");
    }

    private static ObjectNode binding(ObjectNode form, String key) {
        return ((ObjectNode) form.path("flowVariableSettings")).putObject("model." + key);
    }

    @ParameterizedTest
    @MethodSource("org.gradflow.workflows.SavedWorkflow#names")
    void formOfEverySavedNodeGoesBackUnchanged(String name) throws Exception {
        try (Workflow workflow = Workflow.example(name, scratch)) {
            for (Placed node : workflow.nodes()) {
                if (node.type().isOurs()) {
                    NodeSettings saved = node.saved();
                    NodeSettings driven = node.inModel();
                    WebEnd.dialog(node).apply(WebEnd.dialog(node).form());
                    assertThat(node.saved().isIdentical(saved)).as("%s", node).isTrue();
                    assertThat(node.inModel().isIdentical(driven))
                            .as("%s", node)
                            .isTrue();
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.gradflow.workflows.NodeType#ours")
    void everyFieldIsSavedUnderItsKeyAndComesBackAsTyped(NodeType type) throws Exception {
        try (Workflow workflow = Workflow.create(scratch)) {
            Placed node = workflow.add(type);
            ObjectNode form = WebEnd.dialog(node).form();
            for (Setting<?> setting : type.section().settings()) {
                if (setting.kind() == Setting.Kind.BOOLEAN) {
                    values(form)
                            .put(
                                    setting.key(),
                                    !values(form).path(setting.key()).asBoolean());
                } else {
                    values(form).put(setting.key(), "2*3");
                }
            }
            WebEnd.dialog(node).apply(form);
            assertThat(values(WebEnd.dialog(node).form())).isEqualTo(values(form));
            for (Setting<?> setting : type.section().settings()) {
                String key = setting.key();
                switch (setting.kind()) {
                    case BOOLEAN ->
                        assertThat(node.saved().getBoolean(key))
                                .isEqualTo(values(form).path(key).asBoolean());
                    case INTEGER -> assertThat(node.saved().getInt(key)).isEqualTo(6);
                    case NUMBER -> assertThat(node.saved().getDouble(key)).isEqualTo(6);
                    default -> assertThat(node.saved().getString(key)).isEqualTo("2*3");
                }
            }
        }
    }

    @Test
    void variablesDriveAnEmptyNumberAndPublishAnother() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            workflow.manager().addWorkflowVariables(false, new FlowVariable("until", 0.5));
            Placed run = workflow.first(INTEGRATOR).edit(model -> model.removeConfig("end_time"));
            ObjectNode form = WebEnd.dialog(run).form();
            binding(form, "end_time").put("controllingFlowVariableName", "until");
            binding(form, "tolerance").put("exposedFlowVariableName", "allowed");
            WebEnd.dialog(run).apply(form);
            workflow.execute();
            assertThat(run.published()).containsEntry("final_time", 0.5).containsEntry("allowed", 1e-5);
            assertThat(values(WebEnd.dialog(run).form()).path("end_time").asText())
                    .isEqualTo("0.5");
        }
    }

    @Test
    void oneButtonTakesAPathVariableOrAString() throws Exception {
        Path file = scratch.resolve("by path/run.pvd");
        try (Workflow workflow = Workflow.ofAllNodes(scratch.resolve("flow"))) {
            workflow.manager().addWorkflowVariables(false, PathVariables.of("target", "LOCAL", null, file.toString()));
            Placed writer = workflow.first(VTK);
            ObjectNode form = WebEnd.dialog(writer).form();
            assertThat(WebEnd.dialog(writer)
                            .call("flowVariables.getAvailableFlowVariables", form.toString(), List.of("model", "file"))
                            .findValuesAsText("name"))
                    .contains("target", "knime.workspace");
            binding(form, "file").put("controllingFlowVariableName", "target");
            WebEnd.dialog(writer).apply(form);

            ObjectNode reopened = WebEnd.dialog(writer).form();
            assertThat(values(reopened).path("file").asText()).isEqualTo(file.toString());
            assertThat(reopened.findValuesAsText("controllingFlowVariableName")).containsExactly("target");
            workflow.execute();
            assertThat(file).exists();
            assertThat(writer.saved().getString("file")).isEqualTo("data/run.pvd");
        }
    }

    @Test
    void fileChooserListsAFolder() throws Exception {
        Path file = Files.createFile(scratch.resolve("plate.msh"));
        try (Workflow workflow = Workflow.create(scratch.resolve("flow"))) {
            JsonNode listing = WebEnd.dialog(workflow.add(MESH))
                    .call("fileChooser.listItems", "local", scratch.toString(), ".", Map.of("isWriter", false));
            assertThat(listing.findValuesAsText("name"))
                    .contains(file.getFileName().toString());
        }
    }

    @Test
    void workflowExecutedByTheFirstReleaseHasWebViewsAndStaysExecuted() throws Exception {
        try (Workflow workflow = Workflow.executedByTheFirstRelease(scratch)) {
            for (Placed node : workflow.nodes()) {
                WebEnd.dialog(node).apply(WebEnd.dialog(node).form());
                if (NodeViewManager.hasNodeView(node.container())) {
                    assertThat(WebEnd.view(node).call("view.values", 0, 800, 600, 200, 200))
                            .isNotEmpty();
                }
            }
            assertThat(workflow.nodes()).allMatch(node -> node.state().isExecuted());
            assertThat(WebEnd.port(workflow.first(MESH), 1).call("view.content").toString())
                    .contains("8, of degree");
        }
    }
}
