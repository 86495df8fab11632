package org.gradflow.solver.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.gradflow.formula.Formula;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Integrals are closed forms, unless a test names another method. */
class CellIntegralsTest {
    private static final Quad SQUARE = Quad.rectangle(0, 1, 0, 1);

    /** It covers the square. */
    private static final Quad SKEW = new Quad(new double[] {-0.1, 1.2, 0, 1}, new double[] {0, -0.2, 1.3, 1});

    private static Formula parse(String text) {
        return Formula.parse(text.replace("R2", "((x - 0.5)^2 + (y - 0.45)^2)"));
    }

    /** A feature of width w is placed to 1e-16 only, which limits its integral to about 1e-16/w. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (0.2 < x < 0.7)*(0.1 < y < 0.4)            | 0.15               | 1e-14
            abs(x - 0.5) + abs(y - 0.45) < 0.2         | 0.08               | 1e-14
            (x > 0.3)*(y > 0.4)*(x + y < 0.7001)       | 0.5e-8             | 1e-10
            R2 < 0.04                                  | 0.04*pi            | 1e-10
            R2 < 1e-12                                 | 1e-12*pi           | 1e-9
            abs(sqrt(R2) - 0.3) < 1e-6                 | 1.2e-6*pi          | 1e-9
            max(1 - R2/0.16, 0)^0.25                   | 0.128*pi           | 1e-10
            exp(-R2/1e-14)                             | 1e-14*pi           | 1e-8
            exp(-(sqrt(R2) - 0.3)^2/1e-12)             | 0.6e-6*pi^1.5      | 1e-7
            """)
    void missesNothingInAnyQuadrilateral(String text, String integral, double tolerance) {
        for (Quad cell : List.of(SQUARE, SKEW)) {
            check(2, cell, text, integral, tolerance);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | y*exp(-(x - 0.3)^2/1e-12)                       | 0.5e-6*sqrt(pi)                    | 1e-9
            2 | exp(-(x + y - 1)^2/1e-12)                       | 1e-6*sqrt(pi) - 1e-12              | 1e-7
            2 | y < 0.5 + 0.3*exp(-(x - 0.3)^2/1e-10)           | 0.5 + 3e-6*sqrt(pi)                | 1e-9
            2 | exp(-1e8*(cos(10*pi*x)^2 + cos(10*pi*y)^2))     | 1e-8/pi*(1 + 0.5e-8)               | 1e-9
            2 | log(x^2 + y^2)                                  | log(2) - 3 + pi/2                  | 1e-10
            1 | 1 + 1e-3*exp(-(x - 0.3)^2/1e-12)                | 1 + 1e-9*sqrt(pi)                  | 1e-14
            1 | max(0.5 - x, 0)^0.25                            | 0.8*0.5^1.25                       | 1e-14
            1 | log(abs(x - 0.3))                               | 0.3*log(0.3) + 0.7*log(0.7) - 1    | 1e-13
            1 | sin(100*pi*x) > 0                               | 0.5                                | 1e-14
            """)
    void missesNothingInTheUnitCell(int dimension, String text, String integral, double tolerance) {
        check(dimension, dimension == 1 ? Quad.interval(0, 1) : SQUARE, text, integral, tolerance);
    }

    private static void check(int dimension, Quad cell, String text, String integral, double tolerance) {
        double exact = parse(integral).value(0, 0, 0, 0);
        double[] moments = new double[9];
        double error = CellIntegrals.of(dimension, 2, parse(text)).integrate(cell, 0, Map.of(), 0, moments);
        assertThat(moments[0]).isCloseTo(exact, within(tolerance * Math.abs(exact)));
        assertThat(error).isBetween(0.0, 1e-6 * Math.abs(exact));
    }

    /** Against sampling, which shares neither the bounds nor the fronts nor the rule. */
    @ParameterizedTest
    @ValueSource(strings = {"3", "exp(x*y - t)", "if(y < 0.3 + x/5, x^2, sin(y))", "(x > 0.4)*(y < 0.7)*y"})
    void allMomentsAgreeWithSampling(String text) {
        Formula f = parse(text);
        for (int degree : new int[] {0, 3, 7}) {
            double[] bounded = new double[64];
            double[] sampled = new double[64];
            CellIntegrals.of(2, degree, f).integrate(SKEW, 0.5, Map.of(), 1, bounded);
            CellIntegrals.of(2, degree, (x, y) -> f.value(x, y, 0.5, 0), 1).integrate(SKEW, 0, Map.of(), 1, sampled);
            assertThat(bounded).containsExactly(sampled, within(1e-8));
        }
    }

