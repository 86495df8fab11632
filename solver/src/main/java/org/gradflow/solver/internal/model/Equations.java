package org.gradflow.solver.internal.model;

import java.util.List;
import java.util.Optional;
import org.gradflow.solver.Bounds;

/**
 * The equations of all species, whatever the mesh.
 *
 * @param regions the mesh's regions that the laws use, which follow the species among their fields
 * @param jumpsX the lines on which a coefficient or a potential jumps, rising
 * @param openSides the names of the mesh's sides that the budget keeps apart, as {@link Side.FaceSet} numbers them
 * @param start the time at which the run starts
 * @param freeStages whether the steps ignore the bounds, which then hold for what is reported of each
 */
public record Equations(
        List<Equation> species,
        List<Integer> regions,
        double[] jumpsX,
        double[] jumpsY,
        List<Integer> openSides,
        double start,
        boolean freeStages) {

    /**
     * The same with free stages; empty if they need the bounds. The laws must be linear, since others need not be
     * defined beyond the bounds, and the equation must not press against one.
     */
    public Optional<Equations> withFreeStages() {
        boolean can = species.stream().anyMatch(Equation::isBounded)
                && species.stream()
                        .allMatch(one -> one.isLinear()
                                && one.selfBounded()
                                && one.storage() == null
                                && one.diffusion().form() == Equation.Form.KIRCHHOFF);
        return can
                ? Optional.of(new Equations(species, regions, jumpsX, jumpsY, openSides, start, true))
                : Optional.empty();
    }

    /** The bounds that a species keeps as it is reported. */
    public Bounds bounds(int s) {
        return species.get(s).bounds();
    }

    /** The bounds that it keeps in every stage. */
    public Bounds stageBounds(int s) {
        return freeStages ? Bounds.NONE : bounds(s);
    }
}
