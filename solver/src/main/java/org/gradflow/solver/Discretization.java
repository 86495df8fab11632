package org.gradflow.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.kkt.KktLimiter;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Band;
import org.gradflow.solver.internal.space.AdaptiveProjection;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;

/** A problem on its cells, up to its limited initial state. */
final class Discretization {
    final Problem problem;
    final Survey survey;
    final Cells cells;
    final Formulation formulation;
    final KktLimiter limiter;
    final double[] initial;
    final double[] initialForce;
    final List<String> warnings = new ArrayList<>();

    Discretization(Problem problem, double start, double end, Workers workers) {
        this.problem = problem;
        survey = Survey.of(problem, start, end);
        Mesh mesh = problem.space.mesh();
        cells = new Cells(mesh, problem.space.reference());
        initial = problem.initial instanceof InitialData.Earlier earlier && earlier.isIn(problem.space)
                ? cells.fromLegendre(earlier.solution().last().coefficients())
                : project(start, workers);
        formulation = Formulation.of(problem, survey);
        warnings.addAll(formulation.warnings());
        limiter = new KktLimiter(cells, formulation.constraints(), workers);
        initialForce = limiter.limit(initial);
        if (cells.reference.degree == 0
                && IntStream.range(0, cells.count).anyMatch(cell -> new CellMap(mesh, cell).skewness() > 0.02)) {
            warnings.add("Degree 0 does not converge on cells without right angles, as this mesh has. Raise"
                    + " degree to 1 or more.");
        }
    }

    Band band() {
        return formulation.constraints().band();
    }

    Bounds bounds() {
        return new Bounds(band().lower(), band().upper());
    }

    Snapshot snapshot(double time, double[] state, double[] force) {
        return new Snapshot(time, cells.toLegendre(state), limiter.multipliers(state, force));
    }

    private double[] project(double start, Workers workers) {
        AdaptiveProjection.Result projected =
                AdaptiveProjection.of(cells, () -> finiteField(start), survey.initialSize(), workers);
        double[] state = projected.state();
        if (projected.error() > 1e-3) {
            throw new InvalidInputException(
                    "initial",
                    Text.of(
                            "cannot be integrated: it reaches %s, and is singular or too rough. Cap it"
                                    + " with min(), or smooth it.",
                            Math.max(projected.max(), -projected.min())));
        }
        if (projected.error() > 1e-5) {
            warnings.add(Text.of(
                    "The initial data is so rough that its mass is known only to about %s. Smooth it,"
                            + " or use more cells.",
                    Text.percent(projected.error())));
        }
        double min = projected.min();
        double max = projected.max();
        if (problem.initial instanceof InitialData.Earlier earlier) {
            min = earlier.solution().bounds().clamp(min);
            max = earlier.solution().bounds().clamp(max);
        }
        survey.refine(min, max, cells.mass(state) / cells.volume, cells.norm(state) / cells.volume);
        return state;
    }

    private AdaptiveProjection.Field finiteField(double start) {
        AdaptiveProjection.Field field = problem.initial.field(start);
        return (x, y, values) -> {
            field.evaluate(x, y, values);
            for (int i = 0; i < values.length; i++) {
                if (!Double.isFinite(values[i])) {
                    throw Survey.notFinite("initial", Text.place(cells.mesh, x[i], y[i]));
                }
            }
        };
    }
}
