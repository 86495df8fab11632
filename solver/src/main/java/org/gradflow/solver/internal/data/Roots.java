package org.gradflow.solver.internal.data;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** Closes in on a change of sign by regula falsi in its Illinois form, with bisection where that stalls. */
final class Roots {
    private Roots() {}

    /**
     * The last point on the side of {@code a}: the next double, or a point within {@code tolerance}, is on that of
     * {@code b}.
     *
     * @param side tells the side from a value of g; it changes at or next to the threshold
     */
    static double lastBefore(
            DoubleUnaryOperator g, double threshold, DoublePredicate side, double a, double b, double tolerance) {
        double start = g.applyAsDouble(a);
        boolean sideOfA = side.test(start);
        double atA = start - threshold;
        double atB = g.applyAsDouble(b) - threshold;
        double earlierWidth = b - a;
        double nudge = 0;
        int lastMoved = 0;
        for (int step = 1; Math.nextUp(a) < b && b - a > tolerance; step++) {
            double s = a + (b - a) * (atA / (atA - atB));
            if (s <= a || s >= b) {
                // An end is a root to rounding: look for the other side ever farther from it.
                nudge = Math.max(16 * nudge, Math.max(tolerance, Math.ulp(s)));
                s = s <= a ? a + nudge : b - nudge;
            }
            boolean stalls = step % 4 == 0 && b - a > earlierWidth / 2;
            earlierWidth = step % 4 == 0 ? b - a : earlierWidth;
            if (stalls || !(a < s && s < b)) {
                s = a < 0 && b > 0 ? 0 : a / 2 + b / 2;
                s = a < s && s < b ? s : Math.nextUp(a);
            }
            double value = g.applyAsDouble(s);
            if (side.test(value) == sideOfA) {
                a = s;
                atA = value - threshold;
                atB /= lastMoved < 0 ? 2 : 1;
                lastMoved = -1;
            } else {
                b = s;
                atB = value - threshold;
                atA /= lastMoved > 0 ? 2 : 1;
                lastMoved = 1;
            }
        }
        return a;
    }
}
