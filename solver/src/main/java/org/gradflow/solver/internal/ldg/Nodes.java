package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.internal.model.Equations;
import org.gradflow.solver.internal.space.Cells;

/** All points at which the terms of all species are evaluated. */
record Nodes(Equations equations, Cells cells, Sample inner, Ghosts ghosts) {
    int species() {
        return equations.species().size();
    }
}
