package org.gradflow.mesh;

import java.util.stream.IntStream;

/**
 * Triangles and quadrilaterals over shared nodes. Edge 4 c + k of cell c runs from its k-th node to the next.
 *
 * @param rings four node indices per cell, in order around it; a triangle's fourth is -1
 */
record Polygons(double[] x, double[] y, int[] rings) {
    int count() {
        return rings.length / 4;
    }

    int sides(int cell) {
        return rings[4 * cell + 3] < 0 ? 3 : 4;
    }

    /** The node that an edge starts at, or -1 for the edge that a triangle lacks. */
    int start(int edge) {
        return rings[edge];
    }

    int end(int edge) {
        return rings[next(edge)];
    }

    /** The edge that follows around the same cell. */
    int next(int edge) {
        return (edge & 3) + 1 == sides(edge >> 2) ? edge & ~3 : edge + 1;
    }

    double dx(int edge) {
        return x[end(edge)] - x[start(edge)];
    }

    double dy(int edge) {
        return y[end(edge)] - y[start(edge)];
    }

    /** The sine of the turn at the end of an edge: positive to the left, NaN next to an edge of no length. */
    double turn(int edge) {
        int next = next(edge);
        return (dx(edge) * dy(next) - dy(edge) * dx(next)) / (length(edge) * length(next));
    }

    /** Whether every cell turns left at every corner. */
    boolean isConvex() {
        return IntStream.range(0, rings.length).allMatch(edge -> start(edge) < 0 || turn(edge) > 0);
    }

    double length(int edge) {
        return Math.sqrt(dx(edge) * dx(edge) + dy(edge) * dy(edge));
    }

    /** Lists a cell's nodes the other way round. */
    void reverse(int cell) {
        int last = 4 * cell + sides(cell) - 1;
        int node = rings[4 * cell + 1];
        rings[4 * cell + 1] = rings[last];
        rings[last] = node;
    }
}
