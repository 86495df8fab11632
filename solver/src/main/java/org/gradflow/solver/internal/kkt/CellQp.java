package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Product;
import org.gradflow.solver.internal.linalg.Vectors;

/**
 * The nearest polynomial to a given one whose values at a cell's points lie within bounds, by the dual active-set
 * method of Goldfarb and Idnani. It keeps its active constraints independent, though a cell has more points than
 * coordinates.
 *
 * <p>The normals of the active constraints are held as {@code Q' R}: the first {@code rank} rows of the orthogonal Q
 * span them, and the other rows span their null space. One instance serves one thread.
 */
final class CellQp {
    /** By point: the bounds, to be filled before each solve. */
    final double[] lower;

    final double[] upper;

    private final int n;
    private final int points;
    /** The first coordinate that may change: 1 keeps the cell's mean. */
    private final int first;

    private final int size;
    private final double[] q;
    /** Column by column. */
    private final double[] r;

    private final int[] active;
    private final double[] signs;
    private final double[] multipliers;
    private final double[] d;
    private final double[] free;
    private final double[] work;
    private final double[] values;
    private final boolean[] isActive;
    private final double[] identity;
    private final Vectors vectors;
    private final Vectors whole;
    private final Product atPoints;

    /** With Q, and with its transpose. */
    private final Product byRows;

    private final Product byColumns;
    private double[] basis = {};
    private int rank;

    CellQp(int modes, int points, boolean keepMean) {
        this.n = modes;
        this.points = points;
        first = keepMean ? 1 : 0;
        size = n - first;
        lower = new double[points];
        upper = new double[points];
        values = new double[points];
        q = new double[size * size];
        r = new double[size * size];
        active = new int[n];
        signs = new double[n];
        multipliers = new double[n];
        d = new double[n];
        free = new double[n];
        work = new double[n];
        isActive = new boolean[points];
        identity = new double[size * size];
        for (int i = 0; i < size; i++) {
            identity[i * size + i] = 1;
        }
        vectors = Vectors.of(size);
        whole = Vectors.of(n);
        atPoints = Product.byRows(points, n);
        byRows = Product.byRows(size, size);
        byColumns = Product.byColumns(size, size);
    }

    /** Replaces the coordinates at {@code at} by the nearest ones that violate no bound by more than the tolerance. */
    void solve(double[] cellBasis, double[] y, int at, double tolerance) {
        basis = cellBasis;
        while (rank > 0) {
            isActive[active[--rank]] = false;
        }
        System.arraycopy(identity, 0, q, 0, q.length);
        for (int iteration = 0; iteration < 4 * points; iteration++) {
            atPoints.set(1, basis, 0, y, at, values, 0);
            int worst = -1;
            double violation = tolerance;
            for (int point = 0; point < points; point++) {
                double below = lower[point] - values[point];
                double above = values[point] - upper[point];
                if ((below > violation || above > violation) && !isActive[point]) {
                    worst = point;
                    violation = below > above ? below : above;
                }
            }
            if (worst < 0 || !enforce(worst, values[worst] < lower[worst] ? 1 : -1, violation, y, at + first)) {
                return;
            }
        }
    }

    /** Takes out the round-off that a solution much smaller than the given polynomial has at its active constraints. */
    void refine(double[] y, int at) {
        for (int k = 0; k < rank; k++) {
            int point = active[k];
            work[k] = signs[k] * ((signs[k] > 0 ? lower[point] : upper[point]) - whole.dot.of(basis, point * n, y, at));
        }
        addLeastChange(y, at + first);
    }

    /**
     * Also counts as active each constraint that the solution meets with no force. The null space then depends on the
     * solution alone and not on the order of the search, so mirrored cells get mirrored spaces.
     */
    void includeTouching(double tolerance) {
        for (int point = 0; point < points; point++) {
            boolean touches = values[point] - lower[point] <= tolerance || upper[point] - values[point] <= tolerance;
            if (touches && rank < size && !isActive[point]) {
                double sign = values[point] - lower[point] <= tolerance ? 1 : -1;
                double freedom = resolve(point, sign);
                if (freedom > 0) {
                    append(point, sign, freedom, 0);
                }
            }
        }
    }

    /** The dimension of the space in which the polynomial can move without leaving its active constraints. */
    int freedom() {
        return n - rank;
    }

    /** The largest magnitude of the last solution's values at the points. */
    double largestValue() {
        double largest = 0;
        for (double value : values) {
            largest = Math.abs(value) > largest ? Math.abs(value) : largest;
        }
        return largest;
    }

