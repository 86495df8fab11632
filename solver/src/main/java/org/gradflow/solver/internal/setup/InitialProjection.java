package org.gradflow.solver.internal.setup;

import java.util.Arrays;
import java.util.List;
import org.gradflow.InvalidInputException;
import org.gradflow.solver.internal.data.CellIntegrals;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Projection;
import org.gradflow.solver.internal.space.Transfer;
import org.gradflow.solver.internal.system.Layout;

/**
 * The L2 projection of the initial data onto some cells.
 *
 * @param state its orthonormal coordinates
 * @param least by species, the least value met
 * @param errors by species, an estimate of the error of its integral, over the integral of its magnitude
 */
public record InitialProjection(double[] state, double[] least, double[] greatest, double[] errors) {
    /** @param sizes by species, a typical magnitude of its data */
    static InitialProjection of(Model model, Cells cells, double start, double[] sizes, Workers workers) {
        int count = model.species().size();
        Layout layout = new Layout(cells.volumes, count, cells.reference.modes, workers);
        InitialProjection result = new InitialProjection(
                new double[layout.size()], new double[count], new double[count], new double[count]);
        Arrays.fill(result.least, Double.POSITIVE_INFINITY);
        Arrays.fill(result.greatest, Double.NEGATIVE_INFINITY);
        for (int s = 0; s < count; s++) {
            SpeciesModel species = model.species().get(s);
            if (species.initial() instanceof InitialData.Earlier earlier
                    && earlier.forest().roots.sameAs(cells.forest.roots)) {
                result.takeOver(earlier, cells, layout, s);
                continue;
            }
            try {
                result.project(species.initial(), cells, layout, s, start, sizes[s], workers);
            } catch (CellIntegrals.NotFinite e) {
                throw Probes.notFinite(species.key("initial"), Text.place(cells.mesh, e.x(), e.y()));
            }
            if (result.errors[s] > 1e-3) {
                throw new InvalidInputException(
                        species.key("initial"),
                        Text.of(
                                "cannot be integrated: it reaches %s, and is singular or too rough. Cap it with"
                                        + " min(), or smooth it.",
                                Math.max(result.greatest[s], -result.least[s])));
            }
        }
        return result;
    }

    private void takeOver(InitialData.Earlier earlier, Cells cells, Layout layout, int s) {
        Cells before = new Cells(earlier.forest(), earlier.reference());
        int n = before.reference.modes;
        double[] coordinates = new double[before.count * n];
        for (int cell = 0; cell < before.count; cell++) {
            before.fromLegendre(cell, earlier.coefficients(), cell * n, coordinates, cell * n);
        }
        double[] moved = new Transfer(before, cells).apply(coordinates, 1);
        for (int cell = 0; cell < cells.count; cell++) {
            System.arraycopy(moved, cell * layout.modes(), state, layout.at(cell, s), layout.modes());
            least[s] = Math.min(least[s], state[layout.at(cell, s)]);
            greatest[s] = Math.max(greatest[s], state[layout.at(cell, s)]);
        }
    }

    private void project(
            InitialData data, Cells cells, Layout layout, int s, double start, double size, Workers workers) {
        List<Projection> projections = workers.each(() -> data instanceof InitialData.Typed typed
                ? Projection.of(cells, typed.formula())
                : Projection.of(
                        cells,
                        data instanceof InitialData.Given given ? given.function() : (InitialData.Earlier) data));
        double[] lows = new double[cells.count];
        double[] highs = new double[cells.count];
        double error = workers.sum(cells.count, (worker, from, to) -> {
            Projection projection = projections.get(worker);
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                sum += projection.project(cell, start, size, state, layout.at(cell, s));
                lows[cell] = projection.integrals().min();
                highs[cell] = projection.integrals().max();
            }
            return sum;
        });
        least[s] = Arrays.stream(lows).min().orElseThrow();
        greatest[s] = Arrays.stream(highs).max().orElseThrow();
        errors[s] = error == 0 ? 0 : error / layout.norm(state, s);
    }
}
