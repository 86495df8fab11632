package org.gradflow.solver.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Block-sparse solves against EJML's dense LU, on chains and grids of cells. */
class StageMatrixTest {
    @ParameterizedTest
    @CsvSource({"30, 1, 3, 1", "1, 1, 7, 1", "13, 13, 4, 0.1", "13, 13, 4, 100", "5, 4, 9, 1"})
    void agreesWithADenseSolve(int width, int height, int n, double step) {
        int cells = width * height;
        int[][] pattern = new int[cells][];
        Arrays.setAll(
                pattern,
                c -> IntStream.of(c, c % width > 0 ? c - 1 : -1, (c + 1) % width > 0 ? c + 1 : -1, c - width, c + width)
                        .filter(other -> other >= 0 && other < cells)
                        .toArray());
        BlockMatrix jacobian = new BlockMatrix(n, pattern);
        DMatrixRMaj dense = CommonOps_DDRM.identity(cells * n);
        Random random = new Random(cells);
        double[] b = random.doubles(cells * n).toArray();
        DMatrixRMaj rightSide = new DMatrixRMaj(b);
        for (int cell = 0; cell < cells; cell++) {
            for (int i = 0; i < pattern[cell].length * n * n; i++) {
                int slot = i / (n * n);
                double laplacian = i / n % n != i % n ? 0 : slot == 0 ? 4.2 : -1;
                double entry = laplacian + 0.1 * random.nextGaussian() / n;
                dense.add(cell * n + i % n, pattern[cell][slot] * n + i / n % n, step * entry);
                int column = pattern[cell][slot];
                jacobian.claim(cell, column)[jacobian.offset(cell, column) + i % (n * n)] = entry;
            }
        }
        DMatrixRMaj expected = new DMatrixRMaj(cells * n, 1);
        assertThat(CommonOps_DDRM.solve(dense, rightSide, expected)).isTrue();

        double[] volumes = new double[cells];
        Arrays.fill(volumes, 1);
        StageMatrix matrix = new StageMatrix(
                new BlockDiagonal(cells, n),
                jacobian,
                (cell, species) -> cell % 17 != 5,
                volumes,
                new double[] {1},
                1,
                Workers.single());
        matrix.factor(step);
        double[] x = new double[b.length];
        // The second solve has the correction of the means, if the first was slow.
        for (int solve = 0; solve < 2; solve++) {
            assertThat(matrix.solve(b, 1e-12, x)).isLessThanOrEqualTo(1e-12);
            assertThat(x).containsExactly(expected.data, within(1e-9));
        }
        assertThat(matrix.iterations() == 0).isEqualTo(height == 1);
    }
}
