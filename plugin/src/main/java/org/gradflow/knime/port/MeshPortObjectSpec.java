package org.gradflow.knime.port;

import org.gradflow.knime.ui.Exhibit;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.port.StoredFormat;

/** A mesh is light, so all of it is known before its node runs. */
public final class MeshPortObjectSpec extends ValueSpec<MeshValue> {
    public MeshPortObjectSpec(MeshValue value) {
        super(value);
    }

    @Override
    public Exhibit exhibit() {
        return Exhibit.of(Figure.of(value())).withFacts(value().details());
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends ValueSerializer<MeshPortObjectSpec, MeshValue> {
        public Serializer() {
            super(StoredFormat.MESH, MeshPortObjectSpec::new);
        }
    }
}
