package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import org.gradflow.solver.internal.ldg.LdgJacobian;
import org.gradflow.solver.internal.ldg.LdgOperator;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Handover;
import org.gradflow.solver.internal.linalg.StageMatrix;
import org.gradflow.solver.internal.linalg.Subspaces;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.space.Cells;

/**
 * The matrix of the Newton step, kept as fresh as the iteration needs it. A linear equation keeps its first
 * Jacobian. Otherwise a new step size or slow convergence brings a new one, and in between only the cells whose
 * mobility has changed are assembled again.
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
    /** A cell is stale if its mobility has changed by more than this fraction since it was assembled. */
    private static final double STALE = 0.3;
    /** A cell is stiff if diffusion would empty it this many times in one stage. */
    private static final double STIFF = 5;

    final StageMatrix matrix;

    private final LdgOperator operator;
    private final LdgJacobian jacobian;
    private final Subspaces free;
    private final Handover handover;
    private final int points;
    private final boolean steep;
    private final boolean linear;
    /** Whether a change of the Jacobian shows in the mobility, so that it can be kept from stage to stage. */
    private final boolean followsMobility;

    private final boolean[] assembled;
    private final boolean[] received;
    private final double[] lastMobility;
    private final double[] assembledMobility;
    private long assemblies;
    private double lastStep;

    Linearization(Cells cells, LdgOperator operator, Subspaces free, Handover handover, Workers workers) {
        this.operator = operator;
        this.free = free;
        this.handover = handover;
        steep = operator.equation().steep();
        linear = operator.equation().linear();
        followsMobility = operator.equation().form() == Equation.Form.GRADIENT && !steep && !operator.open();
        points = cells.reference.points;
        jacobian = new LdgJacobian(operator, workers);
        // A jump between constants is lifted and penalized with about this weight, where a gradient has 1.
        double overstated = Math.max(1, 0.4 * cells.reference.lineModes * cells.reference.lineModes);
        matrix = new StageMatrix(jacobian.matrix(), free, handover, cells.volumes, overstated, workers);
        assembled = new boolean[cells.count];
        received = new boolean[cells.count];
        lastMobility = new double[steep ? cells.count * points : 0];
        assembledMobility = new double[cells.count * points];
    }

    /**
     * Prepares the matrix at the operator's last evaluation.
     *
     * @param first whether this is the first iteration of a stage
     * @param slow whether the iteration would converge too slowly with any of the Jacobian
     */
    void update(double step, boolean first, boolean slow) {
        boolean fresh = assemblies == 0 || (!linear && (slow || (first && (step != lastStep || !followsMobility))));
        lastStep = step;
        if (fresh) {
            Arrays.fill(assembled, false);
            assemblies++;
        }
        for (int cell = 0; cell < assembled.length; cell++) {
            if (assembled[cell] && !linear && free.moves(cell) && stale(cell)) {
                assembled[cell] = false;
            }
            if (received[cell] || handover.receives(cell)) {
                free.markChanged(cell);
            }
            received[cell] = handover.receives(cell);
        }
        jacobian.assemble(this::claim, cell -> steep && (first ? rough(cell) : restless(cell)));
        System.arraycopy(operator.mobility(), 0, lastMobility, 0, lastMobility.length);
        matrix.factor(step);
    }

    /**
     * Whether diffusion is fast in a cell. Only Kirchhoff's form counts, since the other has fronts that need bounds.
     */
    boolean isStiff(int cell, double step) {
        return operator.equation().form() == Equation.Form.KIRCHHOFF
                && step * jacobian.matrix().row(cell)[0] > STIFF;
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
        // The first Jacobian is complete, so that every cell has a stiffness.
        if (assembled[cell] || (!free.moves(cell) && assemblies > 1)) {
            return false;
        }
        assembled[cell] = true;
        for (int other : jacobian.matrix().coupled(cell)) {
            free.markChanged(other);
        }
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

    private boolean restless(int cell) {
        double[] mobility = operator.mobility();
        for (int q = cell * points; q < (cell + 1) * points; q++) {
            if (mobility[q] > RESTLESS * lastMobility[q] || lastMobility[q] > RESTLESS * mobility[q]) {
                return true;
            }
        }
        return false;
    }

    /** Next to a pole the Jacobian follows the smallest value in a cell, and elsewhere the whole. */
    private boolean stale(int cell) {
        double change = 0;
        double size = 0;
        for (int q = cell * points; q < (cell + 1) * points; q++) {
            double weight = steep ? 1 / assembledMobility[q] : 1;
            change += weight * Math.abs(operator.mobility()[q] - assembledMobility[q]);
            size += steep ? 1.0 / points : assembledMobility[q];
        }
        return !(change <= STALE * size);
    }
}