    /** Writes the orthogonal projector onto the null space of the active constraints. The mean must be free. */
    void writeProjector(double[] projector) {
        Arrays.fill(projector, 0);
        for (int k = rank; k < n; k++) {
            for (int i = 0; i < n; i++) {
                whole.add.run(q[k * n + i], q, k * n, projector, i * n);
            }
        }
    }

    /** Adds the multipliers of the last solve, times a factor, to an array over the cell's points. */
    void addMultipliers(double factor, double[] byPoint, int at) {
        for (int k = 0; k < rank; k++) {
            byPoint[at + active[k]] += factor * Math.max(0, multipliers[k]);
        }
    }

    /** Moves onto one violated constraint, dropping those whose multipliers would turn negative. */
    private boolean enforce(int point, double sign, double violation, double[] y, int at) {
        double left = violation;
        double multiplier = 0;
        while (true) {
            double freedom = resolve(point, sign);
            double step = freedom > 0 ? left / freedom : Double.POSITIVE_INFINITY;
            int blocking = -1;
            for (int k = rank - 1; k >= 0; k--) {
                work[k] /= r[k * size + k];
                Dense.add(k, -work[k], r, k * size, work, 0);
                if (work[k] > 1e-11 && multipliers[k] < step * work[k]) {
                    step = Math.max(0, multipliers[k] / work[k]);
                    blocking = k;
                }
            }
            if (!Double.isFinite(step)) {
                return false;
            }
            if (freedom > 0) {
                byColumns.add(step, q, 0, free, 0, y, at);
            }
            Dense.add(rank, -step, work, 0, multipliers, 0);
            multiplier += step;
            left -= step * freedom;
            if (blocking < 0) {
                append(point, sign, freedom, multiplier);
                return true;
            }
            drop(blocking);
        }
    }

    /**
     * Puts Q times a constraint's normal into d and into the work array, and its part in the null space into another.
     * Returns the squared length of that; 0 if the normal is dependent.
     */
    private double resolve(int point, double sign) {
        byRows.set(sign, q, 0, basis, point * n + first, d, 0);
        double freedom = 0;
        double bound = 0;
        for (int k = 0; k < size; k++) {
            work[k] = d[k];
            free[k] = k < rank ? 0 : d[k];
            freedom += free[k] * free[k];
            bound += d[k] * d[k];
        }
        return freedom > 1e-18 * bound ? freedom : 0;
    }

    /** A Householder reflection of the null space turns its first row towards the normal that was resolved. */
    private void append(int point, double sign, double freedom, double multiplier) {
        double diagonal = -Math.copySign(Math.sqrt(freedom), d[rank]);
        vectors.scale.run(1, d, 0, r, rank * size);
        r[rank * size + rank] = diagonal;
        free[rank] -= diagonal;
        byColumns.set(1 / (diagonal * free[rank]), q, 0, free, 0, work, 0);
        for (int k = rank; k < size; k++) {
            vectors.add.run(free[k], work, 0, q, k * size);
        }
        isActive[point] = true;
        active[rank] = point;
        signs[rank] = sign;
        multipliers[rank++] = multiplier;
    }

    /** Removes one column of R, and restores its triangle by Givens rotations. */
    private void drop(int dropped) {
        isActive[active[dropped]] = false;
        rank--;
        for (int k = dropped; k < rank; k++) {
            active[k] = active[k + 1];
            signs[k] = signs[k + 1];
            multipliers[k] = multipliers[k + 1];
            System.arraycopy(r, (k + 1) * size, r, k * size, k + 2);
        }
        for (int k = dropped; k < rank; k++) {
            double a = r[k * size + k];
            double b = r[k * size + k + 1];
            double radius = Math.sqrt(a * a + b * b);
            for (int column = k; column < rank; column++) {
                rotate(r, column * size + k, column * size + k + 1, a / radius, b / radius);
            }
            for (int i = 0; i < size; i++) {
                rotate(q, k * size + i, (k + 1) * size + i, a / radius, b / radius);
            }
        }
    }

    /** Adds the shortest vector whose products with the active normals are the entries of {@code work}. */
    private void addLeastChange(double[] y, int at) {
        for (int k = 0; k < rank; k++) {
            work[k] = (work[k] - Dense.dot(k, r, k * size, work, 0)) / r[k * size + k];
            vectors.add.run(work[k], q, k * size, y, at);
        }
    }

    private static void rotate(double[] a, int i, int j, double cosine, double sine) {
        double kept = a[i];
        a[i] = cosine * kept + sine * a[j];
        a[j] = cosine * a[j] - sine * kept;
    }
}
