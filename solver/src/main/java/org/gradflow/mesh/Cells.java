package org.gradflow.mesh;

import java.util.List;
import java.util.Optional;

/** The shapes and connections behind a {@link Mesh}, whose methods of the same names say what these mean. */
sealed interface Cells permits Grid, Quadrilaterals {
    /** The largest coordinate, and the inverse of the smallest extent, for which volumes stay in range. */
    double MAX_COORDINATE = 1e50;

    /** How far outside, in units of a cell's size, a point may lie and still be located. */
    double RIM_TOLERANCE = 1e-9;

    int count();

    Box box();

    double cornerX(int cell, int corner);

    double cornerY(int cell, int corner);

    int neighbour(int cell, int face);

    int neighbourFace(int cell, int face);

    boolean reversed(int cell, int face);

    List<String> boundaryNames();

    boolean onBoundary(String name, int cell, int face);

    Optional<Location> locate(double x, double y);

    /** The smallest rectangle that holds all cells. */
    record Box(double xMin, double xMax, double yMin, double yMax) {}
}
