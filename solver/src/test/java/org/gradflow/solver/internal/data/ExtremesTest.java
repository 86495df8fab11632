package org.gradflow.solver.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Interval;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The extremes are found by calculus. */
class ExtremesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x*(1 - x)                                            | 0        | 0.25      | false
            x + y + 5*exp(-((x - 0.3)^2 + (y - 0.7)^2)/1e-16)    | 0        | 6         | false
            x + 3*exp(-(sqrt(x^2 + y^2) - 0.5)^2/1e-14)          | 0        | 3.5       | false
            sin(7*x)*cos(5*y)*u                                  | -2       | 2         | false
            abs(x^2 + y^2 - 0.5) < 1e-10                         | 0        | 1         | false
            u*log(u)                                             | -exp(-1) | 2*log(2)  | false
            x*(x < 0.5)                                          | 0        | 0.5       | false
            1/(1 + (t - 1e6)^2)                                  | 0        | 1         | false
            sqrt(0.5 - x)                                        | 0        | sqrt(0.5) | true
            """)
    void attainsTheExtremes(String text, String least, String greatest, boolean undefined) {
        Interval unit = new Interval(0, 1);
        Interval found = Extremes.of(Formula.parse(text), Map.of("x", unit, "y", unit, "u", new Interval(0, 2)));
        double low = Formula.parse(least).value(0, 0, 0, 0);
        double high = Formula.parse(greatest).value(0, 0, 0, 0);
        assertThat(found.low()).isCloseTo(low, within(1e-12 * (high - low)));
        assertThat(found.high()).isCloseTo(high, within(1e-12 * (high - low)));
        assertThat(found.mayBeUndefined()).isEqualTo(undefined);
    }
}
