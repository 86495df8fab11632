package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.Limiter;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.system.Layout;

/** The bounds outside a stage, where no flux can act: on initial data (the paper's Remark 4.1), and on a new mesh. */
public final class Limiting {
    private final IntFunction<double[]> bases;
    private final IntFunction<Bounds> bounds;
    private final Layout layout;
    private final int n;
    private final int points;
    private final List<CellProjection> meanKeeping;

    /**
     * @param bases by cell, the values of its basis at its points
     * @param bounds by species
     */
    public Limiting(IntFunction<double[]> bases, Layout layout, IntFunction<Bounds> bounds) {
        this.bases = bases;
        this.layout = layout;
        this.bounds = bounds;
        n = layout.modes();
        int count = bases.apply(0).length / n;
        points = count;
        meanKeeping = layout.workers().each(() -> new CellProjection(layout.modes(), count, true));
    }

    /**
     * Replaces a state by the nearest one within the bounds. Unless mass is not kept, it has the same total mass if
     * that fits. With {@code ELEMENT} each cell keeps its own, unless a mean is out of bounds.
     *
     * @return Λ, as a change of the density
     */
    public double[] limit(double[] state, Limiter.Mass mass) {
        double[] given = state.clone();
        double[] multiplier = new double[state.length];
        CellProjection projection = new CellProjection(n, points, mass == Limiter.Mass.ELEMENT);
        for (int s = 0; s < layout.species(); s++) {
            if (bounds.apply(s).equals(Bounds.NONE)) {
                continue;
            }
            double total = layout.mass(given, s);
            double shift = 0;
            double excess = massAfterShift(projection, given, s, 0, state) - total;
            // The mass grows with the shift, at most as fast as the volume, so the secant method starts from there.
            double slope = mass == Limiter.Mass.NONE ? 0 : layout.volume();
            for (int i = 0; i < 60 && Math.abs(excess) > MeanResidual.ROUND_OFF * Math.abs(total) && slope > 0; i++) {
                double step = -excess / slope;
                shift += step;
                double next = massAfterShift(projection, given, s, shift, state) - total;
                slope = (next - excess) / step;
                excess = next;
            }
            for (int cell = 0; cell < layout.cells(); cell++) {
                for (int i = layout.at(cell, s); i < layout.at(cell, s) + n; i++) {
                    multiplier[i] = state[i] - (given[i] + (i % n == 0 ? shift : 0));
                }
            }
        }
        return multiplier;
    }

    /** Brings each cell within the bounds, and keeps its mean. */
    public void limitCells(double[] state) {
        for (int s = 0; s < layout.species(); s++) {
            limitCells(state, s, cell -> true);
        }
    }

    /** The same for one species in some cells. */
    void limitCells(double[] state, int species, IntPredicate chosen) {
        Bounds own = bounds.apply(species);
        layout.workers().forCells(own.equals(Bounds.NONE) ? 0 : layout.cells(), (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                if (chosen.test(cell)) {
                    meanKeeping.get(worker).project(bases.apply(cell), own, state, layout.at(cell, species));
                }
            }
        });
    }

    /**
     * The paper's multipliers λ of the first species at all points; empty if none is active.
     *
     * @param multiplier Λ, as a change of the density, so that λ is a mass
     * @param keptMeans whether it comes from a projection that kept each cell's mean
     */
    public double[] pointMultipliers(double[] state, double[] multiplier, boolean keptMeans) {
        double[] all = new double[layout.cells() * points];
        double roundOff = 1e-14 * layout.norm(state, 0);
        List<CellProjection> projections = layout.workers().each(() -> new CellProjection(n, points, keptMeans));
        layout.workers().forCells(layout.cells(), (worker, from, to) -> {
            double[] local = new double[points];
            for (int cell = from; cell < to; cell++) {
                int at = layout.at(cell, 0);
                if (!Dense.isZero(multiplier, at, at + n)) {
                    Arrays.fill(local, 0);
                    projections
                            .get(worker)
                            .addMultipliers(
                                    bases.apply(cell),
                                    bounds.apply(0),
                                    state,
                                    multiplier,
                                    at,
                                    layout.volumes()[cell],
                                    local);
                    for (int q = 0; q < points; q++) {
                        all[cell * points + q] = local[q] > roundOff ? local[q] : 0;
                    }
                }
            }
        });
        return Dense.isZero(all, 0, all.length) ? new double[0] : all;
    }

    private double massAfterShift(CellProjection projection, double[] given, int s, double shift, double[] state) {
        for (int cell = 0; cell < layout.cells(); cell++) {
            int at = layout.at(cell, s);
            System.arraycopy(given, at, state, at, n);
            state[at] += shift;
            projection.project(bases.apply(cell), bounds.apply(s), state, at);
        }
        return layout.mass(state, s);
    }
}
