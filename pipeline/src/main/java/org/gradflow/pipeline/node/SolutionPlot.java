package org.gradflow.pipeline.node;

import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.chart.SolutionChart;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.PlotSettings;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Wiring;
import org.gradflow.solver.Solution;

/** Draws a solution: profiles in 1D, heat maps in 2D. */
public final class SolutionPlot {
    public static final Section SETTINGS = PlotSettings.SECTION;

    private SolutionPlot() {}

    /** Checks the settings. */
    public static void configure(Settings settings, SolutionSpec spec) {
        settings.check(new Wiring(spec.dimension(), false));
        Selection.requireSpecies(PlotSettings.SPECIES, settings, spec);
    }

    /** The times that the settings choose, with a warning for each that was not stored. */
    public static Figure execute(Settings settings, SolutionValue value, Feedback feedback) {
        return chart(settings, value)
                .of(Selection.of(
                        settings.get(PlotSettings.TIMES), shown(settings, value).snapshots(), feedback));
    }

    /** As {@link #execute}, without the warnings. */
    public static Figure figure(Settings settings, SolutionValue value) {
        return execute(settings, value, Feedback.NONE);
    }

    /**
     * One stored time, for a slider. Axes and colours are the same for all of them.
     *
     * @param timeIndex into {@link SolutionValue#times}
     */
    public static Figure frame(Settings settings, SolutionValue value, int timeIndex) {
        return chart(settings, value).frame(shown(settings, value).snapshots().get(timeIndex));
    }

    private static SolutionChart chart(Settings settings, SolutionValue value) {
        configure(settings, value.spec());
        Equation equation = Model.of(value.problem()).equation(settings.get(PlotSettings.SPECIES));
        return new SolutionChart(settings, shown(settings, value), equation.formula(ProblemSettings.EXACT));
    }

    private static Solution shown(Settings settings, SolutionValue value) {
        return value.species(settings.get(PlotSettings.SPECIES));
    }
}
