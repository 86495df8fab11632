package org.gradflow.pipeline.settings;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gradflow.pipeline.settings.Declaration.Group;
import org.gradflow.pipeline.settings.Setting.Kind;

/** The settings of Parameter Fitter: its own, and then those of DIRK Integrator. */
public final class FitSettings {
    private static final Group FIT = new Group("Fit");
    private static final Group DATA = new Group("Measurements");

    public static final Setting<String> PARAMETERS = FIT.text(Kind.TEXT, "parameters", "Parameters to fit")
            .help("Names of the problem's parameters, such as D, c. Their values there are the start.");
    public static final Setting<String> BOUNDS = FIT.text(Kind.TEXT, "bounds", "Bounds")
            .blank("none")
            .help("Limits for the fitted values, such as D >= 0, 0.2 <= c <= 1. A fit may end on a bound, and then"
                    + " warns.");
    public static final Setting<Double> CONFIDENCE = FIT.number("confidence", "Confidence level")
            .check("between 0 and 1", level -> level > 0 && level < 1)
            .byDefault(0.95)
            .advanced()
            .help("The level of the confidence intervals.");
    public static final Setting<Integer> MAX_ITERATIONS = FIT.integer("max_iterations", "Most iterations", 1, 10_000)
            .byDefault(50)
            .advanced()
            .help("After this many steps the search ends, with a warning. Each costs one solve, and one more for each"
                    + " parameter.");
    public static final Setting<String> T_COLUMN = DATA.text(Kind.COLUMN, "t_column", "Column of t")
            .byDefault("t")
            .help("The column that holds each measurement's time.");
    public static final Setting<String> X_COLUMN = DATA.text(Kind.COLUMN, "x_column", "Column of x")
            .byDefault("x")
            .help("The column that holds x. A mass or a flow through a side needs none.");
    public static final Setting<String> Y_COLUMN = DATA.text(Kind.COLUMN, "y_column", "Column of y")
            .byDefault("y")
            .only("in 2D", (settings, wiring) -> wiring.dimension() != 1)
            .help("The column that holds y.");
    public static final Setting<String> VALUE_COLUMN = DATA.text(Kind.COLUMN, "value_column", "Column of the values")
            .blank("by name")
            .help("The column of measured values. If blank, every column that is named like a species, mass,"
                    + " inflow_SIDE or flux_SIDE is fitted.");
    public static final Setting<String> QUANTITY = DATA.text(Kind.TEXT, "quantity", "What it measures")
            .blank("its name, or u")
            .only(
                    "with a value_column",
                    (settings, wiring) -> !settings.get(VALUE_COLUMN).isEmpty())
            .help("A species; a column of the Entropy Monitor, such as mass or inflow_left; or the rate of such an"
                    + " inflow, such as flux_left.");
    public static final Setting<String> SD_COLUMN = DATA.text(Kind.COLUMN, "sd_column", "Column of the deviations")
            .blank("by name")
            .help("The standard deviation of each value, as its weight. If blank, those of a column u are in u_sd or"
                    + " sd, if there is such a column.");

    /** Those that are not the integrator's. */
    public static final List<Setting<?>> OWN = List.of(
            PARAMETERS,
            BOUNDS,
            CONFIDENCE,
            MAX_ITERATIONS,
            T_COLUMN,
            X_COLUMN,
            Y_COLUMN,
            VALUE_COLUMN,
            QUANTITY,
            SD_COLUMN);

    /** The integrator's own applies only while its second port is free. */
    private static final Setting<Double> START_TIME = new Group(IntegratorSettings.START_TIME.group())
            .number(IntegratorSettings.START_TIME.key(), IntegratorSettings.START_TIME.label())
            .byDefault(0.0)
            .help(IntegratorSettings.START_TIME.help());

    public static final Section SECTION = new Section(
            "fit",
            "Parameter Fitter",
            Stream.concat(
                            OWN.stream(),
                            IntegratorSettings.SECTION.settings().stream()
                                    .map(setting -> setting == IntegratorSettings.START_TIME ? START_TIME : setting))
                    .toList(),
            List.of(),
            Map.of("parameters", "D", "end_time", 10.0));

    private FitSettings() {}

    /** The integrator's part of the fitter's settings. */
    public static Settings integrator(Settings fitter) {
        return copy(fitter, IntegratorSettings.SECTION.defaults());
    }

    /** The fitter's settings with those of an integrator, which a case file keeps in their own section. */
    public static Settings with(Settings fitter, Settings integrator) {
        return copy(integrator, fitter);
    }

    private static Settings copy(Settings from, Settings onto) {
        Settings copied = onto;
        for (Setting<?> setting : IntegratorSettings.SECTION.settings()) {
            copied = copied.with(setting.key(), from.text(from.section().find(setting.key())));
        }
        return copied;
    }
}
