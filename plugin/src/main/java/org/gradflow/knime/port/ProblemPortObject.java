package org.gradflow.knime.port;

import java.util.Optional;
import javax.swing.JComponent;
import org.gradflow.knime.ui.PreviewPanel;
import org.gradflow.knime.ui.Review;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.StoredFormat;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.PortTypeRegistry;

/** An equation on a mesh, with its initial data and its bounds, if any. */
public final class ProblemPortObject extends ValuePortObject<ProblemValue> {
    public static final PortType TYPE = PortTypeRegistry.getInstance().getPortType(ProblemPortObject.class, false);

    public ProblemPortObject(ProblemValue value) {
        super(value);
    }

    @Override
    public ProblemPortObjectSpec getSpec() {
        return new ProblemPortObjectSpec(value().spec());
    }

    @Override
    public JComponent[] getViews() {
        ProblemSpec spec = value().spec();
        Figure data = ProblemDefinition.preview(spec.settings(), spec.mesh(), spec.parameters(), spec.measured());
        Review.Preview preview = new Review.Preview(ProblemDefinition.equation(spec.settings()), Optional.of(data));
        return new JComponent[] {new PreviewPanel("Problem", Optional.of(preview))};
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends ValueSerializer<ProblemPortObject, ProblemValue> {
        public Serializer() {
            super(StoredFormat.PROBLEM, ProblemPortObject::new);
        }
    }
}
