package org.gradflow.solver.internal.ldg;

/** One term of a species' flux, with its derivative. */
interface Term {
    /**
     * Adds to {@link CellFlux#gain}, and to the cell's own part of what flows into it.
     *
     * @param inflows by face point
     * @return false if nothing was added
     */
    boolean add(int cell, CellFlux flux, double[] inflows);

    /** Adds what the column's variation changes in this term, which belongs to a species. */
    void vary(Column column, int species);
}
