package org.gradflow.data;

import java.util.Arrays;

/** Linear interpolation on the triangles between scattered samples; beyond them, the value at the nearest rim point. */
final class ScatteredInterpolant implements Interpolant {
    /** Data more elongated than this is taken to have different scales in x and y, and is squeezed to a square. */
    private static final double MAX_ASPECT = 20;

    /** A hull of less area than this, in the unit square, is a line with rounded coordinates. */
    private static final double MIN_AREA = 1e-9;

    private final Range xRange;
    private final Range yRange;
    private final double xScale;
    private final double yScale;

    /** The samples and the points added on the rim, scaled into the unit square. */
    private final Points points;

    private final double[] u;
    private final Triangulation triangulation;

    /** For each of side by side buckets over the unit square, an edge nearby from which to walk. */
    private final int[] hints;

    private final int side;

    ScatteredInterpolant(Samples samples) {
        xRange = Range.of(samples.columns());
        yRange = Range.of(samples.rows());
        double longer = Math.max(xRange.length(), yRange.length());
        boolean squeeze = longer > MAX_ASPECT * Math.min(xRange.length(), yRange.length());
        xScale = 1 / (squeeze ? xRange.length() : longer);
        yScale = 1 / (squeeze ? yRange.length() : longer);
        int count = samples.u().length;
        points = new Points(new double[2 * count], new double[2 * count]);
        for (int p = 0; p < count; p++) {
            points.x()[p] = scaledX(samples.x()[p]);
            points.y()[p] = scaledY(samples.y()[p]);
        }
        u = Arrays.copyOf(samples.u(), 2 * count);
        triangulation = new Triangulation(points, count, hull(count));
        RimRefinement.apply(triangulation, points, u, count);
        side = (int) Math.ceil(Math.sqrt(2.0 * count));
        hints = new int[side * side];
        findHints();
    }

    @Override
    public double value(double x, double y) {
        double px = scaledX(x);
        double py = scaledY(y);
        int edge = locate(px, py);
        if (edge < 0) {
            return valueOnRim(~edge, px, py);
        }
        // Along the longest edge, plus a share of the apex's departure from that. In a sliver the share is inexact,
        // but for linear data the departure is as small as the sliver is thin.
        edge = longest(longest(edge, Triangulation.next(edge)), Triangulation.previous(edge));
        int a = triangulation.start(edge);
        int b = triangulation.end(edge);
        int c = triangulation.apex(edge);
        double cx = points.x()[c];
        double cy = points.y()[c];
        double departure = u[c] - GridInterpolant.blend(u[a], u[b], points.along(a, b, cx, cy));
        double part = points.area(a, b, px, py);
        double whole = points.area(a, b, cx, cy);
        double share = part < whole ? part / whole : part > 0 ? 1 : 0;
        return GridInterpolant.blend(u[a], u[b], points.along(a, b, px, py)) + share * departure;
    }

    @Override
    public boolean covers(double x, double y) {
        return locate(scaledX(x), scaledY(y)) >= 0;
    }

    private int longest(int edge, int other) {
        return lengthSquared(edge) >= lengthSquared(other) ? edge : other;
    }

    private double lengthSquared(int edge) {
        return points.distanceSquared(triangulation.start(edge), triangulation.end(edge));
    }

    private double scaledX(double x) {
        return (x - xRange.min()) * xScale;
    }

    private double scaledY(double y) {
        return (y - yRange.min()) * yScale;
    }

    private int[] hull(int count) {
        int[] hull = points.hull(count);
        double area = 0;
        for (int i = 2; i < hull.length; i++) {
            area += points.area(hull[i - 1], hull[i], points.x()[hull[0]], points.y()[hull[0]]) / 2;
        }
        if (area < MIN_AREA) {
            throw Samples.onOneLine();
        }
        return hull;
    }

    private void findHints() {
        int edge = 0;
        while (triangulation.isRemoved(edge)) {
            edge++;
        }
        for (int row = 0; row < side; row++) {
            for (int i = 0; i < side; i++) {
                int column = row % 2 == 0 ? i : side - 1 - i; // to and fro, so that each walk is short
                double px = (column + 0.5) / side;
                double py = (row + 0.5) / side;
                edge = triangulation.walk(edge, px, py, false);
                edge = edge < 0 ? nearestOnRim(~edge, px, py) : edge;
                hints[row * side + column] = edge;
            }
        }
    }

    private int locate(double px, double py) {
        int column = Math.max(0, Math.min(side - 1, (int) (px * side)));
        int row = Math.max(0, Math.min(side - 1, (int) (py * side)));
        return triangulation.walk(hints[row * side + column], px, py, false);
    }

    private double valueOnRim(int visible, double px, double py) {
        int edge = nearestOnRim(visible, px, py);
        double fraction = Math.max(0, Math.min(1, along(edge, px, py)));
        return GridInterpolant.blend(u[triangulation.start(edge)], u[triangulation.end(edge)], fraction);
    }

    /** Slides along the convex rim, from an edge that the point lies beyond, while the point lies further on. */
    private int nearestOnRim(int visible, double px, double py) {
        int edge = visible;
        boolean forwards = along(edge, px, py) > 1;
        while (forwards ? along(edge, px, py) > 1 : along(edge, px, py) < 0) {
            edge = forwards ? triangulation.nextOnRim(edge) : triangulation.previousOnRim(edge);
        }
        return edge;
    }

    private double along(int edge, double px, double py) {
        return points.along(triangulation.start(edge), triangulation.end(edge), px, py);
    }
}
