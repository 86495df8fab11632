package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Subspaces;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Band;
import org.gradflow.solver.internal.space.Cells;

/** The bounds and the mass constraint, on a whole state. Without bounds it only keeps the mass exact. */
public final class KktLimiter {
    private final Cells cells;
    private final Constraints constraints;
    private final Band band;
    private final Workers workers;
    private final int n;
    private final List<CellLimiter> limiters;
    private final double[] pivots;
    private double vacuum;

    public KktLimiter(Cells cells, Constraints constraints, Workers workers) {
        this.cells = cells;
        this.constraints = constraints;
        this.workers = workers;
        band = constraints.band();
        n = cells.reference.modes;
        double[] push = new double[band.limits() ? cells.size() : 0];

        limiters = workers.each(() -> new CellLimiter(cells, constraints, push));
        pivots = new double[cells.count];
    }

    public Constraints constraints() {
        return constraints;
    }

    /**
     * Replaces a state by the nearest one within the bounds that has the same mass, or by the bound if there is none.
     *
     * @return the force that the bounds exert, for {@link #multipliers}
     */
    public double[] limit(double[] state) {
        double[] given = state.clone();
        double mass = cells.mass(given);
        double shift = 0;
        double excess = massAfterShift(given, 0, state) - mass;
        if (constraints.mass() != Constraints.Mass.NONE && band.limits()) {
            // The mass grows with the shift, at most as fast as the volume, so the secant method starts from that
            // slope.
            double slope = cells.volume;
            for (int i = 0; i < 60 && Math.abs(excess) > 1e-14 * Math.abs(mass) && slope > 0; i++) {
                double step = -excess / slope;
                shift += step;
                double next = massAfterShift(given, shift, state) - mass;
                slope = (next - excess) / step;
                excess = next;
            }
            scale(state, -excess);
        }
        double[] force = new double[state.length];
        for (int i = 0; i < force.length; i++) {
            force[i] = state[i] - given[i] - (i % n == 0 ? shift : 0);
        }
        return force;
    }

    /** The multiplier of each point's bound, in units of mass; empty if none is active. */
    public double[] multipliers(double[] state, double[] force) {
        double[] multipliers = new double[band.limits() ? cells.count * cells.reference.points : 0];
        forCells((limiter, cell) -> limiter.multipliers(cell, state, force, multipliers));
        double roundOff = 1e-14 * cells.norm(state);
        Arrays.setAll(multipliers, q -> multipliers[q] > roundOff ? multipliers[q] : 0);
        return Arrays.stream(multipliers).anyMatch(multiplier -> multiplier > 0) ? multipliers : new double[0];
    }

    /** Brings the result of a Newton step within the bounds. */
    void retract(double[] state, double[] previous, Subspaces free) {
        forCells((limiter, cell) -> {
            int at = cell * n;
            int side = band.flatSide(previous[at]);
            if (side != 0 && free.whole(cell) && side * (state[at] - previous[at]) <= vacuum) {
                System.arraycopy(previous, at, state, at, n);
            } else if (free.moves(cell)) {
                limiter.project(cell, state, true);
            }
        });
    }

    /**
     * Sets the subspaces that the active constraints leave.
     *
     * @param loose the cells that are not to be constrained at all
     * @return the norm of the residual that the constraints do not balance
     */
    double activate(double[] state, double[] residual, boolean[] loose, Subspaces free) {
        if (!band.limits()) {
            return cells.norm(residual);
        }
        // While the whole domain is nearly empty, nothing is too little to count.
        double content = cells.mass(state) / cells.volume - band.lower();
        vacuum = Math.max(0, Math.min(constraints.vacuum(), 1e-8 * content));
        return workers.sum(cells.count, (worker, from, to) -> {
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                sum += cells.volumes[cell]
                        * limiters.get(worker).activate(cell, state, residual, vacuum, loose[cell], free);
            }
            return sum;
        });
    }

    /**
     * Adds a mass. A small one is added by scaling each cell about its nearer bound, which leaves a vacuum empty and
     * values on a bound where they are.
     */
    void addMass(double[] state, double mass) {
        if (!scale(state, mass)) {
            for (int at = 0; at < state.length; at += n) {
                state[at] += mass / cells.volume;
            }
            if (band.limits()) {
                limit(state);
            }
        }
    }

    /** Returns false, and does nothing, if the mass is too large for that. */
    private boolean scale(double[] state, double mass) {
        forCells((limiter, cell) -> pivots[cell] = limiter.pivot(cell, state));
        double room = 0;
        for (int cell = 0; cell < cells.count; cell++) {
            room += Double.isNaN(pivots[cell]) ? 0 : cells.volumes[cell] * Math.abs(state[cell * n] - pivots[cell]);
        }
        if (!(Math.abs(mass) < (Double.isFinite(band.upper()) ? 1e-3 : 0.5) * room)) {
            return false;
        }
        for (int cell = 0; cell < cells.count; cell++) {
            double distance = state[cell * n] - pivots[cell];
            if (!Double.isNaN(distance)) {
                double factor = Math.signum(distance) * mass / room;
                state[cell * n] += factor * distance;
                Dense.add(n - 1, factor, state, cell * n + 1, state, cell * n + 1);
            }
        }
        return true;
    }

    private double massAfterShift(double[] given, double shift, double[] state) {
        System.arraycopy(given, 0, state, 0, given.length);
        forCells((limiter, cell) -> {
            state[cell * n] += shift;
            limiter.project(cell, state, false);
        });
        return cells.mass(state);
    }

    private interface CellWork {
        void run(CellLimiter limiter, int cell);
    }

    private void forCells(CellWork work) {
        workers.forCells(band.limits() ? cells.count : 0, (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                work.run(limiters.get(worker), cell);
            }
        });
    }
}
