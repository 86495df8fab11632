package org.gradflow.pipeline.port;

import java.util.Map;
import java.util.Optional;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.table.Numbers;

/**
 * A problem that is ready to solve.
 *
 * @param measurements present exactly if the spec says {@code measured}
 */
public record ProblemValue(ProblemSpec spec, Optional<Measurements> measurements) implements Summarized {
    /** Checks that the two agree. */
    public ProblemValue {
        if (spec.measured() != measurements.isPresent()) {
            throw new IllegalArgumentException("the spec and the value disagree on whether there are measurements");
        }
    }

    @Override
    public String summary() {
        return spec.summary();
    }

    @Override
    public Map<String, String> details() {
        Map<String, String> details = spec.details();
        measurements.ifPresent(
                data -> details.put(ProblemSettings.INITIAL.label(), Numbers.count(data.u().length, "measured value")));
        return details;
    }
}
