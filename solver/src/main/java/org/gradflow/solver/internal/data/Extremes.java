package org.gradflow.solver.internal.data;

import static org.gradflow.formula.Inspector.WHOLE;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Inspector;
import org.gradflow.formula.Interval;

/**
 * The least and the greatest value of a formula in a box, by branch and bound.
 *
 * <p>The box with the best bound is halved next, so a narrow peak attracts the search instead of escaping it. Slopes
 * sharpen the bounds, and move a box to its face along each input in which the formula is monotone.
 */
public final class Extremes {
    private static final double TOLERANCE = 1e-12;

    /**
     * Boxes for each of the two extremes. A ridge uses them all, since every box along it has nearly the best bound.
     */
    private static final int BUDGET = 2000;

    /** After so many boxes, the best one is followed down to a point, so that bounds are turned into values. */
    private static final int DIVE_EVERY = 256;

    /** @param split the input to halve, or -1 for a point */
    private record Candidate(Box box, double bound, int split, int depth) {}

    private static final Comparator<Candidate> BEST_FIRST = Comparator.comparingDouble(Candidate::bound)
            .thenComparingInt(Candidate::depth)
            .reversed();

    private final Inspector inspector;
    private final Box whole;
    private final double[] direction;
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;
    private boolean undefined;
    private int boxes;

    Extremes(Inspector inspector, Box whole) {
        this.inspector = inspector;
        this.whole = whole;
        direction = new double[whole.size()];
    }

    /**
     * Values that the formula attains, within about 1e-12 of their difference from the true extremes unless these lie
     * along a curve. The result is marked as undefined only if a point was found where the formula is NaN, and is empty
     * if no other was found.
     */
    public static Interval of(Formula f, Map<String, Interval> box) {
        Box whole = Box.of(f, box);
        Extremes search = new Extremes(Inspector.of(f, whole.names), whole);
        search.bounds(whole, TOLERANCE, BUDGET);
        search.seekUndefined();
        return new Interval(search.least, search.greatest, search.undefined);
    }

    /**
     * An enclosure over a part of the whole box. It exceeds the values found by at most a share of their difference, if
     * the budget suffices. An instance serves one search.
     */
    Interval bounds(Box part, double tolerance, int budget) {
        visit(part.point(0));
        visit(part.point(Box.GENERIC));
        double high = search(part, 1, tolerance, budget);
        return new Interval(-search(part, -1, tolerance, budget), high);
    }

    /** How many evaluations over boxes the search has made. */
    int boxes() {
        return boxes;
    }

    /** An upper bound of the formula times {@code sign}. */
    private double search(Box part, int sign, double tolerance, int budget) {
        PriorityQueue<Candidate> queue = new PriorityQueue<>(BEST_FIRST);
        Candidate next = assess(part, sign, 0);
        boolean diving = false;
        for (int step = 1; step <= budget; step++) {
            if (next.split >= 0 && promises(next, sign, tolerance)) {
                List<Box> halves = next.box.halves(next.split);
                Candidate first = assess(halves.get(0), sign, next.depth + 1);
                Candidate second = assess(halves.get(1), sign, next.depth + 1);
                next = first.bound >= second.bound ? first : second;
                queue.add(next == first ? second : first);
                diving |= step % DIVE_EVERY == 0;
                if (diving) {
                    continue;
                }
                queue.add(next);
            } else if (queue.isEmpty() || !promises(queue.element(), sign, tolerance)) {
                break;
            }
            diving = false;
            next = queue.remove();
        }
        double bound = Math.max(next.bound, queue.isEmpty() ? next.bound : queue.element().bound);
        return Math.max(bound, sign > 0 ? greatest : -least);
    }

    private boolean promises(Candidate candidate, int sign, double tolerance) {
        double spread = greatest - least;
        double best = sign > 0 ? greatest : -least;
        return candidate.bound > best + (Double.isFinite(spread) ? tolerance * spread : 0);
    }

    private Candidate assess(Box box, int sign, int depth) {
        box.inspect(inspector);
        boxes++;
        double bound = sign > 0 ? inspector.high(WHOLE) : -inspector.low(WHOLE);
        long inputs = inspector.inputsOf(WHOLE);
        long rough = 0;
        double rise = 0;
        double steepest = 0;
        int split = -1;
        Box face = box;
        for (int input = 0; input < box.size(); input++) {
            if ((inputs & Inspector.bit(input)) == 0 || box.width(input) == 0) {
                continue;
            }
            direction[input] = sign;
            inspector.measureSlopes(direction, direction);
            direction[input] = 0;
            boxes++;
            double change = inspector.steepness(WHOLE) * box.width(input);
            if (inspector.isMonotone(WHOLE)) {
                double end = inspector.slopeLow(WHOLE) >= 0 ? box.high(input) : box.low(input);
                face = face.with(input, end, end);
            } else if (!Double.isFinite(change) || box.isVast(input) || inspector.mayBeUndefined(WHOLE)) {
                rough |= Inspector.bit(input);
            } else {
                rise += box.isDiscrete(input) ? change : change / 2;
                split = change >= steepest ? input : split;
                steepest = Math.max(steepest, change);
            }
        }
        if (face != box) {
            return assess(face, sign, depth);
        }
        double centre = sign * visit(box.point(0.5));
        if (rough != 0) {
            return new Candidate(box, bound, box.widest(rough, whole), depth);
        }
        return new Candidate(box, Double.isNaN(centre + rise) ? bound : Math.min(bound, centre + rise), split, depth);
    }

    private void seekUndefined() {
        Deque<Box> pending = new ArrayDeque<>(List.of(whole));
        for (int step = 0; step < BUDGET && !undefined && !pending.isEmpty(); step++) {
            Box box = pending.remove();
            box.inspect(inspector);
            if (inspector.mayBeUndefined(WHOLE)) {
                visit(box.point(0.5));
                visit(box.point(0));
                visit(box.point(1));
                int widest = box.widest(inspector.inputsOf(WHOLE), whole);
                pending.addAll(widest < 0 ? List.of() : box.halves(widest));
            }
        }
    }

    private double visit(double[] point) {
        double value = inspector.value(WHOLE, point);
        if (Double.isNaN(value)) {
            undefined = true;
        } else {
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        }
        return value;
    }
}
