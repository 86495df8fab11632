package org.gradflow.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParameterListTest {
    @Test
    void laterValuesUseEarlierOnesAndOverlayTheOuter() {
        assertThat(Formula.parseParameters("m = 2,M=10; a = max(2m,1)\r\nk = k +\n 1,", Map.of("k", 5.0, "z", 1.0)))
                .isEqualTo(Map.of("m", 2.0, "M", 10.0, "a", 4.0, "k", 6.0, "z", 1.0));
    }

    @Test
    void blankTextDefinesNothing() {
        assertThat(Formula.parseParameters(" \n", Map.of())).isEmpty();
    }

    @Test
    void namesMayBeTypeset() {
        Map<String, Double> parameters = Formula.parseParameters("D₀ = 2×10², µ = −1", Map.of());
        assertThat(Formula.parse("D0*μ", parameters).value(0, 0, 0, 0)).isEqualTo(-200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            m = 2,5        | 5 | decimal point (2.5)
            m = 2, m = 3   | 7 | defined again
            m = 2 n = 3    | 6 | comma is missing
            m 2            | 2 | is missing after
            m =            | 0 | has no value
            = 2            | 0 | name is missing
            t = 1          | 0 | built-in name
            exp = 1        | 0 | built-in name
            a = b, b = 1   | 4 | come before it
            a = 2*x        | 6 | must be a constant
            a = log(-1)    | 0 | no finite value
            a = 1+, b = 2  | 6 | value is missing
            """)
    void refusesWithThePlaceAndTheCure(String text, int position, String cure) {
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> Formula.parseParameters(text, Map.of()))
                .withMessageStartingWith("parameters: ")
                .withMessageContaining(cure)
                .extracting(FormulaException::position)
                .isEqualTo(position);
    }
}
