package org.gradflow.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.formula.Variable.U;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DerivativeTest {
    private static double at(Formula formula, double u) {
        return formula.value(0.3, -0.6, 0.8, u);
    }

    /** The value and the first and second derivatives, from calculus by hand. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u^2                     | 0     | 0        | 0         | 2
            u^3                     | -2    | -8       | 12        | -12
            u^40                    | -1    | 1        | -40       | 1560
            u^1                     | 0     | 0        | 1         | 0
            u^2.7                   | 0     | 0        | 0         | 0
            u^2*sqrt(u)             | 0     | 0        | 0         | 0
            sqrt(u)*sqrt(u)         | 0     | 0        | 1         | 0
            u*sqrt(u)               | 0     | 0        | 0         | Infinity
            abs(u)^2                | 0     | 0        | 0         | 2
            u*log(u) - u            | 0     | 0        | -Infinity | Infinity
            u^2*log(u)              | 0     | 0        | 0         | -Infinity
            u^(3+x-x)               | 0     | 0        | 0         | 0
            0*log(u) + u            | 0     | 0        | 1         | 0
            max(1-u^2,0)^0.25       | 2     | 0        | 0         | 0
            max(0,1-u^2)^0.25       | 1     | 0        | 0         | 0
            sqrt(-min(u,0))*3       | 0     | 0        | 0         | 0
            max(sqrt(abs(u)), 1)    | 0     | 1        | 0         | 0
            if(u>0, log(u), 2*u)    | -1    | -2       | 2         | 0
            (u>0)*sqrt(u)           | -1    | 0        | 0         | 0
            abs(u) + sign(u)        | -3    | 2        | -1        | 0
            1/(1+exp(u))            | 1000  | 0        | 0         | 0
            tanh(u)                 | 1000  | 1        | 0         | 0
            log(u)                  | 1e-14 | -32.23619130191664 | 1e14 | -1e28
            u*log(u)                | 1e22  | 5.065687204586901e23 | 51.65687204586901 | 1e-22
            log(1+u)                | 1e-14 | 9.99999999999995e-15 | 0.99999999999999 | -0.99999999999998
            log(1-u)                | 1e-20 | -1e-20   | -1        | -1
            1-exp(-u)               | 1e-20 | 1e-20    | 1         | -1
            u/(1+u)                 | 1e22  | 1        | 1e-44     | -2e-66
            3u^2/(2+u^2)            | 1e22  | 3        | 1.2e-65   | -3.6e-87
            tanh(u)                 | 25    | 1        | 7.714999391855671e-22 | -1.5429998783711342e-21
            """)
    void holdsAtTheEdgesAndAtExtremeScales(String text, double u, double value, double first, double second) {
        Formula formula = Formula.parse(text);
        assertClose(at(formula, u), value);
        assertClose(at(formula.derivative(U), u), first);
        assertClose(at(formula.derivative(U).derivative(U), u), second);
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual + 0.0)
                .isCloseTo(expected, within(Double.isFinite(expected) ? 2e-15 * Math.abs(expected) : 0));
    }

    /** Hill's law has the slope n/(4K) at u = K, although the square of its denominator is out of range. */
    @ParameterizedTest
    @CsvSource({"u^n/(K^n + u^n), 1e22, 12", "-3K^n/(K^n + u^n)/3, 1e22, 12", "2u^n/(K^n + u^n)/2, 1e-14, 16"})
    void steepLawsDoNotOverflowInTheUsersUnits(String text, double half, double order) {
        Formula slope = Formula.parse(text, Map.of("K", half, "n", order)).derivative(U);
        assertClose(at(slope, half), order / (4 * half));
    }

    /** The diffusivity f H'' of common models, whose factors are 0 and infinite at the ends of the range. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u         | log(u)              | 0    | 1
            u         | log(u) + 2u         | 0    | 1
            u         | 3*u^(1/2)           | 0    | 0
            u*(1-u)   | log(u/(1-u))        | 0    | 1
            u*(1-u)   | log(u/(1-u))        | 1    | 1
            u*(1-u)   | log(u) - log(1-u)   | 1    | 1
            u*(1+u)   | log(u/(1+u))        | 1e22 | 1
            u*(1+u^3) | log(u/(1+u^3)^(1/3))| 0    | 1
            """)
    void productsCancelTheirPoles(String mobility, String entropyDerivative, double u, double expected) {
        Formula second = Formula.parse(entropyDerivative).derivative(U);
        assertClose(at(Formula.parse(mobility).times(second), u), expected);
        assertClose(at(second.times(Formula.parse(mobility)), u), expected);
    }

    @Test
    void quotientsCancelButTruePolesStay() {
        assertThat(at(Formula.parse("2u^2").dividedBy(Formula.parse("u")), 0)).isZero();
        assertThat(at(Formula.parse("1").dividedBy(Formula.parse("u")), 0)).isInfinite();
        assertThat(at(Formula.parse("sin(u)").times(Formula.parse("1/u")), 0)).isNaN();
        assertThat(at(Formula.parse("sqrt(u^2)").times(Formula.parse("u")), -2)).isEqualTo(-4);
    }

    @Test
    void anUndefinedValueIsNotHiddenByAComparison() {
        assertThat(at(Formula.parse("if(log(u) > 0, 1, 2)"), -1)).isNaN();
        assertThat(at(Formula.parse("max(sqrt(u), 1)"), -1)).isNaN();
    }

    @Test
    void agreesWithFiniteDifferencesOnRandomFormulas() {
        Random random = new Random(1);
        for (int run = 0; run < 1500; run++) {
            Formula formula = Formula.parse(RandomFormulas.smooth(random, 1 + run % 3));
            for (int order = 1; order <= 2; order++) {
                Variable variable = random.nextBoolean() ? U : Variable.values()[random.nextInt(3)];
                Formula slope = formula.derivative(variable);
                double[] p = random.doubles(4, -1, 1).toArray();
                double exact = slope.value(p[0], p[1], p[2], p[3]);
                double h = 1e-4;
                double estimate =
                        (8 * change(formula, p, variable, h) - change(formula, p, variable, 2 * h)) / (12 * h);
                double scale = 1 + Math.abs(exact) + Math.abs(formula.value(p[0], p[1], p[2], p[3]));
                assertThat(exact).as(slope.text()).isCloseTo(estimate, within(1e-7 * scale));
                formula = slope;
            }
        }
    }

    private static double change(Formula formula, double[] point, Variable variable, double h) {
        double[] p = point.clone();
        p[variable.ordinal()] += h;
        double ahead = formula.value(p[0], p[1], p[2], p[3]);
        p[variable.ordinal()] -= 2 * h;
        return ahead - formula.value(p[0], p[1], p[2], p[3]);
    }

    @Test
    void productsAndQuotientsKeepTheirValuesOnRandomFormulas() {
        Random random = new Random(2);
        for (int run = 0; run < 3000; run++) {
            Formula a = Formula.parse(RandomFormulas.rough(random, run % 3));
            Formula b = Formula.parse(RandomFormulas.rough(random, 2)).derivative(U);
            double u = random.nextGaussian();
            double product = at(a, u) * at(b, u);
            double quotient = at(a, u) / at(b, u);
            if (Double.isFinite(product) && Math.abs(at(b, u)) > 1e-6) {
                assertThat(at(a.times(b), u))
                        .as("%s, %s", a, b)
                        .isCloseTo(product, within(1e-10 * (1 + Math.abs(product))));
                assertThat(at(a.dividedBy(b), u)).isCloseTo(quotient, within(1e-10 * (1 + Math.abs(quotient))));
            }
        }
    }

    /** As trees, these third derivatives would have millions to billions of nodes. */
    @ParameterizedTest
    @CsvSource({"sin(u*,),199", "u/(1+,),199", "(u+1)^(,),99", "cos(u)*(u+1)*,'',700"})
    void staysAFixedFactorLongerThanTheFormula(String open, String close, int repeats) {
        Formula formula = Formula.parse(open.repeat(repeats) + "u" + close.repeat(repeats));
        Formula third = formula.derivative(U).derivative(U).derivative(U);
        assertThat(new Program(third).graph().size()).isLessThan(250 * repeats);
        assertThat(at(third, 0.01)).isFinite();
    }
}
