package org.gradflow.pipeline.settings;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.gradflow.pipeline.settings.Declaration.Group;

/** The settings of Entropy Monitor. Each one's help text is its documentation. */
public final class MonitorSettings {
    /** What a failed check does. */
    public enum OnViolation {
        WARN,
        FAIL
    }

    private static final Group CHECKS = new Group("Checks");

    public static final Setting<OptionalDouble> TOLERANCE = CHECKS.optionalNumber(
                    "tolerance", "Entropy rise allowed", "round-off")
            .check("0 or more", value -> value.orElse(0) >= 0)
            .help("The rise of entropy that one step may show, as a fraction of the run's largest absolute entropy."
                    + " It is checked only where entropy must fall: closed or periodic walls, no source, no"
                    + " velocity, and laws that do not change in time.");
    public static final Setting<Double> MASS_TOLERANCE = CHECKS.positive("mass_tolerance", "Mass error allowed")
            .byDefault(1e-9)
            .help("How far the change of mass may differ from inflow plus sources, as a fraction of the largest"
                    + " mass in play. Each species is checked on its own.");
    public static final Setting<OnViolation> ON_VIOLATION = CHECKS.choice(
                    "on_violation", "If a check fails", OnViolation.WARN)
            .labels(Map.of("fail", "Fail the node"))
            .help("Whether a rise of entropy or an error in the mass balance gives a warning or fails the node.");
    public static final Setting<String> SPECIES = new Group("Chart")
            .text(Setting.Kind.TEXT, "species", "Species")
            .byDefault("u")
            .help("The unknown whose mass budget and fluxes the chart shows. The table and the checks cover all.");
    public static final Setting<Integer> WIDTH = PlotSettings.WIDTH;
    public static final Setting<Integer> HEIGHT = PlotSettings.HEIGHT;

    public static final Section SECTION = new Section(
            "monitor", "Entropy Monitor", List.of(TOLERANCE, MASS_TOLERANCE, ON_VIOLATION, SPECIES, WIDTH, HEIGHT));

    private MonitorSettings() {}
}
