package org.gradflow.solver.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.gradflow.formula.Formula;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against closed forms, over twelve orders of magnitude. */
class AntiderivativeTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "log(u); u*log(u) - u; 1e3",
                "u^(-0.6); u^0.4/0.4; 1e22",
                "5*u^4; u^5; 1e-12",
                "if(u > 0.501, 1, 0); max(u - 0.501, 0); 3",
                "log(u/(1 - u)); u*log(u) + (1 - u)*log(1 - u); 1",
                "1/(u*(1 - u)); log(u/(1 - u)) - log(0.3/0.7); 1",
                "u + 1; u^2/2 + u; -5"
            })
    void matches(String integrand, String antiderivative, double largest) {
        Curve curve = new Antiderivative(Curve.of(Formula.parse(integrand), "u"), 0.3 * Math.abs(largest));
        Curve exact = Curve.of(Formula.parse(antiderivative), "u");
        // Below 2^-64 of the reference a power law stands in, and a jump is placed only to round-off.
        double floor = (integrand.startsWith("if") ? 1e-14 : 1e-20) * Math.abs(exact.at(largest / 2));
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            double u = largest * (i % 2 == 0 ? random.nextDouble() : Math.pow(10, -12 * random.nextDouble()));
            double size = Math.abs(exact.at(u)) + Math.abs(exact.at(0.9 * u));
            assertThat(curve.at(u)).as("at %s", u).isCloseTo(exact.at(u), within(1e-12 * size + floor));
        }
    }

    @Test
    void isUndefinedWhereItsIntegrandIs() {
        Curve curve = new Antiderivative(Curve.of(Formula.parse("log(u/(1 - u))"), "u"), 0.3);
        assertThat(curve.at(0)).isZero();
        assertThat(curve.at(1.1)).isNaN();
        assertThat(curve.at(-0.1)).isNaN();
    }
}
