package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import org.gradflow.solver.internal.ldg.LdgJacobian;
import org.gradflow.solver.internal.ldg.LdgOperator;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Handover;
import org.gradflow.solver.internal.linalg.StageMatrix;
import org.gradflow.solver.internal.linalg.Subspaces;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.space.Cells;

/**
 * The matrix of the Newton step, kept as fresh as the iteration needs it. A stage starts with a new Jacobian, unless
 * the equation is linear. After that only the cells around one whose mobility has changed are assembled again.
 *
 * <p>It is the exact Jacobian, with one exception. Next to a pole of H' the pressure of a cell can be rough by dozens
 * of units, and the derivative of the mobility then makes the matrix indefinite. Until such a cell has calmed down its
 * mobility counts as given, which leaves a convex problem.
 */
final class Linearization {
    /** A cell is rough if its mobility falls below this fraction of its mean. */
    private static final double ROUGH = 0.01;
    /** A cell is restless if its mobility has changed by more than this factor in one iteration. */
    private static final double RESTLESS = 1.65;
    /** A cell is stale if its mobility has changed by more than this factor since it was assembled. */
    private static final double STALE = 1.1;

    final StageMatrix matrix;

    private final LdgOperator operator;
    private final LdgJacobian jacobian;
    private final Subspaces free;
    private final Handover handover;
    private final int points;
    private final boolean steep;
    private final boolean linear;
    private final boolean[] assembled;
    private final boolean[] received;
    private final double[] lastMobility;
    private final double[] assembledMobility;
    private long assemblies;

    Linearization(Cells cells, LdgOperator operator, Subspaces free, Handover handover, Workers workers) {
        this.operator = operator;
        this.free = free;
        this.handover = handover;
        steep = operator.equation().steep();
        linear = operator.equation().linear();
        points = cells.reference.points;
        jacobian = new LdgJacobian(operator, workers);
        matrix = new StageMatrix(jacobian.matrix(), free, handover, workers);
        assembled = new boolean[cells.count];
        received = new boolean[cells.count];
        lastMobility = new double[steep ? cells.count * points : 0];
        assembledMobility = new double[cells.count * points];
    }

    /**
     * Prepares the matrix at the operator's last evaluation.
     *
     * @param first whether this is the first iteration of a stage
     * @param slow whether the iteration converges too slowly to keep any of the Jacobian
     */
    void update(double step, boolean first, boolean slow) {
        boolean fresh = assemblies == 0 || (!linear && (first || slow));
        if (fresh) {
            Arrays.fill(assembled, false);
            assemblies++;
        }
        for (int cell = 0; cell < assembled.length; cell++) {
            if (!fresh && !linear && free.moves(cell) && differs(cell, assembledMobility, STALE)) {
                for (int other : jacobian.matrix().coupled(cell)) {
                    assembled[other] = false;
                }
            }
            if (received[cell] || handover.receives(cell)) {
                free.markChanged(cell);
            }
            received[cell] = handover.receives(cell);
        }
        jacobian.assemble(this::claim, cell -> steep && (first ? rough(cell) : differs(cell, lastMobility, RESTLESS)));
        System.arraycopy(operator.mobility(), 0, lastMobility, 0, lastMobility.length);
        matrix.factor(step);
    }

    /** How the inflow answers a change of the state. */
    double inflowChange(double[] change) {
        return operator.open() ? Dense.dot(change.length, jacobian.inflowGradient(), 0, change, 0) : 0;
    }

    /** How the integral of the source answers a change of the state. */
    double productionChange(double[] change) {
        return operator.open() ? Dense.dot(change.length, jacobian.productionGradient(), 0, change, 0) : 0;
    }

    /** How often the whole Jacobian has been assembled. */
    long assemblies() {
        return assemblies;
    }

    private boolean claim(int cell) {
        if (assembled[cell] || !free.moves(cell)) {
            return false;
        }
        assembled[cell] = true;
        free.markChanged(cell);
        System.arraycopy(operator.mobility(), cell * points, assembledMobility, cell * points, points);
        return true;
    }

    private boolean rough(int cell) {
        double least = Double.POSITIVE_INFINITY;
        double sum = 0;
        for (int q = cell * points; q < (cell + 1) * points; q++) {
            least = Math.min(least, operator.mobility()[q]);
            sum += operator.mobility()[q];
        }
        return least < ROUGH * sum / points;
    }

    private boolean differs(int cell, double[] before, double factor) {
        double[] mobility = operator.mobility();
        for (int q = cell * points; q < (cell + 1) * points; q++) {
            if (mobility[q] > factor * before[q] || before[q] > factor * mobility[q]) {
                return true;
            }
        }
        return false;
    }
}
