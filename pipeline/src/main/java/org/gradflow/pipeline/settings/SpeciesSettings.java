package org.gradflow.pipeline.settings;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.gradflow.pipeline.settings.Declaration.Group;
import org.gradflow.pipeline.settings.Setting.Kind;

/** The settings of Add Species: a name, the keys of {@link ProblemSettings}, and bounds. */
public final class SpeciesSettings {
    private static final Group SPECIES = new Group("Species");
    private static final Group EQUATION = new Group("Equation");
    private static final Group TERMS = new Group("Further terms");
    private static final Group DATA = new Group("Initial and boundary data");
    private static final Group BOUNDS = new Group("Bounds");
    private static final Group EXTRAS = new Group("Parameters and exact solution");
    private static final String ITSELF = "the species itself";

    public static final Setting<String> NAME = SPECIES.text(Kind.TEXT, "name", "Name")
            .help("What formulas and columns call this unknown. The first unknown is always u. In a case file the"
                    + " name stands in the heading: [species.a].");
    public static final Setting<String> MOBILITY = EQUATION.text(Kind.FORMULA, "mobility", "Mobility f")
            .blank(ITSELF)
            .help("The mobility, which must not be negative. Like the other laws it may use every species.");
    public static final Setting<String> ENTROPY_DERIVATIVE = EQUATION.text(
                    Kind.FORMULA, "entropy_derivative", "Entropy derivative H′")
            .blank("from H or D")
            .help("The derivative of the entropy by this species, such as log(a). Give this, the entropy or the"
                    + " diffusivity.");
    public static final Setting<String> ENTROPY = EQUATION.text(Kind.FORMULA, "entropy", "Entropy H")
            .blank("from H′ or D")
            .help("The entropy density of this species.");
    public static final Setting<String> DIFFUSIVITY = EQUATION.text(Kind.FORMULA, "diffusivity", "Diffusivity D")
            .blank("from H′ or H")
            .help("D, in place of H and H′. With 0 the species does not diffuse.");
    public static final Setting<String> POTENTIAL = EQUATION.text(Kind.FORMULA, "potential", "Potential φ")
            .byDefault("0")
            .help("The species drifts towards where this is low. It may use x, y, t and the other species.");
    public static final Setting<String> SOURCE = EQUATION.text(Kind.FORMULA, "source", "Source s")
            .byDefault("0")
            .help("What is added per volume and time, such as the reaction u - a/2.");
    public static final Setting<String> STORAGE = TERMS.text(Kind.FORMULA, "storage", "Storage S")
            .blank(ITSELF)
            .advanced()
            .help("What a volume holds of this species. With 0 its equation is steady, as Poisson's is, and needs no"
                    + " initial value.");
    public static final Setting<String> INITIAL = DATA.text(Kind.FORMULA, "initial", "Initial value")
            .byDefault("")
            .only("without a table of initial values", (settings, wiring) -> !wiring.optionalInput())
            .help("The species at the start, as a formula in x and y.");
    public static final Setting<String> U_COLUMN = DATA.text(Kind.COLUMN, "u_column", "Column of the species")
            .blank("its name")
            .only("with a table of initial values", (settings, wiring) -> wiring.optionalInput())
            .help("The column that holds the measured values.");
    public static final Setting<String> BOUNDARY = DATA.text(Kind.TEXT, "boundary", "Boundary")
            .blank("closed walls")
            .withFormulas()
            .help("This species' own conditions, written as those of u: left: value = 1; right: outflow.");
    public static final Setting<OptionalDouble> LOWER = BOUNDS.optionalNumber("lower", "Lower bound", "automatic")
            .advanced()
            .help("The limiter keeps the species at or above this. Automatic is as for u, but a species without"
                    + " storage then has no bound.");
    public static final Setting<OptionalDouble> UPPER = BOUNDS.optionalNumber("upper", "Upper bound", "automatic")
            .or("none")
            .advanced()
            .help("The limiter keeps the species at or below this.");
    public static final Setting<String> PARAMETERS = EXTRAS.text(Kind.TEXT, "parameters", "Parameters")
            .blank("none")
            .withFormulas()
            .help("Further names for the formulas. All species share their parameters, so each is defined once.");
    public static final Setting<String> EXACT = EXTRAS.text(Kind.FORMULA, "exact", "Exact solution")
            .blank("none")
            .help("A known solution for this species, in x, y and t, to measure errors against.");

    public static final Section SECTION = new Section(
            "species",
            "Add Species",
            List.of(
                    NAME,
                    MOBILITY,
                    ENTROPY_DERIVATIVE,
                    ENTROPY,
                    DIFFUSIVITY,
                    POTENTIAL,
                    SOURCE,
                    STORAGE,
                    ProblemSettings.VELOCITY_X,
                    ProblemSettings.VELOCITY_Y,
                    ProblemSettings.ANISOTROPY_XX,
                    ProblemSettings.ANISOTROPY_XY,
                    ProblemSettings.ANISOTROPY_YY,
                    ProblemSettings.INTERACTION,
                    INITIAL,
                    ProblemSettings.X_COLUMN,
                    ProblemSettings.Y_COLUMN,
                    U_COLUMN,
                    BOUNDARY,
                    LOWER,
                    UPPER,
                    PARAMETERS,
                    ProblemSettings.ADDED_LATER,
                    EXACT),
            List.of(),
            Map.of("name", "a", "diffusivity", "1", "initial", "0"));

    private SpeciesSettings() {}
}
