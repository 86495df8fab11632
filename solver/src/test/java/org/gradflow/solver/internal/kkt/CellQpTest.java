package org.gradflow.solver.internal.kkt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The problem is convex, so a feasible point with complementary multipliers that balance is its solution. */
class CellQpTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 2", "1, 6", "2, 1", "2, 2", "2, 4", "2, 6"})
    void meetsTheOptimalityConditions(int dimension, int degree) {
        ReferenceCell cell = ReferenceCell.of(dimension, degree);
        int n = cell.modes;
        Random random = new Random(10L * dimension + degree);
        for (int trial = 0; trial < 100; trial++) {
            boolean keepMean = trial % 2 == 0;
            double[] given = random.doubles(n, -1, 1).toArray();
            given[0] = keepMean ? Math.pow(10, -6 * random.nextDouble()) / 2 : given[0];
            CellQp qp = new CellQp(n, cell.points, keepMean);
            Arrays.fill(qp.lower, 0);
            Arrays.fill(qp.upper, 1);
            double[] y = given.clone();
            qp.solve(cell.basis, y, 0, 1e-13);

            double[] multipliers = new double[cell.points];
            qp.addMultipliers(1, multipliers, 0);
            double[] expected = given.clone();
            for (int q = 0; q < cell.points; q++) {
                double value = Dense.dot(n, cell.basis, q * n, y, 0);
                assertThat(value).isBetween(-1e-11, 1 + 1e-11);
                assertThat(multipliers[q] * Math.min(value, 1 - value)).isCloseTo(0, within(1e-11));
                Dense.add(n, value < 0.5 ? multipliers[q] : -multipliers[q], cell.basis, q * n, expected, 0);
            }
            expected[0] = keepMean ? given[0] : expected[0];
            assertThat(y).containsExactly(expected, within(1e-10));
        }
    }
}
