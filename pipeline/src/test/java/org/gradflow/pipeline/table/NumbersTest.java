package org.gradflow.pipeline.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "100, 100",
        "-2.5, -2.5",
        "0.001, 0.001",
        "0.00001, 1e-5",
        "0.30000000000000004, 0.3",
        "4e12, 4e12"
    })
    void briefTextIsWhatOneWouldWrite(double value, String text) {
        assertThat(Numbers.brief(value)).isEqualTo(text);
    }

    @Test
    void exactTextParsesBackToTheSameDouble() {
        new Random(1)
                .longs(2000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .forEach(value ->
                        assertThat(Double.parseDouble(Numbers.exact(value))).isEqualTo(value));
    }
}
