package org.gradflow.solver.internal.data;

import org.gradflow.InvalidInputException;
import org.gradflow.formula.Inspector;

/** Ends a search that would run for more than some seconds. It counts operations, so every machine decides alike. */
final class Effort {
    private static final long MOST_OPERATIONS = 500_000_000;

    /** What a box costs beside the formula's own operations. */
    private static final int OVERHEAD = 10;

    private final String refusal;
    private long operations;

    /** @param refusal what to tell the user when the search is given up */
    Effort(String refusal) {
        this.refusal = refusal;
    }

    /** Records that so many boxes were inspected. */
    void spend(Inspector inspector, int boxes) {
        operations += (long) boxes * (inspector.operations() + OVERHEAD);
        if (operations > MOST_OPERATIONS) {
            throw refusal();
        }
    }

    InvalidInputException refusal() {
        return new InvalidInputException("formula", refusal);
    }
}
