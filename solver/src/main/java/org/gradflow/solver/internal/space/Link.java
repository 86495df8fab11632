package org.gradflow.solver.internal.space;

/** A cell's view of a neighbour across one of its faces. */
public final class Link {
    /** The neighbour, and its number for the face. */
    public final int cell;

    public final int face;
    public final Mortar mortar;

    Link(int cell, int face, Mortar mortar) {
        this.cell = cell;
        this.face = face;
        this.mortar = mortar;
    }
}
