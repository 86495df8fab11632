package org.gradflow.formula;

import org.gradflow.InvalidInputException;

/** A mistake in a formula or a list of parameters. The message gives the place and the cure. */
public final class FormulaException extends InvalidInputException {
    private static final long serialVersionUID = 1L;

    private final int position;

    FormulaException(String setting, String problem, int position) {
        super(setting, problem);
        this.position = position;
    }

    /** The index of the mistake in the text, from 0 to its length. The message counts from 1. */
    public int position() {
        return position;
    }
}
