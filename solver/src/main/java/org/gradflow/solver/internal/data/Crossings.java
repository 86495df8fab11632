package org.gradflow.solver.internal.data;

import static org.gradflow.formula.Inspector.WHOLE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.gradflow.formula.Inspector;

/** Finds the values of one input at which a formula switches, whatever the other inputs are within a box. */
final class Crossings {
    /** Places that are at most so many units in the last place apart are one. */
    private static final int ULPS = 4;

    /** A switch, and whether the formula's value jumps there. */
    record Crossing(double position, boolean jump) {}

    private final Inspector inspector;
    private final Box box;
    private final int axis;
    private final Effort effort;
    private final Continuity continuity;
    private final double[] point;
    private final double[] direction;

    private final List<Crossing> found = new ArrayList<>();
    private final Deque<double[]> pending = new ArrayDeque<>();

    private Crossings(Inspector inspector, Box box, int axis, Effort effort) {
        this.inspector = inspector;
        this.box = box;
        this.axis = axis;
        this.effort = effort;
        continuity = new Continuity(inspector, box, axis, effort);
        point = box.point(Box.GENERIC);
        direction = new double[box.size()];
        direction[axis] = 1;
    }

    /**
     * The crossings in the box, its ends included, ascending.
     *
     * @param kinks whether to list those where the value is continuous
     * @param most the search is refused if it finds more
     */
    static List<Crossing> along(Inspector inspector, Box box, int axis, boolean kinks, int most, Effort effort) {
        Crossings search = new Crossings(inspector, box, axis, effort);
        search.pending.push(new double[] {box.low(axis), box.high(axis)});
        while (!search.pending.isEmpty()) {
            double[] span = search.pending.pop();
            search.examine(span[0], span[1], kinks);
            if (search.found.size() > most) {
                throw effort.refusal();
            }
        }
        inspector.release();
        return distinct(search.found, -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    /** Sorts crossings, joins those that only rounding parts, and drops those at the ends. */
    static List<Crossing> distinct(List<Crossing> crossings, double from, double to) {
        List<Crossing> kept = new ArrayList<>();
        crossings.sort(Comparator.comparingDouble(Crossing::position));
        for (Crossing crossing : crossings) {
            int last = kept.size() - 1;
            if (last >= 0 && !apart(kept.get(last).position, crossing.position)) {
                kept.set(last, kept.get(last).jump || !crossing.jump ? kept.get(last) : crossing);
            } else if (apart(from, crossing.position) && apart(crossing.position, to)) {
                kept.add(crossing);
            }
        }
        return kept;
    }

    private static boolean apart(double first, double second) {
        return second - first > ULPS * Math.ulp(Math.max(Math.abs(first), Math.abs(second)));
    }

    private void examine(double a, double b, boolean kinks) {
        inspector.release();
        inspect(a, b);
        for (int k = nextFixed(0, kinks); k >= 0 && a < b; k = nextFixed(k + 1, kinks)) {
            double atA = argument(k, a);
            double atB = argument(k, b);
            int pieceA = inspector.pieceAt(k, atA);
            int pieceB = inspector.pieceAt(k, atB);
            if (pieceA != pieceB && !Double.isNaN(atA) && !Double.isNaN(atB)) {
                locate(k, (pieceA + pieceB - 1) / 2, a, b, kinks);
                return;
            }
            if (!staysOnPiece(k, pieceA, atA, b - a)) {
                halve(a, b);
                return;
            }
            inspector.hold(k, pieceA);
            inspect(a, b);
        }
    }

    /** Slopes settle what ranges cannot where an input occurs twice, as in {@code t*t > 2*t - 1}. */
    private boolean staysOnPiece(int k, int piece, double atStart, double length) {
        inspector.measureSlopes(direction, direction);
        return inspector.isMonotone(k)
                || !inspector.mayBeUndefined(k)
                        && inspector.pieceAt(k, atStart + length * inspector.slopeLow(k)) == piece
                        && inspector.pieceAt(k, atStart + length * inspector.slopeHigh(k)) == piece;
    }

    private void halve(double a, double b) {
        double middle = a / 2 + b / 2;
        if (a < middle && middle < b) {
            pending.push(new double[] {middle, b});
            pending.push(new double[] {a, middle});
        }
    }

    /** Finds one place where switch k leaves a piece for the next, and leaves both sides to be examined. */
    private void locate(int k, int piece, double a, double b, boolean kinks) {
        double threshold = inspector.threshold(k, piece);
        double before = Roots.lastBefore(
                s -> argument(k, s), threshold, value -> inspector.pieceAt(k, value) <= piece, a, b, 0);
        double after = Math.nextUp(before);
        boolean nearer = Math.abs(argument(k, before) - threshold) < Math.abs(argument(k, after) - threshold);
        pending.push(new double[] {after, b});
        pending.push(new double[] {a, before});
        inspector.release();
        // One double more on each side, as a factor that vanishes at the switch must not be taken to mask it.
        inspect(Math.nextDown(before), Math.nextUp(after));
        if (nextFixed(0, kinks) >= 0) {
            boolean jump = nextFixed(0, false) >= 0 && continuity.jumps(Math.nextDown(before), Math.nextUp(after));
            if (jump || kinks) {
                found.add(new Crossing((nearer ? before : after) + 0.0, jump));
            }
        }
    }

    /** The next open switch whose position is the same all across the box, or -1. */
    private int nextFixed(int start, boolean kinks) {
        if ((inspector.inputsOf(WHOLE) & Inspector.bit(axis)) == 0) {
            return -1;
        }
        int k = inspector.nextOpen(start);
        while (k >= 0 && (inspector.inputsOf(k) != Inspector.bit(axis) || !kinks && !inspector.mayJump(k))) {
            k = inspector.nextOpen(k + 1);
        }
        return k;
    }

    private void inspect(double a, double b) {
        effort.spend(inspector, 1);
        box.with(axis, a, b).inspect(inspector);
    }

    private double argument(int k, double position) {
        point[axis] = position;
        return inspector.value(k, point);
    }
}
