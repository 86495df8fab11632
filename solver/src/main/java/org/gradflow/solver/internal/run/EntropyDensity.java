package org.gradflow.solver.internal.run;

import java.util.Arrays;
import org.gradflow.solver.internal.model.Entropy;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Equations;
import org.gradflow.solver.internal.model.Inputs;
import org.gradflow.solver.internal.model.Law;
import org.gradflow.solver.internal.space.Cells;

/** Integrates one species' part of the entropy over a few cells at a time. One instance serves one thread. */
final class EntropyDensity {
    private final Equations equations;
    private final Cells cells;
    private final Entropy entropy;
    private final int species;
    private final int points;
    private Inputs inputs = new Inputs(new double[0], new double[0], new double[0][]);
    private double[] density = {};
    private double[] factor = {};
    private double[] term = {};
    private double[] pressure = {};

    EntropyDensity(Equations equations, Cells cells, Entropy entropy, int species) {
        this.equations = equations;
        this.cells = cells;
        this.entropy = entropy;
        this.species = species;
        points = cells.reference.points;
    }

    /** @param sizes by cell: gains the size of the entropy's terms, and of its answer to a relative change of u */
    double integrate(double[] state, double t, int from, int to, double[] sizes) {
        int count = load(state, from, to);
        double[] u = inputs.fields()[species];
        Arrays.fill(density, 0);
        for (int i = 0; i < entropy.laws().size(); i++) {
            entropy.weights().get(i).evaluate(inputs, t, 0, count, factor);
            evaluateNearZero(entropy.laws().get(i), t, count);
            for (int q = 0; q < count; q++) {
                density[q] += factor[q] * term[q];
            }
        }
        Equation equation = equations.species().get(species);
        entropy.pressure().evaluate(inputs, t, 0, count, pressure);
        equation.drift().potential().evaluate(inputs, t, 0, count, factor);
        Law storage = equation.storage();
        if (storage != null) {
            for (int cell = from; cell < to; cell++) {
                cells.project(cell, factor, (cell - from) * points);
            }
            storage.evaluate(inputs, t, 0, count, term);
        }
        double[] amount = storage == null ? u : term;
        double sum = 0;
        for (int cell = from, q = 0; cell < to; cell++) {
            for (double weight : cells.shape(cell).weights) {
                double own = Double.isFinite(pressure[q]) ? Math.abs(pressure[q]) : 0;
                sizes[cell] += weight * (Math.abs(density[q]) + Math.abs(amount[q]) * (Math.abs(factor[q]) + own));
                sum += weight * (density[q] + amount[q] * factor[q]);
                q++;
            }
        }
        return sum;
    }

    /** Takes up some cells, and returns how many points they have. */
    private int load(double[] state, int from, int to) {
        int count = (to - from) * points;
        int all = equations.species().size();
        if (density.length < count) {
            inputs = new Inputs(
                    new double[count],
                    new double[count],
                    new double[all + equations.regions().size()][count]);
            density = new double[count];
            factor = new double[count];
            term = new double[count];
            pressure = new double[count];
        }
        System.arraycopy(cells.points.x(), from * points, inputs.x(), 0, count);
        System.arraycopy(cells.points.y(), from * points, inputs.y(), 0, count);
        for (int cell = from, at = 0; cell < to; cell++, at += points) {
            cells.values(cell, state, (cell * all + species) * cells.reference.modes, inputs.fields()[species], at);
            for (int r = 0; r < equations.regions().size(); r++) {
                Arrays.fill(
                        inputs.fields()[all + r],
                        at,
                        at + points,
                        cells.inRegion(cell, equations.regions().get(r)) ? 1 : 0);
            }
        }
        return count;
    }

    /** Without a limiter, or by round-off, u can dip below zero, where a logarithmic entropy has only its limit. */
    private void evaluateNearZero(Law law, double t, int count) {
        double[] u = inputs.fields()[species];
        law.evaluate(inputs, t, 0, count, term);
        for (int q = 0; q < count; q++) {
            if (!Double.isFinite(term[q]) && u[q] <= 0) {
                double kept = u[q];
                u[q] = Double.MIN_NORMAL;
                law.evaluate(inputs, t, q, q + 1, term);
                u[q] = kept;
            }
        }
    }
}
