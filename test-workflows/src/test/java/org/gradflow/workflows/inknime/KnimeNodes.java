package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gradflow.workflows.NodeType;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataType;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsWO;

/**
 * Drops and configures those of KNIME's own nodes that the tests put around ours. Their settings differ between
 * releases, so each node writes its own defaults, and only values among those are changed.
 */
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
        Placed creator = workflow.add(NodeType.TABLE_CREATOR);
        return change(creator, model -> {
            model.addIntArray(
                    "rowIndices",
                    IntStream.range(0, cells).map(cell -> cell / names.length).toArray());
            model.addIntArray(
                    "columnIndices",
                    IntStream.range(0, cells).map(cell -> cell % names.length).toArray());
            model.addStringArray(
                    "values", rows.stream().skip(1).flatMap(Arrays::stream).toArray(String[]::new));
            NodeSettings columns = model.getNodeSettings("columnProperties");
            for (int index = 0; index < names.length; index++) {
                DataColumnSpec spec = new DataColumnSpecCreator(names[index], typeOf(rows.get(1)[index])).createSpec();
                writeColumn(creator, spec, columns.addNodeSettings(Integer.toString(index)));
            }
        });
    }

    /** A new Table Creator has no columns, so its class for one writes the entry. The tests cannot link to that. */
    private static void writeColumn(Placed creator, DataColumnSpec spec, NodeSettingsWO entry) {
        try {
            Class<?> type = Class.forName(
                    "org.knime.base.node.io.filereader.ColProperty",
                    true,
                    creator.container().getNodeModel().getClass().getClassLoader());
            Object column = type.getConstructor().newInstance();
            type.getMethod("setColumnSpec", DataColumnSpec.class).invoke(column, spec);
            type.getMethod("setMissingValuePattern", String.class).invoke(column, "");
            type.getMethod("saveToConfiguration", NodeSettingsWO.class).invoke(column, entry);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    /** Applies a change to the node's own defaults, which must lose none of their keys by it. */
    private static Placed change(Placed node, Placed.Edit change) throws InvalidSettingsException {
        return node.edit(model -> {
            node.inModel().copyTo(model);
            List<String> defaults = keys(model, "");
            change.apply(model);
            assertThat(keys(model, "")).as("the keys of %s", node).containsAll(defaults);
        });
    }

    private static List<String> keys(NodeSettings settings, String prefix) throws InvalidSettingsException {
        List<String> keys = new ArrayList<>();
        for (String key : settings.keySet()) {
            keys.add(prefix + key);
            if (settings.getEntry(key) instanceof NodeSettings child && !child.containsKey("array-size")) {
                keys.addAll(keys(child, prefix + key + "/"));
            }
        }
        return keys;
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
        return change(source.workflow().add(NodeType.VARIABLE_TO_COLUMN).from(source, port, 2), model -> {
            NodeSettings byName = model.getNodeSettings("filter").getNodeSettings("manualFilter");
            byName.addStringArray("manuallySelected", variables);
            byName.addBoolean("includeUnknownColumns", false);
        });
    }

    static Placed loopEnd(Placed source) throws Exception {
        return change(source.then(NodeType.LOOP_END), model -> {});
    }

    /** A GroupBy that gives statistics of one column for each value of another. */
    static Placed groupBy(Placed source, String group, String column, String... methods) throws Exception {
        return change(source.then(NodeType.GROUP_BY), model -> {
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
