package org.gradflow.knime.node;

import java.awt.BorderLayout;
import javax.swing.JPanel;
import org.gradflow.knime.ui.ExhibitPanel;
import org.knime.core.node.NodeView;

/** A node's Swing view. It stays open while the node is reset and run again, and then shows the new result. */
final class SolutionView extends NodeView<GradFlowNodeModel> {
    private final JPanel holder = new JPanel(new BorderLayout());

    SolutionView(GradFlowNodeModel model) {
        super(model);
        setComponent(holder);
    }

    @Override
    protected void modelChanged() {
        holder.removeAll();
        getNodeModel().exhibit().ifPresent(exhibit -> holder.add(new ExhibitPanel("View", exhibit)));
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
