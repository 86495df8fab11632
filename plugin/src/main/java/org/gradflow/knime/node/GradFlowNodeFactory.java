package org.gradflow.knime.node;

import java.io.IOException;
import java.util.Optional;
import org.apache.xmlbeans.XmlException;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.knime.ui.Review;
import org.gradflow.knime.web.WebNodeFactory;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDescription41Proxy;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeView;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;
import org.xml.sax.SAXException;

/**
 * What a node is: its settings, its ports and its work. A factory holds no state, so the model and the dialog can both
 * call it. The settings that it gets have values in place of the flow variables that their numbers name.
 * Bad input leaves every method as an {@link org.gradflow.InvalidInputException}.
 */
@SuppressWarnings("removal") // Swing dialogs and views, for the KNIME versions that get no web ones.
abstract class GradFlowNodeFactory extends WebNodeFactory<GradFlowNodeModel> {

    /** The node's settings. KNIME's constructor calls this, before any field is set. */
    abstract Section section();

    /** The first input is required, and any further one is optional. */
    abstract PortType[] inputs();

    abstract PortType[] outputs();

    /** Checks all that can be checked before running, and gives the specs of the outputs. */
    abstract PortObjectSpec[] configure(Settings settings, Inputs inputs, Report report);

    abstract PortObject[] execute(Settings settings, Execution run) throws CanceledExecutionException;

    /** What the dialog says of the settings as typed so far: by default, what {@link #configure} would say. */
    Review review(Settings settings, Inputs inputs) {
        if (!inputs.complete()) {
            return Review.of(
                    section(),
                    settings,
                    inputs.wiring(),
                    feedback -> feedback.warn("Connect this node, and configure those before it, to have the settings"
                            + " checked against them."));
        }
        return Review.of(section(), settings, inputs.wiring(), feedback -> {
            Report report = new Report();
            configure(settings, inputs, report);
            report.warnings().forEach(feedback::warn);
        });
    }

    /** The node's view of the solution on one of its ports, if it has one. */
    Optional<ViewContent> view() {
        return Optional.empty();
    }

    /** The part of an input solution that the view needs. It is saved with the workflow. */
    SolutionValue viewed(SolutionValue solution) {
        return solution;
    }

    @Override
    protected final NodePresenter presenter() {
        return new NodePresenter(this);
    }

    @Override
    public final GradFlowNodeModel createNodeModel() {
        return new GradFlowNodeModel(this);
    }

    @Override
    protected final boolean hasDialog() {
        return true;
    }

    @Override
    protected final NodeDialogPane createNodeDialogPane() {
        return new SettingsDialog(this);
    }

    @Override
    protected final int getNrNodeViews() {
        return view().isPresent() ? 1 : 0;
    }

    @Override
    public final NodeView<GradFlowNodeModel> createNodeView(int index, GradFlowNodeModel model) {
        return new SolutionView(model);
    }

    @Override
    protected final NodeDescription createNodeDescription() throws SAXException, IOException, XmlException {
        return new NodeDescription41Proxy(Descriptions.of(getClass(), section()));
    }

    /** Makes what a node's view shows, from the settings that the node ran with. */
    @FunctionalInterface
    interface ViewContent {
        Exhibit of(Settings settings, SolutionValue solution);
    }
}
