package org.gradflow.workflows.inknime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.workflows.NodeType;
import org.gradflow.workflows.Rows;
import org.knime.core.data.DoubleValue;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContainerState;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.NodeOutPort;
import org.knime.core.node.workflow.VariableTypeRegistry;

/**
 * A node in an open workflow. Ports are counted as KNIME does: 0 carries flow variables, and 1 is the first of its own.
 */
record Placed(Workflow workflow, NativeNodeContainer container) {

    int id() {
        return container.getID().getIndex();
    }

    NodeType type() {
        return NodeType.of(container.getNode().getFactory().getClass().getName());
    }

    /** Drops a node and connects this one's first output to its first input. */
    Placed then(NodeType next) throws Exception {
        return workflow.add(next).from(this, 1, 1);
    }

    Placed then(NodeType next, Settings settings) throws Exception {
        return then(next).set(settings);
    }

    Placed from(Placed source, int output, int input) {
        workflow.manager().addConnection(source.container.getID(), output, container.getID(), input);
        return this;
    }

    Placed set(Settings settings) throws InvalidSettingsException {
        return edit(all -> settings.stored().forEach((key, value) -> put(all, key, value)));
    }

    /** Changes one saved value, which must have the type that it is saved with. */
    Placed set(String key, Object value) throws InvalidSettingsException {
        return edit(all -> put(all, key, value));
    }

    /** Lets a flow variable drive a setting. */
    Placed drive(String key, String variable) throws InvalidSettingsException {
        NodeSettings all = container.getNodeSettings();
        if (!all.containsKey("variables")) {
            all.addNodeSettings("variables").addString("version", "V_2019_09_13");
            all.getNodeSettings("variables").addNodeSettings("tree");
        }
        var binding = all.getNodeSettings("variables").getNodeSettings("tree").addNodeSettings(key);
        binding.addString("used_variable", variable);
        binding.addString("exposed_variable", null);
        workflow.manager().loadNodeSettings(container.getID(), all);
        return this;
    }

    Placed edit(Edit change) throws InvalidSettingsException {
        NodeSettings all = container.getNodeSettings();
        change.apply(all.getNodeSettings("model"));
        workflow.manager().loadNodeSettings(container.getID(), all);
        return this;
    }

    NodeSettings saved() throws InvalidSettingsException {
        return container.getNodeSettings().getNodeSettings("model");
    }

    /** The settings that the node would run with: defaults filled in, and flow variables applied. */
    NodeSettings inModel() {
        NodeSettings settings = new NodeSettings("model");
        NodeContext.pushContext(container);
        try {
            container.getNode().saveModelSettingsTo(settings);
        } finally {
            NodeContext.removeLastContext();
        }
        return settings;
    }

    private static void put(NodeSettings model, String key, Object value) {
        if (value instanceof Boolean flag) {
            model.addBoolean(key, flag);
        } else if (value instanceof Integer count) {
            model.addInt(key, count);
        } else if (value instanceof Double number) {
            model.addDouble(key, number);
        } else {
            model.addString(key, (String) value);
        }
    }

    NodeContainerState state() {
        return container.getNodeContainerState();
    }

    /** The warning or error that KNIME shows on the node. */
    String message() {
        return container.getNodeMessage().getMessage();
    }

    List<NodeOutPort> ports() {
        return IntStream.range(1, container.getNrOutPorts())
                .mapToObj(container::getOutPort)
                .toList();
    }

    PortObject output(int port) {
        return container.getOutPort(port).getPortObject();
    }

    /** The output tables, in the order of their ports. A cell that is no number counts as missing. */
    List<Rows> tables() {
        List<Rows> tables = new ArrayList<>();
        for (NodeOutPort port : ports()) {
            if (port.getPortObject() instanceof BufferedDataTable table) {
                List<double[]> rows = new ArrayList<>();
                table.forEach(row -> rows.add(row.stream()
                        .mapToDouble(cell -> cell instanceof DoubleValue value ? value.getDoubleValue() : Double.NaN)
                        .toArray()));
                tables.add(new Rows(List.of(table.getSpec().getColumnNames()), rows));
            }
        }
        return tables;
    }

    Rows table() {
        return tables().get(0);
    }

    /** The flow variables that this node itself publishes. */
    Map<String, Object> published() {
        Map<String, Object> values = new TreeMap<>();
        container
                .getOutgoingFlowObjectStack()
                .getAvailableFlowVariables(VariableTypeRegistry.getInstance().getAllTypes())
                .forEach((name, variable) -> {
                    if (variable.getScope() == FlowVariable.Scope.Flow) {
                        values.put(name, variable.getValue(variable.getVariableType()));
                    }
                });
        return values;
    }

    @Override
    public String toString() {
        return container.getName() + " " + id();
    }

    /** A change to a node's saved settings. */
    @FunctionalInterface
    interface Edit {
        void apply(NodeSettings model) throws InvalidSettingsException;
    }
}
