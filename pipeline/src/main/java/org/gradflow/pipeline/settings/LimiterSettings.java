package org.gradflow.pipeline.settings;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.gradflow.pipeline.settings.Declaration.Group;
import org.gradflow.solver.Limiter;

/** The settings of KKT Limiter. Each one's help text is its documentation. */
public final class LimiterSettings {
    private static final Group BOUNDS = new Group("Bounds");
    private static final Group CONSERVATION = new Group("Conservation");

    public static final Setting<OptionalDouble> LOWER = BOUNDS.optionalNumber("lower", "Lower bound", "automatic")
            .help("u stays at or above this at every quadrature point. Automatic keeps it above 0 and where the laws"
                    + " are defined, and within the range of the data where a maximum principle holds. Give a bound"
                    + " for a quantity that may be negative.");
    public static final Setting<OptionalDouble> UPPER = BOUNDS.optionalNumber("upper", "Upper bound", "automatic")
            .or("none")
            .help("u stays at or below this. Automatic is a limit of the laws, as u*(1 - u) has at 1, or the top of the"
                    + " data where a maximum principle holds; otherwise there is none. A bound where H′ is infinite is"
                    + " moved just inside.");
    public static final Setting<Limiter.Mass> MASS = CONSERVATION
            .choice("mass", "Keep mass", Limiter.Mass.ELEMENT)
            .labels(Map.of("element", "Locally, as a flux", "global", "In total only (paper)", "none", "Not at all"))
            .help("With element, the limiter acts as a flux: what a bound needs comes from the same cell or its"
                    + " neighbours. With global, the paper's choice, it keeps only the total and may move mass across"
                    + " the domain. With none, the bounds add or remove mass, as where a water table seeps out.");

    public static final Section SECTION = new Section(
            "limiter",
            "KKT Limiter",
            List.of(LOWER, UPPER, MASS),
            List.of(
                    new Preset(
                            "Recommended",
                            "Bounds that follow the laws and the data, and a limiter that acts as a flux.",
                            Map.of("lower", "", "mass", "element")),
                    new Preset(
                            "As in the paper",
                            "A lower bound of 1e-10, and one constraint on the total mass.",
                            Map.of("lower", "1e-10", "mass", "global"))),
            Map.of());

    private LimiterSettings() {}
}
