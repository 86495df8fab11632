package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Link;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.gradflow.solver.internal.system.Budget;
import org.gradflow.solver.internal.system.Directions;
import org.jspecify.annotations.Nullable;

/** The derivative of a {@link SpeciesOperator}: its rows of the Jacobian, one block column at a time. */
final class SpeciesJacobian {
    private final Cells cells;
    private final ReferenceCell reference;
    private final Budget budget;
    private final int species;
    private final int n;
    private final Fluxes fluxes;
    private final Boundary boundary;
    private final @Nullable Field storage;
    private final @Nullable Supplied source;
    private final @Nullable SinkCutoff cutoff;

    SpeciesJacobian(SpeciesOperator operator, Cells cells, Budget budget, int species) {
        this.cells = cells;
        this.budget = budget;
        this.species = species;
        reference = cells.reference;
        n = reference.modes;
        fluxes = operator.fluxes;
        boundary = operator.boundary;
        storage = operator.storage;
        source = operator.source;
        cutoff = operator.cutoff;
    }

    /** Follows a column's variation into this species' amount and rate. */
    void vary(Column column, Directions directions) {
        Variation variation = column.variation;
        int cell = variation.cell;
        varyAmount(column, directions);
        if (source != null && source.field.dependsOn(variation.species)) {
            double[] gained = column.gains(cell);
            double[] produced = variation.trace;
            Arrays.fill(produced, 0, n, 0);
            for (int q = 0, point = cell * reference.points; q < reference.points; q++, point++) {
                double slope = cells.points.weights()[point] * source.field.slope(variation.species, point);
                Dense.add(n, slope, variation.density, q * n, gained, q * n);
                Dense.add(n, slope, variation.density, q * n, produced, 0);
            }
            column.book(budget.source(species), 1, produced, 0);
        }
        if (cutoff != null) {
            cutoff.vary(column);
        }
        for (FluxSum sum : fluxes.sums) {
            int changed = fluxes.isDry(cell) && boundary.isIdle(cell) ? 0 : sum.prepare(column, species);
            if (changed != 0) {
                varyFlux(column, sum, changed);
            }
        }
        column.flush(species);
    }

    private void varyAmount(Column column, Directions directions) {
        Variation variation = column.variation;
        if (storage == null) {
            if (variation.species == species && !variation.free) {
                column.store(species, directions.projector(variation.cell, species), 0);
            }
        } else if (variation.species == species || storage.dependsOn(variation.species)) {
            double[] rows = variation.pressures[0];
            for (int q = 0, point = variation.cell * reference.points; q < reference.points; q++, point++) {
                double slope = cells.points.weights()[point] * storage.slope(variation.species, point);
                Dense.scale(n, slope, variation.density, q * n, rows, q * n);
            }
            column.store(species, rows);
        }
    }

    private void varyFlux(Column column, FluxSum sum, int changed) {
        int cell = column.variation.cell;
        sum.vary(column, changed);
        deliver(column, cell, -1);
        for (int side = 0; side < reference.faces; side++) {
            for (Link link : cells.links(cell, side)) {
                sum.varyBeyond(column, changed, link.cell, link.face, cells.back(link));
                deliver(column, link.cell, link.face);
            }
        }
    }

    /**
     * Hands the changes of a cell's inflows to it, to its neighbours and to the budget.
     *
     * @param entry the face beyond which the change comes from; -1 for the cell itself
     */
    private void deliver(Column column, int cell, int entry) {
        double[] rows = column.rows.inflow;
        int length = reference.lines * n;
        for (int side = 0; side < reference.faces; side++) {
            Link[] links = cells.links(cell, side);
            boolean reached = entry < 0 || links.length == 0 || fluxes.links(cell, entry, side);
            if (!reached || Dense.isZero(rows, side * length, (side + 1) * length)) {
                continue;
            }
            double[] own = column.gains(cell);
            for (int line = 0, at = side * length; line < reference.lines; line++, at += n) {
                Dense.add(n, 1, rows, at, own, reference.facePoint(side, line) * n);
                if (links.length == 0) {
                    column.book(budget.inflow(species, boundary.booked[cell * reference.faces + side]), 1, rows, at);
                }
            }
            for (Link link : links) {
                link.withdraw(n, rows, side * length, column.gains(link.cell));
            }
        }
        Arrays.fill(rows, 0);
    }
}