    @Test
    void momentsAreLaidOutWithXiFastest() {
        Formula f = parse("(2*x - 1)*(1.5*(2*y - 1)^2 - 0.5)*sqrt(15)").times(Formula.input("in(sand)"));
        CellIntegrals integrals = CellIntegrals.of(2, 2, f);
        double[] moments = new double[9];
        integrals.integrate(SQUARE, 0, Map.of("in(sand)", 1.0), 1, moments);
        assertThat(moments).containsExactly(new double[] {0, 0, 0, 0, 0, 0, 0, 1, 0}, within(1e-14));
        integrals.forgetExtremes();
        integrals.integrate(SQUARE, 0, Map.of("in(sand)", 0.0), 1, moments);
        assertThat(moments).containsOnly(0);
        assertThat(new double[] {integrals.min(), integrals.max()}).containsExactly(new double[2], within(0.0));
    }

    @Test
    void aHalfPlaneAndItsComplementMakeTheWhole() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double angle = 7 * random.nextDouble();
            String side = Math.cos(angle) + "*(x - 0.5) + " + Math.sin(angle) + "*(y - 0.5)";
            double[] moments = new double[4];
            CellIntegrals.of(2, 1, parse("sign(" + side + ")*cos(x + y - 1)"))
                    .integrate(SQUARE, 0, Map.of(), 1, moments);
            assertThat(moments[0])
                    .as("odd about the centre, at the angle %s", angle)
                    .isCloseTo(0, within(1e-14));
        }
    }

    @ParameterizedTest
    @CsvSource({"'if(x < 0.22, 2, 3)', 1", "exp(-(x - t)^2 - y^2), 100"})
    void anOrdinaryCellTakesFewValues(String text, long most) {
        CellIntegrals integrals = CellIntegrals.of(2, 2, parse(text));
        integrals.integrate(Quad.rectangle(0.2, 0.22, 0.2, 0.22), 0.1, Map.of(), 1, new double[9]);
        assertThat(integrals.evaluations()).isLessThanOrEqualTo(most);
    }

    @Test
    void saysWhereAValueIsUndefinedAndWhenAPoleIsUnresolved() {
        Quad cell = Quad.interval(0, 1);
        double[] moments = new double[1];
        assertThatThrownBy(
                        () -> CellIntegrals.of(1, 0, parse("sqrt(0.9 - x)")).integrate(cell, 0, Map.of(), 1, moments))
                .isInstanceOfSatisfying(
                        CellIntegrals.NotFinite.class, e -> assertThat(e.x()).isBetween(0.9, 1.0));
        assertThat(CellIntegrals.of(1, 0, parse("1/x")).integrate(cell, 0, Map.of(), 1, moments))
                .isGreaterThan(1);
    }

    @ParameterizedTest
    @CsvSource({"3, 2, 6", "cos(t), 7, sin(7)", "1/sqrt(t), 4, 4", "exp(-t), 1e6, 1", "'max(t - 1, 0)', 3, 2"})
    void integratesOverTimeToRoundOff(String text, double end, String integral) {
        double exact = parse(integral).value(0, 0, 0, 0);
        assertThat(CellIntegrals.overTime(parse(text), 0, end)).isCloseTo(exact, within(1e-14 * exact));
    }
}
