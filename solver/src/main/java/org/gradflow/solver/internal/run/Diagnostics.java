package org.gradflow.solver.internal.run;

import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.ldg.Sample;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Entropy;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Inputs;
import org.gradflow.solver.internal.model.Law;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.system.Layout;

/** Measures states on one mesh: the discrete entropy, the paper's (3.2), and each species' extremes. */
final class Diagnostics {
    /** The round-off in the entropy, as a fraction of the integral of its terms' magnitudes. */
    private static final double ROUND_OFF = 1e-14;

    /** A value counts as on a bound within this fraction of its cell's mean. */
    private static final double TOUCHING = 1e-13;

    /**
     * @param value zero if the problem has no entropy; points at which it is not finite are left out
     * @param defined whether there are no such points
     */
    record Measured(double value, double roundOff, boolean defined) {}

    /** @param onBounds the number of points that lie on a bound */
    record Extremes(double min, double max, int onBounds) {}

    private final Discretization discretization;
    private final Cells cells;
    private final Layout layout;
    private final List<Entropy> entropies;
    private final Workers workers;
    private final Inputs inputs;
    private final double[] density;
    private final double[] factor;
    private final double[] term;
    private final double[] sizes;

    Diagnostics(Discretization discretization, List<Entropy> entropies) {
        this.discretization = discretization;
        this.entropies = entropies;
        cells = discretization.cells;
        layout = discretization.layout;
        workers = discretization.method.workers();
        inputs = Sample.of(discretization.equations, cells).density;
        density = new double[inputs.x().length];
        factor = new double[density.length];
        term = new double[density.length];
        sizes = new double[density.length];
    }

    boolean measures(Discretization other) {
        return discretization == other;
    }

    /** The values at the points, as the polynomials have them. */
    Extremes extremes(double[] state, int species) {
        Bounds bounds = discretization.equations.bounds(species);
        double[] values = new double[cells.reference.points];
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        int onBounds = 0;
        for (int cell = 0; cell < cells.count; cell++) {
            cells.values(cell, state, layout.at(cell, species), values, 0);
            double margin = TOUCHING * Math.abs(state[layout.at(cell, species)]);
            for (double u : values) {
                min = u < min ? u : min;
                max = u > max ? u : max;
                onBounds += u <= bounds.lower() + margin || u >= bounds.upper() - margin ? 1 : 0;
            }
        }
        return new Extremes(min, max, onBounds);
    }

    Measured entropy(double[] state, double t) {
        double total = 0;
        double size = 0;
        int points = cells.reference.points;
        for (int s = 0; s < entropies.size(); s++) {
            int species = s;
            total += workers.sum(cells.count, (worker, from, to) -> {
                evaluate(state, species, t, from, to);
                return integral(density, from * points, to * points);
            });
            size += workers.sum(cells.count, (worker, from, to) -> integral(sizes, from * points, to * points));
        }
        for (double energy : entropies.isEmpty() ? new double[0] : discretization.system.interactionEnergies(state)) {
            total += energy;
            size += 4 * Math.abs(energy);
        }
        boolean defined = Double.isFinite(total + size);
        return new Measured(defined ? total : 0, defined ? ROUND_OFF * size : 0, defined);
    }

    /** Writes the entropy's density, and the size of its terms and of its answer to a relative change of u. */
    private void evaluate(double[] state, int species, double t, int firstCell, int endCell) {
        Entropy entropy = entropies.get(species);
        Equation equation = discretization.equations.species().get(species);
        int points = cells.reference.points;
        int from = firstCell * points;
        int to = endCell * points;
        double[] u = inputs.fields()[species];
        for (int cell = firstCell; cell < endCell; cell++) {
            cells.values(cell, state, layout.at(cell, species), u, cell * points);
        }
        Arrays.fill(density, from, to, 0);
        for (int i = 0; i < entropy.laws().size(); i++) {
            entropy.weights().get(i).evaluate(inputs, t, from, to, factor);
            evaluateNearZero(entropy.laws().get(i), u, t, from, to);
            for (int q = from; q < to; q++) {
                density[q] += factor[q] * term[q];
            }
        }
        entropy.pressure().evaluate(inputs, t, from, to, sizes);
        equation.drift().potential().evaluate(inputs, t, from, to, factor);
        Law storage = equation.storage();
        if (storage != null) {
            for (int cell = firstCell; cell < endCell; cell++) {
                cells.project(cell, factor, cell * points);
            }
            storage.evaluate(inputs, t, from, to, term);
        }
        double[] amount = storage == null ? u : term;
        for (int q = from; q < to; q++) {
            double pressure = Double.isFinite(sizes[q]) ? Math.abs(sizes[q]) : 0;
            sizes[q] = Math.abs(density[q]) + Math.abs(amount[q]) * (Math.abs(factor[q]) + pressure);
            density[q] += amount[q] * factor[q];
        }
    }

    /** Without a limiter, or by round-off, u can dip below zero, where a logarithmic entropy has only its limit. */
    private void evaluateNearZero(Law law, double[] u, double t, int from, int to) {
        law.evaluate(inputs, t, from, to, term);
        for (int q = from; q < to; q++) {
            if (!Double.isFinite(term[q]) && u[q] <= 0) {
                double kept = u[q];
                u[q] = Double.MIN_NORMAL;
                law.evaluate(inputs, t, q, q + 1, term);
                u[q] = kept;
            }
        }
    }

    private double integral(double[] values, int from, int to) {
        double sum = 0;
        for (int q = from; q < to; q++) {
            sum += cells.points.weights()[q] * values[q];
        }
        return sum;
    }
}
