package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.system.Layout;

/**
 * What is reported of a state that was computed without its bounds.
 *
 * <p>A linear equation is defined beyond its bounds, so its steps need no constraints: a stage is one linear solve, and
 * nothing that a limiter does adds up over the steps. To report a state, each cell is projected onto the bounds and
 * keeps its mean. A mean that lies beyond a bound is moved onto it, and the other cells make up for that in proportion.
 * The exact solution lies within the bounds, so the first move takes as much from the means' L1 error as the second can
 * add.
 *
 * @param state within the bounds, and with the mass of the free state if it is {@code possible}
 * @param possible whether the bounds can hold that mass
 */
public record Bounded(double[] state, boolean possible) {
    /** A state that has kept its bounds all along. */
    public static Bounded already(double[] state) {
        return new Bounded(state, true);
    }

    /**
     * @param bases by cell, the values of its basis at its points
     * @param bounds by species
     */
    public static Bounded of(
            double[] free, Layout layout, IntFunction<double[]> bases, IntFunction<Bounds> bounds, Workers workers) {
        double[] state = free.clone();
        int points = bases.apply(0).length / layout.modes();
        List<CellProjection> projections = workers.each(() -> new CellProjection(layout.modes(), points, true));
        boolean possible = true;
        for (int s = 0; s < layout.species(); s++) {
            int species = s;
            Bounds own = bounds.apply(s);
            if (own.equals(Bounds.NONE)) {
                continue;
            }
            double mass = layout.mass(free, s);
            double size = layout.norm(free, s);
            for (int cell = 0; cell < layout.cells(); cell++) {
                int at = layout.at(cell, s);
                if (own.clamp(state[at]) != state[at]) {
                    state[at] = own.clamp(state[at]);
                    Arrays.fill(state, at + 1, at + layout.modes(), 0);
                }
            }
            possible &= MeanResidual.remove(
                    state,
                    layout,
                    s,
                    own,
                    new MeanResidual.Sum(
                            () -> layout.mass(state, species) - mass, cell -> 1, MeanResidual.ROUND_OFF * size, size));
            workers.forCells(layout.cells(), (worker, from, to) -> {
                for (int cell = from; cell < to; cell++) {
                    projections.get(worker).project(bases.apply(cell), own, state, layout.at(cell, species));
                }
            });
        }
        return new Bounded(state, possible);
    }
}
