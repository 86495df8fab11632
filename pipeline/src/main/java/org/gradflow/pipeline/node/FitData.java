package org.gradflow.pipeline.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.gradflow.fit.Observation;
import org.gradflow.fit.Quantity;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;

/** A table of measurements as observations, and the way back from those to its rows. */
final class FitData {
    private final FitColumns columns;
    private final double[][] cells;
    private final int rows;
    private final List<Observation> observations = new ArrayList<>();

    /** By series and row: the index of the observation, or -1 if something was missing. */
    private final int[][] indices;

    /** @param cells one array for each of the columns' names; NaN is missing */
    FitData(FitColumns columns, double[][] cells) {
        this.columns = columns;
        this.cells = cells;
        rows = cells[0].length;
        indices = new int[columns.series().size()][rows];
        for (int s = 0; s < indices.length; s++) {
            for (int row = 0; row < rows; row++) {
                indices[s][row] = add(columns.series().get(s), row);
            }
        }
    }

    List<Observation> observations() {
        return observations;
    }

    /** The values that are missing, or whose time, place or standard deviation is. */
    int skipped() {
        return indices.length * rows - observations.size();
    }

    /** The columns that were read, and then those that the fit adds. */
    Table table(double[] fitted) {
        List<Column> all = Stream.concat(columns.names().stream().map(Column::number), columns.added().stream())
                .toList();
        return new Table(all, rows, () -> (row, values) -> {
            Arrays.setAll(values, i -> i < cells.length ? cells[i][(int) row] : Double.NaN);
            for (int s = 0; s < indices.length; s++) {
                int index = indices[s][(int) row];
                if (index >= 0) {
                    values[cells.length + 2 * s] = fitted[index];
                    values[cells.length + 2 * s + 1] = observations.get(index).value() - fitted[index];
                }
            }
        });
    }

    private int add(FitColumns.Series series, int row) {
        boolean local = series.quantity() instanceof Quantity.Value;
        double time = cells[0][row];
        double x = local ? cells[1][row] : 0;
        double y = local && columns.position().size() > 2 ? cells[2][row] : 0;
        double value = cell(series.column(), row);
        OptionalDouble deviation = series.deviations().stream()
                .mapToDouble(name -> cell(name, row))
                .findFirst();
        if (Arrays.stream(new double[] {time, x, y, value, deviation.orElse(1)}).anyMatch(Double::isNaN)) {
            return -1;
        }
        Quantity quantity = local ? new Quantity.Value(series.quantity().species(), x, y) : series.quantity();
        observations.add(new Observation(time, quantity, value, deviation));
        return observations.size() - 1;
    }

    private double cell(String column, int row) {
        return cells[columns.names().indexOf(column)][row];
    }
}
