package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.internal.space.Link;

/** One term of a species' flux, with its derivative. */
interface Term {
    /** Whether the term is certain to add nothing in a cell. */
    boolean isIdle(int cell);

    void add(int cell, CellFlux flux);

    /** Gets ready for the two methods below, and returns whether the variation changes this species' term at all. */
    boolean prepare(Column column, int species);

    /** Adds the change within the varied cell itself. */
    void vary(Column column);

    /**
     * Adds the change within a cell that has the varied one beyond a face.
     *
     * @param link from that cell to the varied one
     */
    void varyBeyond(Column column, int cell, int side, Link link);
}
