package org.gradflow.workflows.inknime;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gradflow.workflows.NodeType;
import org.knime.core.data.DataType;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsWO;

/** Drops and configures those of KNIME's own nodes that the tests put around ours. */
final class KnimeNodes {
    private KnimeNodes() {}

    /**
     * A Table Creator, from lines of cells between commas, the first with the columns' names. The first row of values
     * decides each column's type. An empty cell is missing.
     */
    static Placed table(Workflow workflow, String... lines) throws Exception {
        List<String[]> rows =
                Arrays.stream(lines).map(line -> line.split(" *, *", -1)).toList();
        String[] names = rows.get(0);
        int cells = names.length * (rows.size() - 1);
        return workflow.add(NodeType.TABLE_CREATOR).edit(model -> {
            model.addIntArray(
                    "rowIndices",
                    IntStream.range(0, cells).map(cell -> cell / names.length).toArray());
            model.addIntArray(
                    "columnIndices",
                    IntStream.range(0, cells).map(cell -> cell % names.length).toArray());
            model.addStringArray(
                    "values", rows.stream().skip(1).flatMap(Arrays::stream).toArray(String[]::new));
            NodeSettingsWO columns = model.addNodeSettings("columnProperties");
            for (int index = 0; index < names.length; index++) {
                NodeSettingsWO column = columns.addNodeSettings(Integer.toString(index));
                column.addBoolean("UserSetValues", false);
                column.addString("MissValuePattern", "");
                column.addBoolean("ReadPossValsFromFile", false);
                column.addBoolean("SkipThisColumn", false);
                column.addString("ColumnName", names[index]);
                column.addDataType("ColumnClass", typeOf(rows.get(1)[index]));
            }
        });
    }

    private static DataType typeOf(String cell) {
        if (cell.matches("-?\\d+")) {
            return IntCell.TYPE;
        }
        return cell.matches("-?[\\d.]+") ? DoubleCell.TYPE : StringCell.TYPE;
    }

    /**
     * A Table Row to Variable Loop Start that makes a variable of every column. Until it runs, the variables hold its
     * defaults, and the stock default of 0 would be no valid number of cells or temperature.
     */
    static Placed loopOver(Placed table) throws Exception {
        return table.then(NodeType.LOOP_START).set("default_value_integer", 1).set("default_value_double", 1.0);
    }

    /** A Variable to Table Column that appends just the named variables to a table. */
    static Placed appendVariables(Placed source, int port, String... variables) throws Exception {
        return source.workflow()
                .add(NodeType.VARIABLE_TO_COLUMN)
                .from(source, port, 2)
                .edit(model -> {
                    NodeSettingsWO filter = model.addNodeSettings("variable_filter");
                    filter.addString("filter-type", "STANDARD");
                    filter.addStringArray("included_names", variables);
                    filter.addStringArray("excluded_names");
                    filter.addString("enforce_option", "EnforceInclusion");
                });
    }

    static Placed loopEnd(Placed source) throws Exception {
        return source.then(NodeType.LOOP_END).edit(model -> {});
    }

    /** A GroupBy that gives statistics of one column for each value of another. */
    static Placed groupBy(Placed source, String group, String column, String... methods) throws Exception {
        return source.then(NodeType.GROUP_BY).edit(model -> {
            model.getNodeSettings("grouByColumns").addStringArray("InclList", group);
            model.addString("columnNamePolicy", "Aggregation method (column name)");
            NodeSettings aggregation = model.getNodeSettings("aggregationColumn");
            aggregation.addStringArray(
                    "columnNames", Arrays.stream(methods).map(method -> column).toArray(String[]::new));
            aggregation.addDataTypeArray(
                    "columnTypes",
                    Arrays.stream(methods).map(method -> DoubleCell.TYPE).toArray(DataType[]::new));
            aggregation.addStringArray("aggregationMethod", methods);
            aggregation.addBooleanArray("inclMissingVals", new boolean[methods.length]);
        });
    }
}
