package org.gradflow.solver.internal.time;

import java.util.Arrays;

/**
 * A stiffly accurate, L-stable DIRK scheme: its weights are its last row, so the last stage is the new state and obeys
 * the limiter. A first row of {@code {0}} is an explicit stage, the state at the start of the step.
 */
public enum Tableau {
    BACKWARD_EULER(1, 0, new double[][] {{1}}),
    /** Alexander, SIAM J. Numer. Anal. 14 (1977). */
    ALEXANDER_2(2, 0, new double[][] {{Gamma.TWO}, {1 - Gamma.TWO, Gamma.TWO}}),
    /** From the same paper. */
    ALEXANDER_3(3, 0, new double[][] {
        {Gamma.THREE},
        {(1 - Gamma.THREE) / 2, Gamma.THREE},
        {
            (-6 * Gamma.THREE * Gamma.THREE + 16 * Gamma.THREE - 1) / 4,
            (6 * Gamma.THREE * Gamma.THREE - 20 * Gamma.THREE + 5) / 4,
            Gamma.THREE
        }
    }),
    /** Skvortsov, Comput. Math. Math. Phys. 46 (2006). */
    SKVORTSOV_4(4, 0, new double[][] {
        {1.0 / 4},
        {-1.0 / 4, 1.0 / 4},
        {1.0 / 8, 1.0 / 8, 1.0 / 4},
        {-3.0 / 2, 3.0 / 4, 3.0 / 2, 1.0 / 4},
        {0, 1.0 / 6, 2.0 / 3, -1.0 / 12, 1.0 / 4}
    }),
    /** Backward Euler, compared with the trapezoidal rule. */
    EULER_PAIR(1, 2, new double[][] {{0}, {0, 1}}, 1.0 / 2, 1.0 / 2),
    /** TR-BDF2 with the third-order estimate of Hosea and Shampine, Appl. Numer. Math. 20 (1996). */
    TR_BDF2_PAIR(
            2,
            3,
            new double[][] {{0}, {Gamma.TWO, Gamma.TWO}, {(1 - Gamma.TWO) / 2, (1 - Gamma.TWO) / 2, Gamma.TWO}},
            (1 + Gamma.TWO) / 6,
            (5 - 3 * Gamma.TWO) / 6,
            Gamma.TWO / 3),
    /** The implicit half of ARK3(2)4L[2]SA: Kennedy and Carpenter, Appl. Numer. Math. 44 (2003). */
    KENNEDY_CARPENTER_3(
            3,
            2,
            new double[][] {
                {0},
                {Gamma.THREE, Gamma.THREE},
                {2746238789719.0 / 10658868560708.0, -640167445237.0 / 6845629431997.0, Gamma.THREE},
                {
                    1471266399579.0 / 7840856788654.0,
                    -4482444167858.0 / 7529755066697.0,
                    11266239266428.0 / 11593286722821.0,
                    Gamma.THREE
                }
            },
            2756255671327.0 / 12835298489170.0,
            -10771552573575.0 / 22201958757719.0,
            9247589265047.0 / 10645013368117.0,
            2193209047091.0 / 5459859503100.0),
    /** The implicit half of ARK4(3)6L[2]SA, from the same paper. */
    KENNEDY_CARPENTER_4(
            4,
            3,
            new double[][] {
                {0},
                {1.0 / 4, 1.0 / 4},
                {8611.0 / 62500, -1743.0 / 31250, 1.0 / 4},
                {5012029.0 / 34652500, -654441.0 / 2922500, 174375.0 / 388108, 1.0 / 4},
                {
                    15267082809.0 / 155376265600.0,
                    -71443401.0 / 120774400,
                    730878875.0 / 902184768,
                    2285395.0 / 8070912,
                    1.0 / 4
                },
                {82889.0 / 524892, 0, 15625.0 / 83664, 69875.0 / 102672, -2260.0 / 8211, 1.0 / 4}
            },
            4586570599.0 / 29645900160.0,
            0,
            178811875.0 / 945068544,
            814220225.0 / 1159782912,
            -3700637.0 / 11593932,
            61727.0 / 225920);

    private final int order;
    private final int embeddedOrder;
    private final double[][] rows;
    private final double[] embedded;

    Tableau(int order, int embeddedOrder, double[][] rows, double... embedded) {
        this.order = order;
        this.embeddedOrder = embeddedOrder;
        this.rows = rows;
        this.embedded = embedded;
    }

    /** The scheme of an order from 1 to 4: an embedded pair, or the paper's. */
    public static Tableau of(int order, boolean pair) {
        return Arrays.stream(values())
                .filter(tableau -> tableau.order == order && tableau.estimatesError() == pair)
                .findFirst()
                .orElseThrow();
    }

    public int order() {
        return order;
    }

    /** The order of the embedded weights; 0 if there are none. */
    int embeddedOrder() {
        return embeddedOrder;
    }

    public boolean estimatesError() {
        return embedded.length > 0;
    }

    int stages() {
        return rows.length;
    }

    double a(int stage, int earlier) {
        return earlier <= stage ? rows[stage][earlier] : 0;
    }

    double weight(int stage) {
        return rows[rows.length - 1][stage];
    }

    double embeddedWeight(int stage) {
        return embedded[stage];
    }

    /** The fraction of the step at which a stage stands. */
    double abscissa(int stage) {
        return stage == rows.length - 1 ? 1 : Arrays.stream(rows[stage]).sum();
    }

    /** The diagonal entries that make the schemes of order two and three L-stable. */
    private static final class Gamma {
        static final double TWO = 1 - Math.sqrt(2) / 2;
        static final double THREE = 0.435866521508459;

        private Gamma() {}
    }
}
