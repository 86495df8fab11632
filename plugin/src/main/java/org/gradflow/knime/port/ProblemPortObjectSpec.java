package org.gradflow.knime.port;

import org.gradflow.knime.ui.Exhibit;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.StoredFormat;

/** What is known of a problem before its node runs: all but measured initial values. */
public final class ProblemPortObjectSpec extends ValueSpec<ProblemSpec> {
    public ProblemPortObjectSpec(ProblemSpec value) {
        super(value);
    }

    @Override
    public Exhibit exhibit() {
        return Exhibit.of(value()).withFacts(value().details());
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends ValueSerializer<ProblemPortObjectSpec, ProblemSpec> {
        public Serializer() {
            super(StoredFormat.PROBLEM_SPEC, ProblemPortObjectSpec::new);
        }
    }
}
