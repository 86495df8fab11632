package org.gradflow.solver.internal.linalg;

/**
 * A merging of equations: a cell that cannot move hands its first equation on to its neighbours, which add it to their
 * own first equations.
 */
public interface Handover {
    /** Whether a cell takes part of any other's equation. */
    boolean receives(int cell);

    /** The factor with which {@code receiver} adds the first equation of {@code giver}; mostly zero. */
    double factor(int giver, int receiver);
}
