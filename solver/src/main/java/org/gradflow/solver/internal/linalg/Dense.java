package org.gradflow.solver.internal.linalg;

/**
 * Kernels for the small dense blocks of the Newton loop. They work in place on slices of flat arrays, which a matrix
 * library's own matrix type cannot do without a copy.
 */
public final class Dense {
    private Dense() {}

    /**
     * {@code C += A B} for a {@code rows} by {@code inner} matrix A and an {@code inner} by {@code columns} matrix B.
     * Each matrix is given by its array, the index of its first entry and the distance between its rows; A also by the
     * distance between its columns, so that it can be read transposed.
     */
    public static void multiplyAdd(
            int rows,
            int inner,
            int columns,
            double[] a,
            int aAt,
            int aRow,
            int aColumn,
            double[] b,
            int bAt,
            int bRow,
            double[] c,
            int cAt,
            int cRow) {
        if (columns % Nine.LENGTH == 0) {
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j += Nine.LENGTH) {
                    Nine.combine(inner, a, aAt + i * aRow, aColumn, b, bAt + j, bRow, c, cAt + i * cRow + j);
                }
            }
            return;
        }
        int i = 0;
        for (; i + 2 <= rows; i += 2) {
            int a0 = aAt + i * aRow;
            int c0 = cAt + i * cRow;
            int c1 = c0 + cRow;
            int j = 0;
            for (; j + 4 <= columns; j += 4) {
                double s00 = 0;
                double s01 = 0;
                double s02 = 0;
                double s03 = 0;
                double s10 = 0;
                double s11 = 0;
                double s12 = 0;
                double s13 = 0;
                for (int k = 0, ak = a0, bk = bAt + j; k < inner; k++, ak += aColumn, bk += bRow) {
                    double x = a[ak];
                    double y = a[ak + aRow];
                    double b0 = b[bk];
                    double b1 = b[bk + 1];
                    double b2 = b[bk + 2];
                    double b3 = b[bk + 3];
                    s00 += x * b0;
                    s01 += x * b1;
                    s02 += x * b2;
                    s03 += x * b3;
                    s10 += y * b0;
                    s11 += y * b1;
                    s12 += y * b2;
                    s13 += y * b3;
                }
                c[c0 + j] += s00;
                c[c0 + j + 1] += s01;
                c[c0 + j + 2] += s02;
                c[c0 + j + 3] += s03;
                c[c1 + j] += s10;
                c[c1 + j + 1] += s11;
                c[c1 + j + 2] += s12;
                c[c1 + j + 3] += s13;
            }
            for (; j < columns; j++) {
                double s0 = 0;
                double s1 = 0;
                for (int k = 0, ak = a0, bk = bAt + j; k < inner; k++, ak += aColumn, bk += bRow) {
                    s0 += a[ak] * b[bk];
                    s1 += a[ak + aRow] * b[bk];
                }
                c[c0 + j] += s0;
                c[c1 + j] += s1;
            }
        }
        if (i < rows) {
            for (int k = 0; k < inner; k++) {
                add(columns, a[aAt + i * aRow + k * aColumn], b, bAt + k * bRow, c, cAt + i * cRow);
            }
        }
    }

    /** {@code y += factor A x} for a {@code rows} by {@code columns} matrix A without gaps between its rows. */
    public static void apply(
            int rows, int columns, double factor, double[] a, int aAt, double[] x, int xAt, double[] y, int yAt) {
        if (columns == Nine.LENGTH) {
            Nine.apply(rows, factor, a, aAt, x, xAt, y, yAt);
            return;
        }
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
        if (length == Nine.LENGTH) {
            Nine.add(factor, x, xAt, y, yAt);
            return;
        }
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
            scale(n, reciprocal, a, k * n, a, k * n);
            for (int i = 0; i < n; i++) {
                if (i != k) {
                    double factor = a[i * n + k];
                    a[i * n + k] = 0;
                    add(n, -factor, a, k * n, a, i * n);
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
