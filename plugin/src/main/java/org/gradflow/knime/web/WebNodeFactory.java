package org.gradflow.knime.web;

import java.util.Optional;
import org.gradflow.knime.settings.FlowVariables;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.knime.ui.Surroundings;
import org.gradflow.pipeline.settings.Section;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeModel;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.knime.core.webui.node.dialog.NodeDialogFactory;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.node.view.NodeViewFactory;

/** Gives a node its web dialog and view, where {@link WebSupport} offers them. */
public abstract class WebNodeFactory<M extends NodeModel> extends NodeFactory<M>
        implements NodeDialogFactory, NodeViewFactory<M> {
    /** All that a node's dialog and view need of it. */
    public interface Presenter<M> {
        Section section();

        Surroundings surroundings(@Nullable PortObjectSpec[] specs, FlowVariables variables);

        boolean hasView();

        /** Nothing while the node is not executed. */
        Optional<Exhibit> exhibit(M model);
    }

    protected WebNodeFactory() {}

    protected abstract Presenter<M> presenter();

    @Override
    public final boolean hasNodeDialog() {
        return WebSupport.OFFERED;
    }

    @Override
    public final NodeDialog createNodeDialog() {
        return new WebDialog(presenter().section(), presenter()::surroundings);
    }

    @Override
    public final boolean hasNodeView() {
        return WebSupport.OFFERED && presenter().hasView();
    }

    @Override
    public final NodeView createNodeView(M model) {
        return new WebView.OfNode(() -> presenter().exhibit(model));
    }
}
