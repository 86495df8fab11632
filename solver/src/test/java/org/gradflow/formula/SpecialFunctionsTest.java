package org.gradflow.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpecialFunctionsTest {
    private static final MathContext DIGITS = new MathContext(120);
    private static final BigDecimal PI = new BigDecimal("3.14159265358979323846264338327950288419716939937510"
            + "58209749445923078164062862089986280348253421170679");

    /** The Maclaurin series in 120 digits, which leaves more than 50 after its cancellation for x up to 8. */
    private static BigDecimal erf(double argument) {
        BigDecimal x = new BigDecimal(argument);
        BigDecimal factor = x.multiply(x).negate();
        BigDecimal sum = BigDecimal.ZERO;
        BigDecimal term = x;
        for (int n = 0; Math.abs(term.doubleValue()) > 1e-70; n++) {
            sum = sum.add(term.divide(BigDecimal.valueOf(2L * n + 1), DIGITS));
            term = term.multiply(factor).divide(BigDecimal.valueOf(n + 1L), DIGITS);
        }
        return sum.add(sum).divide(PI.sqrt(DIGITS), DIGITS);
    }

    @Test
    void errorFunctionsAreExactToTheLastPlaces() {
        Random random = new Random(1);
        for (int i = 0; i < 600; i++) {
            double x =
                    (random.nextBoolean() ? 1 : -1) * random.nextDouble() * (i % 3 == 0 ? 8 : i % 3 == 1 ? 1.5 : 1e-9);
            BigDecimal exact = erf(x);
            double erf = exact.doubleValue();
            double erfc = BigDecimal.ONE.subtract(exact).doubleValue();
            assertThat(SpecialFunctions.erf(x)).as("erf(%s)", x).isCloseTo(erf, within(2 * Math.ulp(erf)));
            assertThat(SpecialFunctions.erfc(x)).as("erfc(%s)", x).isCloseTo(erfc, within(6 * Math.ulp(erfc)));
        }
    }

    @Test
    void errorFunctionsReachTheirLimits() {
        assertThat(SpecialFunctions.erf(Double.NEGATIVE_INFINITY)).isEqualTo(-1);
        assertThat(SpecialFunctions.erfc(1e300)).isZero();
        assertThat(SpecialFunctions.erfc(-1e300)).isEqualTo(2);
        assertThat(SpecialFunctions.erf(Double.NaN)).isNaN();
    }

    @Test
    void log1pAgreesWithTheLibraryFunction() {
        Random random = new Random(2);
        for (int i = 0; i < 5000; i++) {
            double x = Math.max(-1 + 1e-16, random.nextGaussian() * Math.pow(10, random.nextInt(25) - 22));
            double exact = StrictMath.log1p(x);
            assertThat(SpecialFunctions.log1p(x)).isCloseTo(exact, within(2 * Math.ulp(exact)));
        }
        assertThat(SpecialFunctions.log1p(-1)).isEqualTo(Double.NEGATIVE_INFINITY);
    }
}
