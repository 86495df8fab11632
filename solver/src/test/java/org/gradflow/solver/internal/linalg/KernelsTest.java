package org.gradflow.solver.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The compiled dense kernels against EJML, in sizes that take one call and in those that take many. */
class KernelsTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "4, 3", "16, 9", "36, 36", "64, 49"})
    void aMatrixTimesAVector(int rows, int columns) {
        DMatrixRMaj a = random(rows, columns);
        DMatrixRMaj x = random(columns, 1);
        double[] y = new double[rows];
        Arrays.fill(y, Double.NaN);
        Product.byColumns(rows, columns).set(2, byColumns(a), 0, byColumns(x), 0, y, 0);
        Product.byRows(rows, columns).add(3, a.data, 0, byColumns(x), 0, y, 0);
        assertThat(y).containsExactly(product(5, a, x), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 6, 9, 25})
    void aMatrixTimesAMatrix(int n) {
        DMatrixRMaj a = random(n, n);
        DMatrixRMaj b = CommonOps_DDRM.elementMult(a, a, null);
        double[] c = new double[n * n];
        Arrays.fill(c, Double.NaN);
        Squares.of(n).multiply(false, 2, byColumns(a), 0, byColumns(b), 0, c, 0);
        Squares.of(n).multiply(true, 3, byColumns(a), 0, byColumns(b), 0, c, 0);
        assertThat(c).containsExactly(product(5, a, b), within(1e-12));
    }

    /** The smaller first pivots would lose all digits without an exchange. */
    @ParameterizedTest
    @CsvSource({"3, 5", "3, 1e-14", "3, 0", "9, 5", "9, 1e-14", "16, 0"})
    void anInverse(int n, double firstPivot) {
        DMatrixRMaj a = random(n, n);
        CommonOps_DDRM.addEquals(a, 5, CommonOps_DDRM.identity(n));
        a.set(0, 0, firstPivot);
        a.set(0, 1, 5);
        a.set(1, 0, 5);
        double[] inverse = new double[n * n];
        Inversion.of(n, n).invert(byColumns(a), new int[n], inverse, 0);
        CommonOps_DDRM.invert(a);
        assertThat(inverse).containsExactly(byColumns(a), within(1e-10));
    }

    private static DMatrixRMaj random(int rows, int columns) {
        return RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, new Random(100L * rows + columns));
    }

    private static double[] product(double factor, DMatrixRMaj a, DMatrixRMaj b) {
        return byColumns(CommonOps_DDRM.mult(factor, a, b, null));
    }

    private static double[] byColumns(DMatrixRMaj matrix) {
        return CommonOps_DDRM.transpose(matrix, null).data;
    }
}
