package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.knime.core.webui.node.DataServiceManager;
import org.knime.core.webui.node.NodePortWrapper;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.PageResourceManager;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.knime.core.webui.node.port.PortViewManager;
import org.knime.core.webui.node.view.NodeViewManager;

/** KNIME's back end for one web dialog or view, reached as KNIME's window reaches it. */
record WebEnd<N extends NodeWrapper>(
        String type, N target, PageResourceManager<N> pages, DataServiceManager<N> services) {
    static final ObjectMapper JSON = new ObjectMapper();

    static WebEnd<NodeWrapper> dialog(Placed node) {
        assertThat(NodeDialogManager.hasNodeDialog(node.container())).isTrue();
        NodeDialogManager manager = NodeDialogManager.getInstance();
        return new WebEnd<>(
                "dialog",
                NodeWrapper.of(node.container()),
                manager.getPageResourceManager(),
                manager.getDataServiceManager());
    }

    static WebEnd<NodeWrapper> view(Placed node) {
        NodeViewManager manager = NodeViewManager.getInstance();
        return new WebEnd<>(
                "view",
                NodeWrapper.of(node.container()),
                manager.getPageResourceManager(),
                manager.getDataServiceManager());
    }

    /** The view that KNIME offers for the port in the node's present state. */
    static WebEnd<NodePortWrapper> port(Placed node, int port) {
        var views =
                PortViewManager.getPortViews(node.container().getOutPort(port).getPortType());
        int index = (node.state().isExecuted() ? views.executedIndices() : views.configuredIndices()).get(0);
        PortViewManager manager = PortViewManager.getInstance();
        return new WebEnd<>(
                "port",
                NodePortWrapper.of(node.container(), port, index),
                manager.getPageResourceManager(),
                manager.getDataServiceManager());
    }

    String serve(String service, String request) {
        return switch (service) {
            case "initial_data" -> services.callInitialDataService(target);
            case "apply_data" -> services.callApplyDataService(target, request);
            default -> services.callRpcDataService(target, request);
        };
    }

    /** All that a dialog opens with. */
    ObjectNode form() throws IOException {
        JsonNode answer = JSON.readTree(serve("initial_data", ""));
        assertThat(answer.has("result")).as(answer.toString()).isTrue();
        return (ObjectNode) answer.get("result");
    }

    void apply(JsonNode form) throws IOException {
        JsonNode answer = JSON.readTree(serve("apply_data", form.toString()));
        assertThat(answer.path("isApplied").asBoolean()).as(answer.toString()).isTrue();
    }

    JsonNode call(String method, Object... parameters) throws IOException {
        JsonNode answer = JSON.readTree(serve(
                "data",
                JSON.writeValueAsString(
                        Map.of("jsonrpc", "2.0", "id", 1, "method", method, "params", List.of(parameters)))));
        assertThat(answer.has("result")).as(answer.toString()).isTrue();
        return answer.get("result");
    }
}
