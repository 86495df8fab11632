package org.gradflow.formula;

/** Functions that the JDK lacks, or has only as slow native calls. */
final class SpecialFunctions {
    static final double TWO_OVER_ROOT_PI = 2 / Math.sqrt(Math.PI);

    /** Below this, erf comes from its series; from here on, erfc comes from its integral. */
    private static final double SERIES_LIMIT = 0.75;

    /** erfc underflows from here on. */
    private static final double TAIL_LIMIT = 27.5;

    /** The trapezoidal rule's step h. Its relative error is about exp(-pi^2 / h^2) = 7e-18. */
    private static final double STEP = 0.5;

    /** (-1)^n / (n! (2n + 1)), the Maclaurin coefficients of erf(x) sqrt(pi) / (2x) in x^2. */
    private static final double[] SERIES = new double[17];

    /** exp(-(n h)^2). */
    private static final double[] GAUSSIAN = new double[14];

    static {
        double factorial = 1;
        for (int n = 0; n < SERIES.length; n++) {
            SERIES[n] = (n % 2 == 0 ? 1 : -1) / (factorial * (2 * n + 1));
            factorial *= n + 1;
        }
        for (int n = 0; n < GAUSSIAN.length; n++) {
            GAUSSIAN[n] = StrictMath.exp(-n * n * STEP * STEP);
        }
    }

    private SpecialFunctions() {}

    /** log(1 + x): the logarithm of the rounded sum, corrected to first order for what the rounding lost. */
    static double log1p(double x) {
        double sum = 1 + x;
        double log = Math.log(sum);
        return Math.abs(x) < 1 ? log + (x - (sum - 1)) / sum : log;
    }

    static double erf(double x) {
        if (!(Math.abs(x) < SERIES_LIMIT)) {
            return Math.copySign(1 - tail(Math.abs(x)), x);
        }
        double square = x * x;
        double sum = 0;
        for (int n = SERIES.length - 1; n > 0; n--) {
            sum = (sum + SERIES[n]) * square;
        }
        return TWO_OVER_ROOT_PI * (x + x * sum);
    }

    static double erfc(double x) {
        return x >= SERIES_LIMIT ? tail(x) : 1 - erf(x);
    }

    /**
     * erfc(x) = (x / pi) exp(-x^2) times the integral of exp(-s^2) / (s^2 + x^2) over all s. The trapezoidal rule
     * converges exponentially on it, once the residue of the pole at s = ix is taken off.
     */
    private static double tail(double x) {
        if (x > TAIL_LIMIT) {
            return 0;
        }
        double square = x * x;
        double sum = 0;
        for (int n = GAUSSIAN.length - 1; n > 0; n--) {
            sum += GAUSSIAN[n] / (n * n * STEP * STEP + square);
        }
        sum += 0.5 / square;
        // The square of a float is exact in a double, so the rounding of x^2 is not magnified by exp.
        double head = (float) x;
        double gaussian = Math.exp(-head * head) * Math.exp((head - x) * (head + x));
        double residue = x < Math.PI / STEP ? 2 / (Math.exp(2 * Math.PI / STEP * x) - 1) : 0;
        return 2 * STEP / Math.PI * x * sum * gaussian - residue;
    }
}
