package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.StageMatrix;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.system.ConstrainedSystem;
import org.gradflow.solver.internal.system.Directions;
import org.gradflow.solver.internal.system.Jacobian;
import org.gradflow.solver.internal.system.Layout;

/**
 * The derivative of a stage's residual by Y, kept fresh column by column. A column is assembled again when its active
 * set has changed, and in a nonlinear system when the state nearby has moved.
 */
final class NewtonMatrix {
    /** A cell is stale once it has moved by this fraction of its distance from the nearer bound, or from zero. */
    private static final double STALE = 0.03;

    /** The same while the iteration is slow. */
    private static final double STALE_IF_SLOW = 3e-3;

    /** A cell counts as no nearer to the bounds than this fraction of the farthest one's distance. */
    private static final double LEAST_ROOM = 1e-10;

    final StageMatrix matrix;

    private final ConstrainedSystem system;
    private final Layout layout;
    private final Jacobian jacobian;
    private final ActiveSets activeSets;
    private final boolean asFlux;
    private final Workers workers;
    private final boolean[] wanted;

    /** By cell and species: how far it has moved since its column was assembled, and its distance from a bound. */
    private final double[] moves;

    private final double[] rooms;
    private final boolean[] moved;
    private final double[] assembledAt;
    private long columns;
    private boolean discarded = true;

    /** @param asFlux whether the multipliers act through the system's rate, and not on the residual itself */
    NewtonMatrix(ConstrainedSystem system, ActiveSets activeSets, boolean asFlux, Workers workers) {
        this.system = system;
        this.activeSets = activeSets;
        this.asFlux = asFlux;
        this.workers = workers;
        layout = system.layout();
        jacobian = system.jacobian();
        matrix = new StageMatrix(
                jacobian.storage(),
                jacobian.loss(),
                activeSets::isFree,
                layout.volumes(),
                IntStream.range(0, layout.species()).mapToDouble(system::unit).toArray(),
                jacobian.overstated(),
                workers);
        wanted = new boolean[layout.cells()];
        moves = new double[layout.cells() * layout.species()];
        rooms = new double[moves.length];
        moved = new boolean[layout.cells()];
        assembledAt = new double[system.isLinear() ? 0 : layout.size()];
    }

    /**
     * Brings the matrix up to date with the system's last evaluation, and factors it.
     *
     * @param exact whether the iteration is slow, and needs fresher columns
     * @param tolerance that of the linear solves, within which the bulk must still count
     */
    void update(double[] state, double step, boolean exact, double tolerance) {
        boolean all = discarded;
        double stale = exact ? STALE_IF_SLOW : STALE;
        workers.forCells(all || system.isLinear() ? 0 : layout.cells(), (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                measureMove(cell, state);
                moved[cell] = disturbs(cell, cell, stale);
            }
        });
        workers.forCells(layout.cells(), (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                wanted[cell] = system.isOutdated(cell) || all || activeSets.hasChanged(cell);
                // The side that a face takes its conductance from follows the multiplier, which is not watched.
                wanted[cell] |= exact && !activeSets.isFree(cell);
                int[] coupled = jacobian.loss().coupled(cell);
                boolean constrained = !activeSets.isFree(cell);
                for (int i = 0; i < coupled.length && !wanted[cell]; i++) {
                    wanted[cell] = (moved[coupled[i]] && disturbs(coupled[i], cell, stale))
                            || (constrained && system.hasNewFloor(coupled[i]));
                }
                if (wanted[cell]) {
                    activeSets.adopt(cell);
                }
            }
        });
        system.linearize(wanted, asFlux ? activeSets : new StateOnly(activeSets));
        for (int cell = 0; cell < wanted.length; cell++) {
            if (wanted[cell]) {
                columns++;
                matrix.markChanged(cell);
                if (!asFlux) {
                    addMultipliers(cell);
                }
                if (assembledAt.length > 0 && (all || moved[cell])) {
                    System.arraycopy(state, cell * layout.block(), assembledAt, cell * layout.block(), layout.block());
                }
            }
        }
        discarded = false;
        Arrays.fill(moved, false);
        matrix.factor(step);
        for (int s = 0; s < layout.species() && matrix.isIterative(); s++) {
            weigh(state, s, Math.max(LEAST_ROOM, tolerance * tolerance));
        }
    }

    /** Gives each cell a share by how far it and its neighbours are from the bounds. The root spares the bulk. */
    private void weigh(double[] state, int species, double least) {
        Bounds bounds = system.bounds(species);
        double[] distances = new double[layout.cells()];
        double greatest = 0;
        for (int cell = 0; cell < distances.length; cell++) {
            double mean = state[layout.at(cell, species)];
            distances[cell] = Math.min(mean - bounds.lower(), bounds.upper() - mean);
            greatest = distances[cell] > greatest ? distances[cell] : greatest;
        }
        for (int cell = 0; cell < distances.length && greatest > 0 && Double.isFinite(greatest); cell++) {
            double room = least * greatest;
            for (int other : jacobian.loss().coupled(cell)) {
                room = distances[other] > room ? distances[other] : room;
            }
            matrix.shares[cell * layout.species() + species] = Math.sqrt(room / greatest);
        }
    }

    /** Has the next update assemble every column, since an iterate that went astray may have left anything in them. */
    void discard() {
        discarded = true;
    }

    /** The assembled columns, in whole Jacobians. */
    long assemblies() {
        return (columns + wanted.length - 1) / wanted.length;
    }

    private void measureMove(int cell, double[] state) {
        for (int s = 0; s < layout.species(); s++) {
            int at = layout.at(cell, s);
            Bounds bounds = system.bounds(s);
            double mean = state[at];
            moves[cell * layout.species() + s] =
                    Math.sqrt(layout.vectors().distance.of(state, at, assembledAt, at));
            rooms[cell * layout.species() + s] =
                    Math.min(Math.abs(mean), Math.min(mean - bounds.lower(), bounds.upper() - mean));
        }
    }

    /** Whether a cell has moved enough to matter in a column, its own or a neighbour's. */
    private boolean disturbs(int cell, int column, double stale) {
        for (int s = 0; s < layout.species(); s++) {
            int i = cell * layout.species() + s;
            if (moves[i] > stale * Math.max(rooms[i], rooms[column * layout.species() + s])) {
                return true;
            }
        }
        return false;
    }

    /** In the paper's scheme the residual holds minus Λ itself. */
    private void addMultipliers(int cell) {
        int n = layout.modes();
        int size = layout.block();
        for (int s = 0; s < layout.species(); s++) {
            for (int i = 0; i < n && !activeSets.isFree(cell, s); i++) {
                double[] block = jacobian.storage().block(cell);
                int column = (s * n + i) * size + s * n;
                Dense.add(n, -activeSets.weight(cell, s), activeSets.projector(cell, s), i * n, block, column);
                block[column + i] += activeSets.weight(cell, s);
            }
        }
    }

    /** The same directions of the state, with multipliers that do not reach the system. */
    private record StateOnly(Directions directions) implements Directions {
        @Override
        public boolean isFree(int cell, int species) {
            return directions.isFree(cell, species);
        }

        @Override
        public boolean isSettled(int cell, int species) {
            return directions.isSettled(cell, species);
        }

        @Override
        public double[] projector(int cell, int species) {
            return directions.projector(cell, species);
        }

        @Override
        public double weight(int cell, int species) {
            return 0;
        }
    }
}
