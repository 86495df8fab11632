package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Link;

/**
 * The cells that hold only the edge of a front nearby, and no front of their own. They give no floor to the mobility.
 * Otherwise the traces that an iteration leaves ahead of a front would open one ring of cells after another, each with
 * constraints to solve for.
 */
final class ThinCells {
    /** A cell is thin below this fraction of a neighbour's mobility. */
    private static final double THIN = 0.03;

    /** Beyond a thin cell, that limit falls by this factor from one cell to the next. */
    private static final double FADE = 0.3;

    private static final int REACH = 4;

    private final Cells cells;
    private final Ghosts ghosts;
    private final boolean[] thin;

    /** By cell: the limit that it sets for its neighbours, in the last sweep and in the next. */
    private final double[][] limits;

    ThinCells(Nodes nodes) {
        cells = nodes.cells();
        ghosts = nodes.ghosts();
        thin = new boolean[cells.count];
        limits = new double[2][cells.count];
    }

    /** @param highs by cell, its largest mobility */
    void find(double[] highs, Workers workers) {
        Arrays.setAll(limits[0], cell -> THIN * highs[cell]);
        for (int sweep = 0; sweep < REACH; sweep++) {
            double[] last = limits[sweep % 2];
            double[] next = limits[1 - sweep % 2];
            workers.forCells(cells.count, (worker, from, to) -> {
                for (int cell = from; cell < to; cell++) {
                    double limit = ghosts.alike.greatest(cell, last, 0);
                    thin[cell] = highs[cell] < limit;
                    next[cell] = thin[cell] ? FADE * limit : THIN * highs[cell];
                }
            });
        }
    }

    boolean contains(int cell) {
        return thin[cell];
    }
}
