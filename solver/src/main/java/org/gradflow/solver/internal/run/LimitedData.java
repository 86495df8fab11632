package org.gradflow.solver.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.gradflow.solver.Limiter;
import org.gradflow.solver.internal.kkt.Limiting;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Equations;
import org.gradflow.solver.internal.setup.InitialData;
import org.gradflow.solver.internal.setup.Setup;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.system.Layout;

/**
 * The initial data on some cells, projected and brought within the bounds with its mass kept.
 *
 * @param multipliers the first species' at the points; empty if none is active
 */
record LimitedData(double[] state, double[] multipliers) {
    /** An empty cell starts a little below the vacuum, so that round-off in it cannot seed a source that grows. */
    private static final double SHORT_OF_VACUUM = 1 - 1e-6;

    static LimitedData of(Setup setup, Equations equations, Cells cells, Limiter.Mass mass, Workers workers) {
        Layout layout = new Layout(cells.volumes, equations.species().size(), cells.reference.modes, workers);
        double[] state = setup.initial(cells, workers);
        for (int s = 0; s < layout.species(); s++) {
            // The data is put on top of the vacuum and not cut off by it, since a thin tail can decide a front's speed.
            double vacuum = equations.species().get(s).vacuum();
            double factor = Math.max(0, 1 - SHORT_OF_VACUUM * vacuum * cells.volume / Math.abs(layout.mass(state, s)));
            boolean fresh = !(setup.model.species().get(s).initial() instanceof InitialData.Earlier);
            for (int cell = 0; cell < cells.count && fresh && vacuum > 0; cell++) {
                int at = layout.at(cell, s);
                Dense.scale(layout.modes(), factor, state, at, state, at);
                state[at] += vacuum * SHORT_OF_VACUUM;
            }
        }
        Limiting limiting = new Limiting(
                cells::basis, layout, s -> equations.species().get(s).bounds());
        double[] multiplier = limiting.limit(state, mass);
        return new LimitedData(state, limiting.pointMultipliers(state, multiplier, mass == Limiter.Mass.ELEMENT));
    }

    /** A state's Legendre coefficients, by species. */
    static List<double[]> coefficients(Cells cells, double[] state) {
        int n = cells.reference.modes;
        int species = state.length / (cells.count * n);
        List<double[]> all = new ArrayList<>();
        for (int s = 0; s < species; s++) {
            double[] coefficients = new double[cells.count * n];
            for (int cell = 0; cell < cells.count; cell++) {
                cells.toLegendre(cell, state, (cell * species + s) * n, coefficients, cell * n);
            }
            all.add(coefficients);
        }
        return all;
    }
}
