package org.gradflow.pipeline.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gradflow.formula.Formula;
import org.gradflow.mesh.Location;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Times;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;

/** Evaluates a solution point by point, within its bounds, and counts the points that miss. For one thread. */
public final class Probe {
    private final Solution solution;
    private final Optional<Formula> exact;
    private final List<String> warnings = new ArrayList<>();
    private final List<Snapshot> states;
    private long points;
    private long misses;

    Probe(Times times, SolutionValue value) {
        this.solution = value.solution();
        this.exact = Model.of(value.problem()).formula(ProblemSettings.EXACT);
        this.states = Selection.of(times, solution.snapshots(), warnings::add);
    }

    /**
     * One row for each sampled time: t, u and, if the problem has one, the exact solution. Where the point is NaN or
     * outside the mesh, all but t are NaN. In 1D, y is ignored.
     */
    public double[][] at(double x, double y) {
        Optional<Location> location = locate(x, y);
        points++;
        misses += location.isEmpty() ? 1 : 0;
        double[][] rows = new double[states.size()][exact.isPresent() ? 3 : 2];
        for (int i = 0; i < rows.length; i++) {
            rows[i][0] = states.get(i).time();
            fill(states.get(i), location, x, y, rows[i], 1);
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

    List<Snapshot> states() {
        return states;
    }

    Optional<Formula> exact() {
        return exact;
    }

    Optional<Location> locate(double x, double y) {
        boolean line = solution.space().mesh().dimension() == 1;
        return Double.isFinite(x) && (line || Double.isFinite(y))
                ? solution.space().mesh().locate(x, line ? 0 : y)
                : Optional.empty();
    }

    /** Writes u, and the exact solution if there is one, from the given column on. */
    void fill(Snapshot state, Optional<Location> location, double x, double y, double[] cells, int column) {
        cells[column] = location.map(at -> solution.space().value(state.coefficients(), at.cell(), at.xi(), at.eta()))
                .map(solution.bounds()::clamp)
                .orElse(Double.NaN);
        if (exact.isPresent()) {
            double known = exact.get().value(x, y, state.time(), 0);
            cells[column + 1] = location.isPresent() && Double.isFinite(known) ? known : Double.NaN;
        }
    }
}
