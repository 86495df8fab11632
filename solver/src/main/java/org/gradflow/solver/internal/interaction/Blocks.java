package org.gradflow.solver.internal.interaction;

import java.util.Arrays;
import java.util.Map;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.data.CellIntegrals;
import org.gradflow.solver.internal.data.Rule;

/**
 * The means of W(p - q) L_i(p) L_k(q) over p and q in two equal boxes of a grid. Not thread-safe.
 *
 * <p>Along one axis, with boxes of size h that lie n apart, the offset is h (n + s) for s from -1 to 1, and the mean is
 * the integral of W times the correlation of L_i and L_k at the shift s. That is one polynomial for negative s and one
 * for positive s. So a block follows from the moments of W on the <em>squares</em> of the grid that meet at h n.
 */
final class Blocks {
    /** Errors in a square's moments are judged against this many times the kernel's mean beside the origin. */
    private static final double LENIENCE = 100;

    final Modes modes;
    private final int length;
    private final CellIntegrals integrals;

    /** The Legendre coefficients of the correlation, by the sign of s, i and k. */
    private final double[][][][] correlation;

    Blocks(Formula kernel, Modes modes) {
        this.modes = modes;
        length = 2 * modes.top + 2;
        integrals = CellIntegrals.of(modes.dimension, length - 1, kernel);
        correlation = new double[2][modes.top + 1][modes.top + 1][length];
        Rule rule = Rule.gauss(length);
        double[] atShift = new double[length];
        double[] atTarget = new double[modes.top + 1];
        double[] atSource = new double[modes.top + 1];
        for (int a = 0; a < length; a++) {
            Rule.legendre(rule.nodes()[a], atShift);
            double s = (1 + rule.nodes()[a]) / 2;
            for (int b = 0; b < length; b++) {
                double xi = s + (1 - s) * rule.nodes()[b];
                Rule.legendre(xi, atTarget);
                Rule.legendre(xi - 2 * s, atSource);
                addCorrelation(rule.weights()[a] * rule.weights()[b] * (1 - s), atTarget, atSource, atShift);
            }
        }
    }

    private void addCorrelation(double weight, double[] atTarget, double[] atSource, double[] atShift) {
        for (int i = 0; i <= modes.top; i++) {
            for (int k = 0; k <= modes.top; k++) {
                for (int c = 0; c <= i + k + 1; c++) {
                    double term = weight * atTarget[i] * atSource[k] * atShift[c];
                    correlation[1][i][k][c] += term;
                    correlation[0][k][i][c] += c % 2 == 0 ? term : -term;
                }
            }
        }
    }

    /** The size of the kernel on a grid, for {@link #square}. */
    double scale(double width, double height) {
        return LENIENCE * Math.abs(square(width, height, 0, 0, 0)[0]);
    }

    /**
     * The moments of W over the offsets from (i width, j height) to ((i + 1) width, (j + 1) height).
     *
     * @throws CellIntegrals.NotFinite if W is not finite there
     */
    double[] square(double width, double height, long i, long j, double scale) {
        double[] moments = new double[modes.dimension == 1 ? length : length * length];
        double rise = modes.dimension == 1 ? 0 : height;
        integrals.integrate(
                new Rectangle(i * width, (i + 1) * width, j * rise, (j + 1) * rise), 0, Map.of(), scale, moments);
        return moments;
    }

    /**
     * The block for an offset, with a row for each mode of the box that the offset points to.
     *
     * @param squares those that meet at the offset: lower left, lower right, upper left, upper right. In 1D the first
     * two
     */
    double[] block(double[]... squares) {
        int m = modes.count;
        double[] block = new double[m * m];
        int rows = modes.dimension == 1 ? 1 : length;
        int line = modes.top + 1;
        double[] alongX = new double[line * line * rows];
        for (int above = 0; above < modes.dimension; above++) {
            Arrays.fill(alongX, 0);
            for (int right = 0; right < 2; right++) {
                contractAlongX(correlation[right], squares[2 * above + right], rows, alongX);
            }
            for (int row = 0; row < m; row++) {
                for (int column = 0; column < m; column++) {
                    int at = (modes.inX[row] * line + modes.inX[column]) * rows;
                    int j = modes.inY[row];
                    int l = modes.inY[column];
                    block[row * m + column] +=
                            rows == 1 ? alongX[at] : dot(correlation[above][j][l], j + l + 2, alongX, at);
                }
            }
        }
        return block;
    }

    private void contractAlongX(double[][][] side, double[] square, int rows, double[] result) {
        int line = modes.top + 1;
        for (int i = 0; i < line; i++) {
            for (int k = 0; k < line; k++) {
                for (int b = 0; b < rows; b++) {
                    result[(i * line + k) * rows + b] += dot(side[i][k], i + k + 2, square, b * length);
                }
            }
        }
    }

    private static double dot(double[] coefficients, int count, double[] values, int at) {
        double sum = 0;
        for (int c = 0; c < count; c++) {
            sum += coefficients[c] * values[at + c];
        }
        return sum;
    }
}
