package org.gradflow.knime.port;

import java.util.Optional;
import javax.swing.JComponent;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.knime.ui.PreviewPanel;
import org.gradflow.knime.ui.Review;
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
        Exhibit shown = exhibit();
        Review.Preview preview =
                new Review.Preview(shown.caption(), Optional.of(shown.frames().apply(0)));
        return new JComponent[] {new PreviewPanel("Problem", Optional.of(preview))};
    }

    @Override
    public Exhibit exhibit() {
        return Exhibit.of(value().spec()).withFacts(value().details());
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends ValueSerializer<ProblemPortObject, ProblemValue> {
        public Serializer() {
            super(StoredFormat.PROBLEM, ProblemPortObject::new);
        }
    }
}
