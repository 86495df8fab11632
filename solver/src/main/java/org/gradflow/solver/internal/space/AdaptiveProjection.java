package org.gradflow.solver.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.gradflow.formula.Evaluator;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Workers;

/**
 * The L2 projection of a function that may jump or kink anywhere. Integrals are taken one direction inside the other,
 * each by bisection, which follows a curved jump at the cost of two one-dimensional searches.
 */
public final class AdaptiveProjection {
    private static final int NODES = 12;
    private static final Lobatto RULE = Lobatto.of(NODES);
    private static final double[] RULE_BASIS = RULE.basis(NODES);
    private static final int DEEPEST = 44;

    /** A function of position, evaluated over arrays. One instance serves one thread. */
    @FunctionalInterface
    public interface Field {
        void evaluate(double[] x, double[] y, double[] values);

        /** A formula that does not depend on the density, at one time. */
        static Field of(Formula formula, double t) {
            Evaluator evaluator = Evaluator.of(formula);
            double[] unused = {};
            return (x, y, values) -> evaluator.evaluate(x, y, t, unused, 0, x.length, values);
        }

        static Field of(DoubleBinaryOperator function) {
            return (x, y, values) -> Arrays.setAll(values, i -> function.applyAsDouble(x[i], y[i]));
        }
    }

    /**
     * A projected function.
     *
     * @param state its orthonormal coordinates
     * @param min the least value met
     * @param max the greatest value met
     * @param error an estimate of the error of its integral, over the integral of its magnitude
     */
    public record Result(double[] state, double min, double max, double error) {}

    private final Cells cells;
    private final ReferenceCell reference;
    private final Field field;
    private final int m;
    private final int pieces;
    private final long allowance;
    private final double[] x = new double[NODES];
    private final double[] y = new double[NODES];
    private final double[] legendre;
    private final double[][] samples;
    private CellMap map;
    private double eta;
    private double tolerance;
    private double scale;
    private long evaluations;
    private double unresolved;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    private AdaptiveProjection(Cells cells, Field field) {
        this.cells = cells;
        this.field = field;
        reference = cells.reference;
        m = reference.lineModes;
        // Coarse cells are cut first, so that a narrow peak does not fall between all samples.
        pieces = (int) Math.ceil(reference.dimension == 1 ? 256.0 / cells.count : 24 / Math.sqrt(cells.count));
        allowance = Math.max(100_000, 400_000_000L / cells.count);
        legendre = new double[m];
        samples = new double[][] {new double[NODES], new double[NODES * m]};
        map = new CellMap(cells.mesh, 0);
    }

    /** @param scale a typical magnitude of the function */
    public static Result of(Cells cells, Supplier<Field> field, double scale, Workers workers) {
        double accuracy = cells.reference.dimension == 1 ? 1e-12 : 1e-7;
        double[] state = new double[cells.size()];
        List<AdaptiveProjection> all = workers.each(() -> new AdaptiveProjection(cells, field.get()));
        double error = workers.sum(cells.count, (worker, from, to) -> {
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                sum += all.get(worker).projectCell(cell, scale, accuracy, state);
            }
            return sum;
        });
        return new Result(
                state,
                all.stream().mapToDouble(one -> one.min).min().orElseThrow(),
                all.stream().mapToDouble(one -> one.max).max().orElseThrow(),
                error == 0 ? 0 : error / cells.norm(state));
    }

    /** Returns the estimated error. Rough data, which would use up the cell's allowance, is integrated less finely. */
    private double projectCell(int cell, double typical, double accuracy, double[] state) {
        map = new CellMap(cells.mesh, cell);
        double[] integrals = new double[reference.modes];
        tolerance = accuracy / 100;
        do {
            tolerance *= 100;
            scale = typical;
            evaluations = 0;
            unresolved = 0;
            Arrays.fill(integrals, 0);
            integrate(reference.dimension - 1, integrals);
        } while (evaluations > allowance);
        cells.fromIntegrals(cell, 1, integrals, 0);
        System.arraycopy(integrals, 0, state, cell * reference.modes, reference.modes);
        return (unresolved + (tolerance > accuracy ? tolerance * scale : 0)) * cells.volumes[cell];
    }

    private void integrate(int direction, double[] integrals) {
        for (int piece = 0; piece < pieces; piece++) {
            bisect(direction, (2.0 * piece + 1 - pieces) / pieces, 1.0 / pieces, 0, integrals);
        }
    }

    /** Adds the integrals over one interval, halving it until the integrand's top modes are too small to matter. */
    private void bisect(int direction, double centre, double radius, int depth, double[] integrals) {
        if (evaluations > allowance) {
            return;
        }
        int components = direction == 0 ? 1 : m;
        double[] sampled = samples[direction];
        if (direction == 0) {
            sampleLine(centre, radius);
        } else {
            sampleLineIntegrals(centre, radius);
        }
        double top = 0;
        for (int i = 0; i < components; i++) {
            top = Math.max(
                    top, amplitude(NODES - 1, sampled, i, components) + amplitude(NODES - 2, sampled, i, components));
        }
        double error = radius * top / (direction == 0 ? 1 : map.volume());
        // The outer integral must not chase the error of the inner ones.
        if (error > (direction == 0 ? 1 : 10) * tolerance * scale) {
            if (depth < DEEPEST) {
                bisect(direction, centre - radius / 2, radius / 2, depth + 1, integrals);
                bisect(direction, centre + radius / 2, radius / 2, depth + 1, integrals);
                return;
            }
            unresolved = Math.max(unresolved, error);
        }
        for (int a = 0; a < NODES; a++) {
            double position = node(centre, radius, a);
            double weight = radius * RULE.weights()[a] * (direction == 0 ? map.density(position, eta) : 1);
            Lobatto.legendre(position, legendre);
            for (int j = 0; j < m; j++) {
                Dense.add(components, weight * legendre[j], sampled, a * components, integrals, j * components);
            }
        }
    }

    private void sampleLine(double centre, double radius) {
        for (int a = 0; a < NODES; a++) {
            x[a] = map.x(node(centre, radius, a), eta);
            y[a] = map.y(node(centre, radius, a), eta);
        }
        field.evaluate(x, y, samples[0]);
        evaluations += NODES;
        double least = Double.POSITIVE_INFINITY;
        for (double value : samples[0]) {
            min = Math.min(min, value);
            max = Math.max(max, value);
            least = Math.min(least, Math.abs(value));
        }
        // A peak that the first estimate missed sets the scale, but a singularity does not.
        scale = Math.max(scale, radius > 1e-6 ? least : 0);
    }

    private void sampleLineIntegrals(double centre, double radius) {
        double[] line = new double[m];
        for (int b = 0; b < NODES; b++) {
            eta = node(centre, radius, b);
            Arrays.fill(line, 0);
            integrate(0, line);
            System.arraycopy(line, 0, samples[1], b * m, m);
        }
    }

    private static double amplitude(int mode, double[] sampled, int component, int components) {
        double sum = 0;
        for (int a = 0; a < NODES; a++) {
            sum += RULE.weights()[a] * RULE_BASIS[a * NODES + mode] * sampled[a * components + component];
        }
        return Math.abs(sum);
    }

    /** The end nodes lie a hair inside, so that a jump on the end of an interval costs nothing. */
    private static double node(double centre, double radius, int a) {
        return centre + (a == 0 || a == NODES - 1 ? radius - Math.min(radius / 64, 0x1p-43) : radius) * RULE.nodes()[a];
    }
}
