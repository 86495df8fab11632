package org.gradflow.solver.internal.data;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Inspector;
import org.gradflow.formula.Interval;
import org.gradflow.solver.internal.data.Crossings.Crossing;
import org.jspecify.annotations.Nullable;

/**
 * Finds {@link Jumps}. A switch in x or y alone is located along that axis. One that mixes them, or either with t, is
 * followed through ever smaller boxes, in which it may turn out straight after all: {@code max(abs(x), abs(y)) < 1}.
 */
final class JumpSearch {
    private static final long SPACE = Inspector.bit(Box.X) | Inspector.bit(Box.Y);
    private static final long SPACE_AND_TIME = SPACE | Inspector.bit(Box.T);

    /** Boxes for one mixed switch. */
    private static final int BUDGET = 20_000;

    /** A mixed switch counts as continuous if it is so at this many places spread along it. */
    private static final int WITNESSES = 32;

    /** A box that has shrunk to this share of the whole is a point, such as a corner between two straight jumps. */
    private static final double POINT = 0x1p-48;

    private final Box whole;
    private final Inspector inspector;
    private final Effort effort = new Effort(String.format(
            Locale.ROOT,
            "it has more than %,d jumps along one axis, or they are too intricate to locate. Give the average of so"
                    + " fine a pattern instead.",
            Jumps.MOST));
    private final List<List<Crossing>> straight = List.of(new ArrayList<>(), new ArrayList<>());

    JumpSearch(Formula f, Map<String, Interval> box) {
        whole = Box.of(f, box);
        inspector = Inspector.of(f, whole.names);
    }

    Jumps run() {
        addStraight(whole, Box.X);
        addStraight(whole, Box.Y);
        List<double[]> elsewhere = new ArrayList<>();
        for (int k = 0; k < inspector.switches(); k++) {
            whole.inspect(inspector);
            long inputs = inspector.inputsOf(k);
            if (inspector.mayJump(k)
                    && Long.bitCount(inputs) > 1
                    && (inputs & ~SPACE_AND_TIME) == 0
                    && !inspector.isEcho(k)) {
                double[] point = follow(k);
                if (point != null) {
                    elsewhere.add(point);
                }
            }
        }
        return new Jumps(positions(Box.X), positions(Box.Y), List.copyOf(elsewhere));
    }

    private void addStraight(Box box, int axis) {
        straight.get(axis).addAll(Crossings.along(inspector, box, axis, false, Jumps.MOST, effort));
    }

    private double[] positions(int axis) {
        return Crossings.distinct(straight.get(axis), whole.low(axis), whole.high(axis)).stream()
                .mapToDouble(Crossing::position)
                .toArray();
    }

    /** Adds the straight parts of a mixed switch, and returns a point on another part where the value jumps. */
    private double @Nullable [] follow(int k) {
        int[] inner =
                IntStream.range(0, k).filter(other -> inspector.feeds(other, k)).toArray();
        Deque<Box> pending = new ArrayDeque<>(List.of(whole));
        List<Box> curved = new ArrayList<>();
        for (int count = 0; count < BUDGET && !pending.isEmpty(); count++) {
            Box box = pending.remove();
            int widest = inspect(k, box);
            long inputs = inspector.inputsOf(k);
            if (widest < 0 || (inputs & SPACE) == 0) {
                continue;
            }
            if (Long.bitCount(inputs) == 1) {
                addStraight(box, widest);
            } else if (curved.size() + pending.size() >= WITNESSES
                    && IntStream.of(inner).noneMatch(inspector::isOpen)) {
                curved.add(box);
            } else {
                pending.addAll(box.halves(widest));
            }
        }
        curved.addAll(pending);
        int stride = Math.max(1, curved.size() / WITNESSES);
        for (int i = 0; i < curved.size(); i += stride) {
            double[] point = witness(k, curved.get(i));
            if (point != null) {
                return point;
            }
        }
        return null;
    }

    /** Descends to one place where a line along x or y crosses switch k, and returns it if the value jumps there. */
    private double @Nullable [] witness(int k, Box start) {
        Deque<Box> pending = new ArrayDeque<>(List.of(start));
        for (int count = 0; count < BUDGET / WITNESSES && !pending.isEmpty(); count++) {
            Box box = pending.pop();
            int widest = inspect(k, box);
            if (widest < 0) {
                continue;
            }
            long inputs = inspector.inputsOf(k);
            for (int axis = Box.X; axis <= Box.Y && Long.bitCount(inputs) > 1; axis++) {
                double[] point = box.point(Box.GENERIC);
                if (cross(k, box, axis, point)) {
                    Box line = box;
                    for (int input = 0; input <= Box.T; input++) {
                        boolean pinned = input != axis && (inputs & Inspector.bit(input)) != 0;
                        line = pinned ? line.with(input, point[input], point[input]) : line;
                    }
                    Continuity continuity =
                            new Continuity(inspector, line.with(axis, whole.low(axis), whole.high(axis)), axis, effort);
                    boolean jumps = continuity.jumps(Math.nextDown(point[axis]), Math.nextUp(Math.nextUp(point[axis])));
                    return jumps ? new double[] {point[Box.X], point[Box.Y]} : null;
                }
            }
            box.halves(widest).forEach(pending::push);
        }
        return null;
    }

    /** Moves a point along an axis to just before switch k changes, if it differs between the box's ends. */
    private boolean cross(int k, Box box, int axis, double[] point) {
        int first = inspector.pieceAt(k, argument(k, point, axis, box.low(axis)));
        int last = inspector.pieceAt(k, argument(k, point, axis, box.high(axis)));
        if (first == last) {
            return false;
        }
        int piece = Math.min(first, last);
        point[axis] = Roots.lastBefore(
                s -> argument(k, point, axis, s),
                inspector.threshold(k, piece),
                value -> inspector.pieceAt(k, value) <= piece,
                box.low(axis),
                box.high(axis),
                0);
        return true;
    }

    private double argument(int k, double[] point, int axis, double position) {
        point[axis] = position;
        return inspector.value(k, point);
    }

    /** Returns the input along which to halve a box, or -1 if switch k is closed in it or it is a point. */
    private int inspect(int k, Box box) {
        effort.spend(inspector, 1);
        box.inspect(inspector);
        int widest = inspector.isOpen(k) ? box.widest(inspector.inputsOf(k), whole) : -1;
        return widest >= 0 && box.share(widest, whole) > POINT ? widest : -1;
    }
}
