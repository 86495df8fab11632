package org.gradflow.knime.port;

import org.gradflow.knime.ui.Exhibit;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.StoredFormat;

/** What is known of a solution before it is computed. */
public final class SolutionPortObjectSpec extends ValueSpec<SolutionSpec> {
    public SolutionPortObjectSpec(SolutionSpec value) {
        super(value);
    }

    @Override
    public Exhibit exhibit() {
        return Exhibit.of(Figure.message("Execute the node to see the solution."))
                .withFacts(value().details());
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends ValueSerializer<SolutionPortObjectSpec, SolutionSpec> {
        public Serializer() {
            super(StoredFormat.SOLUTION_SPEC, SolutionPortObjectSpec::new);
        }
    }
}
