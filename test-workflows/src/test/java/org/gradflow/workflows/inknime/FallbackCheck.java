package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.gradflow.knime.port.SolutionPortObject;
import org.gradflow.workflows.NodeType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.knime.core.webui.node.port.PortViewManager;
import org.knime.core.webui.node.view.NodeViewManager;

/** Runs in a launch of its own, with the web dialogs and views off, as they are on a KNIME that was not checked. */
@ExtendWith(KnimeLog.class)
class FallbackCheck {
    @Test
    void nodesRunAndOfferOnlySwing(@TempDir Path scratch) throws Exception {
        try (Workflow workflow = Workflow.ofAllNodes(scratch)) {
            workflow.first(NodeType.VTK).set("file", scratch.resolve("run.pvd").toString());
            workflow.execute();
            for (Placed node : workflow.nodes()) {
                assertThat(NodeDialogManager.hasNodeDialog(node.container())).isFalse();
                assertThat(NodeViewManager.hasNodeView(node.container())).isFalse();
                try (OpenDialog dialog = OpenDialog.of(node)) {
                    dialog.ok();
                }
            }
            assertThat(PortViewManager.getPortViews(SolutionPortObject.TYPE)).isNull();
        }
    }
}
