package org.gradflow.solver.internal.data;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** A quadrature rule on [-1, 1], with ascending nodes and weights that sum to one. The arrays are shared. */
public record Rule(double[] nodes, double[] weights) {
    /** The most points of a rule. */
    public static final int MOST_POINTS = 32;

    private static final Rule[] GAUSS =
            IntStream.rangeClosed(1, MOST_POINTS).mapToObj(Rule::computeGauss).toArray(Rule[]::new);

    private static final Map<Integer, Rule> LOBATTO = new ConcurrentHashMap<>();

    private static final double[] NORMS = IntStream.rangeClosed(0, MOST_POINTS)
            .mapToDouble(i -> Math.sqrt(2 * i + 1))
            .toArray();

    /** The Gauss-Legendre rule, which is exact up to the degree 2 points - 1. */
    public static Rule gauss(int points) {
        return GAUSS[points - 1];
    }

    /** Fills {@code values} with sqrt(2i + 1) P_i(x), the Legendre polynomials of mean square one. */
    public static void legendre(double x, double[] values) {
        double previous = 0;
        double current = 1;
        for (int i = 0; i < values.length; i++) {
            values[i] = NORMS[i] * current;
            double next = ((2 * i + 1) * x * current - i * previous) / (i + 1);
            previous = current;
            current = next;
        }
    }

    /** The Gauss-Lobatto rule, whose inner nodes are the turning points of P_(points - 1). */
    static Rule lobatto(int points) {
        return LOBATTO.computeIfAbsent(points, Rule::computeLobatto);
    }

    private static Rule computeLobatto(int points) {
        Rule rule = new Rule(new double[points], new double[points]);
        int n = points - 1;
        for (int i = 0; i <= n; i++) {
            double x = -Math.cos(Math.PI * i / n);
            for (int step = 0; step < 8; step++) {
                x -= (x * classical(n, x) - classical(n - 1, x)) / (points * classical(n, x));
            }
            rule.nodes[i] = x;
            rule.weights[i] = 1 / (n * points * Math.pow(classical(n, x), 2));
        }
        return rule;
    }

    public int size() {
        return nodes.length;
    }

    private static Rule computeGauss(int n) {
        Rule rule = new Rule(new double[n], new double[n]);
        for (int i = 0; 2 * i < n; i++) {
            double x = 2 * i + 1 == n ? 0 : -Math.cos(Math.PI * (i + 0.75) / (n + 0.5));
            double slope = 1;
            for (int step = 0; step < 8; step++) {
                slope = n * (x * classical(n, x) - classical(n - 1, x)) / (x * x - 1);
                x -= classical(n, x) / slope;
            }
            rule.nodes[n - 1 - i] = -x;
            rule.nodes[i] = x;
            rule.weights[i] = 1 / ((1 - x * x) * slope * slope);
            rule.weights[n - 1 - i] = rule.weights[i];
        }
        return rule;
    }

    private static double classical(int n, double x) {
        double previous = 0;
        double current = 1;
        for (int i = 0; i < n; i++) {
            double next = ((2 * i + 1) * x * current - i * previous) / (i + 1);
            previous = current;
            current = next;
        }
        return current;
    }
}
