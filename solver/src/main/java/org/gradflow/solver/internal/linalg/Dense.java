package org.gradflow.solver.internal.linalg;

/**
 * Dense kernels for any size, as loops. They work in place on slices of flat arrays, which a matrix library's own type
 * cannot do without a copy. What runs for every cell in every iteration uses {@link Vectors} and {@link Product}.
 */
public final class Dense {
    private Dense() {}

    /** {@code y += factor A x} for a {@code rows} by {@code columns} matrix A without gaps between its rows. */
    public static void apply(
            int rows, int columns, double factor, double[] a, int aAt, double[] x, int xAt, double[] y, int yAt) {
        int i = 0;
        for (; i + 3 <= rows; i += 3) {
            int a0 = aAt + i * columns;
            int a1 = a0 + columns;
            int a2 = a1 + columns;
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            for (int j = 0; j < columns; j++) {
                double value = x[xAt + j];
                s0 += a[a0 + j] * value;
                s1 += a[a1 + j] * value;
                s2 += a[a2 + j] * value;
            }
            y[yAt + i] += factor * s0;
            y[yAt + i + 1] += factor * s1;
            y[yAt + i + 2] += factor * s2;
        }
        for (; i < rows; i++) {
            y[yAt + i] += factor * dot(columns, a, aAt + i * columns, x, xAt);
        }
    }

    /** {@code y += factor x}. */
    public static void add(int length, double factor, double[] x, int xAt, double[] y, int yAt) {
        for (int i = 0; i < length; i++) {
            y[yAt + i] += factor * x[xAt + i];
        }
    }

    /** {@code y = factor x}. */
    public static void scale(int length, double factor, double[] x, int xAt, double[] y, int yAt) {
        for (int i = 0; i < length; i++) {
            y[yAt + i] = factor * x[xAt + i];
        }
    }

    public static boolean isZero(double[] x, int from, int to) {
        int at = from;
        while (at < to && x[at] == 0) {
            at++;
        }
        return at == to;
    }

    public static boolean isFinite(double[] x) {
        int at = 0;
        while (at < x.length && Double.isFinite(x[at])) {
            at++;
        }
        return at == x.length;
    }

    public static double dot(int length, double[] x, int xAt, double[] y, int yAt) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += x[xAt + i] * y[yAt + i];
        }
        return sum;
    }

    /**
     * Inverts the {@code n} by {@code n} matrix at the start of {@code a} by Gauss-Jordan elimination with row
     * pivoting. A singular matrix leaves entries that are not finite.
     *
     * @param group rows are exchanged only within runs of this length, so that the units of the runs do not matter
     */
    public static void invert(int n, int group, double[] a, int[] pivots) {
        Vectors rows = Vectors.of(n);
        for (int k = 0; k < n; k++) {
            int pivot = k;
            for (int i = k + 1; i < (k / group + 1) * group; i++) {
                if (Math.abs(a[i * n + k]) > Math.abs(a[pivot * n + k])) {
                    pivot = i;
                }
            }
            pivots[k] = pivot;
            if (pivot != k) {
                swap(n, a, k * n, pivot * n, 1);
            }
            double reciprocal = 1 / a[k * n + k];
            a[k * n + k] = 1;
            rows.scale.run(reciprocal, a, k * n, a, k * n);
            for (int i = 0; i < n; i++) {
                if (i != k) {
                    double factor = a[i * n + k];
                    a[i * n + k] = 0;
                    rows.add.run(-factor, a, k * n, a, i * n);
                }
            }
        }
        for (int k = n - 1; k >= 0; k--) {
            if (pivots[k] != k) {
                swap(n, a, k, pivots[k], n);
            }
        }
    }

    private static void swap(int length, double[] a, int first, int second, int stride) {
        for (int i = 0; i < length * stride; i += stride) {
            double kept = a[first + i];
            a[first + i] = a[second + i];
            a[second + i] = kept;
        }
    }
}
