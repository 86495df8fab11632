package org.gradflow.solver.internal.model;

import org.gradflow.formula.Formula;

/**
 * An open part of one species' boundary.
 *
 * @param faces its faces, by the cells of the user's mesh
 * @param formula the held value or the inflow; zero for an outflow
 */
public record Side(FaceSet faces, Kind kind, Formula formula) {
    /** The boundary conditions. A closed wall is no side, or one whose inflow is zero. */
    public enum Kind {
        /** Dirichlet's condition. */
        HELD,
        /** Neumann's or Robin's. */
        INFLOW,
        /** What the drift carries there leaves, and nothing diffuses across. */
        OUTFLOW
    }

    /** Tells which named side of the mesh a boundary face is booked on. */
    @FunctionalInterface
    public interface FaceSet {
        /** The index of that name, the number of names for a face without one, or -1 if it is not in the set. */
        int nameOf(int cell, int face);
    }

    public boolean isOpen() {
        return kind != Kind.INFLOW || !formula.isZero();
    }
}
