package org.gradflow.solver.internal.model;

import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.linalg.Dense;

/** The integral of a curve from {@code from} onwards, as a Chebyshev series on one interval. */
record ChebyshevPiece(double from, double to, double[] series) {
    private static final int DEGREE = 16;
    private static final int MOST_PIECES = 4000;
    private static final double ACCURACY = 2e-15;
    private static final double[] NODES = new double[DEGREE + 1];
    private static final double[] TRANSFORM = new double[(DEGREE + 1) * (DEGREE + 1)];

    static {
        for (int j = 0; j <= DEGREE; j++) {
            NODES[j] = Math.cos(Math.PI * j / DEGREE);
            for (int k = 0; k <= DEGREE; k++) {
                double halves = (j % DEGREE == 0 ? 0.5 : 1) * (k == DEGREE ? 0.5 : 1);
                TRANSFORM[k * (DEGREE + 1) + j] =
                        halves * 2 / DEGREE * Math.cos(Math.PI * (j * k % (2 * DEGREE)) / DEGREE);
            }
        }
    }

    /**
     * Adds pieces that cover an interval, from left to right, for the integrand {@code sign * curve(sign * s)}. They
     * are halved towards kinks, jumps and poles; where the curve is not defined they are not finite.
     *
     * @param level the size of the antiderivative hereabouts, which sets what is negligible
     */
    static void cover(Curve curve, int sign, double from, double to, double level, List<ChebyshevPiece> pieces) {
        double radius = (to - from) / 2;
        double[] u = new double[DEGREE + 1];
        double[] values = new double[DEGREE + 1];
        Arrays.setAll(u, j -> sign * (from + radius + radius * NODES[j]));
        u[0] = sign * Math.nextDown(to);
        u[DEGREE] = sign * Math.nextUp(from);
        curve.evaluate(u, 0, DEGREE + 1, values);
        double[] c = new double[DEGREE + 3];
        Dense.apply(DEGREE + 1, DEGREE + 1, sign, TRANSFORM, 0, values, 0, c, 0);
        double size = radius * (Math.abs(c[0]) + Math.abs(c[1]));
        double error = radius * (Math.abs(c[DEGREE]) + Math.abs(c[DEGREE - 1]));
        // The last term is what rounding the argument does to the integrand.
        double negligible = ACCURACY * (Math.abs(level) + size + to * Math.abs(c[1]));
        boolean undefined = Double.isNaN(level) || Arrays.stream(values).noneMatch(Double::isFinite);
        boolean resolved = Double.isFinite(error) && error <= negligible;
        if (resolved || undefined || radius < 1e-15 * to || pieces.size() > MOST_PIECES) {
            pieces.add(new ChebyshevPiece(from, to, integrate(c, radius, ACCURACY / 8 * size)));
        } else {
            cover(curve, sign, from, from + radius, level, pieces);
            cover(curve, sign, from + radius, to, level, pieces);
        }
    }

    double integral() {
        return integralTo(to);
    }

    /** Clenshaw's recurrence. */
    double integralTo(double u) {
        double x = 2 * (u - from) / (to - from) - 1;
        double next = 0;
        double after = 0;
        for (int k = series.length - 1; k > 0; k--) {
            double current = series[k] - after + 2 * x * next;
            after = next;
            next = current;
        }
        return series[0] - after + x * next;
    }

    private static double[] integrate(double[] c, double radius, double negligible) {
        double[] series = new double[DEGREE + 2];
        int length = 1;
        for (int k = 1; k < series.length; k++) {
            series[k] = radius * (c[k - 1] - c[k + 1]) / (2 * k);
            length = Math.abs(series[k]) <= negligible ? length : k + 1;
        }
        for (int k = 1; k < length; k++) {
            series[0] += k % 2 == 0 ? -series[k] : series[k];
        }
        return Arrays.copyOf(series, length);
    }
}
