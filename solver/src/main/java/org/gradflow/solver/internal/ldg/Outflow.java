package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.internal.space.Link;
import org.gradflow.solver.internal.space.ReferenceCell;

/** Lets out through open faces what the terms before it carry there. Nothing comes in that way. */
final class Outflow implements Term {
    private final ReferenceCell reference;
    private final Metric metric;
    private final boolean[] open;

    /** By face point: whether the flux left there in the last evaluation. */
    private final boolean[] leaving;

    /** @param open by face */
    Outflow(ReferenceCell reference, Metric metric, boolean[] open) {
        this.reference = reference;
        this.metric = metric;
        this.open = open;
        leaving = new boolean[open.length * reference.lines];
    }

    @Override
    public boolean isIdle(int cell) {
        return false;
    }

    @Override
    public void add(int cell, CellFlux flux) {
        for (int side = 0; side < reference.faces; side++) {
            int face = cell * reference.faces + side;
            for (int line = 0; open[face] && line < reference.lines; line++) {
                double inflow = factor(side) * flux.flux(cell, metric, side / 2, reference.facePoint(side, line));
                leaving[face * reference.lines + line] = inflow <= 0;
                flux.inflow[side * reference.lines + line] += Math.min(0, inflow);
            }
        }
    }

    @Override
    public boolean prepare(Column column, int species) {
        return true;
    }

    @Override
    public void vary(Column column) {
        follow(column, column.variation.cell);
    }

    @Override
    public void varyBeyond(Column column, int cell, int side, Link link) {
        follow(column, cell);
    }

    private void follow(Column column, int cell) {
        for (int i = 0; i < reference.faces * reference.lines; i++) {
            if (leaving[cell * reference.faces * reference.lines + i]) {
                int side = i / reference.lines;
                int q = reference.facePoint(side, i % reference.lines);
                column.rows.addFlux(cell, metric, side / 2, q, factor(side), column.rows.inflow, i * reference.modes);
            }
        }
    }

    private double factor(int side) {
        return (2 * (side % 2) - 1) / reference.lineWeights[0];
    }
}
