package org.gradflow.pipeline.port;

import java.util.LinkedHashMap;
import java.util.Map;
import org.gradflow.pipeline.settings.ProblemSettings;

/**
 * What later nodes need to know of a solution before it exists.
 *
 * @param hasExact whether the problem names an exact solution
 */
public record SolutionSpec(int dimension, boolean hasExact) implements Summarized {
    /** Checks the dimension. */
    public SolutionSpec {
        if (dimension != 1 && dimension != 2) {
            throw new IllegalArgumentException("a solution is 1D or 2D, not " + dimension + "D");
        }
    }

    /** The spec of this problem's solutions. */
    public static SolutionSpec of(ProblemSpec problem) {
        return new SolutionSpec(
                problem.dimension(),
                !problem.settings().text(ProblemSettings.EXACT).isEmpty());
    }

    @Override
    public String summary() {
        return dimension + "D solution";
    }

    @Override
    public Map<String, String> details() {
        Map<String, String> details = new LinkedHashMap<>();
        details.put("Dimension", Integer.toString(dimension));
        details.put("Exact solution", hasExact ? "given" : "not given");
        return details;
    }
}
