package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables 1 and 2 of Yan, van der Vegt, Xia and Xu: Example 5.1 without and with the limiter. */
class PaperTablesTest {
    private static final double BOUND = 1e-14;

    @ParameterizedTest(name = "limiter {0}, degree {1}, {2} cells")
    @CsvSource({
        "false, 1, 40, 7.33e-03, 1.03e-03",
        "false, 1, 80, 1.24e-03, 2.27e-04",
        "false, 1, 160, 2.63e-04, 5.44e-05",
        "false, 1, 320, 6.05e-05, 1.35e-05",
        "false, 2, 40, 1.70e-03, 8.73e-05",
        "false, 2, 80, 1.43e-04, 8.07e-06",
        "false, 2, 160, 1.36e-05, 9.40e-07",
        "false, 2, 320, 1.34e-06, 1.16e-07",
        "false, 3, 40, 1.45e-04, 6.00e-06",
        "false, 3, 80, 9.87e-06, 3.11e-07",
        "false, 3, 160, 5.51e-07, 1.76e-08",
        "false, 3, 320, 3.50e-08, 1.11e-09",
        "true, 1, 40, 7.33e-03, 1.05e-03",
        "true, 1, 80, 1.24e-03, 2.27e-04",
        "true, 1, 160, 2.63e-04, 5.44e-05",
        "true, 1, 320, 6.05e-05, 1.35e-05",
        "true, 2, 40, 1.70e-03, 8.73e-05",
        "true, 2, 80, 1.43e-04, 8.08e-06",
        "true, 2, 160, 1.36e-05, 9.40e-07",
        "true, 2, 320, 1.34e-06, 1.16e-07",
        "true, 3, 40, 1.45e-04, 6.02e-06",
        "true, 3, 80, 9.87e-06, 3.13e-07",
        "true, 3, 160, 5.51e-07, 1.77e-08",
        "true, 3, 320, 3.50e-08, 1.11e-09",
    })
    void reproducesTheRow(boolean limiter, int degree, int cells, double linf, double l1) {
        Setup setup = Setup.line(-1, 1, cells, degree)
                .pressure("u^2")
                .initial("(1-x^4)^5")
                .source("-exp(-t)*(1-x^4)^5 - 40*exp(-3*t)*x^2*(1-x^4)^13*(59*x^4-3)")
                .held("all", "0");
        Solution solution =
                Setup.paper(1, 1).solve(limiter ? setup.limited(BOUND, Limiter.Mass.GLOBAL) : setup.unlimited());

        Errors errors = Setup.errors(solution, "exp(-t)*(1-x^4)^5");
        assertThat(errors.linf()).isCloseTo(linf, withinPercentage(limiter ? 2 : 1));
        assertThat(errors.l1()).isCloseTo(l1, withinPercentage(limiter ? 2 : 1));
        if (limiter) {
            Promises.open(solution);
            assertThat(Setup.end(solution).min()).isGreaterThanOrEqualTo(BOUND);
        } else {
            assertThat(Setup.end(solution).min()).isNegative();
        }
    }
}
