package org.gradflow.pipeline.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gradflow.mesh.Location;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Times;
import org.gradflow.pipeline.table.Column;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Space;

/** Evaluates a solution point by point, within its bounds, and counts the points that miss. For one thread. */
public final class Probe {
    /** @param solution with this species in the place of u */
    private record Species(Solution solution, Optional<ExactSolution> exact) {}

    private final Solution solution;
    private final List<Species> species;
    private final int width;
    private final List<String> warnings = new ArrayList<>();
    private final int[] states;
    private long points;
    private long misses;

    Probe(Times times, SolutionValue value) {
        solution = value.solution();
        Model model = Model.of(value.problem());
        species = value.spec().names().stream()
                .map(name -> new Species(value.species(name), model.exact(name)))
                .toList();
        width = columns(value.spec()).size();
        states = Selection.indices(times, solution.snapshots(), warnings::add);
    }

    /** Those that follow the time: each species, and after it its exact solution if it has one. */
    static List<Column> columns(SolutionSpec spec) {
        List<String> names = new ArrayList<>(spec.hasExact() ? List.of("u", "exact") : List.of("u"));
        for (SolutionSpec.Species one : spec.species()) {
            names.addAll(one.hasExact() ? List.of(one.name(), "exact_" + one.name()) : List.of(one.name()));
        }
        return names.stream().map(Column::number).toList();
    }

    /**
     * One row for each sampled time: t, u and, if the problem has one, the exact solution; then the same of each
     * further species. Where the point is NaN or outside the mesh, all but t are NaN. In 1D, y is ignored.
     */
    public double[][] at(double x, double y) {
        points++;
        misses += locate(solution.space(), x, y).isEmpty() ? 1 : 0;
        double[][] rows = new double[states.length][1 + width];
        for (int i = 0; i < rows.length; i++) {
            rows[i][0] = time(i);
            fill(i, x, y, rows[i], 1);
        }
        return rows;
    }

    /** Warns of times that were not stored, and of points that missed the mesh so far. */
    public void report(Feedback feedback) {
        warnings.forEach(feedback::warn);
        if (misses > 0) {
            feedback.warn(misses + " of " + points + " points lie outside the mesh or lack a coordinate. Their values"
                    + " are missing.");
        }
    }

    int timeCount() {
        return states.length;
    }

    double time(int sampled) {
        return solution.snapshots().get(states[sampled]).time();
    }

    /** Writes the {@link #columns} at one of the sampled times, from the given cell on. */
    void fill(int sampled, double x, double y, double[] cells, int first) {
        Space space = solution.space(solution.snapshots().get(states[sampled]));
        Location at = locate(space, x, y).orElse(null);
        if (at == null) {
            Arrays.fill(cells, first, first + width, Double.NaN);
            return;
        }
        int column = first;
        for (Species one : species) {
            double[] coefficients =
                    one.solution().snapshots().get(states[sampled]).coefficients();
            cells[column++] = one.solution().bounds().clamp(space.value(coefficients, at.cell(), at.xi(), at.eta()));
            if (one.exact().isPresent()) {
                cells[column++] = one.exact().get().value(x, y, time(sampled));
            }
        }
    }

    private static Optional<Location> locate(Space space, double x, double y) {
        boolean line = space.mesh().dimension() == 1;
        return Double.isFinite(x) && (line || Double.isFinite(y)) ? space.locate(x, line ? 0 : y) : Optional.empty();
    }
}
