package org.gradflow.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.EnumSet;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
    private static final Map<String, Double> PARAMETERS =
            Map.of("m", 3.0, "M", 10.0, "kappa", 0.5, "µ", 7.0, "u0", 4.0);

    private static double value(String text) {
        return Formula.parse(text, PARAMETERS).value(2, 3, 5, 0.25);
    }

    /** Worked out by hand for x = 2, y = 3, t = 5, u = 1/4. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 2*3 - 4/8            | 6.5
            -x^2                     | -4
            x^y^2                    | 512
            x^-y^2                   | 0.001953125
            -x**-2                   | -0.25
            12/x/y                   | 2
            12 - x - y               | 7
            x^2/2                    | 2
            2*-x + +y                | -1
            1E-3 + .5 + 2. + 1e+1    | 12.501
            M/m*u0*kappa             | 6.666666666666667
            if(x<y,1,0) + 2(x>=y)    | 1
            (x<=2) + (x==2) + (x!=2) | 2
            (1 < x < y) + (0 < y < x)| 1
            min(y, t, x) * max(0,x)  | 4
            abs(-y) * sign(-t)       | -3
            log10(1000) + ln(exp(x)) | 5
            pow(x, y) + sqrt(u)      | 8.5
            4*atan(1)/pi             | 1
            cosh(x)^2 - sinh(x)^2    | 1
            tan(x)*cos(x)/sin(x)     | 1
            erf(u) + erfc(u)         | 1
            """)
    void followsTheRulesOfArithmetic(String text, double expected) {
        assertThat(value(text)).isCloseTo(expected, withinPercentage(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 − 2·x × y ⋅ t ÷ 4      | 1 - 2*x*y*t/4
            1 – x                    | 1 - x
            SIN(πx/5) + Ln(PI)       | sin(pi*x/5) + log(pi)
            x²y³ + 2×10⁻³ + uᵐ⁻¹     | x^2*y^3 + 2*10^-3 + u^(m-1)
            -x²                      | -(x^2)
            1e−3                     | 0.001
            2u + 2(x+1) + 3 x y      | 2*u + 2*(x+1) + 3*x*y
            u(1-u) + (x+1)(x-1)y     | u*(1-u) + (x+1)*(x-1)*y
            u^2(1-u) + x^2 y         | u^2*(1-u) + x^2*y
            2exp(-x) + 2x^2          | 2*exp(-x) + 2*(x^2)
            e^x + 2e^-t + e^(2x)y    | exp(x) + 2*exp(-t) + exp(2*x)*y
            sin²(x) + cos^2(y)       | sin(x)^2 + cos(y)^2
            √x + 2√(y+1)             | sqrt(x) + 2*sqrt(y+1)
            ½x² + μ u₀               | 0.5*x^2 + 28
            u^{m-1} * [x + 1]        | u^(m-1) * (x + 1)
            (x ≤ 2) + (y ≥ 4) + (t ≠ 1) | 2
            np.exp(x)*math.pi        | exp(x)*pi
            x.^2.*y./t               | x^2*y/t
            𝑥 ＋ １                  | x + 1
            """)
    void readsPastedTextLikeItsPlainForm(String pasted, String plain) {
        assertThat(value(pasted)).isEqualTo(value(plain));
    }

    @Test
    void ignoresEveryKindOfSpace() {
        assertThat(value("\ufeff1\u00a0+\u2009x\t*\r\n\u200by\u202f")).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            0,5*u          # 1 # decimal point (0.5)
            exp(-1,5*x)    # 6 # decimal point (1.5)
            max(u, 0,5)    # 8 # decimal point (0.5)
            if(x<0,5,1,0)  # 6 # decimal point (0.5)
            1/2u           # 3 # (1/2)*u or 1/(2*u)
            x^2/4 t        # 6 # denominator
            1/2(x+1)       # 3 # denominator
            x^2y           # 3 # exponent
            e^-kappa t     # 9 # exponent
            √2x            # 2 # under the root
            1½             # 1 # mixed number
            sin^-1(x)      # 3 # after the bracket
            2e-x           # 1 # exp(1) for Euler's number
            1 000          # 2 # hold no spaces
            1.2.3          # 3 # one point
            u(x, t)        # 0 # not a function
            f(u) = u       # 0 # unknown name 'f'
            u = 2x         # 2 # right-hand side
            kapap*u        # 0 # Did you mean 'kappa'
            2*X            # 2 # Did you mean 'x'
            1 + xy         # 4 # Did you mean 'x*y'
            sinx           # 0 # Did you mean 'sin(x)'
            x2             # 0 # Did you mean 'x^2'
            sqr(x)         # 0 # Did you mean 'sqrt'
            arctan(x)      # 0 # Did you mean 'atan'
            1 - r^2        # 4 # radius is x
            x² + zeta      # 5 # unknown name 'zeta' at position 6
            sin x          # 0 # like sin(x)
            log(x, 2)      # 0 # It takes 1
            max(x)         # 0 # 2 or more
            max(x; 1)      # 5 # with commas
            (x + 1         # 0 # Add the ')'
            x + 1)         # 5 # opening bracket
            (x + 1]        # 6 # does not match
            x +            # 3 # missing at the end
            x * / 2        # 4 # missing before '/'
            |x|            # 0 # abs(x)
            x>0 && y>0     # 4 # Multiply conditions
            x>0 and y>0    # 4 # both conditions
            \\frac{1}{2}   # 0 # LaTeX
            1e999          # 0 # out of range
            1e-999         # 0 # out of range
            ` `            # 0 # empty
            """)
    void refusesWithThePlaceAndTheCure(String text, int position, String cure) {
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> value(text))
                .withMessageStartingWith("formula: ")
                .withMessageContaining(cure)
                .extracting(FormulaException::position)
                .isEqualTo(position);
    }

    @Test
    void refusesAVariableThatTheSettingDoesNotAllow() {
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> Formula.parse("x + 0*u", Map.of(), EnumSet.of(Variable.X, Variable.T)))
                .withMessageContainingAll("'u' cannot be used at position 7", "only on x, t");
    }

    @Test
    void aParameterMayBeCalledEButCannotHideAVariable() {
        Map<String, Double> parameters = Map.of("e", 3.0, "x", 100.0, "Ln", 5.0, "max", 9.0);
        Formula formula = Formula.parse("e^2 + x + Ln*ln(1) + max(max, 1)", parameters);
        assertThat(formula.value(1, 0, 0, 0)).isEqualTo(19);
        assertThat(formula.parametersUsed()).containsExactly("e", "Ln", "max");
    }

    @Test
    void knowsWhatIsLeftAfterFolding() {
        Formula formula = Formula.parse("k*u + if(k > 0, t, x)", Map.of("k", 0.0));
        assertThat(Variable.values()).filteredOn(formula::dependsOn).containsExactly(Variable.X);
        assertThat(formula.derivative(Variable.U).isZero()).isTrue();
        assertThat(formula.isZero()).isFalse();
        assertThat(formula.text()).isEqualTo("k*u + if(k > 0, t, x)");
        assertThat(Formula.parse(Formula.constant(-1e-7).text()).value(0, 0, 0, 0))
                .isEqualTo(-1e-7);
    }

    @Test
    void takesTenThousandCharactersAndNoMore() {
        Formula sum = Formula.parse("x+".repeat(4999) + "10");
        assertThat(sum.value(1, 0, 0, 0)).isEqualTo(5009);
        assertThat(sum.derivative(Variable.X).value(1, 0, 0, 0)).isEqualTo(4999);
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> Formula.parse("x+".repeat(5000) + "1"))
                .withMessageContaining("the limit is 10,000");
    }

    @ParameterizedTest
    @CsvSource({"(,)", "abs(,)", "-,''", "1^,''", "√,''"})
    void takesTwoHundredLevelsAndNoMore(String open, String close) {
        assertThat(value(open.repeat(200) + "1" + close.repeat(200))).isEqualTo(1);
        for (int levels : new int[] {201, 1900}) {
            assertThatExceptionOfType(FormulaException.class)
                    .isThrownBy(() -> value(open.repeat(levels) + "1" + close.repeat(levels)))
                    .withMessageContaining("200 levels")
                    .satisfies(e -> assertThat(e.getMessage()).hasSizeLessThan(250));
        }
    }
}
