package org.gradflow.pipeline.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Space;

/** States at their own quadrature points, just as they were computed: t, x, (y,) u, weight, lambda, further species. */
final class StateTable implements Table.Rows {
    private final Space usual;
    private final Iterator<Snapshot> states;
    private final boolean withTime;

    /** The present state's columns, but for the time. */
    private final List<double[]> columns = new ArrayList<>();

    private double time;
    private long firstRow;
    private long endRow;

    private StateTable(Space usual, List<Snapshot> states, boolean withTime) {
        this.usual = usual;
        this.states = states.iterator();
        this.withTime = withTime;
    }

    static List<Column> columns(int dimension, List<String> species, boolean withTime) {
        Stream<String> first = Stream.of("t", "x", "y", "u", "weight", "lambda")
                .filter(name -> (withTime || !name.equals("t")) && (dimension == 2 || !name.equals("y")));
        return Stream.concat(first, species.stream()).map(Column::number).toList();
    }

    /** @param usual the space of those states that have none of their own */
    static Table of(Space usual, List<String> species, List<Snapshot> states, boolean withTime) {
        long cells = states.stream()
                .mapToLong(state -> state.space().orElse(usual).cellCount())
                .sum();
        return new Table(
                columns(usual.mesh().dimension(), species, withTime),
                cells * usual.pointsPerCell(),
                () -> new StateTable(usual, states, withTime));
    }

    @Override
    public void fill(long row, double[] cells) {
        if (row == endRow) {
            load(states.next());
        }
        int column = 0;
        if (withTime) {
            cells[column++] = time;
        }
        for (double[] values : columns) {
            cells[column++] = values[(int) (row - firstRow)];
        }
    }

    private void load(Snapshot state) {
        Space space = state.space().orElse(usual);
        int points = space.cellCount() * space.pointsPerCell();
        time = state.time();
        firstRow = endRow;
        endRow += points;
        columns.clear();
        columns.add(space.x());
        if (space.mesh().dimension() == 2) {
            columns.add(space.y());
        }
        columns.add(space.values(state.coefficients()));
        columns.add(space.weights());
        columns.add(Arrays.copyOf(state.multipliers(), points));
        state.further().forEach(coefficients -> columns.add(space.values(coefficients)));
    }
}
