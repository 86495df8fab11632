package org.gradflow.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.gradflow.Mutator;
import org.junit.jupiter.api.Test;

/** Whatever is typed gives a usable formula or a short message with a place in the text. */
class FormulaFuzzTest {
    private static final Map<String, Double> PARAMETERS = Map.of("m", 2.5, "Max", 4.0, "bad", Double.NaN);
    private static final List<String> WORDS = List.of(
            ("( ) [ } , ; = == <= != + - * / ^ ** . e E 1e308 1e-320 0 -1 0,5 x y t u m Max bad pi π ² ⁻ ᵐ ½ √ − · 𝑥 ﷺ"
                            + " \n \u00a0 \u200b if( min( log( sin^2 erf( np. | \\")
                    .split(" "));

    @Test
    void formulas() {
        List<String> samples = List.of(
                "m/(m-1) * u^(m-1) + log(u/(1 + u))",
                "max(1 − x²/12, 0)^0.25 · Cos(πy)**2",
                "if(0 < x <= 1, 2e-3 u(1-u), e^(-t) erf(√y)) - min(x, y, 1.5)",
                "½sin²(x) + abs(u)^{m} / [tanh(t) + 2]");
        fuzz(samples, text -> {
            Formula formula = Formula.parse(text, PARAMETERS);
            Formula slope = formula.derivative(Variable.U);
            Formula mixed = slope.derivative(Variable.X).times(formula).dividedBy(slope);
            double[] point = {0.4};
            double[][] results = new double[2][1];
            Evaluator.of(formula, mixed).evaluate(point, point, 2, point, 0, 1, results);
            assertThat(results[0]).containsExactly(formula.value(0.4, 0.4, 2, 0.4));
            assertThat(results[1]).containsExactly(mixed.value(0.4, 0.4, 2, 0.4));
        });
    }

    @Test
    void parameterLists() {
        List<String> samples = List.of("a = 2, M = 10; b = max(a, 2M)\nc = b²/(1 + m)", "D₀ = 1.5×10⁻⁹, k = pi");
        fuzz(
                samples,
                text -> assertThat(
                                Formula.parseParameters(text, Map.of("m", 2.0)).values())
                        .allMatch(Double::isFinite));
    }

    private static void fuzz(List<String> samples, Consumer<String> use) {
        Mutator mutator = new Mutator(1, samples, WORDS);
        int runs = Mutator.runs(10_000);
        int refused = 0;
        for (int run = 0; run < runs; run++) {
            String text = mutator.next();
            try {
                use.accept(text);
            } catch (FormulaException e) {
                refused++;
                assertThat(e.position()).as(text).isBetween(0, text.length());
                assertThat(e.problem())
                        .as(text)
                        .hasSizeLessThan(500)
                        .doesNotContain("\n")
                        .endsWith(".");
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("on input: " + text, e);
            }
        }
        assertThat(refused).as("both outcomes are exercised").isBetween(runs / 20, runs - runs / 20);
    }
}
