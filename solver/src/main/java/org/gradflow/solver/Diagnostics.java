package org.gradflow.solver;

import java.util.List;
import org.gradflow.solver.internal.ldg.LdgOperator;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Band;
import org.gradflow.solver.internal.model.Curve;
import org.gradflow.solver.internal.space.Cells;

/** Measures a state: its entropy, mass and extremes. */
final class Diagnostics {
    /**
     * The figures of one state, all finite.
     *
     * @param defined false if the equation or the entropy is not finite there; such points are then left out
     * @param roundOff the size of the round-off in the entropy
     */
    record Figures(
            boolean defined,
            double entropy,
            double roundOff,
            double dissipation,
            double mass,
            double min,
            double max,
            int onBounds) {}

    private final Cells cells;
    private final Band band;
    private final LdgOperator operator;
    private final Workers workers;
    private final List<Curve> entropies;
    private final List<Tally> tallies;
    private final double[] density;
    private final double[] entropy;

    Diagnostics(Discretization setup, LdgOperator operator, Workers workers) {
        this.operator = operator;
        this.workers = workers;
        cells = setup.cells;
        band = setup.band();
        Curve curve = setup.formulation.entropy(setup.problem.model);
        entropies = workers.each(curve::fork);
        tallies = workers.each(Tally::new);
        density = new double[cells.count * cells.reference.points];
        entropy = new double[density.length];
    }

    /** Also evaluates the operator at the state, and writes its rate. */
    Figures measure(double[] state, double time, double[] rate) {
        boolean finite = operator.measure(state, time, rate);
        tallies.forEach(Tally::clear);
        int points = cells.reference.points;
        double total = workers.sum(cells.count, (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                sample(cell, state, tallies.get(worker));
            }
            return integrate(worker, from * points, to * points);
        });
        double size = workers.sum(cells.count, (worker, from, to) -> size(from * points, to * points));
        Tally all = new Tally();
        tallies.forEach(all::add);
        boolean defined = finite && all.defined && Double.isFinite(size);
        return new Figures(
                defined,
                total,
                defined ? 1e-13 * size : 0,
                finite ? operator.dissipation() : 0,
                cells.mass(state),
                all.min,
                all.max,
                all.onBounds);
    }

    private void sample(int cell, double[] state, Tally tally) {
        int first = cell * cells.reference.points;
        cells.values(cell, state, cell * cells.reference.modes, density, first);
        double mean = state[cell * cells.reference.modes];
        double margin = band.margin(mean);
        for (int q = first; q < first + cells.reference.points; q++) {
            double u = band.clamp(density[q]);
            density[q] = u;
            tally.min = u < tally.min ? u : tally.min;
            tally.max = u > tally.max ? u : tally.max;
            tally.onBounds += u <= band.lower() + margin || u >= band.upper() - margin ? 1 : 0;
        }
    }

    private double integrate(int worker, int from, int to) {
        Curve curve = entropies.get(worker);
        curve.evaluate(density, from, to, entropy);
        double sum = 0;
        for (int q = from; q < to; q++) {
            if (!Double.isFinite(entropy[q])) {
                // Kirchhoff's form lets an unlimited density dip below zero, where a logarithmic entropy has no value.
                double nearest = density[q] <= 0 ? curve.at(Double.MIN_NORMAL) : Double.NaN;
                tallies.get(worker).defined &= Double.isFinite(nearest);
                entropy[q] = Double.isFinite(nearest) ? nearest : 0;
            }
            double local = entropy[q] + density[q] * operator.potential()[q];
            sum += Double.isFinite(local) ? cells.points.weights()[q] * local : 0;
        }
        return sum;
    }

    /**
     * The integral of the magnitudes of the entropy's terms, and of how it answers a relative change of the density.
     */
    private double size(int from, int to) {
        double sum = 0;
        for (int q = from; q < to; q++) {
            double weighted =
                    Math.abs(density[q]) * (Math.abs(operator.potential()[q]) + Math.abs(operator.pressure()[q]));
            sum += cells.points.weights()[q] * (Math.abs(entropy[q]) + weighted);
        }
        return sum;
    }

    private static final class Tally {
        boolean defined = true;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        int onBounds;

        void clear() {
            defined = true;
            min = Double.POSITIVE_INFINITY;
            max = Double.NEGATIVE_INFINITY;
            onBounds = 0;
        }

        void add(Tally other) {
            defined &= other.defined;
            min = Math.min(min, other.min);
            max = Math.max(max, other.max);
            onBounds += other.onBounds;
        }
    }
}
