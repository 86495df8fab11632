package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import org.gradflow.solver.internal.ldg.LdgOperator;
import org.gradflow.solver.internal.linalg.Handover;
import org.gradflow.solver.internal.model.Band;
import org.gradflow.solver.internal.space.Cells;

/**
 * With element-wise mass, settles the debt of a cell that lies flat on a bound and whose mean would cross it.
 *
 * <p>What a sink asked of an empty cell was never there, and is written off. The rest has gone to the neighbours, and
 * is taken back from them as far as they can pay. Only what is left then falls to the multiplier of the whole domain,
 * which would otherwise carry mass from one island to another for as long as the run lasts.
 */
final class MassBalance implements Handover {
    private final Cells cells;
    private final LdgOperator operator;
    private final Band band;
    private final double vacuum;
    private final boolean byElement;
    private final int n;
    /** By cell: the most that sinks could take from it during this time step. */
    private final double[] drainable;
    /** By cell and face: the share of the cell's debt that the neighbour pays, if they pay all of it. */
    private final double[] shares;

    private final double[] payments;
    private final double[] wealth;
    private double span;
    private double writtenOff;
    private double paid;

    MassBalance(Cells cells, LdgOperator operator, Constraints constraints) {
        this.cells = cells;
        this.operator = operator;
        band = constraints.band();
        vacuum = constraints.vacuum();
        byElement = constraints.mass() == Constraints.Mass.ELEMENT;
        n = cells.reference.modes;
        drainable = new double[cells.count];
        shares = new double[cells.count * cells.reference.faces];
        payments = new double[cells.count];
        wealth = new double[cells.reference.faces];
    }

    void beginStep(double length) {
        span = length;
        Arrays.fill(drainable, 0);
    }

    /** Works out the debts from a residual that holds no multipliers yet. Loose cells have none. */
    void settle(double[] state, double[] residual, boolean[] loose) {
        if (!byElement) {
            return;
        }
        writtenOff = 0;
        paid = 0;
        Arrays.fill(shares, 0);
        Arrays.fill(payments, 0);
        for (int cell = 0; cell < cells.count; cell++) {
            drainable[cell] = Math.max(drainable[cell], 2 * span * operator.drain(cell));
            int side = band.flatSide(state[cell * n]);
            double debt = side * residual[cell * n] * cells.volumes[cell];
            if (debt > 0 && !loose[cell]) {
                double unmet = side > 0 ? Math.min(debt, drainable[cell]) : 0;
                writtenOff += unmet;
                if (debt - unmet > vacuum * cells.volumes[cell]) {
                    collect(cell, side, debt - unmet, state, residual);
                }
            }
        }
    }

    /** The mass that sinks asked of empty cells. */
    double writtenOff() {
        return writtenOff;
    }

    /** The mass that neighbours pay. */
    double paid() {
        return paid;
    }

    /** What a cell pays for its neighbours, as a density. */
    double payment(int cell) {
        return payments[cell];
    }

    @Override
    public boolean receives(int cell) {
        return payments[cell] != 0;
    }

    @Override
    public double factor(int giver, int receiver) {
        double share = 0;
        for (int face = 0; face < wealth.length; face++) {
            double part = shares[giver * wealth.length + face];
            share += part != 0 && cells.mesh.neighbour(giver, face) == receiver ? part : 0;
        }
        return share * cells.volumes[giver] / cells.volumes[receiver];
    }

    private void collect(int cell, int side, double debt, double[] state, double[] residual) {
        double bound = side > 0 ? band.lower() : band.upper();
        double total = 0;
        for (int face = 0; face < wealth.length; face++) {
            int other = cells.mesh.neighbour(cell, face);
            // A neighbour can pay what it has, or what it would have without the limiter.
            wealth[face] = other < 0
                    ? 0
                    : cells.volumes[other]
                            * (side * (state[other * n] - bound) + Math.max(0, -side * residual[other * n]));
            total += wealth[face];
        }
        for (int face = 0; face < wealth.length; face++) {
            if (wealth[face] > 0) {
                int other = cells.mesh.neighbour(cell, face);
                double share = wealth[face] / total;
                payments[other] += side * share * Math.min(debt, total) / cells.volumes[other];
                shares[cell * wealth.length + face] = debt < total ? share : 0;
            }
        }
        paid += Math.min(debt, total);
    }
}
