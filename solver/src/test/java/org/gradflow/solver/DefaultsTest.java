package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problems on which the paper's settings go wrong, solved with the defaults and compared with closed forms. */
class DefaultsTest {
    private static Solution centred(Solution solution) {
        assertThat(Setup.integral(solution, "u*x")).isCloseTo(0, within(1e-9));
        assertThat(solution.warnings()).isEmpty();
        return Promises.closed(solution);
    }

    @Test
    void bothFrontsOfABarenblattProfileMove() {
        Solution solution = centred(Examples.barenblatt(100).until(1));
        assertThat(Setup.errors(solution, Examples.BARENBLATT).l1()).isLessThan(8e-4);
    }

    @Test
    void frontsOfInfiniteSlopeTakeNoMassFromThePeak() {
        String exact = "(1+t)^(-1/6)*max(1 - x^2/15*(1+t)^(-1/3), 0)^0.25";
        Solution solution = centred(
                Setup.line(-6, 6, 100, 2).pressure("5/4*u^4").initial(exact).until(1));
        assertThat(Setup.errors(solution, exact).l1()).isLessThan(0.035);
        assertThat(Setup.end(solution).max()).isCloseTo(Math.pow(2, -1.0 / 6), withinPercentage(0.1));
    }

    @Test
    void aRoundFrontStaysRound() {
        String exact = "(1+t)^(-1/2)*max(1 - (x^2+y^2)/16*(1+t)^(-1/2), 0)";
        Solution solution = centred(
                Setup.square(-6, 6, 30, 2).pressure("2*u").initial(exact).until(1));
        assertThat(Setup.errors(solution, exact).l1()).isLessThan(0.15);
    }

    @Test
    void theDoubleWellEndsAsTwoEqualIslands() {
        Solution solution = centred(Examples.doubleWell().until(20));
        assertThat(Setup.errors(solution, "max(-0.0799371277 - x^4/4 + x^2/2, 0)")
                        .l1())
                .isLessThan(3e-4);
        assertThat(Setup.end(solution).entropy()).isCloseTo(-0.02925145, withinPercentage(0.01));
    }

    /** A thin film drains from the hill for most of the run, and Newton's method must not wander in it. */
    @ParameterizedTest
    @CsvSource({"70", "110", "120", "128", "160"})
    void theIslandsAreEqualOnAnyMesh(int cells) {
        Solution solution = centred(Examples.doubleWell(cells).until(20));
        assertThat(solution.work().newtonIterations()).isLessThan(1500);
    }

    /** Nothing flows over a dry hill, so the island on the right keeps the mass that it starts with. */
    @Test
    void unequalIslandsKeepTheirOwnMass() {
        Solution solution = Examples.doubleWell()
                .initial("max(-0.1 - x^4/4 + x^2/2 - if(x > 0, 0.08, 0), 0)")
                .until(1000);
        Solution start = Examples.doubleWell()
                .initial("if(x > 0, max(-0.18 - x^4/4 + x^2/2, 0), 0)")
                .until(1e-6);
        assertThat(Setup.integral(Promises.open(solution), "if(x > 0, u, 0)"))
                .isCloseTo(Setup.end(start).mass(), withinPercentage(1e-3));
    }

    @Test
    void driftPilesUpInABoundaryLayer() {
        Solution solution = Promises.closed(Setup.line(0, 1, 50, 2)
                .pressure("0.05*log(u)")
                .potential("-x")
                .initial("1")
                .until(6));
        assertThat(Setup.errors(solution, "20*exp(20*(x-1))/(1-exp(-20))").l1()).isLessThan(1e-3);
    }

    @Test
    void aBoxKeepsItsMassAndSpreadsIntoAVacuum() {
        Solution solution = centred(Setup.line(-6, 6, 100, 2)
                .pressure("log(u)")
                .initial("if(abs(x) < 1.03, 1, 0)")
                .until(0.5));
        assertThat(Setup.end(solution).mass()).isCloseTo(2.06, within(1e-9));
        assertThat(Setup.errors(solution, "(erf((x+1.03)/sqrt(4*t)) - erf((x-1.03)/sqrt(4*t)))/2")
                        .l1())
                .isLessThan(1e-3);
    }

    @Test
    void theToleranceSetsTheStepsAndTheError() {
        Solution solution = Promises.closed(Integrator.until(1)
                .tolerance(1e-7)
                .build()
                .solve(Examples.ornsteinUhlenbeck(64, 4).limited()));
        assertThat(Setup.errors(solution, Examples.ORNSTEIN_UHLENBECK).l1()).isLessThan(2e-6);
        assertThat(solution.steps()).hasSizeLessThan(200);
    }

    @Test
    void fermionsStayBelowOneWithoutBeingTold() {
        Solution solution = Promises.closed(Examples.fermions().until(6));
        assertThat(solution.bounds().upper()).isLessThan(1).isCloseTo(1, within(1e-9));
        assertThat(Setup.end(solution).entropy()).isCloseTo(-5.1010197, withinPercentage(0.01));
        assertThat(solution.warnings()).isEmpty();
    }

    @Test
    void aCollapseIntoOneCellIsReported() {
        assertThat(Promises.closed(Examples.bosons(10).until(1)).warnings())
                .anyMatch(text -> text.matches(".*does not resolve the solution near x = -?0.1 .*"));
    }

    /** Boltzmann's law across a step of the potential, which lies inside a cell or on a face. */
    @ParameterizedTest
    @CsvSource({"0.5", "0.5137"})
    void aStepInThePotentialSetsTheRatioOfTheDensities(double at) {
        Solution solution = Setup.line(0, 1, 40, 2)
                .pressure("log(u)")
                .potential("if(x < " + at + ", 0, 2)")
                .initial("1")
                .until(5);
        double[] u = Promises.closed(solution).values(solution.last());
        assertThat(u[0] / u[u.length - 1]).isCloseTo(Math.exp(2), withinPercentage(0.01));
    }

    /** The same two problems, a degenerate one and a logarithmic one, with density, length and time rescaled. */
    @ParameterizedTest
    @CsvSource({"1e-12, 1, 1", "1e22, 1, 1", "1, 1e-6, 1", "1, 1, 1e9", "1e22, 1e-6, 1e9", "1e-12, 1e6, 1e-9"})
    void unitsDoNotMatter(double density, double length, double time) {
        for (String law : new String[] {"2*V", "log(V)", "V + X^2/9"}) {
            Solution plain = scaled(law, 1, 1, 1);
            Solution scaled = Promises.closed(scaled(law, density, length, time));
            double[] expected = plain.values(plain.last());
            double[] actual = scaled.values(scaled.last());
            for (int i = 0; i < expected.length; i++) {
                assertThat(actual[i] / density).as(law).isCloseTo(expected[i], within(1e-7));
            }
        }
    }

    private static Solution scaled(String law, double density, double length, double time) {
        String[] parts = law.replace("V", "(u/" + density + ")")
                .replace("X", "(x/" + length + ")")
                .split(" \\+ ");
        String speed = length * length / time + "*";
        return Setup.line(-6 * length, 6 * length, 30, 2)
                .pressure(speed + parts[0])
                .potential(parts.length > 1 ? speed + parts[1] : "0")
                .initial(density + "*max(1 - (x/" + length + ")^2/12, 0)")
                .until(time);
    }
}
