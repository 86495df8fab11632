package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import java.util.List;
import org.gradflow.formula.Evaluator;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Variable;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.space.AdaptiveProjection;
import org.gradflow.solver.internal.space.Cells;

/** The source term at the points. One that depends on position alone is projected once, jumps and all. */
final class Source {
    final double[] values;
    /** The derivative by the density; empty if there is no such dependence. */
    final double[] slopes;

    private final Cells cells;
    private final boolean varies;
    private final double vacuum;
    private final double[] aboveVacuum;
    private final List<Evaluator> evaluators;
    private final List<Evaluator> slopeEvaluators;

    Source(Cells cells, Formula formula, double vacuum, Workers workers) {
        this.vacuum = vacuum;
        this.cells = cells;
        values = new double[cells.count * cells.reference.points];
        slopes = new double[formula.dependsOn(Variable.U) ? values.length : 0];
        aboveVacuum = new double[vacuum > 0 ? slopes.length : 0];
        varies = formula.dependsOn(Variable.U) || formula.dependsOn(Variable.T);
        evaluators = workers.each(() -> Evaluator.of(formula));
        Formula slope = formula.derivative(Variable.U);
        slopeEvaluators = workers.each(() -> Evaluator.of(slope));
        if (!varies && !formula.isZero()) {
            evaluators.get(0).evaluate(cells.points.x(), cells.points.y(), 0, slopes, 0, values.length, values);
            double scale = Arrays.stream(values).map(Math::abs).average().orElse(0);
            double[] state = AdaptiveProjection.of(cells, () -> AdaptiveProjection.Field.of(formula, 0), scale, workers)
                    .state();
            for (int cell = 0; cell < cells.count; cell++) {
                cells.values(cell, state, cell * cells.reference.modes, values, cell * cells.reference.points);
            }
        }
    }

    /** Brings the values at the points {@code from <= i < to} up to date. */
    void evaluate(int worker, double t, double[] density, int from, int to) {
        if (varies) {
            evaluators
                    .get(worker)
                    .evaluate(cells.points.x(), cells.points.y(), t, seen(density, from, to), from, to, values);
        }
    }

    void differentiate(int worker, double t, double[] density, int from, int to) {
        if (slopes.length > 0) {
            slopeEvaluators
                    .get(worker)
                    .evaluate(cells.points.x(), cells.points.y(), t, seen(density, from, to), from, to, slopes);
        }
    }

    private double[] seen(double[] density, int from, int to) {
        if (aboveVacuum.length == 0) {
            return density;
        }
        for (int q = from; q < to; q++) {
            aboveVacuum[q] = Math.max(0, density[q] - vacuum);
        }
        return aboveVacuum;
    }
}
