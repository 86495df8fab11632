package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.SamplerSettings.POINTS_X;
import static org.gradflow.pipeline.settings.SamplerSettings.POINTS_Y;
import static org.gradflow.pipeline.settings.SamplerSettings.TIMES;
import static org.gradflow.pipeline.settings.SamplerSettings.X_COLUMN;
import static org.gradflow.pipeline.settings.SamplerSettings.Y_COLUMN;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.mesh.Mesh;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.SamplerSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Wiring;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;
import org.gradflow.solver.Errors;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;

/** Evaluates a solution on a grid or at given points, and measures its errors against the exact solution. */
public final class SolutionSampler {
    public static final Section SETTINGS = SamplerSettings.SECTION;

    /** Those of {@link #errors}. */
    public static final List<Column> ERROR_COLUMNS =
            Stream.of("t", "l1", "l2", "linf").map(Column::number).toList();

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
        names.addAll(spec.hasExact() ? List.of("u", "exact") : List.of("u"));
        return names.stream().map(Column::number).toList();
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
        return new Table(columns, perState * probe.states().size(), () -> (row, cells) -> {
            Snapshot state = probe.states().get((int) (row / perState));
            double x = evenly(mesh.xMin(), mesh.xMax(), row % alongX, alongX);
            double y = evenly(mesh.yMin(), mesh.yMax(), row % perState / alongX, alongY);
            cells[0] = state.time();
            cells[1] = x;
            if (dimension == 2) {
                cells[2] = y;
            }
            probe.fill(state, probe.locate(x, y), x, y, cells, 1 + dimension);
        });
    }

    /** For a table of points, which the caller streams through it. */
    public static Probe probe(Settings settings, SolutionValue value) {
        return new Probe(settings.get(TIMES), value);
    }

    /** The error's norms over the whole domain, one row for each sampled time. No rows without {@code exact}. */
    public static Table errors(Settings settings, SolutionValue value, Feedback feedback) {
        Probe probe = probe(settings, value);
        List<double[]> rows = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        probe.exact().ifPresent(exact -> {
            for (Snapshot state : probe.states()) {
                Errors errors = errors(value.solution(), state, exact, faults::add);
                rows.add(new double[] {state.time(), errors.l1(), errors.l2(), errors.linf()});
            }
        });
        faults.stream().findFirst().ifPresent(feedback::warn);
        return Table.of(ERROR_COLUMNS, rows);
    }

    /** NaN where the exact solution is not finite, as a similarity solution is at t = 0. That costs no results. */
    static Errors errors(Solution solution, Snapshot state, Formula exact, Feedback feedback) {
        try {
            return solution.errors(state, exact);
        } catch (InvalidInputException e) {
            feedback.warn(e.getMessage() + " The errors at such times are missing.");
            return new Errors(Double.NaN, Double.NaN, Double.NaN);
        }
    }

    /** Exact at both ends, and symmetric about the middle. */
    private static double evenly(double from, double to, long index, int count) {
        if (count == 1) {
            return (from + to) / 2;
        }
        return index == 0 ? from : index == count - 1 ? to : (from * (count - 1 - index) + to * index) / (count - 1);
    }
}
