package org.gradflow.formula;

/** Formulas made ready to run: merged into one graph, with simple powers turned into products and square roots. */
final class Program {
    /** Beyond this, repeated multiplication rounds noticeably worse than {@link Math#pow}. */
    private static final int MAX_EXPANDED_EXPONENT = 16;

    private final Graph graph = new Graph();
    private final int[] roots;

    Program(Formula... formulas) {
        roots = new int[formulas.length];
        for (int k = 0; k < formulas.length; k++) {
            roots[k] = formulas[k].copyInto(graph, this::lower);
        }
    }

    /** The operations; not to be changed. */
    Graph graph() {
        return graph;
    }

    /** The node of the k-th formula. */
    int root(int k) {
        return roots[k];
    }

    /** The first formula at one point. */
    double value(double x, double y, double t, double u) {
        double[] values = new double[roots[0] + 1];
        for (int node = 0; node < values.length; node++) {
            values[node] = value(node, values, x, y, t, u);
        }
        return values[roots[0]];
    }

    /** One node at one point, given the values of its operands. */
    double value(int node, double[] values, double x, double y, double t, double u) {
        Op op = graph.op(node);
        if (op == Op.CONSTANT) {
            return graph.value(node);
        }
        if (op == Op.VARIABLE) {
            int ordinal = (int) graph.value(node);
            if (ordinal > Variable.U.ordinal()) {
                throw new IllegalStateException("no value was given for " + graph.inputName(node));
            }
            return ordinal == 0 ? x : ordinal == 1 ? y : ordinal == 2 ? t : u;
        }
        int b = graph.operand(node, 1);
        int c = graph.operand(node, 2);
        return graph.compute(node, values[graph.operand(node, 0)], b < 0 ? 0 : values[b], c < 0 ? 0 : values[c]);
    }

    private int lower(Op op, int a, int b, int c) {
        if (op == Op.POWER && graph.isConstant(b)) {
            double exponent = graph.value(b);
            if (Math.abs(exponent) <= MAX_EXPANDED_EXPONENT && 4 * exponent % 1 == 0) {
                int power = expandPower(a, (int) (4 * Math.abs(exponent)));
                return exponent < 0 ? graph.divide(graph.constant(1), power) : power;
            }
        }
        if (op == Op.DIVIDE && graph.isConstant(b) && isPowerOfTwo(graph.value(b))) {
            return graph.multiply(a, graph.constant(1 / graph.value(b)));
        }
        return graph.apply(op, a, b, c);
    }

    /** base^(quarters / 4), by repeated squaring and square roots. */
    private int expandPower(int base, int quarters) {
        int result = graph.constant(1);
        int square = base;
        for (int whole = quarters / 4; whole > 0; whole /= 2) {
            if (whole % 2 == 1) {
                result = graph.multiply(result, square, false);
            }
            if (whole > 1) {
                square = graph.multiply(square, square, false);
            }
        }
        if ((quarters & 2) != 0) {
            result = graph.multiply(result, graph.apply(Op.SQRT, base), false);
        }
        if ((quarters & 1) != 0) {
            result = graph.multiply(result, graph.apply(Op.SQRT, graph.apply(Op.SQRT, base)), false);
        }
        return result;
    }

    private static boolean isPowerOfTwo(double value) {
        return Double.isFinite(value) && Math.abs(value) == Math.scalb(1.0, Math.getExponent(value));
    }
}
