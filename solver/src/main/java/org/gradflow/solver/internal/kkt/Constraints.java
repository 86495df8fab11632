package org.gradflow.solver.internal.kkt;

import org.gradflow.solver.internal.model.Band;

/**
 * What the limiter enforces.
 *
 * @param vacuum a cell that lies flat on a bound stays there until more than this density would enter it in one stage.
 *     That spares the work on empty regions, and keeps a growth term from amplifying the bound itself.
 */
public record Constraints(Band band, Mass mass, double vacuum) {
    public static final Constraints NONE = new Constraints(Band.NONE, Mass.GLOBAL, 0);

    /** Where the mass comes from that the multipliers add. */
    public enum Mass {
        /** From the same cell, as long as its mean is within the bounds. */
        ELEMENT,
        /** Evenly from the whole domain. */
        GLOBAL,
        /** From nowhere. */
        NONE
    }
}
