package org.gradflow.knime.port;

import javax.swing.JComponent;
import org.gradflow.knime.ui.DetailsPanel;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.knime.ui.ExhibitPanel;
import org.gradflow.pipeline.node.SolutionPlot;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.port.StoredFormat;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.PortTypeRegistry;

/** The state at each output time, and the record of every step. */
public final class SolutionPortObject extends ValuePortObject<SolutionValue> {
    public static final PortType TYPE = PortTypeRegistry.getInstance().getPortType(SolutionPortObject.class, false);
    public static final PortType TYPE_OPTIONAL =
            PortTypeRegistry.getInstance().getPortType(SolutionPortObject.class, true);

    public SolutionPortObject(SolutionValue value) {
        super(value);
    }

    @Override
    public SolutionPortObjectSpec getSpec() {
        return new SolutionPortObjectSpec(value().spec());
    }

    @Override
    public JComponent[] getViews() {
        return new JComponent[] {new ExhibitPanel("Solution", exhibit()), new DetailsPanel("Run", value().details())};
    }

    @Override
    public Exhibit exhibit() {
        return Exhibit.of(SolutionPlot.SETTINGS.defaults(), value()).withFacts(value().details());
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends ValueSerializer<SolutionPortObject, SolutionValue> {
        public Serializer() {
            super(StoredFormat.SOLUTION, SolutionPortObject::new);
        }
    }
}
