package org.gradflow.solver.internal.ldg;

/** A term that has a flux within the cells and looks across their faces. {@link Propagation} takes its derivative. */
interface Conveyance extends Term {
    NumericalFlux numerical();

    /** Adds to {@link CellFlux#force} and {@link CellFlux#carried}. */
    void addForces(int cell, CellFlux flux);

    /**
     * Writes how the term in a cell answers a change.
     *
     * @param features the {@link Feature}s that say what changes
     * @return those with the cell's own
     */
    int linearize(Column column, int cell, int features, Tangent tangent);

    /** Whether a change beyond a face of a cell drives no flux through its other faces, and stays within its line. */
    boolean isCompact(int cell);

    /** Writes what a face of a cell lets in by itself, when the varied cell lies beyond it. */
    void cross(Column column, int cell, int side, Response response);

    /** Completes that for a {@linkplain #isCompact compact} cell, with what happens along each line. */
    void respond(int cell, int side, Response response);
}
