package org.gradflow.pipeline.settings;

import java.util.List;
import org.gradflow.pipeline.settings.Declaration.Group;
import org.gradflow.pipeline.settings.Setting.Kind;

/** The settings of Solution Sampler. Each one's help text is its documentation. */
public final class SamplerSettings {
    private static final Group WHEN = new Group("Times");
    private static final Group WHERE = new Group("Points");
    private static final String GRID = "without a table of points";
    private static final String TABLE = "with a table of points";

    public static final Setting<Times> TIMES = WHEN.times("times", "Times")
            .byDefault("all")
            .help("The times to sample: all, last, or a list of the integrator's output times, such as 0.2, 1.");
    public static final Setting<Integer> POINTS_X = WHERE.integer("points_x", "Points along x", 1, 1_000_000)
            .byDefault(101)
            .only(GRID, (settings, wiring) -> !wiring.optionalInput())
            .help("The number of evenly spaced points from one end of the domain to the other; 1 is the middle.");
    public static final Setting<Integer> POINTS_Y = WHERE.integer("points_y", "Points along y", 1, 1_000_000)
            .byDefault(101)
            .only(GRID + ", in 2D", (settings, wiring) -> !wiring.optionalInput() && wiring.dimension() != 1)
            .help("The same along y; 1 gives a cut through the middle. Points outside the mesh get a missing value.");
    public static final Setting<String> X_COLUMN = WHERE.text(Kind.COLUMN, "x_column", "Column of x")
            .byDefault("x")
            .only(TABLE, (settings, wiring) -> wiring.optionalInput())
            .help("The column that holds each point's x.");
    public static final Setting<String> Y_COLUMN = WHERE.text(Kind.COLUMN, "y_column", "Column of y")
            .byDefault("y")
            .only(TABLE + ", in 2D", (settings, wiring) -> wiring.optionalInput() && wiring.dimension() != 1)
            .help("The column that holds each point's y.");

    public static final Section SECTION =
            new Section("sampler", "Solution Sampler", List.of(TIMES, POINTS_X, POINTS_Y, X_COLUMN, Y_COLUMN));

    private SamplerSettings() {}
}
