package org.gradflow.solver.internal.run;

import java.util.List;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Entropy;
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

    Diagnostics(Discretization discretization, List<Entropy> entropies) {
        this.discretization = discretization;
        this.entropies = entropies;
        cells = discretization.cells;
        layout = discretization.layout;
        workers = discretization.method.workers();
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
        double[] sizes = new double[cells.count];
        for (int s = 0; s < entropies.size(); s++) {
            int species = s;
            List<EntropyDensity> densities = workers.each(
                    () -> new EntropyDensity(discretization.equations, cells, entropies.get(species), species));
            total += workers.sum(
                    cells.count, (worker, from, to) -> densities.get(worker).integrate(state, t, from, to, sizes));
        }
        for (double part : sizes) {
            size += part;
        }
        for (double energy : entropies.isEmpty() ? new double[0] : discretization.system.interactionEnergies(state)) {
            total += energy;
            size += 4 * Math.abs(energy);
        }
        boolean defined = Double.isFinite(total + size);
        return new Measured(defined ? total : 0, defined ? ROUND_OFF * size : 0, defined);
    }
}
