package org.gradflow.solver.internal.data;

import static org.gradflow.formula.Inspector.WHOLE;

import java.util.Map;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Inspector;
import org.gradflow.formula.Interval;

/**
 * Fences the times at which a moving or growing feature is in the box.
 *
 * <p>While it is there, every stage sees it somewhere, and error control follows its motion. So a piece is safe if the
 * spread of values over the box, at each of several instants, is a fair share of the spread over the whole piece.
 * So is the short piece in which a feature comes or goes, if it stays many times as long beyond one end.
 */
final class Passages extends Fences {
    /** Where in a piece the instants lie. They are uneven, so that no period fits them all. */
    private static final double[] WITHIN = {0.05, 0.95, Box.GENERIC, 0.23, 0.7};

    /** Instants from one end of a piece outward, in lengths of the piece. */
    private static final double[] BEYOND = {0, 7.7, 3.1, 1.3, Box.GENERIC};

    private static final double FAIR_SHARE = 1e-3;

    /** Spreads are needed only roughly: to this share, from at most this many boxes. */
    private static final double TOLERANCE = 0.5;

    private static final int BUDGET = 200;

    private final Box box;
    private final Inspector inspector;
    private final Effort effort;
    private final double[] radii;

    /** Over the whole run. If that is infinite, only the bounded functions of this part can be judged. */
    private final double greatestSpread;

    Passages(Formula part, Map<String, Interval> ranges, Effort effort) {
        box = Box.of(part, ranges);
        inspector = Inspector.of(part, box.names);
        this.effort = effort;
        radii = new double[box.size()];
        greatestSpread = spread(box.low(Box.T), box.high(Box.T));
    }

    @Override
    boolean isPlain(double from, double to) {
        effort.spend(inspector, 2);
        box.with(Box.T, from, to).inspect(inspector);
        radii[Box.T] = (to - from) / 4;
        if (Smoothness.isTame(inspector, WHOLE, radii, false)) {
            return true;
        }
        double spread = spread(from, to);
        if (!(spread > Smoothness.NEGLIGIBLE * greatestSpread)) {
            return true;
        }
        return shows(spread, from, to - from, WITHIN)
                || shows(spread, to, to - from, BEYOND)
                || shows(spread, from, from - to, BEYOND);
    }

    private boolean shows(double spread, double origin, double length, double[] fractions) {
        for (double fraction : fractions) {
            double instant = origin + fraction * length;
            if (instant < box.low(Box.T)
                    || instant > box.high(Box.T)
                    || spread(instant, instant) < FAIR_SHARE * spread) {
                return false;
            }
        }
        return true;
    }

    @Override
    boolean joins(double start, double from, double to) {
        return isPlain(start, to);
    }

    @Override
    void begin(double from, double to) {
        // A piece is judged as a whole, so there is nothing to remember.
    }

    private double spread(double from, double to) {
        Extremes extremes = new Extremes(inspector, box);
        Interval bounds = extremes.bounds(box.with(Box.T, from, to), TOLERANCE, BUDGET);
        effort.spend(inspector, 2 * extremes.boxes());
        return bounds.width();
    }
}
