package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.system.Budget;

/** The derivative of a {@link SpeciesOperator}: its rows of the Jacobian, one block column at a time. */
final class SpeciesJacobian {
    private final Cells cells;
    private final int points;
    private final Budget budget;
    private final int species;
    private final SpeciesOperator operator;

    SpeciesJacobian(SpeciesOperator operator, Cells cells, Budget budget, int species) {
        this.operator = operator;
        this.cells = cells;
        this.budget = budget;
        this.species = species;
        points = cells.reference.points;
    }

    /** Follows a column's variation into this species' amount and rate. */
    void vary(Column column) {
        column.begin(species, operator.boundary.booked);
        varyAmount(column);
        varySource(column);
        for (Term term : operator.fluxes.terms) {
            term.vary(column, species);
        }
        column.flush();
        if (operator.cutoff != null) {
            operator.cutoff.vary(column);
        }
    }

    private void varyAmount(Column column) {
        Variation variation = column.variation;
        Field storage = operator.storage;
        if (storage == null) {
            if (variation.species == species && !variation.free) {
                column.store(variation.projector);
            }
        } else if (variation.species == species || storage.dependsOn(variation.species)) {
            column.storeTested(weighted(variation, storage));
        }
    }

    private void varySource(Column column) {
        Supplied source = operator.source;
        if (source == null || !source.field.dependsOn(column.variation.species)) {
            return;
        }
        double[] changes = weighted(column.variation, source.field);
        double[] gains = column.gains(column.variation.cell);
        for (int j = 0; j < cells.reference.modes; j++) {
            double produced = 0;
            for (int i = j * points; i < (j + 1) * points; i++) {
                gains[i] += changes[i];
                produced += changes[i];
            }
            column.book(budget.source(species), j, produced);
        }
    }

    /** The changes of a field at the varied cell's points, with their weights. The array is scratch. */
    private double[] weighted(Variation variation, Field field) {
        double[] weights = cells.shape(variation.cell).weights;
        for (int q = 0; q < points; q++) {
            variation.slopes[q] = weights[q] * field.slope(variation.species, variation.cell * points + q);
        }
        variation.weighDensity(variation.slopes, variation.pressure);
        return variation.pressure;
    }
}
