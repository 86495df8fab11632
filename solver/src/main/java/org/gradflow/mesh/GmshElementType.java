package org.gradflow.mesh;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The shape behind one of Gmsh's numbers for element types. At every order, an element lists its corners first.
 *
 * @param corners 1 for a point, 2 for a line, 3 for a triangle and 4 for a quadrilateral
 */
record GmshElementType(int corners, int nodes) {
    private static final Map<Long, GmshElementType> BY_NUMBER = new HashMap<>();

    static {
        // Each list runs from order 1 to order 10. The second list of a shape is without inner nodes.
        int[] lines = {1, 8, 26, 27, 28, 62, 63, 64, 65, 66};
        int[] triangles = {2, 9, 21, 23, 25, 42, 43, 44, 45, 46};
        int[] hollowTriangles = {2, 9, 20, 22, 24, 52, 53, 54, 55, 56};
        int[] quadrilaterals = {3, 10, 36, 37, 38, 47, 48, 49, 50, 51};
        int[] hollowQuadrilaterals = {3, 16, 39, 40, 41, 57, 58, 59, 60, 61};
        define(15, 1, 1);
        for (int order = 1; order <= lines.length; order++) {
            define(lines[order - 1], 2, order + 1);
            define(triangles[order - 1], 3, (order + 1) * (order + 2) / 2);
            define(hollowTriangles[order - 1], 3, 3 * order);
            define(quadrilaterals[order - 1], 4, (order + 1) * (order + 1));
            define(hollowQuadrilaterals[order - 1], 4, 4 * order);
        }
    }

    private static void define(long number, int corners, int nodes) {
        BY_NUMBER.put(number, new GmshElementType(corners, nodes));
    }

    /** Empty for solids, polygons and numbers that mean nothing. */
    static Optional<GmshElementType> of(long number) {
        return Optional.ofNullable(BY_NUMBER.get(number));
    }

    /** Whether the number is that of a tetrahedron, hexahedron, prism or pyramid. */
    static boolean isSolid(long number) {
        return number >= 4 && number <= 7
                || number >= 11 && number <= 19 && of(number).isEmpty()
                || number >= 29 && number <= 33
                || number >= 71 && number <= 83
                || number >= 87 && number <= 132;
    }

    int dimension() {
        return Math.min(2, corners - 1);
    }
}
