package org.gradflow.formula;

/**
 * Each {@link Op} over the first n entries of arrays, giving the same bits as {@link Op#apply}.
 *
 * <p>The JIT vectorizes a loop only if it has a method to itself and indexes all its arrays alike.
 */
final class Kernels {
    private Kernels() {}

    /** r = op(a, b, c), where r may be one of the operands. */
    static void apply(Op op, double[] r, double[] a, double[] b, double[] c, int n) {
        switch (op) {
            case ADD -> add(r, a, b, n);
            case SUBTRACT -> subtract(r, a, b, n);
            case MULTIPLY -> multiply(r, a, b, n);
            case MULTIPLY_ZERO_WINS -> multiplyZeroWins(r, a, b, n);
            case DIVIDE -> divide(r, a, b, n);
            case NEGATE -> negate(r, a, n);
            case MIN -> min(r, a, b, n);
            case MAX -> max(r, a, b, n);
            case LESS -> less(r, a, b, n);
            case SELECT -> select(r, a, b, c, n);
            case ABS -> abs(r, a, n);
            case SQRT -> sqrt(r, a, n);
            case POWER -> power(r, a, b, n);
            case EXP -> exp(r, a, n);
            case LOG -> log(r, a, n);
            case LOG1P -> log1p(r, a, n);
            default -> pointwise(op, r, a, b, n);
        }
    }

    static void lookUp(TableFunction table, double[] r, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = table.value(a[i]);
        }
    }

    private static void add(double[] r, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = a[i] + b[i];
        }
    }

    private static void subtract(double[] r, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = a[i] - b[i];
        }
    }

    private static void multiply(double[] r, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = a[i] * b[i];
        }
    }

    private static void multiplyZeroWins(double[] r, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Op.multiplyZeroWins(a[i], b[i]);
        }
    }

    private static void divide(double[] r, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = a[i] / b[i];
        }
    }

    private static void negate(double[] r, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = -a[i];
        }
    }

    private static void min(double[] r, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.min(a[i], b[i]);
        }
    }

    private static void max(double[] r, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.max(a[i], b[i]);
        }
    }

    private static void less(double[] r, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Op.less(a[i], b[i]);
        }
    }

    private static void select(double[] r, double[] a, double[] b, double[] c, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Op.select(a[i], b[i], c[i]);
        }
    }

    private static void abs(double[] r, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.abs(a[i]);
        }
    }

    private static void sqrt(double[] r, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.sqrt(a[i]);
        }
    }

    private static void power(double[] r, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.pow(a[i], b[i]);
        }
    }

    private static void exp(double[] r, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.exp(a[i]);
        }
    }

    private static void log(double[] r, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Math.log(a[i]);
        }
    }

    private static void log1p(double[] r, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = SpecialFunctions.log1p(a[i]);
        }
    }

    /** For operations that are rare, or so costly that the dispatch does not matter. */
    private static void pointwise(Op op, double[] r, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = op.apply(a[i], b[i], 0);
        }
    }
}
