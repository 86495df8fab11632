package org.gradflow.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x^2                   | 0         | 4        | false
            x < 2                 | 0         | 1        | false
            x <= 2                | 1         | 1        | false
            sqrt(2*x)             | 0         | 2        | true
            1/(x + 1)^2 > 0.1     | 1         | 1        | false
            (x > 5)*log(x)        | 0         | 0        | false
            if(x < 3, x, log(x))  | -1        | 2        | false
            cos(2*x)              | -1        | 1        | false
            1/x                   | -Infinity | Infinity | false
            """)
    void simpleRangesAreSharp(String text, double low, double high, boolean undefined) {
        assertThat(Formula.parse(text).range(Map.of("x", new Interval(-1, 2))))
                .isEqualTo(new Interval(low, high, undefined));
    }

    @Test
    void rangesHoldEverySample() {
        Random random = new Random(3);
        List<String> names = List.of("x", "y", "t", "u");
        for (int trial = 0; trial < 4000; trial++) {
            Formula formula = Formula.parse(RandomFormulas.rough(random, 1 + trial % 4));
            double[] low = random.doubles(4, -3, 3).toArray();
            double width = Math.pow(10, 1 - random.nextInt(4) * random.nextInt(6));
            Map<String, Interval> box = new HashMap<>();
            for (int k = 0; k < 4; k++) {
                box.put(names.get(k), new Interval(low[k], low[k] + width));
            }
            Interval range = formula.range(box);
            for (int point = 0; point < 12; point++) {
                double[] p = new double[4];
                for (int k = 0; k < 4; k++) {
                    p[k] = low[k] + width * (point < 4 ? random.nextInt(2) : random.nextDouble());
                }
                double value = formula.value(p[0], p[1], p[2], p[3]);
                // The sign of a pole that is hit exactly hangs on the sign of a zero.
                assertThat(range.contains(value) || Double.isInfinite(value) && range.contains(-value))
                        .as("%s is %s in %s, outside %s", formula, value, box, range)
                        .isTrue();
            }
        }
    }
}
