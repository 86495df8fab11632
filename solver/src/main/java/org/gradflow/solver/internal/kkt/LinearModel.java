package org.gradflow.solver.internal.kkt;

import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.system.Jacobian;
import org.gradflow.solver.internal.system.Layout;
import org.gradflow.solver.internal.system.Stage;

/**
 * A stage's rate and budget after the last Newton step, by the linear model of that step. Evaluating the system again
 * would cost more, and would multiply what is left of the error by the stiffness.
 */
final class LinearModel {
    private LinearModel() {}

    /**
     * The means come from the model's fluxes, so that they conserve mass however well the linear system was solved.
     *
     * @param residual that of the evaluation which the stage still holds
     * @param change minus the Newton step
     */
    static void follow(
            Jacobian jacobian,
            Layout layout,
            double[] residual,
            double[] change,
            double step,
            Stage stage,
            Workers workers) {
        int size = layout.block();
        workers.forCells(layout.cells(), (worker, from, to) -> {
            double[] stored = new double[size];
            for (int cell = from; cell < to; cell++) {
                jacobian.storage().apply(cell, change, cell * size, stored, 0);
                for (int mean = 0, at = cell * size; mean < size; mean += layout.modes()) {
                    stage.rate[at + mean] += jacobian.loss().entryOfProduct(cell, mean, change);
                    for (int i = mean + 1; i < mean + layout.modes(); i++) {
                        stage.rate[at + i] += (residual[at + i] - stored[i]) / step;
                    }
                }
            }
        });
        for (int cell = 0; cell < layout.cells(); cell++) {
            double[] rows = jacobian.budgets()[cell];
            if (rows.length > 0) {
                Dense.apply(rows.length / size, size, -1, rows, 0, change, cell * size, stage.budget, 0);
            }
        }
    }
}
