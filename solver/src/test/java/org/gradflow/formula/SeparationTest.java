package org.gradflow.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formula's own values are the reference for its parts. */
class SeparationTest {
    private static final Set<String> U = Set.of("u");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3                                    | 1
            u + u^2                              | 1
            if(x < 1, 2*u*u, 5*u*u)              | 1
            if(x < 1, 2*log(u), 5*log(u))        | 1
            if(x < 1, u, u^2)                    | 2
            if(u < 0, x, exp(x))                 | 2
            x*u + t*u/3                          | 1
            x*u - x*u^2                          | 1
            -(x + u)/(1 + t^2)                   | 2
            (x*u)^3                              | 1
            (-(1 + x^2)*u)^1.5                   | 1
            exp(2*u - x)*t                       | 1
            (x + u)^2                            | 3
            (x < 1)*u + 2*(x >= 1)*u             | 1
            (x*u)^0.5                            | 0
            if(x < 1, log(u), u)                 | 0
            (x < 1)*sqrt(u)                      | 0
            if(x < u, 1, 2)                      | 0
            1/(x + u)                            | 0
            """)
    void findsTheShortestSafeSum(String text, int terms) {
        Formula formula = Formula.parse(text);
        assertThat(formula.separate(U).map(List::size).orElse(0)).isEqualTo(terms);
        assertThat(formula.separate(Set.of("x", "t")).map(List::size).orElse(0)).isEqualTo(terms);
        check(formula, new Random(1));
    }

    @Test
    void partsReproduceRandomFormulas() {
        Random random = new Random(2);
        for (int trial = 0; trial < 2000; trial++) {
            check(Formula.parse(RandomFormulas.rough(random, 1 + trial % 3)), random);
        }
    }

    private static void check(Formula formula, Random random) {
        List<Formula.Product> products = formula.separate(U).orElse(List.of());
        for (int point = 0; point < 5; point++) {
            double[] p = random.doubles(4, -2, 2).toArray();
            double expected = at(formula, p);
            if (!Double.isFinite(expected)) {
                continue;
            }
            double sum = 0;
            double size = 1;
            for (Formula.Product product : products) {
                assertThat(product.inner().inputs()).isSubsetOf(U);
                assertThat(product.outer().dependsOn("u")).isFalse();
                double term = at(product.inner(), p) * at(product.outer(), p);
                sum += term;
                size += Math.abs(term);
            }
            if (!products.isEmpty()) {
                assertThat(sum).as(formula.text()).isCloseTo(expected, within(1e-12 * size));
            }
            double total =
                    formula.summands().stream().mapToDouble(term -> at(term, p)).sum();
            assertThat(total).as(formula.text()).isCloseTo(expected, within(1e-12 * (size + Math.abs(expected))));
        }
    }

    private static double at(Formula formula, double[] p) {
        return formula.value(p[0], p[1], p[2], p[3]);
    }
}
