package org.gradflow.solver.internal.linalg;

/**
 * Three of the {@link Dense} kernels, written out for rows of nine numbers: the modes of the default degree in 2D. So
 * short a loop costs the JIT compiler more to enter than to run. The sums are taken in the same order.
 */
final class Nine {
    static final int LENGTH = 9;

    private Nine() {}

    /** {@code y += factor A x}. */
    static void apply(int rows, double factor, double[] a, int aAt, double[] x, int xAt, double[] y, int yAt) {
        double x0 = x[xAt];
        double x1 = x[xAt + 1];
        double x2 = x[xAt + 2];
        double x3 = x[xAt + 3];
        double x4 = x[xAt + 4];
        double x5 = x[xAt + 5];
        double x6 = x[xAt + 6];
        double x7 = x[xAt + 7];
        double x8 = x[xAt + 8];
        for (int i = 0, at = aAt; i < rows; i++, at += LENGTH) {
            double sum = a[at] * x0 + a[at + 1] * x1 + a[at + 2] * x2 + a[at + 3] * x3 + a[at + 4] * x4;
            y[yAt + i] += factor * (sum + a[at + 5] * x5 + a[at + 6] * x6 + a[at + 7] * x7 + a[at + 8] * x8);
        }
    }

    /** Adds a combination of {@code count} rows of B to a row of C. The factors are {@code aStride} apart. */
    static void combine(
            int count, double[] a, int aAt, int aStride, double[] b, int bAt, int bRow, double[] c, int cAt) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        double s6 = 0;
        double s7 = 0;
        double s8 = 0;
        for (int k = 0, ak = aAt, bk = bAt; k < count; k++, ak += aStride, bk += bRow) {
            double factor = a[ak];
            s0 += factor * b[bk];
            s1 += factor * b[bk + 1];
            s2 += factor * b[bk + 2];
            s3 += factor * b[bk + 3];
            s4 += factor * b[bk + 4];
            s5 += factor * b[bk + 5];
            s6 += factor * b[bk + 6];
            s7 += factor * b[bk + 7];
            s8 += factor * b[bk + 8];
        }
        c[cAt] += s0;
        c[cAt + 1] += s1;
        c[cAt + 2] += s2;
        c[cAt + 3] += s3;
        c[cAt + 4] += s4;
        c[cAt + 5] += s5;
        c[cAt + 6] += s6;
        c[cAt + 7] += s7;
        c[cAt + 8] += s8;
    }

    /** {@code y += factor x}. */
    static void add(double factor, double[] x, int xAt, double[] y, int yAt) {
        y[yAt] += factor * x[xAt];
        y[yAt + 1] += factor * x[xAt + 1];
        y[yAt + 2] += factor * x[xAt + 2];
        y[yAt + 3] += factor * x[xAt + 3];
        y[yAt + 4] += factor * x[xAt + 4];
        y[yAt + 5] += factor * x[xAt + 5];
        y[yAt + 6] += factor * x[xAt + 6];
        y[yAt + 7] += factor * x[xAt + 7];
        y[yAt + 8] += factor * x[xAt + 8];
    }
}
