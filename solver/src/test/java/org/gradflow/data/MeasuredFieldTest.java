package org.gradflow.data;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.gradflow.InvalidInputException;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Mesh;
import org.junit.jupiter.api.Test;

/** Lines and grids of data, and the treatment of each flaw. Expected values are worked out by hand. */
class MeasuredFieldTest {
    private static final Mesh LINE = Mesh.interval(Axis.uniform(0, 4, 8));
    private static final Mesh SQUARE = Mesh.rectangle(Axis.uniform(0, 4, 3), Axis.uniform(0, 4, 3));
    private static final double[] NONE = {};

    private static double[] of(double... values) {
        return values;
    }

    @Test
    void joinsUnsortedUnevenRowsWithStraightLines() {
        MeasuredField field = MeasuredField.of(LINE, of(4, 0, 1, 2.5), NONE, of(1, 2, 6, 3));
        assertThat(field.applyAsDouble(0.25, 0)).isEqualTo(3);
        assertThat(field.applyAsDouble(1, 99)).isEqualTo(6);
        assertThat(field.applyAsDouble(1.75, 0)).isEqualTo(4.5);
        assertThat(field.applyAsDouble(4, 0)).isEqualTo(1);
        assertThat(field.notes()).isEmpty();
    }

    @Test
    void agreesWithALinearSearchOnLogarithmicallySpacedData() {
        Random random = new Random(1);
        double[] x =
                random.doubles(300).map(r -> 4 * Math.pow(1e-9, r)).sorted().toArray();
        double[] u = random.doubles(300).toArray();
        MeasuredField field = MeasuredField.of(LINE, x, NONE, u);
        for (int i = 1; i < x.length; i++) {
            assertThat(field.applyAsDouble(x[i], 0)).isEqualTo(u[i]);
            assertThat(field.applyAsDouble(0.25 * x[i - 1] + 0.75 * x[i], 0))
                    .isCloseTo(0.25 * u[i - 1] + 0.75 * u[i], within(1e-10));
        }
    }

    @Test
    void skipsRowsWithAMissingValue() {
        MeasuredField field = MeasuredField.of(LINE, of(0, 2, NaN, 4), NONE, of(1, NaN, 50, 3));
        assertThat(field.applyAsDouble(2, 0)).isEqualTo(2);
        assertThat(field.notes()).containsExactly("Skipped 2 of 4 rows of the initial data for a missing value.");
    }

    @Test
    void averagesDuplicatesEvenIfTheyDifferByRoundOff() {
        MeasuredField field =
                MeasuredField.of(LINE, of(-0.0, 0.3 * 10, (0.1 + 0.2) * 10, 4, 0), NONE, of(1, 2, 5, 1, 1));
        assertThat(field.applyAsDouble(3, 0)).isEqualTo(3.5);
        assertThat(field.notes()).singleElement().asString().contains("duplicate", "2 points", "1.5");
    }

    @Test
    void liftsSmallNegativeValuesToZeroAtAnyScale() {
        for (double scale : of(1e-14, 1, 1e22)) {
            MeasuredField field = MeasuredField.of(LINE, of(0, 2, 4), NONE, of(-0.03 * scale, scale, 0));
            assertThat(field.applyAsDouble(0, 0)).isZero();
            assertThat(field.applyAsDouble(1, 0)).isEqualTo(scale / 2);
            assertThat(field.notes()).singleElement().asString().startsWith("Set 1 negative value");
        }
    }

    @Test
    void keepsNegativeValuesThatAreNoNoise() {
        MeasuredField field = MeasuredField.of(LINE, of(0, 4), NONE, of(-1, 2));
        assertThat(field.applyAsDouble(0, 0)).isEqualTo(-1);
        assertThat(field.notes()).singleElement().asString().startsWith("Kept 1 negative value");
    }

