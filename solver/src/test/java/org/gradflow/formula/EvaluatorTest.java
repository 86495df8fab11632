package org.gradflow.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvaluatorTest {
    private static final double[] NONE = {};

    @Test
    void givesTheBitsOfThePointwiseValueOverAnyRangeAndTime() {
        Random random = new Random(1);
        int size = 700;
        double[] x = random.doubles(size, -2, 2).toArray();
        double[] y = random.ints(size, -2, 3).asDoubleStream().toArray();
        double[] u = random.doubles(size, -1, 3).map(v -> Math.rint(8 * v) / 8).toArray();
        for (int run = 0; run < 300; run++) {
            Formula first = Formula.parse(RandomFormulas.rough(random, run % 5));
            Formula[] formulas = {
                first, first.derivative(Variable.U), Formula.parse(RandomFormulas.rough(random, 1)), first
            };
            Evaluator evaluator = Evaluator.of(formulas);
            for (int call = 0; call < 5; call++) {
                int from = random.nextInt(size / 2);
                int to = from + random.nextInt(call % 2 == 0 ? 10 : size / 2);
                double t = random.nextInt(2);
                double[][] results = new double[formulas.length][size];
                evaluator.evaluate(x, y, t, u, from, to, results);
                for (int k = 0; k < formulas.length; k++) {
                    double[] expected = new double[size];
                    for (int i = from; i < to; i++) {
                        expected[i] = formulas[k].value(x[i], y[i], t, u[i]);
                    }
                    assertThat(Arrays.mismatch(results[k], expected))
                            .as(formulas[k].text())
                            .isEqualTo(-1);
                }
            }
        }
    }

    @Test
    void needsNoArrayForAnUnusedVariableAndMayOverwriteItsInput() {
        double[] u = {1, 2, 3};
        double[] times = new double[3];
        Evaluator.of(Formula.parse("u^2 + t"), Formula.parse("u*t")).evaluate(NONE, NONE, 10, u, 0, 3, u, times);
        assertThat(u).containsExactly(11, 14, 19);
        assertThat(times).containsExactly(10, 20, 30);
    }

    @Test
    void expandedPowersAgreeWithTheLibraryFunction() {
        for (double exponent = -17; exponent <= 17; exponent += 0.25) {
            Formula power = Formula.parse("u^p", Map.of("p", exponent));
            for (double u : new double[] {1e-14, 0.3, 7.7, 1e15}) {
                assertThat(power.value(0, 0, 0, u)).isCloseTo(StrictMath.pow(u, exponent), withinPercentage(2e-13));
            }
            assertThat(power.value(0, 0, 0, 0)).isEqualTo(StrictMath.pow(0, exponent));
            assertThat(Double.isNaN(power.value(0, 0, 0, -2))).isEqualTo(exponent % 1 != 0);
        }
    }

    @Test
    void computesWhatFormulasShareOnlyOnce() {
        Formula formula = Formula.parse("exp(-u^2) + u*exp(-u²)");
        Graph graph = new Program(formula, formula.derivative(Variable.U)).graph();
        assertThat(IntStream.range(0, graph.size()).mapToObj(graph::op))
                .containsOnlyOnce(Op.EXP)
                .doesNotContain(Op.POWER);
    }

    @Test
    void copesWithThousandsOfConstants() {
        StringBuilder text = new StringBuilder("0");
        IntStream.rangeClosed(1, 1600).forEach(k -> text.append('+').append(k).append('u'));
        double[] u = IntStream.range(0, 500).asDoubleStream().toArray();
        double[] result = new double[u.length];
        Evaluator.of(Formula.parse(text.toString())).evaluate(NONE, NONE, 0, u, 0, u.length, result);
        assertThat(result)
                .containsExactly(Arrays.stream(u).map(v -> 800 * 1601 * v).toArray());
    }
}
