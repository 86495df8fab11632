package org.gradflow.pipeline.settings;

import java.util.List;
import org.gradflow.pipeline.settings.Declaration.Group;
import org.gradflow.pipeline.settings.Setting.Kind;

/** The settings of Problem Definition. Each one's help text is its documentation. */
public final class ProblemSettings {
    private static final Group EQUATION = new Group("Equation");
    private static final Group TERMS = new Group("Further terms");
    private static final Group DATA = new Group("Initial and boundary data");
    private static final Group EXTRAS = new Group("Parameters and exact solution");
    private static final String MEASURED = "with a table of initial values";

    public static final Setting<String> MOBILITY = EQUATION.text(Kind.FORMULA, "mobility", "Mobility f(u)")
            .byDefault("u")
            .help("The mobility f(u, x, y, t), which must not be negative. Beside a diffusivity it only multiplies the"
                    + " drift down the potential.");
    public static final Setting<String> ENTROPY_DERIVATIVE = EQUATION.text(
                    Kind.FORMULA, "entropy_derivative", "Entropy derivative H′(u)")
            .blank("from H or D")
            .help("H′(u, x, y), such as log(u) for linear diffusion or 2*u for a porous medium. Give this, the entropy"
                    + " or the diffusivity.");
    public static final Setting<String> ENTROPY = EQUATION.text(Kind.FORMULA, "entropy", "Entropy H(u)")
            .blank("from H′ or D")
            .help("The entropy density H(u, x, y). Either of H and H′ is enough; from H′ alone, H(0) = 0 where that"
                    + " exists. If both are given they must agree.");
    public static final Setting<String> DIFFUSIVITY = EQUATION.text(
                    Kind.FORMULA, "diffusivity", "Diffusivity D(u, x, y, t)")
            .blank("from H′ or H")
            .help("D, in place of H and H′. The equation is then u_t = div(D grad u + f grad phi) + s. It may jump"
                    + " between layers: if(x < 1, 0.05, 1), or if(in(sand), 4, 1) on a Gmsh mesh.");
    public static final Setting<String> POTENTIAL = EQUATION.text(Kind.FORMULA, "potential", "Potential φ(x, y, t)")
            .byDefault("0")
            .help("The potential phi(x, y, t), which may use other species. The density drifts"
                    + " towards where it is low.");
    public static final Setting<String> SOURCE = EQUATION.text(Kind.FORMULA, "source", "Source s(x, y, t, u)")
            .byDefault("0")
            .help("What is added per volume and time, s(x, y, t, u); negative for a sink.");
    public static final Setting<String> STORAGE = TERMS.text(Kind.FORMULA, "storage", "Storage S(u, x, y)")
            .byDefault("u")
            .advanced()
            .help("What a volume holds at a given u: heat, sorbed solute, water. It must not fall with u, and the mass"
                    + " is its integral. With 0 the equation is steady.");
    public static final Setting<String> VELOCITY_X = TERMS.text(Kind.FORMULA, "velocity_x", "Velocity along x")
            .byDefault("0")
            .advanced()
            .help("A flow v(x, y, t, u) that carries the density along x. It need not be a gradient.");
    public static final Setting<String> VELOCITY_Y =
            planar("velocity_y", "Velocity along y", "0").help("The same along y.");
    public static final Setting<String> ANISOTROPY_XX = TERMS.text(Kind.FORMULA, "anisotropy_xx", "Anisotropy xx")
            .byDefault("1")
            .advanced()
            .help("The symmetric tensor A(x, y) multiplies the diffusion and the drift down the potential. This is its"
                    + " factor along x.");
    public static final Setting<String> ANISOTROPY_XY = planar("anisotropy_xy", "Anisotropy xy", "0")
            .help("The mixed entry of A. Its square must not exceed the product of the other two.");
    public static final Setting<String> ANISOTROPY_YY = planar("anisotropy_yy", "Anisotropy yy", "1")
            .help("The factor of A along y. With 0, nothing diffuses that way.");
    public static final Setting<String> INTERACTION = TERMS.text(Kind.FORMULA, "interaction", "Interaction W(x, y)")
            .blank("none")
            .advanced()
            .help("An even kernel, whose convolution with the density is added to the potential. Here x and y are the"
                    + " offset between two points: x^2/2 attracts, and -abs(x) repels.");
    public static final Setting<String> INITIAL = DATA.text(Kind.FORMULA, "initial", "Initial value u₀(x, y)")
            .byDefault("")
            .only("without a table of initial values", (settings, wiring) -> !wiring.optionalInput())
            .help("The density at the start, as a formula in x and y. It may jump: if(abs(x) < 1, 1, 0). Only an"
                    + " equation without storage needs none.");
    public static final Setting<String> X_COLUMN = DATA.text(Kind.COLUMN, "x_column", "Column of x")
            .byDefault("x")
            .only(MEASURED, (settings, wiring) -> wiring.optionalInput())
            .help("The column that holds x. Letter case matters only where two columns differ in nothing else.");
    public static final Setting<String> Y_COLUMN = DATA.text(Kind.COLUMN, "y_column", "Column of y")
            .byDefault("y")
            .only(MEASURED + ", in 2D", (settings, wiring) -> wiring.optionalInput() && wiring.dimension() != 1)
            .help("The column that holds y.");
    public static final Setting<String> U_COLUMN = DATA.text(Kind.COLUMN, "u_column", "Column of u")
            .byDefault("u")
            .only(MEASURED, (settings, wiring) -> wiring.optionalInput())
            .help("The column that holds the measured density.");
    public static final Setting<String> BOUNDARY = DATA.text(Kind.TEXT, "boundary", "Boundary")
            .blank("closed walls")
            .withFormulas()
            .help("Conditions by side, such as left: value = 1; right: inflow = -2*u. The sides are left, right,"
                    + " bottom, top, all, or the names in a Gmsh file. A value is held; an inflow is the flux into"
                    + " the domain. Both may depend on x, y and t, and an inflow on u too. At an outflow, what"
                    + " the drift carries there leaves and nothing diffuses across. Other sides are closed.");
    public static final Setting<String> PARAMETERS = EXTRAS.text(Kind.TEXT, "parameters", "Parameters")
            .blank("none")
            .withFormulas()
            .help("Names for the formulas, such as m = 2, M = 10. In KNIME, numeric flow variables are parameters"
                    + " too; a name given here hides a flow variable of that name, with a warning.");
    public static final Setting<String> ADDED_LATER = EXTRAS.text(Kind.TEXT, "added_later", "Names added later")
            .blank("none")
            .help("The species and table functions that these formulas use and that later nodes add, such as rain, a."
                    + " A case file needs no such list.");
    public static final Setting<String> EXACT = EXTRAS.text(Kind.FORMULA, "exact", "Exact solution u(x, y, t)")
            .blank("none")
            .help("A known solution, in x, y and t, to measure errors against. It has no effect on the run.");

    public static final Section SECTION = new Section(
            "problem",
            "Problem Definition",
            List.of(
                    MOBILITY,
                    ENTROPY_DERIVATIVE,
                    ENTROPY,
                    DIFFUSIVITY,
                    POTENTIAL,
                    SOURCE,
                    STORAGE,
                    VELOCITY_X,
                    VELOCITY_Y,
                    ANISOTROPY_XX,
                    ANISOTROPY_XY,
                    ANISOTROPY_YY,
                    INTERACTION,
                    INITIAL,
                    X_COLUMN,
                    Y_COLUMN,
                    U_COLUMN,
                    BOUNDARY,
                    PARAMETERS,
                    ADDED_LATER,
                    EXACT),
            ProblemPresets.ALL,
            ProblemPresets.DOUBLE_WELL.values());

    private ProblemSettings() {}

    private static Declaration<String> planar(String key, String label, String byDefault) {
        return TERMS.text(Kind.FORMULA, key, label)
                .byDefault(byDefault)
                .only("in 2D", (settings, wiring) -> wiring.dimension() != 1)
                .advanced();
    }
}
