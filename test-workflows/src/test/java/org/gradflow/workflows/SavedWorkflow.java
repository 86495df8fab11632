package org.gradflow.workflows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gradflow.pipeline.settings.Settings;

/** A workflow as KNIME saved it, read without KNIME. Its nodes are in the order of their ids. */
public record SavedWorkflow(List<SavedNode> nodes, List<String> annotations) {
    /** Where the test workflows are: Maven's working folder, or what the tests in KNIME are told. */
    public static final Path ROOT =
            Path.of(System.getProperty("gradflow.workflows", "")).toAbsolutePath();

    public static List<String> names() throws IOException {
        try (Stream<Path> folders = Files.list(ROOT)) {
            return folders.filter(folder -> Files.exists(folder.resolve("workflow.knime")))
                    .map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    public static SavedWorkflow named(String name) throws IOException {
        Path folder = ROOT.resolve(name);
        SavedConfig workflow = SavedConfig.read(folder.resolve("workflow.knime"));
        List<SavedNode> nodes = new ArrayList<>();
        for (SavedConfig entry : workflow.child("nodes").children().values()) {
            int id = entry.integer("id");
            Map<Integer, Integer> sources = new HashMap<>();
            for (SavedConfig connection :
                    workflow.child("connections").children().values()) {
                if (connection.integer("destID") == id) {
                    sources.put(connection.integer("destPort"), connection.integer("sourceID"));
                }
            }
            nodes.add(new SavedNode(id, sources, SavedConfig.read(folder.resolve(entry.text("node_settings_file")))));
        }
        nodes.sort(Comparator.comparingInt(SavedNode::id));
        return new SavedWorkflow(
                nodes,
                workflow.child("annotations").children().values().stream()
                        .map(annotation -> annotation.text("text"))
                        .toList());
    }

    public List<SavedNode> all(NodeType type) {
        return nodes.stream().filter(node -> node.type() == type).toList();
    }

    public SavedNode node(int id) {
        return nodes.stream().filter(node -> node.id() == id).findFirst().orElseThrow();
    }

    /** @param sources by input port, the id of the node connected to it; port 0 carries flow variables */
    public record SavedNode(int id, Map<Integer, Integer> sources, SavedConfig config) {

        public NodeType type() {
            return NodeType.of(config.text("factory"));
        }

        public String note() {
            return config.child("nodeAnnotation").text("text");
        }

        /** The saved settings, with the given flow variables in place of those that they drive. */
        public Settings settings(Map<String, Double> variables) {
            Map<String, Object> values = new HashMap<>(config.child("model").values());
            config.child("variables")
                    .child("tree")
                    .children()
                    .forEach((key, binding) -> values.put(key, variables.get(binding.text("used_variable"))));
            Settings settings = type().section().defaults();
            for (Map.Entry<String, Object> entry : values.entrySet()) {
                settings = settings.with(entry.getKey(), entry.getValue());
            }
            return settings;
        }

        /** The numbers in a Table Creator. */
        Rows table() {
            SavedConfig model = config.child("model");
            List<String> columns = model.child("columnProperties").children().values().stream()
                    .map(column -> column.text("ColumnName"))
                    .toList();
            List<String> rowOf = model.array("rowIndices");
            List<String> columnOf = model.array("columnIndices");
            List<String> values = model.array("values");
            List<double[]> rows = new ArrayList<>();
            for (int cell = 0; cell < values.size(); cell++) {
                int row = Integer.parseInt(rowOf.get(cell));
                while (rows.size() <= row) {
                    double[] missing = new double[columns.size()];
                    Arrays.fill(missing, Double.NaN);
                    rows.add(missing);
                }
                rows.get(row)[Integer.parseInt(columnOf.get(cell))] = Double.parseDouble(values.get(cell));
            }
            return new Rows(columns, rows);
        }
    }
}