    @Test
    void carriesTheEdgeValueOverWhatIsNotCovered() {
        MeasuredField field = MeasuredField.of(LINE, of(1, 3), NONE, of(5, 7));
        assertThat(field.applyAsDouble(0, 0)).isEqualTo(5);
        assertThat(field.applyAsDouble(4, 0)).isEqualTo(7);
        assertThat(field.notes()).singleElement().asString().contains("50 %", "x from 1 to 3", "x from 0 to 4");
    }

    @Test
    void tellsOfAWideGapAndOfPointsOutside() {
        MeasuredField field = MeasuredField.of(LINE, of(0, 0.25, 0.5, 3.75, 4, 4.25), NONE, of(1, 1, 1, 1, 1, 1));
        assertThat(field.notes()).hasSize(2);
        assertThat(field.notes().get(0)).contains("1 lies outside");
        assertThat(field.notes().get(1)).contains("gap for x from 0.5 to 3.75");
    }

    @Test
    void closesThePeriodWithTheOtherEnd() {
        Mesh ring = Mesh.interval(new Axis(0, 4, 8, 1, true));
        MeasuredField field = MeasuredField.of(ring, of(0.5, 1.5, 2.5, 3.5), NONE, of(1, 2, 3, 5));
        assertThat(field.applyAsDouble(0, 0)).isEqualTo(3);
        assertThat(field.applyAsDouble(4, 0)).isEqualTo(3);
        assertThat(field.notes()).isEmpty();
    }

    @Test
    void reproducesABilinearFunctionOnAShuffledUnevenGrid() {
        double[] columns = of(4, 0, 0.7, 2.9);
        double[] rows = of(1.1, 4, 0);
        double[] x = new double[12];
        double[] y = new double[12];
        double[] u = new double[12];
        Arrays.setAll(x, i -> columns[i % 4] * (1 + i * 1e-16));
        Arrays.setAll(y, i -> rows[i % 3]);
        Arrays.setAll(u, i -> 1 + 2 * x[i] + 3 * y[i] + x[i] * y[i]);
        MeasuredField field = MeasuredField.of(SQUARE, x, y, u);
        Random random = new Random(2);
        for (int i = 0; i < 100; i++) {
            double px = 4 * random.nextDouble();
            double py = 4 * random.nextDouble();
            assertThat(field.applyAsDouble(px, py)).isCloseTo(1 + 2 * px + 3 * py + px * py, within(1e-13));
        }
        assertThat(field.notes()).isEmpty();
    }

    @Test
    void leavesTheCallersArraysAlone() {
        double[] x = of(4, 0);
        double[] u = of(1, -0.01);
        MeasuredField.of(LINE, x, NONE, u);
        assertThat(x).containsExactly(4, 0);
        assertThat(u).containsExactly(1, -0.01);
    }

    @Test
    void refusesDataThatCannotDescribeTheDomain() {
        assertRefused(LINE, NONE, NONE, NONE, "0 distinct points");
        assertRefused(LINE, of(1, 1, 2), NONE, of(1, 2, NaN), "1 distinct point ");
        assertRefused(LINE, of(1000, 4000), NONE, of(1, 2), "Check the units");
        assertRefused(LINE, of(0, 4), NONE, of(1, Double.POSITIVE_INFINITY), "row 2");
        assertRefused(LINE, of(0, 4), of(0, 1), of(1, 2), "mesh is 1D");
        assertRefused(SQUARE, of(0, 2, 4), NONE, of(1, 2, 3), "Add a column y");
        assertRefused(SQUARE, of(0, 2, 4), of(1, 1, 1), of(1, 2, 3), "one line");
        assertRefused(SQUARE, of(0.1, 0.2, 0.7, 3.3), of(0.3, 0.6, 2.1, 9.9), of(1, 2, 3, 4), "one line");
    }

    private static void assertRefused(Mesh mesh, double[] x, double[] y, double[] u, String cause) {
        assertThatThrownBy(() -> MeasuredField.of(mesh, x, y, u))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("initial_file: ")
                .hasMessageContaining(cause);
    }
}
