package org.gradflow.solver.internal.run;

import org.gradflow.solver.Space;
import org.gradflow.solver.internal.setup.Model;

/** How far a run may refine. */
final class Limits {
    /** How often a cell of the user's mesh may be halved. */
    static final int DEEPEST_1D = 24;

    static final int DEEPEST_2D = 14;

    /** The most unknowns of an adapted mesh, unless the user's own has more. */
    static final int MOST_UNKNOWNS = 500_000;

    /** The part of the heap that a run counts on. */
    private static final double HEAP = 0.6;

    private Limits() {}

    /** The most cells of a degree that the heap holds. */
    static double cellsInHeap(Model model, int degree) {
        int species = model.species().size();
        // Skewed cells and hanging faces couple more cells than those of a rectangle.
        double coupling = model.mesh().axes().isEmpty() ? 2 : 1;
        double bytes =
                coupling * species * species * Space.bytesToSolve(model.mesh().dimension(), 1, degree);
        return HEAP * Runtime.getRuntime().maxMemory() / bytes;
    }

    /** The most cells of an adapted mesh that is to be checked at a degree. */
    static int mostCells(Model model, int checkedDegree) {
        double unknowns = model.species().size()
                * Math.pow(model.degree() + 1, model.mesh().dimension());
        double stated = Math.max(MOST_UNKNOWNS / unknowns, 2.0 * model.mesh().cellCount());
        // A change of mesh holds two at once.
        return (int) Math.min(stated, cellsInHeap(model, checkedDegree) / 2);
    }
}
