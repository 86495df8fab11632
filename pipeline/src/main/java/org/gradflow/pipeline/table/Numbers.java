package org.gradflow.pipeline.table;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text for people, the same in every locale. */
public final class Numbers {
    private Numbers() {}

    /** Text that parses back to the same double: 2, 0.001, 1e-5. */
    public static String exact(double value) {
        return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : Double.toString(value);
    }

    /** At most this many significant digits. */
    public static String rounded(double value, int digits) {
        return Double.isFinite(value)
                ? text(BigDecimal.valueOf(value).round(new MathContext(digits)))
                : Double.toString(value);
    }

    /** Six significant digits, for a message. */
    public static String brief(double value) {
        return rounded(value, 6);
    }

    /** A count with its noun: "1 step", "12 steps". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private static String text(BigDecimal value) {
        BigDecimal number = value.stripTrailingZeros();
        int exponent = number.precision() - number.scale() - 1;
        return exponent >= -3 && exponent < 6
                ? number.toPlainString()
                : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
