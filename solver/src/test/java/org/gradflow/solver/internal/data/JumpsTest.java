package org.gradflow.solver.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Interval;
import org.gradflow.formula.Scope;
import org.gradflow.formula.TableFunction;
import org.gradflow.formula.Variable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The places are read off the formulas. */
class JumpsTest {
    private static final Interval UNIT = new Interval(0, 1);
    private static final Map<String, Interval> BOX = Map.of("x", UNIT, "y", UNIT, "t", UNIT, "u", UNIT);
    private static final TableFunction LAYERS = TableFunction.of(
            "layers", new double[] {0, 0.2, 0.4, 0.6}, new double[] {1, 2, 2, 3}, TableFunction.Interpolation.STEP);
    private static final Scope SCOPE =
            new Scope(Map.of(), EnumSet.allOf(Variable.class), List.of(), List.of("sand"), Map.of("layers", LAYERS));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if(x < 0.3, 1, 2)                          | 0.3                |
            (0.3 < x < 0.3 + 1e-12)*(y >= 0.5)         | 0.3 0.300000000001 | 0.5
            max(abs(x - 0.5), abs(y - 0.5)) < 0.25     | 0.25 0.75          | 0.25 0.75
            max(abs(x - 0.4), abs(y - 0.5)) <= 0.1     | 0.3 0.5            | 0.4 0.6
            u*layers(y)                                |                    | 0.2 0.6
            in(sand)*(x < 0.5)*(t > 0.9)               | 0.5                |
            if(x < 0.5, 1 + exp(-(y - 0.7)^2/1e-8), 1) | 0.5                |
            if(x < 0.5, x*y, y/2) + abs(x - 0.2)       |                    |
            if(x^2 + y^2 < 0.5, 0.5 - x^2 - y^2, 0)    |                    |
            (x < u) + in(sand) + (x < 1) + (x > 2)     |                    |
            """)
    void findsAllStraightJumpsAndNoOthers(String text, String x, String y) {
        Jumps jumps = Jumps.find(Formula.parse(text, SCOPE), BOX);
        assertThat(jumps.x()).containsExactly(numbers(x), within(3e-16));
        assertThat(jumps.y()).containsExactly(numbers(y), within(3e-16));
        assertThat(jumps.elsewhere()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if(x^2 + y^2 < 0.5, 1, 2)           | x^2 + y^2 - 0.5
            abs(x + y - 0.7) < 1e-9             | abs(x + y - 0.7) - 1e-9
            (x - 0.3)^2 + (y - 0.4)^2 < 1e-16   | sqrt((x - 0.3)^2 + (y - 0.4)^2) - 1e-8
            x < 0.2 + t/10                      | max(abs(x - 0.25) - 0.05, 0)
            """)
    void givesAPointOnAnyOtherJump(String text, String distance) {
        Jumps jumps = Jumps.find(Formula.parse(text), BOX);
        assertThat(jumps.x().length + jumps.y().length).isZero();
        assertThat(jumps.elsewhere()).hasSize(1);
        double[] point = jumps.elsewhere().get(0);
        assertThat(Formula.parse(distance).value(point[0], point[1], 0, 0)).isCloseTo(0, within(1e-15));
    }

    private static double[] numbers(String text) {
        return text == null
                ? new double[0]
                : Arrays.stream(text.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
    }
}
