package org.gradflow.solver.internal.interaction;

import org.gradflow.solver.internal.data.Patch;

/** A convex quadrilateral, by its corners with xi running fastest. */
record Bilinear(double[] xs, double[] ys) implements Patch {
    private static final int MOST_STEPS = 30;

    /** Newton's method doubles the digits, so after a step this small the point is exact. */
    private static final double LAST_STEP = 1e-8;

    @Override
    public double x(double xi, double eta) {
        return xs[0] + fromFirst(xs, xi, eta);
    }

    @Override
    public double y(double xi, double eta) {
        return ys[0] + fromFirst(ys, xi, eta);
    }

    @Override
    public double density(double xi, double eta) {
        return Math.abs(determinant(xi, eta));
    }

    /** Finds the xi and eta of a point inside. */
    void invert(double x, double y, double[] reference) {
        double xi = 0;
        double eta = 0;
        double change = 1;
        for (int step = 0; step < MOST_STEPS && change > LAST_STEP; step++) {
            double dx = x - xs[0] - fromFirst(xs, xi, eta);
            double dy = y - ys[0] - fromFirst(ys, xi, eta);
            double factor = 2 / determinant(xi, eta);
            double alongXi = factor * (dx * edgeAlongEta(ys, xi) - dy * edgeAlongEta(xs, xi));
            double alongEta = factor * (dy * edgeAlongXi(xs, eta) - dx * edgeAlongXi(ys, eta));
            change = Math.abs(alongXi) + Math.abs(alongEta);
            xi = Math.max(-1, Math.min(1, xi + alongXi));
            eta = Math.max(-1, Math.min(1, eta + alongEta));
        }
        reference[0] = xi;
        reference[1] = eta;
    }

    private double determinant(double xi, double eta) {
        return edgeAlongXi(xs, eta) * edgeAlongEta(ys, xi) - edgeAlongXi(ys, eta) * edgeAlongEta(xs, xi);
    }

    private static double fromFirst(double[] c, double xi, double eta) {
        return (1 + eta) / 2 * (c[2] - c[0]) + (1 + xi) / 2 * edgeAlongXi(c, eta);
    }

    private static double edgeAlongXi(double[] c, double eta) {
        return ((1 - eta) * (c[1] - c[0]) + (1 + eta) * (c[3] - c[2])) / 2;
    }

    private static double edgeAlongEta(double[] c, double xi) {
        return ((1 - xi) * (c[2] - c[0]) + (1 + xi) * (c[3] - c[1])) / 2;
    }
}
