package org.gradflow.pipeline.table;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Supplier;

/** Rows of numbers, computed as they are read. NaN is a missing cell. An iterator reuses one array for all rows. */
public final class Table implements Iterable<double[]> {
    /** Computes the rows of one pass, in rising order. It may keep state between them. */
    @FunctionalInterface
    public interface Rows {
        /** Writes one row's cells. */
        void fill(long row, double[] cells);
    }

    private final List<Column> columns;
    private final long rowCount;
    private final Supplier<Rows> pass;

    /** @param pass called once for each iterator */
    public Table(List<Column> columns, long rowCount, Supplier<Rows> pass) {
        this.columns = List.copyOf(columns);
        this.rowCount = rowCount;
        this.pass = pass;
    }

    /** A table of rows that are already computed. */
    public static Table of(List<Column> columns, List<double[]> rows) {
        return new Table(
                columns,
                rows.size(),
                () -> (row, cells) -> System.arraycopy(rows.get((int) row), 0, cells, 0, cells.length));
    }

    /** In the order of each row's cells. */
    public List<Column> columns() {
        return columns;
    }

    /** Known without computing any row. */
    public long rowCount() {
        return rowCount;
    }

    @Override
    public Iterator<double[]> iterator() {
        Rows rows = pass.get();
        double[] cells = new double[columns.size()];
        return new Iterator<>() {
            private long next;

            @Override
            public boolean hasNext() {
                return next < rowCount;
            }

            @Override
            public double[] next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                rows.fill(next++, cells);
                return cells;
            }
        };
    }
}
