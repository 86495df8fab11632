package org.gradflow.knime.port;

import java.io.IOException;
import java.util.function.Function;
import javax.swing.JComponent;
import org.gradflow.knime.ui.DetailsPanel;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.pipeline.port.StoredFormat;
import org.gradflow.pipeline.port.Summarized;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectSpecZipInputStream;
import org.knime.core.node.port.PortObjectSpecZipOutputStream;

/** A port's spec that is one immutable pipeline value. */
public abstract class ValueSpec<V extends Summarized> implements PortObjectSpec {
    private final V value;

    ValueSpec(V value) {
        this.value = value;
    }

    public final V value() {
        return value;
    }

    /** What the port's web view shows until its node is executed. */
    public abstract Exhibit exhibit();

    @Override
    public final JComponent[] getViews() {
        return new JComponent[] {new DetailsPanel("Specification", value.details())};
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof ValueSpec<?> spec && value.equals(spec.value);
    }

    @Override
    public final int hashCode() {
        return value.hashCode();
    }

    /** Writes and reads the value. KNIME takes the first type argument for the class that it serves. */
    abstract static class ValueSerializer<S extends ValueSpec<V>, V extends Summarized>
            extends PortObjectSpecSerializer<S> {
        private final StoredFormat<V> format;
        private final Function<V, S> wrap;

        ValueSerializer(StoredFormat<V> format, Function<V, S> wrap) {
            this.format = format;
            this.wrap = wrap;
        }

        @Override
        public final void savePortObjectSpec(S spec, PortObjectSpecZipOutputStream out) throws IOException {
            Archives.write(format, spec.value(), out);
        }

        @Override
        public final S loadPortObjectSpec(PortObjectSpecZipInputStream in) throws IOException {
            return wrap.apply(Archives.read(format, in));
        }
    }
}
