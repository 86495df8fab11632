package org.gradflow.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.gradflow.formula.TableFunction.Interpolation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TableFunctionTest {
    private static TableFunction table(Interpolation interpolation, double[] arguments, double... values) {
        return TableFunction.of("f", arguments, values, interpolation);
    }

    @Test
    void sortsInterpolatesAndHoldsItsEnds() {
        TableFunction line = table(Interpolation.LINEAR, new double[] {4, 0, 2}, 0, 1, 5);
        TableFunction step = table(Interpolation.STEP, new double[] {4, 0, 2}, 0, 1, 5);
        double[][] expected = {{-1, 1, 1}, {1, 3, 1}, {2, 5, 5}, {3, 2.5, 5}, {9, 0, 0}};
        for (double[] row : expected) {
            assertThat(new double[] {row[0], line.value(row[0]), step.value(row[0])})
                    .containsExactly(row);
        }
        assertThat(line)
                .isEqualTo(table(Interpolation.LINEAR, new double[] {0, 2, 4}, 1, 5, 0))
                .isNotEqualTo(step);
    }

    @ParameterizedTest
    @EnumSource
    void rangesAgreeWithAScanOfTheRows(Interpolation interpolation) {
        Random random = new Random(1);
        for (int n = 1; n < 200; n++) {
            TableFunction table = table(
                    interpolation,
                    random.doubles(n).toArray(),
                    random.doubles(n).toArray());
            double low = random.nextDouble() - 0.1;
            double high = low + random.nextDouble();
            double min = Math.min(table.value(low), table.value(high));
            double max = Math.max(table.value(low), table.value(high));
            for (double argument : table.arguments()) {
                if (low < argument && argument < high) {
                    min = Math.min(min, table.value(argument));
                    max = Math.max(max, table.value(argument));
                }
            }
            assertThat(new double[] {table.min(low, high), table.max(low, high)})
                    .containsExactly(min, max);
        }
    }

    @Test
    void refusesRowsThatDefineNoFunction() {
        assertThatThrownBy(() -> table(Interpolation.STEP, new double[0])).hasMessageContaining("is empty");
        assertThatThrownBy(() -> table(Interpolation.STEP, new double[] {0, 1, -0.0}, 1, 2, 3))
                .hasMessageContaining("repeats the argument 0.0, in rows 1 and 3");
        assertThatThrownBy(() -> table(Interpolation.STEP, new double[] {0, 1}, 1, Double.NaN))
                .hasMessageContaining("NaN in row 2");
    }
}
