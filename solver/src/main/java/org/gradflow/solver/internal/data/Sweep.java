package org.gradflow.solver.internal.data;

import java.util.Arrays;

/** Integrates over a tile as an outer integral of inner ones along lines, each by {@link Bisection}. */
final class Sweep {
    /** Adds the moments of the line at one position to {@code line}, and returns their estimated error. */
    interface Lines {
        double add(double position, double[] line);
    }

    private final Integrand integrand;
    private final Bisection inner;
    private final Bisection outer;
    private final double[] line;
    private final long allowance;
    private double worstLine;

    /** @param allowance the values for one cell, after which errors are reported rather than reduced */
    Sweep(Integrand integrand, Rule rule, long allowance) {
        this.integrand = integrand;
        this.allowance = allowance;
        inner = new Bisection(rule, integrand.modes, this::isExhausted);
        outer = new Bisection(rule, integrand.modes * integrand.modes, this::isExhausted);
        line = new double[integrand.modes];
    }

    boolean isExhausted() {
        return integrand.evaluations > allowance;
    }

    /** Adds the moments of a line, by one Gauss rule. */
    void addSpan(int direction, double position, double from, double to, int points, double[] moments) {
        inner.addFixed(summand(direction, position), from, to, points, moments);
    }

    /** Adds the moments of a line, and returns the estimated error. */
    double addSpan(int direction, double position, double from, double to, Goal goal, double[] moments) {
        double absolute = goal.absolute * (to - from) / 2;
        return inner.add(summand(direction, position), from, to, goal.crowdEnds, absolute, goal.relative, moments);
    }

    private Bisection.Summand summand(int direction, double position) {
        return (nodes, weights, count, sum) -> integrand.addNodes(direction, position, nodes, weights, count, sum);
    }

    /**
     * Adds the moments of the lines along a direction whose positions run between two values, and returns the estimated
     * error. The goal is taken ten times looser, so as not to chase the error of the lines.
     */
    double addLines(int direction, double from, double to, Lines lines, Goal goal, double[] moments) {
        worstLine = 0;
        Bisection.Summand summand = (nodes, weights, count, sum) -> {
            for (int b = 0; b < count; b++) {
                Arrays.fill(line, 0);
                worstLine = Math.max(worstLine, lines.add(nodes[b], line));
                integrand.addLine(direction, nodes[b], weights[b], line, sum);
            }
        };
        double share = (to - from) / 2;
        double error =
                outer.add(summand, from, to, goal.crowdEnds, 10 * goal.absolute * share, 10 * goal.relative, moments);
        return error + share * worstLine;
    }

    /**
     * The error that is allowed.
     *
     * @param absolute in the function times the density
     * @param relative to the integral at hand, if that is more
     * @param crowdEnds whether the function may have a fractional power at the ends of spans
     */
    record Goal(double absolute, double relative, boolean crowdEnds) {}
}
