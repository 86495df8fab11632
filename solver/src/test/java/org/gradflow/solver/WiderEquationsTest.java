package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Geometry;
import org.gradflow.mesh.Mesh;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The order k + 1 of each term beyond the paper's, on solutions that are known or manufactured. */
class WiderEquationsTest {
    private static final String WAVE = "(2 + exp(-t)*cos(pi*x))";
    private static final String WAVE_T = "(-exp(-t)*cos(pi*x))";
    private static final String WAVE_X = "(-pi*exp(-t)*sin(pi*x))";
    private static final String WAVE_XX = "(-pi^2*exp(-t)*cos(pi*x))";

    /** In the source, W stands for the wave, and Wt, Wx and Wxx for its derivatives. */
    private static Setup manufactured(Setup setup, String source) {
        return setup.source(source.replace("Wxx", WAVE_XX)
                .replace("Wx", WAVE_X)
                .replace("Wt", WAVE_T)
                .replace("W", WAVE));
    }

    private static void assertOrder(int degree, String exact, IntFunction<Setup> problem) {
        ConvergenceTest.assertOrder(degree, 12, 0.2, exact, problem);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void coefficientsOfPlaceAndTime(int degree) {
        assertOrder(
                degree,
                WAVE,
                cells -> manufactured(
                        Setup.line(0, 1, cells, degree).diffusivity("1 + t + x*u"),
                        "Wt - (W + x*Wx)*Wx - (1 + t + x*W)*Wxx"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void storage(int degree) {
        assertOrder(
                degree,
                WAVE,
                cells -> manufactured(
                        Setup.line(0, 1, cells, degree).storage("(1 + x)*u^2").diffusivity("1"),
                        "2*(1 + x)*W*Wt - Wxx"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void velocityWithAnOutflow(int degree) {
        assertOrder(
                degree,
                WAVE,
                cells -> manufactured(
                        Setup.line(0, 1, 2 * cells, degree)
                                .diffusivity("0.1")
                                .velocity("u")
                                .held("left", WAVE)
                                .outflow("right"),
                        "Wt + 2*W*Wx - 0.1*Wxx"));
    }

    /** The wave number (1, 2) decays at the rate 2 + 2·0.5·2 + 4. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anisotropy(int degree) {
        String exact = "2 + exp(-8*t)*sin(x + 2*y)";
        ConvergenceTest.assertOrder(
                degree,
                6,
                0.05,
                exact,
                cells -> Setup.square(0, 1, cells, degree)
                        .diffusivity("1")
                        .anisotropy("2", "0.5", "1")
                        .held("all", exact));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void axisymmetry(int degree) {
        String exact = "1 + exp(-(x^2 + y^2)/(1 + 4*t))/(1 + 4*t)^1.5";
        ConvergenceTest.assertOrder(
                degree,
                6,
                0.05,
                exact,
                cells -> Setup.on(
                                Mesh.rectangle(Axis.uniform(0, 1, cells), Axis.uniform(0, 1, cells))
                                        .withGeometry(Geometry.AXISYMMETRIC),
                                degree)
                        .diffusivity("1")
                        .held("right", exact)
                        .held("top", exact));
    }

    /** Each species drifts down the other's gradient, and v = 3 - u/2. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void twoSpecies(int degree) {
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            Setup setup = Setup.line(0, 1, 12 << level, degree)
                    .diffusivity("v")
                    .potential("v/4")
                    .initial(WAVE);
            manufactured(setup, "u*v - W*(3 - W/2) + Wt - (3 - W/2)*Wxx + Wx^2/2 + (Wx^2 + W*Wxx)/8");
            setup.species("v").diffusivity("2").potential("u/4").initial("3 - " + WAVE + "/2");
            manufactured(setup, "-Wt/2 + Wxx - ((3 - W/2)*Wxx - Wx^2/2)/4");
            errors[level] = Setup.errors(Promises.open(setup.exactlyUntil(0.2, 1e-9)), WAVE)
                    .l1();
        }
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isGreaterThan(degree + 0.8);
    }

    /** Under W = x²/2 a Gaussian relaxes about its own mean. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void interaction(int degree) {
        String exact = "exp(-(x - 1)^2/(2 - 1.5*exp(-2*t)))/sqrt(pi*(2 - 1.5*exp(-2*t)))";
        ConvergenceTest.assertOrder(
                degree,
                48,
                0.5,
                exact,
                cells -> Setup.line(-5, 7, cells, degree).pressure("log(u)").interaction("x^2/2"));
    }
}
