package org.gradflow.solver.internal.setup;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import org.gradflow.mesh.Mesh;

/** Messages for users, with numbers as they would type them. */
public final class Text {
    private Text() {}

    /** Fills each {@code %s}; a double is given to six digits. */
    public static String of(String template, Object... values) {
        Object[] shown = Arrays.stream(values)
                .map(value -> value instanceof Double d ? number(d, 6) : value)
                .toArray();
        return String.format(Locale.ROOT, template, shown);
    }

    public static String percent(double fraction) {
        return number(100 * fraction, 2) + " %";
    }

    public static String place(Mesh mesh, double x, double y) {
        return mesh.dimension() == 1 ? of("x = %s", x) : of("(x, y) = (%s, %s)", x, y);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : value > 0 ? "infinity" : "-infinity";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
        return plain
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }
}
