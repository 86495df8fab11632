package org.gradflow.knime.node;

import java.awt.BorderLayout;
import javax.swing.JPanel;
import org.knime.core.node.NodeView;

/** A node's view. It stays open while the node is reset and run again, and then shows the new result. */
final class SolutionView extends NodeView<GradFlowNodeModel> {
    private final GradFlowNodeFactory.ViewContent content;
    private final JPanel holder = new JPanel(new BorderLayout());

    SolutionView(GradFlowNodeModel model, GradFlowNodeFactory.ViewContent content) {
        super(model);
        this.content = content;
        setComponent(holder);
    }

    @Override
    protected void modelChanged() {
        holder.removeAll();
        getNodeModel().show(content).ifPresent(holder::add);
        holder.revalidate();
        holder.repaint();
    }

    @Override
    protected void onOpen() {
        // KNIME calls modelChanged next.
    }

    @Override
    protected void onClose() {
        holder.removeAll();
    }
}
