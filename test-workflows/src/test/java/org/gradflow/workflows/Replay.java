package org.gradflow.workflows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gradflow.pipeline.node.AddSpecies;
import org.gradflow.pipeline.node.DirkIntegrator;
import org.gradflow.pipeline.node.EntropyMonitor;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.node.FitResult;
import org.gradflow.pipeline.node.KktLimiter;
import org.gradflow.pipeline.node.MeshBuilder;
import org.gradflow.pipeline.node.ParameterFitter;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.node.SolutionPlot;
import org.gradflow.pipeline.node.SolutionSampler;
import org.gradflow.pipeline.node.TableFunctionNode;
import org.gradflow.pipeline.node.VtkWriter;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.workflows.SavedWorkflow.SavedNode;

/**
 * One pass of a saved workflow's GradFlow nodes through the pipeline, without KNIME. KNIME's own nodes are not run:
 * a Table Creator only lends its numbers, and a loop only says how many passes there are, and with which variables.
 */
public final class Replay {
    private final SavedWorkflow workflow;
    private final Map<String, Double> variables;
    private final Path folder;
    private final Map<Integer, Output> outputs = new HashMap<>();

    private Replay(SavedWorkflow workflow, Map<String, Double> variables, Path folder) throws IOException {
        this.workflow = workflow;
        this.variables = variables;
        this.folder = folder;
        for (SavedNode node : workflow.nodes()) {
            if (node.type().isOurs()) {
                output(node);
            }
        }
    }

    /** One pass for each row of the loop's table, or just one. Files are written to the folder. */
    public static List<Replay> passes(SavedWorkflow workflow, Path folder) throws IOException {
        if (workflow.all(NodeType.LOOP_START).isEmpty()) {
            return List.of(new Replay(workflow, Map.of(), folder));
        }
        Rows table = workflow.node(
                        workflow.all(NodeType.LOOP_START).get(0).sources().get(1))
                .table();
        List<Replay> passes = new ArrayList<>();
        for (double[] row : table.rows()) {
            Map<String, Double> variables = new HashMap<>();
            table.columns()
                    .forEach(name -> variables.put(name, row[table.columns().indexOf(name)]));
            passes.add(new Replay(workflow, variables, folder));
        }
        return passes;
    }

    public Map<String, Double> variables() {
        return variables;
    }

    public Output of(SavedNode node) {
        return outputs.get(node.id());
    }

    /** The output of the first, second, ... node of a type. */
    public Output of(NodeType type, int index) {
        return of(workflow.all(type).get(index));
    }

    private Output output(SavedNode node) throws IOException {
        if (!outputs.containsKey(node.id())) {
            outputs.put(node.id(), run(node));
        }
        return of(node);
    }

    private <V> Optional<V> input(SavedNode node, int port, Class<V> type) throws IOException {
        Integer source = node.sources().get(port);
        return source == null ? Optional.empty() : Optional.of(type.cast(output(workflow.node(source)).value));
    }

    private Output run(SavedNode node) throws IOException {
        Output out = new Output();
        if (node.type() == NodeType.TABLE_CREATOR) {
            out.value = node.table();
            return out;
        }
        Settings settings = node.settings(variables);
        switch (node.type()) {
            case MESH -> out.value = MeshBuilder.build(settings, folder::resolve, out);
            case PROBLEM -> {
                MeshValue mesh = input(node, 1, MeshValue.class).orElseThrow();
                Optional<Measurements> data = input(node, 2, Rows.class).map(table -> measurements(settings, table));
                out.value = ProblemDefinition.execute(settings, mesh, variables, data, out);
            }
            case FUNCTION -> {
                Rows table = input(node, 2, Rows.class).orElseThrow();
                List<String> names = TableFunctionNode.columnsToRead(settings, table.columns());
                out.value = TableFunctionNode.execute(
                        settings,
                        input(node, 1, ProblemValue.class).orElseThrow(),
                        table.column(names.get(0)),
                        table.column(names.get(1)));
            }
            case SPECIES ->
                out.value = AddSpecies.execute(
                        settings, input(node, 1, ProblemValue.class).orElseThrow(), variables, Optional.empty(), out);
            case LIMITER -> {
                var result = KktLimiter.execute(
                        settings, input(node, 1, ProblemValue.class).orElseThrow(), out);
                out.value = result.problem();
                out.tables.add(Rows.of(result.initialState()));
            }
            case INTEGRATOR -> {
                ProblemValue problem = input(node, 1, ProblemValue.class).orElseThrow();
                SolutionValue solution =
                        DirkIntegrator.execute(settings, problem, input(node, 2, SolutionValue.class), out);
                out.value = solution;
                out.tables.add(Rows.of(DirkIntegrator.table(solution)));
                out.published.putAll(DirkIntegrator.variables(solution));
                out.published.put("warning", String.join(" ", out.warnings));
            }
            case FITTER ->
                fit(
                        settings,
                        input(node, 1, ProblemValue.class).orElseThrow(),
                        input(node, 2, Rows.class).orElseThrow(),
                        out);
            default ->
                consume(node, settings, input(node, 1, SolutionValue.class).orElseThrow(), out);
        }
        return out;
    }

