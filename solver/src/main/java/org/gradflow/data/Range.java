package org.gradflow.data;

import java.math.BigDecimal;
import java.math.MathContext;

/** A closed interval. */
record Range(double min, double max) {
    private static final MathContext SHOWN = new MathContext(6);

    static Range of(double[] values) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            min = Math.min(min, value);
            max = Math.max(max, value);
        }
        return new Range(min, max);
    }

    /** A number for a note: six digits at most, whatever the locale. */
    static String show(double value) {
        BigDecimal rounded = new BigDecimal(value, SHOWN).stripTrailingZeros();
        return Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6 ? rounded.toPlainString() : rounded.toString();
    }

    double length() {
        return max - min;
    }

    boolean holds(double value) {
        return value >= min && value <= max;
    }

    /** The point that lies a fraction of the way from min to max. */
    double at(double fraction) {
        return min + fraction * length();
    }

    @Override
    public String toString() {
        return "from " + show(min) + " to " + show(max);
    }
}
