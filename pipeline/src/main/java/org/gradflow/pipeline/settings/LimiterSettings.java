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
            .help("The density stays at or above this at every quadrature point. Automatic is 1e-10 of the"
                    + " problem's own scale, which keeps log(u) finite in any units.");
    public static final Setting<OptionalDouble> UPPER = BOUNDS.optionalNumber("upper", "Upper bound", "none")
            .help("The density stays at or below this. A limit of the model itself, as u*(1 - u) has at 1, holds"
                    + " even if this is blank. A bound where H′ is infinite is moved just inside.");
    public static final Setting<Limiter.Mass> MASS = CONSERVATION
            .choice("mass", "Keep mass", Limiter.Mass.ELEMENT)
            .labels(Map.of("element", "In each element", "global", "In total only (paper)", "none", "Not at all"))
            .help("With element, the limiter keeps each cell's mass wherever it can. With global, the paper's"
                    + " choice, it keeps only the total and may move mass across the domain. With none, it adds"
                    + " whatever mass the bounds need.");

    public static final Section SECTION = new Section(
            "limiter",
            "KKT Limiter",
            List.of(LOWER, UPPER, MASS),
            List.of(
                    new Preset(
                            "Recommended",
                            "A lower bound that follows the problem's scale, and mass kept cell by cell.",
                            Map.of("lower", "", "mass", "element")),
                    new Preset(
                            "As in the paper",
                            "A lower bound of 1e-10, and one constraint on the total mass.",
                            Map.of("lower", "1e-10", "mass", "global"))),
            Map.of());

    private LimiterSettings() {}
}
