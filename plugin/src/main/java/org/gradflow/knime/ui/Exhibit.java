package org.gradflow.knime.ui;

import static org.gradflow.pipeline.settings.PlotSettings.CELLS;
import static org.gradflow.pipeline.settings.PlotSettings.SPECIES;
import static org.gradflow.pipeline.settings.PlotSettings.U_LABEL;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.node.SolutionPlot;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.table.Numbers;

/**
 * What a view shows, in the browser or in Swing. All of its text is plain, and may hold what a user typed.
 *
 * @param caption lines above the figure; may be empty
 * @param times a label for each frame of a slider; none for a single figure
 * @param variants a label for each way to show the frames, such as each species; the user chooses among two or more
 * @param frames the figure for an {@link #index}
 * @param facts labels with their text, for beside the figure
 */
public record Exhibit(
        String caption,
        List<String> times,
        List<String> variants,
        IntFunction<Figure> frames,
        Map<String, String> facts) {
    /** One figure. */
    public static Exhibit of(Figure figure) {
        return new Exhibit("", List.of(), List.of(""), index -> figure, Map.of());
    }

    /** The equations, over the initial data and the potential of each species. */
    public static Exhibit of(ProblemSpec problem) {
        List<String> species = SolutionSpec.of(problem).names();
        return new Exhibit(
                ProblemDefinition.equations(problem),
                List.of(),
                species,
                index -> ProblemDefinition.preview(problem, species.get(index)),
                Map.of());
    }

    /**
     * A solution at each stored time: first as the settings of Solution Plot ask, then each other species and, if the
     * solver chose the cells, each species with them.
     */
    public static Exhibit of(Settings settings, SolutionValue solution) {
        boolean ownCells = solution.hasOwnCells();
        Set<Settings> all = new LinkedHashSet<>(List.of(settings));
        for (String species : solution.spec().names()) {
            // The label of the chosen species, with its unit, is not that of another.
            Settings one = species.equals(settings.get(SPECIES))
                    ? settings
                    : settings.with(SPECIES.key(), species).with(U_LABEL.key(), "");
            all.addAll(ownCells ? List.of(one.with(CELLS.key(), false), one.with(CELLS.key(), true)) : List.of(one));
        }
        List<Settings> variants = List.copyOf(all);
        List<String> times = Arrays.stream(solution.times())
                .mapToObj(time -> "t = " + Numbers.brief(time))
                .toList();
        return new Exhibit(
                "",
                times,
                variants.stream()
                        .map(one -> one.get(SPECIES) + (one.get(CELLS) ? ", with cells" : ""))
                        .toList(),
                index -> SolutionPlot.frame(variants.get(index / times.size()), solution, index % times.size()),
                Map.of());
    }

    /** Frames go variant by variant, and within each time by time. */
    public int index(int variant, int time) {
        return variant * Math.max(1, times.size()) + time;
    }

    public int frameCount() {
        return index(variants.size(), 0);
    }

    public Exhibit withFacts(Map<String, String> shown) {
        return new Exhibit(caption, times, variants, frames, shown);
    }
}
