package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.SamplerSettings.POINTS_X;
import static org.gradflow.pipeline.settings.SamplerSettings.POINTS_Y;
import static org.gradflow.pipeline.settings.SamplerSettings.TIMES;
import static org.gradflow.pipeline.settings.SamplerSettings.X_COLUMN;
import static org.gradflow.pipeline.settings.SamplerSettings.Y_COLUMN;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gradflow.mesh.Mesh;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.SamplerSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Wiring;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;
import org.gradflow.solver.ErrorEstimate;
import org.gradflow.solver.Errors;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;

/** Evaluates a solution on a grid or at given points, and gives its measured and estimated errors. */
public final class SolutionSampler {
    public static final Section SETTINGS = SamplerSettings.SECTION;

    /** Those of {@link #errors} for a problem of u alone; see {@link #errorColumns}. */
    public static final List<Column> ERROR_COLUMNS = List.of(
            Column.number("t"),
            Column.number("l1"),
            Column.number("l2"),
            Column.number("linf"),
            Column.number(DirkIntegrator.ERROR_ESTIMATE),
            Column.number("relative_error_estimate"),
            Column.count("cells"));

    private static final long MOST_GRID_POINTS = 100_000_000;

    private SolutionSampler() {}

    /**
     * @param numericColumns those of the table of points, if one is connected
     * @return the columns of {@link #grid} or, with a table of points, those to append to it
     */
    public static List<Column> configure(Settings settings, SolutionSpec spec, Optional<List<String>> numericColumns) {
        settings.check(new Wiring(spec.dimension(), numericColumns.isPresent()));
        List<String> names = new ArrayList<>(List.of("t"));
        if (numericColumns.isPresent()) {
            columnsToRead(settings, spec.dimension(), numericColumns.get());
        } else if (spec.dimension() == 1) {
            names.add("x");
        } else {
            names.addAll(List.of("x", "y"));
            if ((long) settings.get(POINTS_X) * settings.get(POINTS_Y) > MOST_GRID_POINTS) {
                throw POINTS_Y.invalid("the grid would have more than " + MOST_GRID_POINTS + " points. Use fewer.");
            }
        }
        return Stream.concat(names.stream().map(Column::number), Probe.columns(spec).stream())
                .toList();
    }

    /** The table's names for x and, in 2D, y. */
    public static List<String> columnsToRead(Settings settings, int dimension, List<String> numericColumns) {
        return ColumnNames.find(settings, List.of(X_COLUMN, Y_COLUMN), dimension, numericColumns);
    }

    /** Values on an even grid over the mesh's bounding box: time by time, with x fastest. */
    public static Table grid(Settings settings, SolutionValue value, Feedback feedback) {
        List<Column> columns = configure(settings, value.spec(), Optional.empty());
        Probe probe = probe(settings, value);
        probe.report(feedback);
        Mesh mesh = value.solution().space().mesh();
        int dimension = mesh.dimension();
        int alongX = settings.get(POINTS_X);
        int alongY = dimension == 1 ? 1 : settings.get(POINTS_Y);
        long perState = (long) alongX * alongY;
        return new Table(columns, perState * probe.timeCount(), () -> (row, cells) -> {
            int sampled = (int) (row / perState);
            double x = evenly(mesh.xMin(), mesh.xMax(), row % alongX, alongX);
            double y = evenly(mesh.yMin(), mesh.yMax(), row % perState / alongX, alongY);
            cells[0] = probe.time(sampled);
            cells[1] = x;
            if (dimension == 2) {
                cells[2] = y;
            }
            probe.fill(sampled, x, y, cells, 1 + dimension);
        });
    }

    /** For a table of points, which the caller streams through it. */
    public static Probe probe(Settings settings, SolutionValue value) {
        return new Probe(settings.get(TIMES), value);
    }

    /** Those of {@link #errors}: the {@link #ERROR_COLUMNS}, then the norms of each species with an exact solution. */
    public static List<Column> errorColumns(SolutionSpec spec) {
        Stream<Column> further = spec.species().stream()
                .filter(SolutionSpec.Species::hasExact)
                .flatMap(species -> Stream.of("l1_", "l2_", "linf_").map(norm -> Column.number(norm + species.name())));
        return Stream.concat(ERROR_COLUMNS.stream(), further).toList();
    }

    /**
     * For each sampled time, the norms of the difference from the exact solution, the estimated error and the number
     * of cells. What is not known is NaN, and there are no rows without either an exact solution or an estimate.
     */
    public static Table errors(Settings settings, SolutionValue value, Feedback feedback) {
        Solution solution = value.solution();
        List<Column> columns = errorColumns(value.spec());
        if (!value.spec().hasExact()
                && columns.equals(ERROR_COLUMNS)
                && solution.details().estimates().isEmpty()) {
            return Table.of(columns, List.of());
        }
        Model model = Model.of(value.problem());
        List<double[]> rows = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (int index : Selection.indices(settings.get(TIMES), solution.snapshots(), Feedback.NONE)) {
            Snapshot state = solution.snapshots().get(index);
            DoubleStream.Builder row = DoubleStream.builder().add(state.time());
            add(
                    row,
                    model.exact("u")
                            .map(exact -> exact.errors(solution, state, faults::add))
                            .orElse(ExactSolution.UNKNOWN));
            ErrorEstimate estimate =
                    solution.estimate(state).orElse(new ErrorEstimate(state.time(), Double.NaN, Double.NaN));
            row.add(estimate.l1())
                    .add(estimate.relative())
                    .add(solution.space(state).cellCount());
            for (String name : value.problem().speciesNames()) {
                model.exact(name).ifPresent(exact -> {
                    Solution own = value.species(name);
                    add(row, exact.errors(own, own.snapshots().get(index), faults::add));
                });
            }
            rows.add(row.build().toArray());
        }
        faults.stream().findFirst().ifPresent(feedback::warn);
        return Table.of(columns, rows);
    }

    private static void add(DoubleStream.Builder row, Errors errors) {
        row.add(errors.l1()).add(errors.l2()).add(errors.linf());
    }

    /** Exact at both ends, and symmetric about the middle. */
    private static double evenly(double from, double to, long index, int count) {
        if (count == 1) {
            return (from + to) / 2;
        }
        return index == 0 ? from : index == count - 1 ? to : (from * (count - 1 - index) + to * index) / (count - 1);
    }
}
