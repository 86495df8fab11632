package org.gradflow.knime.port;

import java.io.IOException;
import java.util.function.Function;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.pipeline.port.StoredFormat;
import org.gradflow.pipeline.port.Summarized;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectZipInputStream;
import org.knime.core.node.port.PortObjectZipOutputStream;

/** A port object that is one immutable pipeline value. */
public abstract class ValuePortObject<V extends Summarized> implements PortObject {
    private final V value;

    ValuePortObject(V value) {
        this.value = value;
    }

    public final V value() {
        return value;
    }

    /** What the port's web view shows. */
    public abstract Exhibit exhibit();

    @Override
    public final String getSummary() {
        return value.summary();
    }

    /** Writes and reads the value. KNIME takes the first type argument for the class that it serves. */
    abstract static class ValueSerializer<O extends ValuePortObject<V>, V extends Summarized>
            extends PortObjectSerializer<O> {
        private final StoredFormat<V> format;
        private final Function<V, O> wrap;

        ValueSerializer(StoredFormat<V> format, Function<V, O> wrap) {
            this.format = format;
            this.wrap = wrap;
        }

        @Override
        public final void savePortObject(O object, PortObjectZipOutputStream out, ExecutionMonitor monitor)
                throws IOException {
            Archives.write(format, object.value(), out);
        }

        @Override
        public final O loadPortObject(PortObjectZipInputStream in, PortObjectSpec spec, ExecutionMonitor monitor)
                throws IOException {
            return wrap.apply(Archives.read(format, in));
        }
    }
}
