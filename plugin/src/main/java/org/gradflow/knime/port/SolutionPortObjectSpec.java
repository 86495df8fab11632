package org.gradflow.knime.port;

import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.StoredFormat;

/** What is known of a solution before it is computed. */
public final class SolutionPortObjectSpec extends ValueSpec<SolutionSpec> {
    public SolutionPortObjectSpec(SolutionSpec value) {
        super(value);
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends ValueSerializer<SolutionPortObjectSpec, SolutionSpec> {
        public Serializer() {
            super(StoredFormat.SOLUTION_SPEC, SolutionPortObjectSpec::new);
        }
    }
}
