package org.gradflow.solver.internal.data;

import java.util.function.DoubleConsumer;

/**
 * Cuts a span of time into few pieces that each pass a test. It halves the span until every leaf passes, and joins the
 * leaves from the left for as long as their union does.
 */
abstract class Fences implements Events.Fencer {
    /** Near t = 0 the doubles would allow a thousand halvings, and no step could use them. */
    private static final int DEEPEST = 100;

    private double pieceStart;

    /** Whether error control can be trusted with any step within this span. */
    abstract boolean isPlain(double from, double to);

    /** Whether a piece from {@code start} can take in the leaf that follows it. Is told of each leaf but the first. */
    abstract boolean joins(double start, double from, double to);

    /** Is told of the leaf with which a piece starts. */
    abstract void begin(double from, double to);

    @Override
    public void fence(double from, double to, DoubleConsumer fences) {
        pieceStart = from;
        if (from < to && !isPlain(from, to)) {
            halve(from, to, 0, fences);
        }
    }

    private void halve(double from, double to, int depth, DoubleConsumer fences) {
        double middle = from / 2 + to / 2;
        if (depth < DEEPEST && to - from > 64 * Math.ulp(middle) && (depth == 0 || !isPlain(from, to))) {
            halve(from, middle, depth + 1, fences);
            halve(middle, to, depth + 1, fences);
        } else if (from == pieceStart) {
            begin(from, to);
        } else if (!joins(pieceStart, from, to)) {
            fences.accept(from);
            pieceStart = from;
            begin(from, to);
        }
    }
}
