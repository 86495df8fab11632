package org.gradflow.solver.internal.data;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.DoubleBinaryOperator;
import org.gradflow.formula.Formula;

/**
 * The integrals of a function against the Legendre basis of one cell after another. Each thread needs its own.
 *
 * <p>A formula is integrated by {@link FormulaQuadrature}, which bounds it and so overlooks nothing. Other functions
 * can only be sampled, by {@link SampledQuadrature}.
 */
public final class CellIntegrals {
    /** The highest degree of the basis. */
    public static final int MOST_DEGREE = 29;

    private static final ThreadLocal<Map<Formula, FormulaQuadrature>> SIGNALS =
            ThreadLocal.withInitial(WeakHashMap::new);

    /** The function has no finite value at a point. */
    public static final class NotFinite extends ArithmeticException {
        private static final long serialVersionUID = 1L;

        private final double x;
        private final double y;
        private final double value;

        NotFinite(double x, double y, double value) {
            super("the value is " + value + " at (" + x + ", " + y + ")");
            this.x = x;
            this.y = y;
            this.value = value;
        }

        /** The point's x; or its time, from {@link #overTime}. */
        public double x() {
            return x;
        }

        public double y() {
            return y;
        }

        /** NaN or an infinity. */
        public double value() {
            return value;
        }
    }

    /** One way to integrate. */
    interface Quadrature {
        Integrand integrand();

        /** Adds the moments of the integrand's cell, and returns the estimated error of the first. */
        double add(double t, Map<String, Double> constants, double scale, double[] moments);
    }

    private final Quadrature quadrature;

    private CellIntegrals(Quadrature quadrature) {
        this.quadrature = quadrature;
    }

    /** For a formula of x, y, t and inputs that are constant in each cell. */
    public static CellIntegrals of(int dimension, int degree, Formula f) {
        check(dimension, degree);
        return new CellIntegrals(new FormulaQuadrature(dimension, degree, f));
    }

    /**
     * For a function of x and y that can only be sampled. A feature that lies between the first samples is lost.
     *
     * @param pieces into how many each cell is cut along each direction, before about 25 samples go to each
     */
    public static CellIntegrals of(int dimension, int degree, DoubleBinaryOperator f, int pieces) {
        check(dimension, degree);
        return new CellIntegrals(new SampledQuadrature(dimension, degree, f, Math.max(1, pieces)));
    }

    private static void check(int dimension, int degree) {
        if (dimension < 1 || dimension > 2 || degree < 0 || degree > MOST_DEGREE) {
            throw new IllegalArgumentException("no basis of dimension " + dimension + " and degree " + degree);
        }
    }

    /**
     * Writes the integral of f sqrt(2i + 1) P_i(xi) sqrt(2j + 1) P_j(eta) density to {@code moments[i + (degree + 1)
     * j]}.
     *
     * @param constants the value of each input but x, y and t, by its name: {@code in(sand)}
     * @param scale a typical magnitude of f, against which errors are judged; or 0, to judge them within the cell
     * @return the estimated absolute error of {@code moments[0]}
     * @throws NotFinite if a value is met that is not finite
     */
    public double integrate(Patch cell, double t, Map<String, Double> constants, double scale, double[] moments) {
        Integrand integrand = quadrature.integrand();
        Arrays.fill(moments, 0, integrand.dimension == 1 ? integrand.modes : integrand.modes * integrand.modes, 0);
        integrand.enter(cell);
        return quadrature.add(t, constants, Math.abs(scale), moments);
    }

    /** The least value met, in all cells since this instance was made or {@link #forgetExtremes} was called. */
    public double min() {
        return quadrature.integrand().min;
    }

    /** The greatest value met, as for {@link #min}. */
    public double max() {
        return quadrature.integrand().max;
    }

    public void forgetExtremes() {
        quadrature.integrand().min = Double.POSITIVE_INFINITY;
        quadrature.integrand().max = Double.NEGATIVE_INFINITY;
    }

    /** How many values the last cell took. */
    long evaluations() {
        return quadrature.integrand().evaluations;
    }

    /**
     * The integral of a function of t alone, to round-off. Pass the same instance of a formula each time: what is
     * prepared for it is kept.
     *
     * @throws NotFinite if a value is met that is not finite
     */
    public static double overTime(Formula g, double from, double to) {
        if (from >= to) {
            return from == to ? 0 : -overTime(g, to, from);
        }
        return SIGNALS.get().computeIfAbsent(g, CellIntegrals::alongX).between(from, to);
    }

    private static FormulaQuadrature alongX(Formula g) {
        if (!Set.of("t").containsAll(g.inputs())) {
            throw new IllegalArgumentException(g + " depends on " + g.inputs() + ", not on t alone");
        }
        return new FormulaQuadrature(1, 0, g.substitute("t", Formula.input("x")));
    }
}