    /** The test workflow's table holds just the columns that are read. A name is no number, so it is NaN here. */
    private static void fit(Settings settings, ProblemValue problem, Rows table, Output out) {
        List<String> names = ParameterFitter.configure(settings, problem.spec(), table.columns(), out)
                .read();
        double[][] cells = names.stream().map(table::column).toArray(double[][]::new);
        FitResult result = ParameterFitter.execute(settings, problem, names, cells, out);
        Rows estimates = Rows.of(result.estimates());
        out.value = result.solution();
        out.tables.add(new Rows(
                Stream.concat(Stream.of(FitResult.NAME), estimates.columns().stream())
                        .toList(),
                estimates.rows().stream()
                        .map(row -> DoubleStream.concat(DoubleStream.of(Double.NaN), Arrays.stream(row))
                                .toArray())
                        .toList()));
        out.tables.add(Rows.of(result.data()));
        out.published.putAll(result.variables());
        out.published.put("warning", String.join(" ", out.warnings));
    }

    private void consume(SavedNode node, Settings settings, SolutionValue solution, Output out) throws IOException {
        switch (node.type()) {
            case MONITOR -> {
                var result = EntropyMonitor.execute(settings, solution, out);
                out.tables.add(Rows.of(result.table()));
                out.published.putAll(result.variables());
            }
            case SAMPLER -> {
                Optional<Rows> points = input(node, 2, Rows.class);
                out.tables.add(
                        points.isPresent()
                                ? sample(settings, solution, points.get(), out)
                                : Rows.of(SolutionSampler.grid(settings, solution, out)));
                out.tables.add(Rows.of(SolutionSampler.errors(settings, solution, out)));
            }
            case PLOT -> out.value = SolutionPlot.execute(settings, solution, out);
            case VTK -> out.value = VtkWriter.execute(settings, solution, folder::resolve, out);
            default -> throw new IllegalArgumentException(node.type() + " takes no solution");
        }
    }

    /** The test workflows' tables are one-dimensional. */
    private static Measurements measurements(Settings settings, Rows table) {
        List<String> names = ProblemDefinition.columnsToRead(settings, 1, table.columns());
        return new Measurements(table.column(names.get(0)), new double[0], table.column(names.get(1)));
    }

    private static Rows sample(Settings settings, SolutionValue solution, Rows points, Output out) {
        List<String> columns = new ArrayList<>(points.columns());
        SolutionSampler.configure(settings, solution.spec(), Optional.of(points.columns()))
                .forEach(column -> columns.add(column.name()));
        int x = points.columns()
                .indexOf(SolutionSampler.columnsToRead(settings, 1, points.columns())
                        .get(0));
        var probe = SolutionSampler.probe(settings, solution);
        List<double[]> rows = new ArrayList<>();
        for (double[] point : points.rows()) {
            for (double[] values : probe.at(point[x], 0)) {
                rows.add(DoubleStream.concat(Arrays.stream(point), Arrays.stream(values))
                        .toArray());
            }
        }
        probe.report(out);
        return new Rows(columns, rows);
    }

    /** What one node gave: its tables in the order of their ports, its flow variables and its warnings. */
    public static final class Output implements Feedback {
        private final List<Rows> tables = new ArrayList<>();
        private final Map<String, Object> published = new HashMap<>();
        private final Set<String> warnings = new LinkedHashSet<>();
        private Object value;

        @Override
        public void warn(String warning) {
            warnings.add(warning);
        }

        public List<Rows> tables() {
            return tables;
        }

        public Rows table() {
            return tables.get(0);
        }

        public Map<String, Object> published() {
            return published;
        }

        public List<String> warnings() {
            return List.copyOf(warnings);
        }
    }
}
