package org.gradflow.solver.internal.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Restarted GMRES for an operator that is already preconditioned from the left, so its residual is nearly the error.
 */
final class Gmres {
    private static final int RESTART = 40;

    private final int cells;
    private final int n;
    private final Workers workers;
    private final List<double[]> basis = new ArrayList<>();
    private final double[][] hessenberg = new double[RESTART][RESTART + 1];
    private final double[] cosines = new double[RESTART];
    private final double[] sines = new double[RESTART];
    private final double[] residuals = new double[RESTART + 1];
    private long iterations;

    Gmres(int cells, int blockSize, Workers workers) {
        this.cells = cells;
        this.n = blockSize;
        this.workers = workers;
    }

    long iterations() {
        return iterations;
    }

    /**
     * Solves {@code A x = b}, where {@code operator} writes A times its first argument into its second.
     *
     * @param most about the most iterations to take
     * @return the norm of the residual that is left, over that of {@code b}; not a number if either is not finite
     */
    double solve(BiConsumer<double[], double[]> operator, double[] b, double tolerance, int most, double[] x) {
        double[] first = vector(0);
        double initial = Math.sqrt(workers.sum(cells, (worker, from, to) -> {
            Arrays.fill(x, from * n, to * n, 0);
            System.arraycopy(b, from * n, first, from * n, (to - from) * n);
            return dot(b, b, from * n, to * n);
        }));
        double left = initial;
        for (int cycle = 0; cycle * RESTART < most && left > tolerance * initial; cycle++) {
            double before = left;
            if (cycle > 0) {
                operator.accept(x, first);
                Arrays.setAll(first, i -> b[i] - first[i]);
                before = Math.sqrt(dot(first, first));
            }
            left = cycle(operator, before, tolerance * initial, Math.min(RESTART, most), x);
            if (left > before / 2) {
                break;
            }
        }
        return initial == 0 ? 0 : Double.isFinite(initial) ? left / initial : Double.NaN;
    }

    private double cycle(BiConsumer<double[], double[]> operator, double norm, double target, int most, double[] x) {
        residuals[0] = norm;
        double length = norm;
        int k = 0;
        for (; k < most && Math.abs(residuals[k]) > target; k++) {
            scale(1 / length, vector(k));
            double[] next = vector(k + 1);
            double[] column = hessenberg[k];
            operator.accept(vector(k), next);
            iterations++;
            // Modified Gram-Schmidt, with each subtraction and the next product in one pass.
            column[0] = dot(vector(0), next);
            for (int i = 0; i <= k; i++) {
                column[i + 1] = subtractThenDot(column[i], vector(i), next, vector(i + 1));
            }
            length = Math.sqrt(column[k + 1]);
            column[k + 1] = length;
            rotate(k, column);
        }
        double left = Math.abs(residuals[k]);
        for (int i = k - 1; i >= 0; i--) {
            residuals[i] /= hessenberg[i][i];
            Dense.add(i, -residuals[i], hessenberg[i], 0, residuals, 0);
        }
        int used = k;
        workers.forCells(cells, (worker, from, to) -> {
            for (int i = 0; i < used; i++) {
                Dense.add((to - from) * n, residuals[i], basis.get(i), from * n, x, from * n);
            }
        });
        return left;
    }

    private void rotate(int k, double[] column) {
        for (int i = 0; i < k; i++) {
            double upper = cosines[i] * column[i] + sines[i] * column[i + 1];
            column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
            column[i] = upper;
        }
        double radius = Math.hypot(column[k], column[k + 1]);
        cosines[k] = column[k] / radius;
        sines[k] = column[k + 1] / radius;
        column[k] = radius;
        residuals[k + 1] = -sines[k] * residuals[k];
        residuals[k] *= cosines[k];
    }

    private double[] vector(int index) {
        if (index == basis.size()) {
            basis.add(new double[cells * n]);
        }
        return basis.get(index);
    }

    private double dot(double[] x, double[] y) {
        return workers.sum(cells, (worker, from, to) -> dot(x, y, from * n, to * n));
    }

    private double subtractThenDot(double factor, double[] x, double[] y, double[] z) {
        return workers.sum(cells, (worker, from, to) -> {
            for (int i = from * n, end = to * n; i < end; i++) {
                y[i] -= factor * x[i];
            }
            return dot(y, z, from * n, to * n);
        });
    }

    private void scale(double factor, double[] x) {
        workers.forCells(cells, (worker, from, to) -> {
            for (int i = from * n; i < to * n; i++) {
                x[i] *= factor;
            }
        });
    }

    /** Four running sums, since one would wait for each addition in turn. */
    private static double dot(double[] x, double[] y, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = from;
        for (; i + 4 <= to; i += 4) {
            s0 += x[i] * y[i];
            s1 += x[i + 1] * y[i + 1];
            s2 += x[i + 2] * y[i + 2];
            s3 += x[i + 3] * y[i + 3];
        }
        return s0 + s1 + s2 + s3 + Dense.dot(to - i, x, i, y, i);
    }
}
