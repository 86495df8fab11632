package org.gradflow.knime.ui;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.node.SolutionPlot;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.table.Numbers;

/**
 * What a view shows, in the browser or in Swing. All of its text is plain, and may hold what a user typed.
 *
 * @param caption lines above the figure; may be empty
 * @param times a label for each frame of a slider; none for a single figure
 * @param frames the figure for an index into the times, or for 0 if there are none
 * @param facts labels with their text, for beside the figure
 */
public record Exhibit(String caption, List<String> times, IntFunction<Figure> frames, Map<String, String> facts) {
    /** One figure. */
    public static Exhibit of(Figure figure) {
        return new Exhibit("", List.of(), index -> figure, Map.of());
    }

    /** The equation, over its initial data and potential. */
    public static Exhibit of(ProblemSpec problem) {
        return new Exhibit(
                ProblemDefinition.equation(problem.settings()),
                List.of(),
                index -> ProblemDefinition.preview(
                        problem.settings(), problem.mesh(), problem.parameters(), problem.measured()),
                Map.of());
    }

    /** A solution at each stored time. The settings are those of Solution Plot. */
    public static Exhibit of(Settings settings, SolutionValue solution) {
        return new Exhibit(
                "",
                Arrays.stream(solution.times())
                        .mapToObj(time -> "t = " + Numbers.brief(time))
                        .toList(),
                index -> SolutionPlot.frame(settings, solution, index),
                Map.of());
    }

    public Exhibit withFacts(Map<String, String> shown) {
        return new Exhibit(caption, times, frames, shown);
    }
}
