package org.gradflow.knime.node;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.RowKey;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.container.DataContainerSettings;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;

/** Converts between KNIME's tables and the pipeline's, in which NaN stands for a missing cell. */
final class Tables {
    private static final int ROWS_BETWEEN_MESSAGES = 1 << 14;
    private static final int BYTES_PER_POINT = 200;

    private Tables() {}

    static DataTableSpec spec(List<Column> columns) {
        return spec(new DataTableSpec(), columns);
    }

    /** The columns of {@code kept}, then the new ones, renamed in KNIME's way where their names are taken. */
    static DataTableSpec spec(DataTableSpec kept, List<Column> appended) {
        List<DataColumnSpec> all = new ArrayList<>();
        kept.forEach(all::add);
        for (Column column : appended) {
            String name = DataTableSpec.getUniqueColumnName(kept, column.name());
            all.add(new DataColumnSpecCreator(name, column.integer() ? IntCell.TYPE : DoubleCell.TYPE).createSpec());
        }
        return new DataTableSpec(all.toArray(DataColumnSpec[]::new));
    }

    /** A column of text, then those of numbers. */
    static DataTableSpec spec(String text, List<Column> columns) {
        return spec(
                new DataTableSpec(new DataColumnSpec[] {new DataColumnSpecCreator(text, StringCell.TYPE).createSpec()}),
                columns);
    }

    /** A small table whose rows have names, which are both its first column and its row IDs. */
    static BufferedDataTable write(String heading, List<String> names, Table table, ExecutionContext context) {
        BufferedDataContainer container = container(spec(heading, table.columns()), context);
        Iterator<double[]> rows = table.iterator();
        for (String name : names) {
            List<DataCell> cells = new ArrayList<>(List.of(new StringCell(name)));
            cells.addAll(cells(rows.next(), table.columns()));
            container.addRowToTable(new DefaultRow(new RowKey(name), cells));
        }
        container.close();
        return container.getTable();
    }

    static BufferedDataTable write(Table table, ExecutionContext context) throws CanceledExecutionException {
        List<Column> columns = table.columns();
        BufferedDataContainer container = container(spec(columns), context);
        long row = 0;
        for (double[] values : table) {
            advance("Writing", row, table.rowCount(), context);
            container.addRowToTable(new DefaultRow(RowKey.createRowKey(row++), cells(values, columns)));
        }
        container.close();
        return container.getTable();
    }

    /** The named numeric columns, one array each. */
    static double[][] read(BufferedDataTable table, List<String> names, ExecutionContext context)
            throws CanceledExecutionException {
        long limit = Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / BYTES_PER_POINT);
        if (table.size() > limit) {
            throw new InvalidInputException(
                    "table",
                    "it has " + table.size() + " rows, and KNIME's memory holds about " + limit
                            + ". Thin it out, for instance with the Row Sampler.");
        }
        int[] indices = indices(table, names);
        double[][] columns = new double[indices.length][(int) table.size()];
        try (CloseableRowIterator rows = table.iterator()) {
            for (int row = 0; rows.hasNext(); row++) {
                advance("Reading", row, table.size(), context);
                DataRow cells = rows.next();
                for (int column = 0; column < indices.length; column++) {
                    columns[column][row] = number(cells.getCell(indices[column]));
                }
            }
        }
        return columns;
    }

    /**
     * Appends columns that depend on each row's position, and repeats the row once for each set of values.
     *
     * @param position the names of the x column and, in two dimensions, the y column
     */
    static BufferedDataTable append(
            BufferedDataTable table,
            List<String> position,
            List<Column> appended,
            PointValues values,
            ExecutionContext context)
            throws CanceledExecutionException {
        int[] indices = indices(table, position);
        BufferedDataContainer container = container(spec(table.getSpec(), appended), context);
        try (CloseableRowIterator rows = table.iterator()) {
            for (long index = 0; rows.hasNext(); index++) {
                advance("Sampling", index, table.size(), context);
                DataRow row = rows.next();
                double x = number(row.getCell(indices[0]));
                double[][] sets = values.at(x, indices.length > 1 ? number(row.getCell(indices[1])) : 0);
                for (int set = 0; set < sets.length; set++) {
                    List<DataCell> cells = new ArrayList<>();
                    row.forEach(cells::add);
                    cells.addAll(cells(sets[set], appended));
                    RowKey key = sets.length == 1
                            ? row.getKey()
                            : new RowKey(row.getKey().getString() + "_" + set);
                    container.addRowToTable(new DefaultRow(key, cells));
                }
            }
        }
        container.close();
        return container.getTable();
    }

    /** The row keys made here cannot repeat, and KNIME's search for duplicates would take a third of the time. */
    private static BufferedDataContainer container(DataTableSpec spec, ExecutionContext context) {
        return context.createDataContainer(
                spec,
                DataContainerSettings.builder()
                        .withInitializedDomain(true)
                        .withCheckDuplicateRowKeys(false)
                        .build());
    }

    private static int[] indices(BufferedDataTable table, List<String> names) {
        return names.stream().mapToInt(table.getSpec()::findColumnIndex).toArray();
    }

    private static double number(DataCell cell) {
        return cell.isMissing() ? Double.NaN : ((DoubleValue) cell).getDoubleValue();
    }

    private static List<DataCell> cells(double[] values, List<Column> columns) {
        List<DataCell> cells = new ArrayList<>(values.length);
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                cells.add(DataType.getMissingCell());
            } else {
                cells.add(columns.get(i).integer() ? new IntCell((int) values[i]) : new DoubleCell(values[i]));
            }
        }
        return cells;
    }

    private static void advance(String verb, long row, long rows, ExecutionContext context)
            throws CanceledExecutionException {
        context.checkCanceled();
        if (row % ROWS_BETWEEN_MESSAGES == 0) {
            context.setMessage(verb + " row " + (row + 1) + " of " + rows);
        }
    }

    /** The sets of values to append to a row at one position. */
    @FunctionalInterface
    interface PointValues {
        double[][] at(double x, double y);
    }
}
