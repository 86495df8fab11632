package org.gradflow.solver.internal.ldg;

import java.util.List;
import org.gradflow.solver.internal.space.Link;

/** Terms that have one numerical flux, so that their sum is spread to the test functions at once. */
record FluxSum(NumericalFlux numerical, List<Term> terms) {
    void add(int cell, CellFlux flux) {
        boolean any = false;
        for (Term term : terms) {
            if (!term.isIdle(cell)) {
                term.add(cell, flux);
                any = true;
            }
        }
        if (any) {
            flux.spread(cell, numerical);
        }
    }

    /** One bit for each term that the column's variation changes. */
    int prepare(Column column, int species) {
        int changed = 0;
        for (int i = 0; i < terms.size(); i++) {
            changed |= terms.get(i).prepare(column, species) ? 1 << i : 0;
        }
        return changed;
    }

    void vary(Column column, int changed) {
        for (int i = 0; i < terms.size(); i++) {
            if ((changed >> i & 1) != 0) {
                terms.get(i).vary(column);
            }
        }
        column.rows.spread(column.variation.cell, numerical, column);
    }

    void varyBeyond(Column column, int changed, int cell, int side, Link link) {
        for (int i = 0; i < terms.size(); i++) {
            if ((changed >> i & 1) != 0) {
                terms.get(i).varyBeyond(column, cell, side, link);
            }
        }
        column.rows.spread(cell, numerical, column);
    }
}
