package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.internal.space.Adjacency;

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

    private final Adjacency neighbours;
    private final boolean[] thin;

    /** By cell: the limit that it sets for its neighbours. */
    private final double[] limits;

    /** The cells whose limit has risen in the last sweep, and their new limits. */
    private final int[] risen;

    private final int[] next;
    private final double[] raised;
    private final boolean[] listed;

    ThinCells(Nodes nodes) {
        int count = nodes.cells().count;
        neighbours = nodes.ghosts().alike;
        thin = new boolean[count];
        limits = new double[count];
        risen = new int[count];
        next = new int[count];
        raised = new double[count];
        listed = new boolean[count];
    }

    /** @param highs by cell, its largest mobility */
    void find(double[] highs) {
        for (int cell = 0; cell < limits.length; cell++) {
            limits[cell] = THIN * highs[cell];
            next[cell] = cell;
        }
        for (int sweep = 0, count = limits.length; sweep < REACH && count > 0; sweep++) {
            int changed = 0;
            for (int i = 0; i < count; i++) {
                int cell = next[i];
                double limit = neighbours.greatest(cell, limits, 0);
                thin[cell] = highs[cell] < limit;
                listed[cell] = false;
                raised[changed] = thin[cell] ? FADE * limit : THIN * highs[cell];
                risen[changed] = cell;
                changed += raised[changed] != limits[cell] ? 1 : 0;
            }
            count = passOn(changed);
        }
    }

    /** Takes up the new limits, and lists the cells that they reach. */
    private int passOn(int changed) {
        int count = 0;
        for (int i = 0; i < changed; i++) {
            limits[risen[i]] = raised[i];
            for (int at = neighbours.starts()[risen[i]]; at < neighbours.starts()[risen[i] + 1]; at++) {
                int other = neighbours.cells()[at];
                if (!listed[other]) {
                    listed[other] = true;
                    next[count++] = other;
                }
            }
        }
        return count;
    }

    boolean contains(int cell) {
        return thin[cell];
    }
}
