package org.gradflow.solver.internal.system;

/**
 * The unknowns of a Newton step. Each cell and species has one vector Y, whose change moves the state by {@code Q dY}
 * and the multiplier by {@code σ (Q - I) dY}. The projector Q is the identity where no constraint is active.
 */
public interface Directions {
    /** Whether Q is the identity. */
    boolean isFree(int cell, int species);

    /**
     * Whether a cell is free or has nearly found its state. Until then the Jacobian leaves out how its mobility
     * changes, which points the wrong way while a front has yet to find its cell.
     */
    boolean isSettled(int cell, int species);

    /** Q, which is symmetric, where the cell is not free. */
    double[] projector(int cell, int species);

    /** σ. */
    double weight(int cell, int species);
}
