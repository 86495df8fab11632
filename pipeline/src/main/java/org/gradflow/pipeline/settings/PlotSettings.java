package org.gradflow.pipeline.settings;

import java.util.List;
import org.gradflow.pipeline.settings.Declaration.Group;
import org.gradflow.pipeline.settings.Setting.Kind;

/** The settings of Solution Plot. Each one's help text is its documentation. */
public final class PlotSettings {
    private static final Group CONTENT = new Group("Content");
    private static final Group LABELS = new Group("Labels");
    private static final Group IMAGE = new Group("Image");

    public static final Setting<Times> TIMES = CONTENT.times("times", "Times")
            .blank("up to six")
            .help("The times to show: all, last, or a list of the integrator's output times, such as 0.2, 1. Blank"
                    + " shows up to six, from the first to the last.");
    public static final Setting<String> SPECIES = CONTENT.text(Kind.TEXT, "species", "Species")
            .byDefault("u")
            .help("The unknown to show: u, or the name of a further species.");
    public static final Setting<Boolean> CELLS = CONTENT.flag("cells", "Show the cells", false)
            .help("Draw each time's own cells: over the maps in 2D, and as a panel of their widths in 1D.");
    public static final Setting<Boolean> LOG_SCALE = CONTENT.flag("log_scale", "Logarithmic scale", false)
            .help("Show the density on a logarithmic axis or colour scale.");
    public static final Setting<Boolean> MULTIPLIERS = CONTENT.flag("multipliers", "Show active multipliers", true)
            .help("Mark with dots where the limiter holds the solution on a bound. In 1D a panel below the profiles"
                    + " gives each multiplier's size.");
    public static final Setting<String> TITLE =
            LABELS.text(Kind.TEXT, "title", "Title").blank("none").help("A line above the chart.");
    public static final Setting<String> X_LABEL =
            LABELS.text(Kind.TEXT, "x_label", "Label of x").byDefault("x").help("The name of x, with its unit.");
    public static final Setting<String> Y_LABEL = LABELS.text(Kind.TEXT, "y_label", "Label of y")
            .byDefault("y")
            .only("in 2D", (settings, wiring) -> wiring.dimension() != 1)
            .help("The name of y, with its unit.");
    public static final Setting<String> U_LABEL = LABELS.text(Kind.TEXT, "u_label", "Label of u")
            .byDefault("u")
            .help("The name of the density, with its unit. Left at u, it follows the species.");
    public static final Setting<Integer> WIDTH = IMAGE.integer("width", "Width in pixels", 400, 6000)
            .byDefault(1600)
            .advanced()
            .help("The image's width. Text and lines grow with the image, so a larger one is sharper, not emptier.");
    public static final Setting<Integer> HEIGHT = IMAGE.integer("height", "Height in pixels", 300, 6000)
            .byDefault(1100)
            .advanced()
            .help("The image's height.");

    public static final Section SECTION = new Section(
            "plot",
            "Solution Plot",
            List.of(TIMES, SPECIES, CELLS, LOG_SCALE, MULTIPLIERS, TITLE, X_LABEL, Y_LABEL, U_LABEL, WIDTH, HEIGHT));

    private PlotSettings() {}
}
