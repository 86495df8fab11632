package org.gradflow.knime.port;

import javax.swing.JComponent;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.knime.ui.FigurePanel;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.port.StoredFormat;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.PortTypeRegistry;

/** Cells and the degree of the polynomials on them. */
public final class MeshPortObject extends ValuePortObject<MeshValue> {
    public static final PortType TYPE = PortTypeRegistry.getInstance().getPortType(MeshPortObject.class, false);

    public MeshPortObject(MeshValue value) {
        super(value);
    }

    @Override
    public MeshPortObjectSpec getSpec() {
        return new MeshPortObjectSpec(value());
    }

    @Override
    public JComponent[] getViews() {
        return new JComponent[] {new FigurePanel("Cells", Figure.of(value()))};
    }

    @Override
    public Exhibit exhibit() {
        return Exhibit.of(Figure.of(value())).withFacts(value().details());
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends ValueSerializer<MeshPortObject, MeshValue> {
        public Serializer() {
            super(StoredFormat.MESH, MeshPortObject::new);
        }
    }
}
