package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.gradflow.solver.internal.linalg.BlockMatrix;
import org.gradflow.solver.internal.linalg.Workers;

/** The exact derivative J of minus the {@linkplain LdgOperator operator}, at the state of its last evaluation. */
public final class LdgJacobian {
    final BlockMatrix matrix;
    /** By point: the derivatives of the laws. */
    final double[] mobilitySlope;

    final double[] pressureSlope;
    /** By face point: the derivative of a prescribed inflow, with its weight. */
    final double[] inflowSlope;

    final double[] inflowGradient;
    final double[] productionGradient;

    private final LdgOperator operator;
    private final Workers workers;
    private final List<JacobianColumn> columns;

    public LdgJacobian(LdgOperator operator, Workers workers) {
        this.operator = operator;
        this.workers = workers;
        int[][] couplings = operator.faces.couplings(operator.metric);
        workers.checkpoint();
        matrix = new BlockMatrix(operator.cells.reference.modes, couplings);
        workers.checkpoint();
        mobilitySlope = new double[operator.cells.count * operator.cells.reference.points];
        pressureSlope = new double[mobilitySlope.length];
        inflowSlope = new double[operator.faces.outside.length];
        inflowGradient = new double[operator.cells.size()];
        productionGradient = new double[operator.cells.size()];
        columns = workers.each(() -> new JacobianColumn(operator, this));
    }

    public BlockMatrix matrix() {
        return matrix;
    }

    /** The derivative of the operator's inflow by the state. The array is not a copy. */
    public double[] inflowGradient() {
        return inflowGradient;
    }

    /** The derivative of the integral of the source by the state. The array is not a copy. */
    public double[] productionGradient() {
        return productionGradient;
    }

    /**
     * Assembles the block columns of the wanted cells, and leaves the others as they are.
     *
     * @param lagged the cells in which the mobility is to count as given, as in a Picard iteration
     */
    public void assemble(IntPredicate wanted, IntPredicate lagged) {
        for (OpenSide side : operator.sides) {
            for (int i = 0; !side.held && i < side.facePoints.length; i++) {
                inflowSlope[side.facePoints[i]] = operator.faces.area[side.facePoints[i]] * side.slopes[i];
            }
        }
        dropInfinite(inflowSlope, 0, operator.sides.isEmpty() ? 0 : inflowSlope.length);
        int points = operator.cells.reference.points;
        workers.forCells(operator.cells.count, (worker, from, to) -> {
            JacobianColumn column = columns.get(worker);
            boolean differentiated = false;
            for (int cell = from; cell < to; cell++) {
                if (wanted.test(cell)) {
                    if (!differentiated) {
                        differentiate(worker, cell * points, to * points);
                        differentiated = true;
                    }
                    if (lagged.test(cell)) {
                        Arrays.fill(mobilitySlope, cell * points, (cell + 1) * points, 0);
                    }
                    column.assemble(cell);
                }
            }
        });
    }

    private void differentiate(int worker, int from, int to) {
        double[] u = operator.fields.density;
        columns.get(worker).mobility.evaluate(u, from, to, mobilitySlope);
        columns.get(worker).pressure.evaluate(u, from, to, pressureSlope);
        operator.source.differentiate(worker, operator.time(), u, from, to);
        for (double[] slopes : Arrays.asList(mobilitySlope, pressureSlope, operator.source.slopes)) {
            dropInfinite(slopes, from, Math.min(to, slopes.length));
        }
    }

    /** A law with a vertical tangent, such as a root at zero, is left to the next iteration. */
    private static void dropInfinite(double[] slopes, int from, int to) {
        for (int i = from; i < to; i++) {
            slopes[i] = Double.isFinite(slopes[i]) ? slopes[i] : 0;
        }
    }
}
