package org.gradflow.solver.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Integrates a vector along one coordinate, halving each span until its halves agree with it. Not reentrant. */
final class Bisection {
    private static final int DEEPEST = 48;

    /** Nodes at the ends of a span lie this far inside, so that a jump on an end costs nothing. */
    private static final double HAIR = 0x1p-44;

    /** Adds the integrand at the nodes, times their weights, to {@code sum}. */
    interface Summand {
        void add(double[] nodes, double[] weights, int count, double[] sum);
    }

    private final Rule rule;
    private final int length;
    private final BooleanSupplier exhausted;
    private final double[] nodes = new double[Rule.MOST_POINTS];
    private final double[] weights = new double[Rule.MOST_POINTS];
    private final List<double[]> scratch = new ArrayList<>();
    private double from;
    private double to;
    private boolean graded;

    /** @param exhausted tells when to stop halving, and to report the error instead */
    Bisection(Rule rule, int length, BooleanSupplier exhausted) {
        this.rule = rule;
        this.length = length;
        this.exhausted = exhausted;
    }

    /** Adds the integral over half the coordinate's measure, by one Gauss rule. */
    void addFixed(Summand summand, double start, double end, int points, double[] sum) {
        from = start;
        to = end;
        graded = false;
        apply(summand, Rule.gauss(points), -1, 1, sum);
    }

    /**
     * Adds the integral over half the coordinate's measure, and returns the estimated error of its first entry.
     *
     * @param crowdEnds whether to crowd the nodes toward both ends, which smooths a fractional power there
     * @param absolute the error that is allowed in a span, unless {@code relative} times the whole integral is more
     */
    double add(
            Summand summand,
            double start,
            double end,
            boolean crowdEnds,
            double absolute,
            double relative,
            double[] sum) {
        from = start;
        to = end;
        graded = crowdEnds;
        double[] whole = cleared(0);
        apply(summand, rule, -1, 1, whole);
        return halve(summand, -1, 1, whole, 0, absolute, relative, sum);
    }

    private double halve(
            Summand summand,
            double a,
            double b,
            double[] whole,
            int depth,
            double absolute,
            double relative,
            double[] sum) {
        double middle = (a + b) / 2;
        double[] left = cleared(2 * depth + 1);
        double[] right = cleared(2 * depth + 2);
        apply(summand, rule, a, middle, left);
        apply(summand, rule, middle, b, right);
        double difference = 0;
        double allowed = absolute;
        for (int i = 0; i < length; i++) {
            difference = Math.max(difference, Math.abs(left[i] + right[i] - whole[i]));
            allowed = Math.max(allowed, relative * (Math.abs(left[i]) + Math.abs(right[i])));
        }
        if (difference > allowed && depth < DEEPEST && !exhausted.getAsBoolean()) {
            return halve(summand, a, middle, left, depth + 1, allowed, relative, sum)
                    + halve(summand, middle, b, right, depth + 1, allowed, relative, sum);
        }
        for (int i = 0; i < length; i++) {
            sum[i] += left[i] + right[i];
        }
        return Math.abs(left[0] + right[0] - whole[0]);
    }

    /** One rule on the part from a to b of the span, which runs from -1 to 1. */
    private void apply(Summand summand, Rule used, double a, double b, double[] sum) {
        double radius = (to - from) / 2;
        for (int i = 0; i < used.size(); i++) {
            double node = used.nodes()[i];
            double inset = Math.abs(node) == 1 ? Math.min(HAIR, (b - a) / 64) : 0;
            double v = (a + b) / 2 + node * ((b - a) / 2 - inset);
            double near = 1 - Math.abs(v);
            double stretch = 1;
            if (graded) {
                // The map's slope is 35/16 (1 - v^2)^3, and this is its integral from the nearer end.
                stretch = 35.0 / 16 * Math.pow(near * (2 - near), 3);
                near = near * near * near * near * (70 + near * (-84 + near * (35 - 5 * near))) / 16;
            }
            nodes[i] = v < 0 ? from + near * radius : to - near * radius;
            weights[i] = used.weights()[i] * (b - a) / 2 * radius * stretch;
        }
        summand.add(nodes, weights, used.size(), sum);
    }

    private double[] cleared(int index) {
        while (scratch.size() <= index) {
            scratch.add(new double[length]);
        }
        Arrays.fill(scratch.get(index), 0);
        return scratch.get(index);
    }
}
