package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.data.CellIntegrals;
import org.gradflow.solver.internal.data.Patch;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Inputs;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Projection;
import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * Projects the shapes of sources onto the cells, and those of inflows onto faces. A shape keeps its sign, so that the
 * edge of a source is no sink.
 */
final class Shapes {
    private Shapes() {}

    static Supplied.Projector onCells(Cells cells, Workers workers) {
        ReferenceCell reference = cells.reference;
        return (shape, t, values) -> {
            List<Projection> projections = workers.each(() -> Projection.of(cells, shape));
            workers.forCells(cells.count, (worker, from, to) -> {
                Projection projection = projections.get(worker);
                double[] coordinates = new double[reference.modes];
                for (int cell = from; cell < to; cell++) {
                    projection.project(cell, t, 0, coordinates, 0);
                    cells.values(cell, coordinates, 0, values, cell * reference.points);
                    IntToDoubleFunction exact = at(shape, cells, cell, cells.points.x(), cells.points.y(), t);
                    keepSign(
                            values,
                            cell * reference.points,
                            reference.points,
                            coordinates[0],
                            projection.integrals(),
                            exact);
                }
            });
        };
    }

    /** @param faces those to project onto, which have ghosts */
    static Supplied.Projector onFaces(Cells cells, Ghosts ghosts, int[] faces) {
        ReferenceCell reference = cells.reference;
        return (shape, t, values) -> {
            CellIntegrals integrals = CellIntegrals.of(1, reference.degree, shape);
            for (int face : faces) {
                int cell = face / reference.faces;
                int at = ghosts.first[face];
                if (reference.dimension == 1) {
                    Inputs place = ghosts.sample.density;
                    values[at] = at(shape, cells, cell, place.x(), place.y(), t).applyAsDouble(at);
                    continue;
                }
                CellMap map = cells.forest.map(cell);
                Patch edge = map.edge(face % reference.faces);
                double[] moments = new double[reference.lineModes];
                integrals.forgetExtremes();
                integrals.integrate(edge, t, cells.regionsOf(cell, shape), 0, moments);
                double mean = moments[0] / edge.density(0, 0);
                Arrays.fill(values, at, at + reference.lines, 0);
                solve(reference, edge, moments, values, at);
                Inputs places = ghosts.sample.density;
                keepSign(
                        values,
                        at,
                        reference.lines,
                        mean,
                        integrals,
                        at(shape, cells, cell, places.x(), places.y(), t));
            }
        };
    }

    /** The values at a face's points of the polynomial that has the moments. */
    private static void solve(ReferenceCell reference, Patch edge, double[] moments, double[] values, int at) {
        int m = reference.lineModes;
        double[] mass = new double[m * m];
        for (int line = 0; line < reference.lines; line++) {
            double weight = reference.lineWeights[line] * edge.density(reference.xi(line), 0);
            for (int i = 0; i < m; i++) {
                Dense.add(m, weight * reference.lineBasis[line * m + i], reference.lineBasis, line * m, mass, i * m);
            }
        }
        Dense.invert(m, m, mass, new int[m]);
        double[] coefficients = new double[m];
        Dense.apply(m, m, 1, mass, 0, moments, 0, coefficients, 0);
        Dense.apply(reference.lines, m, 1, reference.lineBasis, 0, coefficients, 0, values, at);
    }

    /** A shape at some points of a cell. */
    private static IntToDoubleFunction at(Formula shape, Cells cells, int cell, double[] x, double[] y, double t) {
        return point -> {
            Formula local = shape;
            for (Map.Entry<String, Double> region : cells.regionsOf(cell, shape).entrySet()) {
                local = local.substitute(region.getKey(), Formula.constant(region.getValue()));
            }
            return local.value(x[point], y[point], t, 0);
        };
    }

    /**
     * Scales the values towards their mean until they have no sign that the shape lacks. The quadrature does not reach
     * the edges, so the shape is asked there too.
     */
    private static void keepSign(
            double[] values, int at, int count, double mean, CellIntegrals met, IntToDoubleFunction shape) {
        double factor = 1;
        for (int i = at; i < at + count; i++) {
            boolean unseen = values[i] < 0 ? met.min() >= 0 : values[i] > 0 && met.max() <= 0;
            if (unseen && !(shape.applyAsDouble(i) * Math.signum(values[i]) > 0)) {
                factor = Math.min(factor, Math.max(0, mean / (mean - values[i])));
            }
        }
        for (int i = at; i < at + count && factor < 1; i++) {
            values[i] = mean + factor * (values[i] - mean);
            values[i] = values[i] * mean < 0 ? 0 : values[i];
        }
    }
}
