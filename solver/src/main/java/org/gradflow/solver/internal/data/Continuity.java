package org.gradflow.solver.internal.data;

import static org.gradflow.formula.Inspector.WHOLE;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.gradflow.formula.Inspector;

/**
 * Decides whether a formula's value jumps at a switch, or whether its pieces join as in {@code if(x < 1, x, 1)}. What
 * cannot be shown to join counts as a jump, which costs a face or a restart but no accuracy.
 */
final class Continuity {
    private static final int MOST_BOXES = 32;

    /** A gap is a jump if the pieces change by less than it over this share of the coordinate's size. */
    private static final double NEIGHBOURHOOD = 0x1p-36;

    private final Inspector inspector;
    private final Box whole;
    private final int axis;
    private final Effort effort;

    /** Where the last jump showed, and the next is likely to. */
    private double[] witness;

    Continuity(Inspector inspector, Box whole, int axis, Effort effort) {
        this.inspector = inspector;
        this.whole = whole;
        this.axis = axis;
        this.effort = effort;
        witness = whole.point(Box.GENERIC);
    }

    /** Whether the value jumps between two positions a few doubles apart, for any values of the other inputs. */
    boolean jumps(double before, double after) {
        if (jumpsAt(witness, before, after)) {
            return true;
        }
        Deque<Box> pending = new ArrayDeque<>(List.of(whole.with(axis, before, after)));
        for (int count = 0; count < MOST_BOXES && !pending.isEmpty(); count++) {
            Box box = pending.remove();
            if (jumpsAt(box.point(Box.GENERIC), before, after) || jumpsAt(nearestToZero(box), before, after)) {
                return true;
            }
            effort.spend(inspector, 4);
            box.inspect(inspector);
            long others = inspector.inputsOf(WHOLE) & ~Inspector.bit(axis);
            int widest = box.widest(others, whole);
            if (widest >= 0 && switchesAlongAxis() && !isSmoothAcross(box)) {
                pending.addAll(box.halves(widest));
            }
        }
        return !pending.isEmpty();
    }

    private boolean switchesAlongAxis() {
        for (int k = inspector.nextOpen(0); k >= 0; k = inspector.nextOpen(k + 1)) {
            if (inspector.mayJump(k) && (inspector.inputsOf(k) & Inspector.bit(axis)) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Where the formula is smooth in the other inputs, so is the gap, and one that is zero by chance is unlikely. */
    private boolean isSmoothAcross(Box box) {
        for (int k = inspector.nextOpen(0); k >= 0; k = inspector.nextOpen(k + 1)) {
            if ((inspector.inputsOf(k) & ~Inspector.bit(axis)) != 0) {
                return false;
            }
        }
        double[] radii = new double[box.size()];
        for (int input = 0; input < radii.length; input++) {
            if (input != axis && box.isDiscrete(input) && box.width(input) > 0) {
                return false;
            }
            radii[input] = input == axis || box.isVast(input) ? 0 : box.width(input) / 4;
        }
        return Smoothness.isTame(inspector, WHOLE, radii, true);
    }

    /** Where other terms are least likely to drown the gap in rounding. */
    private static double[] nearestToZero(Box box) {
        double[] point = new double[box.size()];
        for (int input = 0; input < point.length; input++) {
            point[input] = Math.max(box.low(input), Math.min(box.high(input), 0));
        }
        return point;
    }

    private boolean jumpsAt(double[] point, double before, double after) {
        double size = Math.max(Math.abs(before), whole.isVast(axis) ? 1 : whole.width(axis));
        double gap = 0;
        double drift = 0;
        for (int side = -1; side <= 1; side += 2) {
            point[axis] = side < 0 ? before : after;
            inspector.holdAt(point);
            double value = inspector.value(WHOLE, point);
            point[axis] += side * NEIGHBOURHOOD * size;
            double change = Math.abs(inspector.value(WHOLE, point) - value);
            gap += side * value;
            drift += (Double.isFinite(change) ? change : 0) + 4 * Math.ulp(value);
        }
        inspector.release();
        boolean jumps = Math.abs(gap) > drift;
        witness = jumps ? point : witness;
        return jumps;
    }
}
