package org.gradflow.pipeline.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gradflow.mesh.Geometry;
import org.gradflow.pipeline.settings.Declaration.Group;
import org.gradflow.pipeline.settings.Setting.Kind;

/** The settings of Mesh Builder. Each one's help text is its documentation. */
public final class MeshSettings {
    private static final Group ALONG_X = new Group("Along x");
    private static final Group ALONG_Y = new Group("Along y");
    private static final Group ELEMENTS = new Group("Elements");
    private static final Group GMSH = new Group("Mesh file");
    private static final String BUILT = "without a mesh file";
    private static final String RECTANGLE = "when cells_y is set";

    public static final Setting<Double> X_MIN = ALONG_X.number("x_min", "From")
            .only(BUILT, MeshSettings::built)
            .help("The left end of the domain; in radial geometry, the inner radius.");
    public static final Setting<Double> X_MAX = ALONG_X.number("x_max", "To")
            .only(BUILT, MeshSettings::built)
            .help("The right end of the domain; in radial geometry, the outer radius.");
    public static final Setting<Integer> CELLS_X = ALONG_X.integer("cells_x", "Cells", 1, Integer.MAX_VALUE)
            .only(BUILT, MeshSettings::built)
            .help("The number of cells along x.");
    public static final Setting<Double> GRADING_X = ALONG_X.positive("grading_x", "Grading")
            .byDefault(1.0)
            .only(BUILT, MeshSettings::built)
            .advanced()
            .help("The last cell's width over the first's. Below 1 the cells shrink towards the right.");
    public static final Setting<Boolean> PERIODIC_X = ALONG_X.flag("periodic_x", "Periodic", false)
            .only(BUILT, MeshSettings::built)
            .help("Join the right end to the left.");
    public static final Setting<Integer> CELLS_Y = ALONG_Y.integer("cells_y", "Cells (0 for 1D)", 0, Integer.MAX_VALUE)
            .byDefault(0)
            .only(BUILT, MeshSettings::built)
            .help("The number of cells along y. With 0 the domain is an interval, otherwise a rectangle.");
    public static final Setting<Double> Y_MIN = ALONG_Y.number("y_min", "From")
            .only(RECTANGLE, MeshSettings::rectangle)
            .help("The bottom of the rectangle.");
    public static final Setting<Double> Y_MAX = ALONG_Y.number("y_max", "To")
            .only(RECTANGLE, MeshSettings::rectangle)
            .help("The top of the rectangle.");
    public static final Setting<Double> GRADING_Y = ALONG_Y.positive("grading_y", "Grading")
            .byDefault(1.0)
            .only(RECTANGLE, MeshSettings::rectangle)
            .advanced()
            .help("The top cell's height over the bottom cell's.");
    public static final Setting<Boolean> PERIODIC_Y = ALONG_Y.flag("periodic_y", "Periodic", false)
            .only(RECTANGLE, MeshSettings::rectangle)
            .help("Join the top to the bottom.");
    public static final Setting<Integer> DEGREE = ELEMENTS.integer("degree", "Polynomial degree", 0, 6)
            .byDefault(2)
            .help("The degree k of the polynomials in each cell. On smooth solutions the error falls with the cell"
                    + " width to the power k + 1. At fronts and jumps, more cells pay better than a higher degree.");
    public static final Setting<Geometry> GEOMETRY = ELEMENTS.choice("geometry", "Geometry", Geometry.CARTESIAN)
            .help("With cylindrical or spherical symmetry the problem is 1D and x is the radius. An axisymmetric"
                    + " mesh is 2D, with x the radius and y the axis. Mass and entropy are those of the whole body, or"
                    + " of the 1D cylinder per unit length.");
    public static final Setting<String> FILE = GMSH.text(Kind.INPUT_FILE, "file", "Gmsh file")
            .blank("none")
            .help("A 2D mesh in Gmsh's format 2 or 4, in place of an interval or rectangle. Triangles are split into"
                    + " quadrilaterals, physical curves name the sides, and physical surfaces the regions. A relative"
                    + " path starts at the case file or the workflow.");

    private static final List<Preset> PRESETS = List.of(
            domain("Unit interval", "[0, 1] in 100 cells.", 0, 1, 100, 0),
            domain("Accuracy test", "[−1, 1] in 80 cells.", -1, 1, 80, 0),
            domain("Double well", "[−1.4, 1.4] in 100 cells.", -1.4, 1.4, 100, 0),
            domain("Wide interval", "[−10, 10] in 100 cells, for bosons and traps.", -10, 10, 100, 0),
            domain("Porous medium in 2D", "[−6, 6]² in 30 × 30 cells.", -6, 6, 30, 30),
            domain("Fermions", "[−10, 10]² in 30 × 30 cells.", -10, 10, 30, 30),
            sphere());

    public static final Section SECTION = new Section(
            "mesh",
            "Mesh Builder",
            List.of(
                    X_MIN,
                    X_MAX,
                    CELLS_X,
                    GRADING_X,
                    PERIODIC_X,
                    CELLS_Y,
                    Y_MIN,
                    Y_MAX,
                    GRADING_Y,
                    PERIODIC_Y,
                    DEGREE,
                    GEOMETRY,
                    FILE),
            PRESETS,
            PRESETS.get(2).values());

    private MeshSettings() {}

    private static boolean built(Settings settings, Wiring wiring) {
        return settings.get(FILE).isEmpty();
    }

    private static boolean rectangle(Settings settings, Wiring wiring) {
        return built(settings, wiring) && settings.get(CELLS_Y) > 0;
    }

    private static Preset domain(String name, String description, double min, double max, int cellsX, int cellsY) {
        Map<String, Object> values = new HashMap<>(
                Map.of("x_min", min, "x_max", max, "cells_x", cellsX, "y_min", min, "y_max", max, "cells_y", cellsY));
        for (Setting<?> plain : List.of(GRADING_X, GRADING_Y, PERIODIC_X, PERIODIC_Y, GEOMETRY, FILE)) {
            values.put(plain.key(), plain.defaultValue().orElseThrow());
        }
        return new Preset(name, description, values);
    }

    private static Preset sphere() {
        Preset radius = domain("Unit sphere", "A sphere of radius 1 in 40 shells.", 0, 1, 40, 0);
        Map<String, Object> values = new HashMap<>(radius.values());
        values.put(GEOMETRY.key(), "spherical");
        return new Preset(radius.name(), radius.description(), values);
    }
}
