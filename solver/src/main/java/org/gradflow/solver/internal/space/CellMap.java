package org.gradflow.solver.internal.space;

import org.gradflow.InvalidInputException;
import org.gradflow.mesh.Geometry;
import org.gradflow.mesh.Mesh;

/**
 * The map from the reference cell [-1, 1]^d onto one cell of a mesh. Derivatives are taken as if the reference cell had
 * width one, so that they are the lengths of the cell's edges.
 */
public final class CellMap {
    private final double[] xs = new double[4];
    private final double[] ys = new double[4];
    private final boolean planar;
    private final Geometry geometry;

    public CellMap(Mesh mesh, int cell) {
        planar = mesh.dimension() == 2;
        geometry = mesh.geometry();
        for (int corner = 0; corner < 4; corner++) {
            xs[corner] = mesh.cornerX(cell, planar ? corner : corner % 2);
            ys[corner] = planar ? mesh.cornerY(cell, corner) : 0;
        }
    }

    public double x(double xi, double eta) {
        return between(between(xs[0], xs[1], xi), between(xs[2], xs[3], xi), eta);
    }

    public double y(double xi, double eta) {
        return between(between(ys[0], ys[2], eta), between(ys[1], ys[3], eta), xi);
    }

    /** The tangent along a reference direction, at the position {@code across} in the other one. */
    public double tangentX(int direction, double across) {
        return tangent(xs, direction, across);
    }

    public double tangentY(int direction, double across) {
        return planar ? tangent(ys, direction, across) : direction;
    }

    /** The length of the line through the cell along a reference direction. */
    public double length(int direction, double across) {
        return Math.hypot(tangentX(direction, across), tangentY(direction, across));
    }

    public double determinant(double xi, double eta) {
        return tangentX(0, eta) * tangentY(1, xi) - tangentY(0, eta) * tangentX(1, xi);
    }

    /** The largest cosine of the cell's angles: zero for a rectangle or an interval. */
    public double skewness() {
        double largest = 0;
        for (int xi = -1; xi <= 1; xi += 2) {
            for (int eta = -1; eta <= 1; eta += 2) {
                double product = tangentX(0, eta) * tangentX(1, xi) + tangentY(0, eta) * tangentY(1, xi);
                largest = Math.max(largest, Math.abs(product) / length(0, eta) / length(1, xi));
            }
        }
        return largest;
    }

    /** The area of the shell through a point: 1, 2 pi r or 4 pi r^2. */
    public double shell(double xi) {
        return switch (geometry) {
            case CARTESIAN -> 1;
            case CYLINDRICAL -> 2 * Math.PI * x(xi, 0);
            case SPHERICAL -> 4 * Math.PI * x(xi, 0) * x(xi, 0);
            case AXISYMMETRIC ->
                throw new InvalidInputException(
                        "geometry", "this solver has no axisymmetric volumes. Choose cartesian.");
        };
    }

    /** The true volume over the reference volume, at a point. */
    public double density(double xi, double eta) {
        return determinant(xi, eta) * shell(xi);
    }

    /** The exact volume: Simpson's rule integrates every density that occurs. */
    public double volume() {
        return (density(-1, 0) + 4 * density(0, 0) + density(1, 0)) / 6;
    }

    private static double tangent(double[] c, int direction, double across) {
        return direction == 0 ? between(c[1] - c[0], c[3] - c[2], across) : between(c[2] - c[0], c[3] - c[1], across);
    }

    /** Exact at both ends and for equal values, and the same under mirroring. */
    private static double between(double first, double last, double position) {
        return first == last ? first : (1 - position) / 2 * first + (1 + position) / 2 * last;
    }
}
