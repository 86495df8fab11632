package org.gradflow.data;

import java.math.BigDecimal;
import java.util.Arrays;

/** Points of the plane, with the geometric tests that a triangulation needs, safe from round-off. */
record Points(double[] x, double[] y) {
    // Generous bounds on the relative error of the two determinants in floating point.
    private static final double SIDE_ERROR = 1e-15;
    private static final double CIRCLE_ERROR = 1e-14;

    private static final double SLIVER = 1e-4;

    /** Twice the area of the triangle a, b, p: positive if p lies left of a to b, and 0 if round-off hides the side. */
    double area(int a, int b, double px, double py) {
        double left = (x[a] - px) * (y[b] - py);
        double right = (y[a] - py) * (x[b] - px);
        return Math.abs(left - right) > SIDE_ERROR * (Math.abs(left) + Math.abs(right)) ? left - right : 0;
    }

    /** Exactly 1 if p lies left of the line from a to b, -1 if right of it, and 0 if on it. */
    int side(int a, int b, double px, double py) {
        double area = area(a, b, px, py);
        if (area != 0 || (x[a] == px || y[b] == py) && (y[a] == py || x[b] == px)) {
            return (int) Math.signum(area);
        }
        return exactArea(a, b, px, py).signum();
    }

    /**
     * Whether d lies inside the circle through the anticlockwise a, b, c. A near tie between well-shaped triangles, as
     * in each cell of a grid, is not worth deciding and counts as outside.
     */
    boolean inCircle(int a, int b, int c, int d) {
        double ax = x[a] - x[d];
        double ay = y[a] - y[d];
        double bx = x[b] - x[d];
        double by = y[b] - y[d];
        double cx = x[c] - x[d];
        double cy = y[c] - y[d];
        double aa = ax * ax + ay * ay;
        double bb = bx * bx + by * by;
        double cc = cx * cx + cy * cy;
        double determinant = aa * (bx * cy - by * cx) + bb * (cx * ay - cy * ax) + cc * (ax * by - ay * bx);
        double magnitude = aa * (Math.abs(bx * cy) + Math.abs(by * cx))
                + bb * (Math.abs(cx * ay) + Math.abs(cy * ax))
                + cc * (Math.abs(ax * by) + Math.abs(ay * bx));
        if (Math.abs(determinant) > CIRCLE_ERROR * magnitude) {
            return determinant > 0;
        }
        return (isSliver(a, b, c) || isSliver(b, a, d))
                && lifted(a, b, c, d)
                                .add(lifted(b, c, a, d))
                                .add(lifted(c, a, b, d))
                                .signum()
                        > 0;
    }

    /** Whether a triangle is so thin that areas within it lose many digits. */
    private boolean isSliver(int a, int b, int c) {
        return Math.abs(area(a, b, x[c], y[c])) < SLIVER * (distanceSquared(a, b) + distanceSquared(a, c));
    }

    /** Where the foot of p on the line from a to b lies: 0 at a and 1 at b. */
    double along(int a, int b, double px, double py) {
        return ((px - x[a]) * (x[b] - x[a]) + (py - y[a]) * (y[b] - y[a])) / distanceSquared(a, b);
    }

    double distanceSquared(int a, int b) {
        return (x[b] - x[a]) * (x[b] - x[a]) + (y[b] - y[a]) * (y[b] - y[a]);
    }

    /** The corners of the convex hull, anticlockwise, of the first points, which must be sorted by y and then x. */
    int[] hull(int count) {
        int[] hull = new int[2 * count];
        int size = 0;
        for (int chain = 0; chain < 2; chain++) {
            int start = size;
            for (int i = 0; i < count; i++) {
                int p = chain == 0 ? i : count - 1 - i;
                while (size >= start + 2 && side(hull[size - 2], hull[size - 1], x[p], y[p]) <= 0) {
                    size--;
                }
                hull[size++] = p;
            }
            size--; // the other chain starts with this point
        }
        return Arrays.copyOf(hull, size);
    }

    private BigDecimal exactArea(int a, int b, double px, double py) {
        BigDecimal left = difference(x[a], px).multiply(difference(y[b], py));
        return left.subtract(difference(y[a], py).multiply(difference(x[b], px)));
    }

    /** One of the three terms of the circle test's determinant, exactly. */
    private BigDecimal lifted(int a, int b, int c, int d) {
        BigDecimal square =
                difference(x[a], x[d]).pow(2).add(difference(y[a], y[d]).pow(2));
        return square.multiply(exactArea(b, c, x[d], y[d]));
    }

    private static BigDecimal difference(double a, double b) {
        return new BigDecimal(a).subtract(new BigDecimal(b));
    }
}
