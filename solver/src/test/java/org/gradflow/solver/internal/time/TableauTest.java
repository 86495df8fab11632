package org.gradflow.solver.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Butcher's order conditions, and the stability function. */
class TableauTest {
    @ParameterizedTest
    @EnumSource
    void hasExactlyItsOrder(Tableau tableau) {
        assertThat(order(tableau, tableau::weight)).isEqualTo(tableau.order());
        if (tableau.estimatesError()) {
            assertThat(order(tableau, tableau::embeddedWeight)).isEqualTo(tableau.embeddedOrder());
        }
    }

    @ParameterizedTest
    @EnumSource
    void dampsEveryDecayAndKillsTheStiffest(Tableau tableau) {
        for (double z = -1e-2; z > -1e8; z *= 1.5) {
            assertThat(Math.abs(growth(tableau, z))).isLessThan(1);
        }
        assertThat(Math.abs(growth(tableau, -1e8))).isLessThan(1e-6);
    }

    private static double growth(Tableau tableau, double z) {
        double[] stages = new double[tableau.stages()];
        for (int i = 0; i < stages.length; i++) {
            stages[i] = (1 + z * times(tableau, j -> stages[j]).applyAsDouble(i)) / (1 - z * tableau.a(i, i));
        }
        return stages[stages.length - 1];
    }

    /** The highest order, up to 4, all of whose trees are matched. */
    private static int order(Tableau t, IntToDoubleFunction weight) {
        IntToDoubleFunction c = t::abscissa;
        IntToDoubleFunction c2 = i -> t.abscissa(i) * t.abscissa(i);
        IntToDoubleFunction ac = times(t, c);
        IntToDoubleFunction[][] trees = {
            {i -> 1},
            {c},
            {c2, ac},
            {i -> Math.pow(t.abscissa(i), 3), i -> t.abscissa(i) * ac.applyAsDouble(i), times(t, c2), times(t, ac)}
        };
        int[][] densities = {{1}, {2}, {3, 6}, {4, 8, 12, 24}};
        for (int order = 0; order < trees.length; order++) {
            for (int k = 0; k < trees[order].length; k++) {
                IntToDoubleFunction tree = trees[order][k];
                double sum = IntStream.range(0, t.stages())
                        .mapToDouble(i -> weight.applyAsDouble(i) * tree.applyAsDouble(i))
                        .sum();
                if (Math.abs(sum - 1.0 / densities[order][k]) > 1e-14) {
                    return order;
                }
            }
        }
        return trees.length;
    }

    private static IntToDoubleFunction times(Tableau t, IntToDoubleFunction vector) {
        return i -> IntStream.rangeClosed(0, i)
                .mapToDouble(j -> t.a(i, j) * vector.applyAsDouble(j))
                .sum();
    }
}
