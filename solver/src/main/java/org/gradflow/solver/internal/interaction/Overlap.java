package org.gradflow.solver.internal.interaction;

import java.util.Arrays;
import org.gradflow.solver.internal.data.Rule;

/**
 * The part of a cell that lies in a box: a convex polygon.
 *
 * @param vertices by axis, in order around it
 */
record Overlap(int cell, double[][] vertices) {
    static Overlap whole(Layout layout, int cell) {
        double[] x = layout.corners[0][cell];
        double[] y = layout.corners[1][cell];
        return new Overlap(cell, new double[][] {{x[0], x[1], x[3], x[2]}, {y[0], y[1], y[3], y[2]}});
    }

    /** What lies below (side 0) or above (side 1) a position along an axis. */
    Overlap clip(int axis, double position, int side) {
        int n = vertices[0].length;
        double[][] kept = new double[2][2 * n];
        int count = 0;
        for (int a = 0; a < n; a++) {
            int b = (a + 1) % n;
            double from = (2 * side - 1) * (vertices[axis][a] - position);
            double to = (2 * side - 1) * (vertices[axis][b] - position);
            double[] other = vertices[1 - axis];
            if (from >= 0) {
                kept[axis][count] = vertices[axis][a];
                kept[1 - axis][count++] = other[a];
            }
            if (from < 0 && to > 0 || from > 0 && to < 0) {
                kept[axis][count] = position;
                kept[1 - axis][count++] = other[a] + from / (from - to) * (other[b] - other[a]);
            }
        }
        return new Overlap(cell, new double[][] {Arrays.copyOf(kept[0], count), Arrays.copyOf(kept[1], count)});
    }

    double area() {
        double[] x = vertices[0];
        double[] y = vertices[1];
        double twice = 0;
        for (int a = 2; a < x.length; a++) {
            twice += (x[a - 1] - x[0]) * (y[a] - y[0]) - (x[a] - x[0]) * (y[a - 1] - y[0]);
        }
        return Math.abs(twice) / 2;
    }

    double longestSide() {
        double longest = 0;
        for (int a = 0, b = vertices[0].length - 1; a < vertices[0].length; b = a++) {
            longest = Math.max(longest, Math.hypot(vertices[0][a] - vertices[0][b], vertices[1][a] - vertices[1][b]));
        }
        return longest;
    }

    /** The integrals over the polygon of each mode of the cell (by row) times each mode of the box. */
    double[] integrals(Layout layout, Modes modes, Rectangle box) {
        double[] integrals = new double[modes.ofCell * modes.count];
        Rule along = Rule.gauss((modes.top + 1) / 2 + modes.cellDegree + 2);
        Rule across = modes.dimension == 1 ? Rule.gauss(1) : along;
        double[][] legendre = new double[4][modes.top + 1];
        double[] ofBox = new double[modes.count];
        double[] reference = new double[2];
        int n = vertices[0].length;
        for (int first = 1; first + 1 < n; first += 2) {
            Bilinear piece = piece(first, Math.min(first + 2, n - 1));
            for (int a = 0; a < along.size(); a++) {
                for (int b = 0; b < across.size(); b++) {
                    // The vertices of an interval's strip may start on any side.
                    boolean turned = modes.dimension == 1 && vertices[0][0] == vertices[0][1];
                    double s = turned ? across.nodes()[b] : along.nodes()[a];
                    double t = turned ? along.nodes()[a] : across.nodes()[b];
                    double x = piece.x(s, t);
                    double y = piece.y(s, t);
                    new Bilinear(layout.corners[0][cell], layout.corners[1][cell]).invert(x, y, reference);
                    Rule.legendre(2 * (x - box.left()) / (box.right() - box.left()) - 1, legendre[0]);
                    Rule.legendre(2 * (y - box.bottom()) / (box.top() - box.bottom()) - 1, legendre[1]);
                    Rule.legendre(reference[0], legendre[2]);
                    Rule.legendre(reference[1], legendre[3]);
                    addPoint(
                            modes,
                            along.weights()[a] * across.weights()[b] * piece.density(s, t),
                            legendre,
                            ofBox,
                            integrals);
                }
            }
        }
        return integrals;
    }

    private static void addPoint(Modes modes, double weight, double[][] legendre, double[] ofBox, double[] integrals) {
        for (int i = 0; i < modes.count; i++) {
            ofBox[i] = legendre[0][modes.inX[i]] * legendre[1][modes.inY[i]];
        }
        for (int k = 0; k < modes.ofCell; k++) {
            double factor = weight * legendre[2][modes.inX[k]] * legendre[3][modes.inY[k]];
            for (int i = 0; i < modes.count; i++) {
                integrals[k * modes.count + i] += factor * ofBox[i];
            }
        }
    }

    /** One quadrilateral of the fan from vertex 0. The last may be a triangle. */
    private Bilinear piece(int first, int last) {
        double[] x = vertices[0];
        double[] y = vertices[1];
        return new Bilinear(
                new double[] {x[0], x[first], x[last], x[first + 1]},
                new double[] {y[0], y[first], y[last], y[first + 1]});
    }
}
