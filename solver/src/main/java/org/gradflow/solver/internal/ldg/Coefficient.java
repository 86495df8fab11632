package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.internal.model.Law;

/** A law at the points of the cells and at the ghosts. */
record Coefficient(Field inner, Field ghost) {
    /** @param shifted whether it sees the species less their vacuum */
    static Coefficient of(Law law, Nodes nodes, boolean shifted) {
        return new Coefficient(
                field(law, nodes.inner(), shifted, nodes), field(law, nodes.ghosts().sample, shifted, nodes));
    }

    boolean dependsOn(int species) {
        return inner.dependsOn(species);
    }

    private static Field field(Law law, Sample sample, boolean shifted, Nodes nodes) {
        return new Field(law, shifted ? sample.excess : sample.density, sample.density, nodes.species());
    }
}
