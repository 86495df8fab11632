package org.gradflow.solver.internal.interaction;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.data.CellIntegrals;

/** Judges a kernel by its moments on opposite quadrants, so that a narrow peak counts and a single point does not. */
final class KernelCheck {
    private static final int DEGREE = 7;

    /** The share of the integral that may lie too close to a pole for the doubles to resolve. */
    private static final double UNRESOLVED = 1e-4;

    /** The odd part that rounding may cause, relative to the kernel. */
    private static final double ODD = 1e-9;

    private KernelCheck() {}

    static void run(Formula kernel, int dimension, double width, double height) {
        if (!(dimension == 1 ? Set.of("x") : Set.of("x", "y")).containsAll(kernel.inputs())) {
            throw refusal("the kernel may depend only on " + (dimension == 1 ? "x" : "x and y")
                    + ", the offset between two points, but it uses " + String.join(", ", kernel.inputs()) + ".");
        }
        CellIntegrals integrals = CellIntegrals.of(dimension, DEGREE, kernel);
        double[] moments = new double[(DEGREE + 1) * (DEGREE + 1)];
        double[] mirrored = new double[moments.length];
        double size = 0;
        double odd = 0;
        double error = 0;
        for (double top : dimension == 1 ? new double[] {0} : new double[] {height, -height}) {
            try {
                error += integrals.integrate(new Rectangle(0, width, 0, top), 0, Map.of(), 0, moments);
                error += integrals.integrate(new Rectangle(0, -width, 0, -top), 0, Map.of(), 0, mirrored);
            } catch (CellIntegrals.NotFinite e) {
                throw undefined(e, dimension);
            }
            for (int i = 0; i < moments.length; i++) {
                size = Math.max(size, Math.max(Math.abs(moments[i]), Math.abs(mirrored[i])));
                odd = Math.max(odd, Math.abs(moments[i] - mirrored[i]));
            }
        }
        if (!(error <= UNRESOLVED * size)) {
            throw refusal("the kernel is not integrable, or so nearly so that its integral cannot be computed. A pole"
                    + " must be clearly weaker than " + (dimension == 1 ? "1/abs(x)" : "1/(x^2 + y^2)")
                    + "; soften it by a small length a, as in sqrt(x^2 + " + (dimension == 1 ? "" : "y^2 + ")
                    + "a^2).");
        }
        if (odd > ODD * size + (2 * DEGREE + 1) * error) {
            throw refusal("the kernel is not even: it must be the same at "
                    + (dimension == 1 ? "x and -x" : "(x, y) and (-x, -y)")
                    + ", as two particles act alike on each other. Give the potential of a pair rather than its force,"
                    + " in terms of " + (dimension == 1 ? "abs(x)." : "sqrt(x^2 + y^2)."));
        }
    }

    static InvalidInputException undefined(CellIntegrals.NotFinite cause, int dimension) {
        String place =
                String.format(Locale.ROOT, dimension == 1 ? "x = %.4g" : "x = %.4g, y = %.4g", cause.x(), cause.y());
        return new InvalidInputException(
                "interaction",
                "the kernel is " + (Double.isNaN(cause.value()) ? "undefined" : "infinite") + " at the offset " + place
                        + ". Offsets take both signs and reach across the whole domain: write abs(x) for a distance,"
                        + " and if(...) to cut the kernel off.",
                cause);
    }

    private static InvalidInputException refusal(String problem) {
        return new InvalidInputException("interaction", problem);
    }
}
