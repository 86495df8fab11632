package org.gradflow.solver.internal.data;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.gradflow.formula.Inspector;

/**
 * A curve within a tile on which a switch changes its piece. The switches inside its argument are held, so that it is
 * the level set of a smooth function.
 */
final class Front {
    /** How finely a crossing is located, relative to the span that is searched. */
    private static final double RESOLUTION = 0x1p-54;

    /** A front that runs along a side, to within rounding, would use any number of spans. */
    private static final int MOST_SPANS = 200;

    private final Lens lens;
    private final int index;
    private final double threshold;
    private final int[] held;

    /** The range of the argument's slope along each direction, per radius of the tile. */
    private final double[] slopeLow = new double[2];

    private final double[] slopeHigh = new double[2];

    /**
     * Where switch {@code index} leaves a piece, within the tile that the lens shows and with the switches held now.
     */
    Front(Lens lens, int index, int piece) {
        this.lens = lens;
        this.index = index;
        Inspector inspector = lens.inspector;
        threshold = inspector.threshold(index, piece);
        held = new int[index];
        Arrays.setAll(held, inspector::held);
        for (int direction = 0; direction < 2; direction++) {
            lens.measureSlopes(direction);
            boolean defined = !inspector.mayBeUndefined(index);
            slopeLow[direction] = defined ? inspector.slopeLow(index) : Double.NEGATIVE_INFINITY;
            slopeHigh[direction] = defined ? inspector.slopeHigh(index) : Double.POSITIVE_INFINITY;
        }
    }

    /** Whether both are one curve, met in two branches that differ only in switches that do not affect it. */
    boolean repeats(Front other) {
        if (index != other.index || threshold != other.threshold) {
            return false;
        }
        for (int k = 0; k < index; k++) {
            if (held[k] != other.held[k] && lens.inspector.feeds(k, index)) {
                return false;
            }
        }
        return true;
    }

    /** From 1 for a front that lines of this direction cross squarely or never, to 0 if they may touch it; else -1. */
    double transversality(int direction) {
        if (slopeLow[direction] == 0 && slopeHigh[direction] == 0) {
            return 1;
        }
        double least = Math.max(slopeLow[direction], -slopeHigh[direction]);
        double other = Math.max(-slopeLow[1 - direction], slopeHigh[1 - direction]);
        return least < 0 ? -1 : least == 0 ? 0 : least / (least + other);
    }

    /** Whether the angle between two fronts keeps its sign, so that they cannot enclose a sliver between samples. */
    boolean crossesOnceAtMost(Front other) {
        return product(other, 0, -1) >= other.product(this, 0, 1) || product(other, 0, 1) <= other.product(this, 0, -1);
    }

    /** The greatest (sign 1) or least (-1) product of this slope along a direction and the other's across it. */
    private double product(Front other, int direction, int sign) {
        double p = sign * slopeLow[direction] * other.slopeLow[1 - direction];
        double q = sign * slopeLow[direction] * other.slopeHigh[1 - direction];
        double r = sign * slopeHigh[direction] * other.slopeLow[1 - direction];
        double s = sign * slopeHigh[direction] * other.slopeHigh[1 - direction];
        return sign * Math.max(Math.max(p, q), Math.max(r, s));
    }

    /** Where a line on which the argument is monotone crosses the front; else the end nearer to it. */
    double crossing(int direction, double from, double to, double across) {
        hold();
        double atFrom = lens.value(index, direction, from, across);
        double atTo = lens.value(index, direction, to, across);
        double crossing = atFrom < threshold == atTo < threshold
                ? Math.abs(atFrom - threshold) <= Math.abs(atTo - threshold) ? from : to
                : locate(direction, from, to, across);
        lens.inspector.release();
        return crossing;
    }

    /** Adds all places where a line crosses the front. This changes what the lens shows. */
    void addCrossings(int direction, double from, double to, double across, List<Double> crossings) {
        hold();
        Inspector inspector = lens.inspector;
        Deque<Tile> pending = new ArrayDeque<>(List.of(Tile.line(direction, from, to, across)));
        for (int count = 0; !pending.isEmpty(); count++) {
            Tile span = pending.remove();
            double atFrom = lens.value(index, direction, span.from(direction), across);
            double atTo = lens.value(index, direction, span.to(direction), across);
            lens.show(span);
            lens.measureSlopes(direction);
            boolean settled = inspector.isMonotone(index)
                    || Math.abs(atFrom + atTo - 2 * threshold) > 2 * inspector.steepness(index)
                    || inspector.low(index) > threshold
                    || inspector.high(index) < threshold;
            if (!settled && count < MOST_SPANS && lens.canHalve(span, direction)) {
                pending.add(span.half(direction, 0));
                pending.add(span.half(direction, 1));
            } else if (atFrom < threshold != atTo < threshold) {
                crossings.add(locate(direction, span.from(direction), span.to(direction), across));
            }
        }
        inspector.release();
    }

    private double locate(int direction, double from, double to, double across) {
        return Roots.lastBefore(
                s -> lens.value(index, direction, s, across),
                threshold,
                value -> value < threshold,
                from,
                to,
                RESOLUTION * (to - from));
    }

    private void hold() {
        for (int k = 0; k < index; k++) {
            lens.inspector.hold(k, held[k]);
        }
    }
}
