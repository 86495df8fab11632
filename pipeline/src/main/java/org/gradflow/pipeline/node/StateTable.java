package org.gradflow.pipeline.node;

import java.util.List;
import java.util.stream.Stream;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Space;

/** States at their quadrature points: t, x, (y,) u, weight, lambda.  */
final class StateTable implements Table.Rows {
    private final Space space;
    private final Bounds bounds;
    private final List<Snapshot> states;
    private final boolean withTime;
    private final double[] x;
    private final double[] y;
    private final double[] weights;
    private double[] u = {};

    private StateTable(Space space, Bounds bounds, List<Snapshot> states, boolean withTime) {
        this.space = space;
        this.bounds = bounds;
        this.states = states;
        this.withTime = withTime;
        this.x = space.x();
        this.y = space.mesh().dimension() == 2 ? space.y() : new double[0];
        this.weights = space.weights();
    }

    static List<Column> columns(int dimension, boolean withTime) {
        return Stream.of("t", "x", "y", "u", "weight", "lambda")
                .filter(name -> (withTime || !name.equals("t")) && (dimension == 2 || !name.equals("y")))
                .map(Column::number)
                .toList();
    }

    static Table of(Space space, Bounds bounds, List<Snapshot> states, boolean withTime) {
        long rows = (long) states.size() * space.mesh().cellCount() * space.pointsPerCell();
        return new Table(
                columns(space.mesh().dimension(), withTime),
                rows,
                () -> new StateTable(space, bounds, states, withTime));
    }

    @Override
    public void fill(long row, double[] cells) {
        Snapshot state = states.get((int) (row / x.length));
        int point = (int) (row % x.length);
        if (point == 0) {
            u = space.values(state.coefficients());
        }
        int column = 0;
        if (withTime) {
            cells[column++] = state.time();
        }
        cells[column++] = x[point];
        if (y.length > 0) {
            cells[column++] = y[point];
        }
        cells[column++] = bounds.clamp(u[point]);
        cells[column++] = weights[point];
        cells[column] = state.multipliers().length == 0 ? 0 : state.multipliers()[point];
    }
}
