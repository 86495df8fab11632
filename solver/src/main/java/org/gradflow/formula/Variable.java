package org.gradflow.formula;

import java.util.Locale;

/** What a formula can depend on: the position (x, y), the time t and the density u. */
public enum Variable {
    X,
    Y,
    T,
    U;

    /** The name in formulas. */
    String symbol() {
        return name().toLowerCase(Locale.ROOT);
    }
}
