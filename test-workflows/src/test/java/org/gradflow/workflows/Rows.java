package org.gradflow.workflows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;

/** A table of numbers in memory, with NaN for a missing cell. */
public record Rows(List<String> columns, List<double[]> rows) {

    public static Rows of(Table table) {
        List<double[]> rows = new ArrayList<>();
        table.forEach(row -> rows.add(row.clone()));
        return new Rows(table.columns().stream().map(Column::name).toList(), rows);
    }

    public double[] column(String name) {
        int index = indexOf(name);
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    public DoubleStream stream(String name) {
        return Arrays.stream(column(name));
    }

    public double min(String name) {
        return stream(name).min().orElseThrow();
    }

    public double max(String name) {
        return stream(name).max().orElseThrow();
    }

    public double last(String name) {
        return rows.get(rows.size() - 1)[indexOf(name)];
    }

    public Rows where(String name, double value) {
        int index = indexOf(name);
        return new Rows(
                columns, rows.stream().filter(row -> row[index] == value).toList());
    }

    private int indexOf(String name) {
        if (!columns.contains(name)) {
            throw new IllegalArgumentException("No column " + name + " among " + columns);
        }
        return columns.indexOf(name);
    }
}
