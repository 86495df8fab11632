package org.gradflow.solver.internal.adapt;

import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.kkt.Limiting;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Transfer;
import org.gradflow.solver.internal.system.ConstrainedSystem;
import org.gradflow.solver.internal.system.Layout;

/** Carries a state to another mesh, within its bounds and with the mass of every cell that both meshes have. */
public final class Remeshing {
    private Remeshing() {}

    /** @param system that of the new cells */
    public static double[] state(double[] state, Transfer transfer, Cells from, Cells to, ConstrainedSystem system) {
        Layout layout = system.layout();
        double[] moved = transfer.apply(state, layout.species());
        for (int first = 0, end = 1; first < to.count; first = end++) {
            int parent = from.forest.cellAt(to.forest.branch(first));
            while (end < to.count && from.forest.cellAt(to.forest.branch(end)) == parent) {
                end++;
            }
            for (int s = 0; s < layout.species() && end > first + 1; s++) {
                flatten(moved, layout, first, end, s, state[layout.at(parent, s)], system.bounds(s));
            }
        }
        new Limiting(system::basis, layout, system::bounds).limitCells(moved);
        return moved;
    }

    /**
     * The bounds held at the parent's points only, so the mean of a child may be beyond them. The children are then
     * scaled towards the parent's mean, as in Zhang and Shu's limiter.
     */
    private static void flatten(double[] state, Layout layout, int first, int end, int s, double mean, Bounds bounds) {
        double factor = 1;
        for (int cell = first; cell < end; cell++) {
            double own = state[layout.at(cell, s)];
            factor = bounds.clamp(own) == own ? factor : Math.min(factor, (bounds.clamp(own) - mean) / (own - mean));
        }
        for (int cell = first; cell < end && factor < 1; cell++) {
            int at = layout.at(cell, s);
            state[at] = mean + factor * (state[at] - mean);
            Dense.scale(layout.modes() - 1, factor, state, at + 1, state, at + 1);
        }
    }
}
