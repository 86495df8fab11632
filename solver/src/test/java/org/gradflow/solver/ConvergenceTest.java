package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Geometry;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.Integrator.Scheme;
import org.gradflow.solver.Integrator.Steps;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Observed orders of the L1 error against closed forms, between a mesh and one twice as fine. */
class ConvergenceTest {
    /** Solves u_t = (u^2)_xx + s with the source below. */
    private static final String WAVE = "(2 + exp(-t)*cos(pi*x))";

    private static final String WAVE_SOURCE = "exp(-t)*cos(pi*x)*(4*pi^2 - 1) + 2*pi^2*exp(-2*t)*cos(2*pi*x)";
    /** A solution of the heat equation in the plane, for a held rim of any shape. */
    private static final String PLANE = "(2 + exp(-5*t)*sin(2*x + 0.3)*cos(y))";

    static void assertOrder(int degree, int cells, double end, String exact, IntFunction<Setup> problem) {
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            Solution solution =
                    problem.apply(cells << level).initial(exact).exactlyUntil(end, degree < 3 ? 1e-7 : 1e-10);
            errors[level] = Setup.errors(Promises.open(solution), exact).l1();
        }
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2))
                .as("errors %s and %s", errors[0], errors[1])
                .isGreaterThan(degree + 0.8);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
    void closedWallsInOneDimension(int degree) {
        assertOrder(
                degree,
                degree > 4 ? 4 : 10,
                0.1,
                WAVE,
                cells -> Setup.line(0, 1, cells, degree).pressure("2*u").source(WAVE_SOURCE));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void driftAndDiffusionInOneDimension(int degree) {
        assertOrder(degree, 48, 0.5, Examples.ORNSTEIN_UHLENBECK, cells -> Examples.ornsteinUhlenbeck(cells, degree));
    }

    /** A logarithm, which takes Kirchhoff's form, and a porous medium, which takes the gradient form. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void closedWallsInTwoDimensions(int degree) {
        String mode = "cos(pi*x)*cos(pi*y)";
        assertOrder(
                degree,
                4,
                0.01,
                "2 + exp(-2*pi^2*t)*" + mode,
                cells -> Setup.square(0, 1, cells, degree).pressure("log(u)"));
        String slope = "pi^2*((sin(pi*x)*cos(pi*y))^2 + (cos(pi*x)*sin(pi*y))^2)";
        String source = "4*pi^2*(2 + t*M)*t*M - 2*t^2*S + M".replace("M", mode).replace("S", slope);
        assertOrder(
                degree,
                4,
                0.01,
                "2 + t*" + mode,
                cells -> Setup.square(0, 1, cells, degree).pressure("2*u").source(source));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void periodicSides(int degree) {
        assertOrder(
                degree,
                12,
                0.1,
                WAVE,
                cells -> Setup.on(Mesh.interval(new Axis(0.3, 2.3, cells, 1, true)), degree)
                        .pressure("2*u")
                        .source(WAVE_SOURCE));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void heldValuesOnAGradedMesh(int degree) {
        assertOrder(
                degree,
                10,
                0.1,
                WAVE,
                cells -> Setup.on(Mesh.interval(new Axis(0.2, 0.9, cells, 3, false)), degree)
                        .pressure("2*u")
                        .source(WAVE_SOURCE)
                        .held("all", WAVE));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aGivenInflowAndANonlinearExchange(int degree) {
        String flux = "2*pi*exp(-t)*sin(pi*x)*";
        assertOrder(
                degree,
                10,
                0.1,
                WAVE,
                cells -> Setup.line(0.2, 0.9, cells, degree)
                        .pressure("2*u")
                        .source(WAVE_SOURCE)
                        .inflow("left", flux + WAVE)
                        .inflow("right", "-" + flux + "u^2/" + WAVE));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aHeldZeroUnderALogarithm(int degree) {
        assertOrder(
                degree,
                10,
                0.1,
                "exp(-pi^2*t)*sin(pi*x)",
                cells -> Setup.line(0, 1, cells, degree).pressure("log(u)").held("all", "0"));
    }

    /** The heat kernel in two and three dimensions, on a background. */
    @ParameterizedTest
    @CsvSource({
        "CYLINDRICAL, 2, 1",
        "CYLINDRICAL, 2, 2",
        "CYLINDRICAL, 2, 3",
        "SPHERICAL, 3, 1",
        "SPHERICAL, 3, 2",
        "SPHERICAL, 3, 3"
    })
    void radialSymmetry(Geometry geometry, int dimension, int degree) {
        String exact = "1 + (1 + t)^(-" + dimension + "/2)*exp(-x^2/(4*(1 + t)))";
        assertOrder(
                degree,
                10,
                0.5,
                exact,
                cells -> Setup.on(Mesh.interval(Axis.uniform(0, 3, cells), geometry), degree)
                        .diffusivity("1")
                        .held("all", exact));
        // Barenblatt's solution inside its support, in the gradient form.
        String root =
                "sqrt(" + "(1+t)^(-D/(D+1))*(2 - x^2/(6*(D+1))*(1+t)^(-1/(D+1)))".replace("D", "" + dimension) + ")";
        assertOrder(
                degree,
                10,
                0.5,
                root,
                cells -> Setup.on(Mesh.interval(Axis.uniform(0, 4, cells), geometry), degree)
                        .pressure("1.5*u^2")
                        .held("right", root));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void distortedQuadrilaterals(int degree) {
        assertOrder(
                degree,
                6,
                0.02,
                PLANE,
                cells -> Setup.on(TestMeshes.distorted(cells), degree)
                        .pressure("log(u)")
                        .held("rim", PLANE));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void splitTriangles(int degree) {
        assertOrder(
                degree,
                3,
                0.02,
                PLANE,
                cells -> Setup.on(TestMeshes.triangles(cells), degree)
                        .diffusivity("1")
                        .held("rim", PLANE));
    }

    @ParameterizedTest
    @CsvSource({"BACKWARD_EULER, 1", "DIRK2, 2", "DIRK3, 3", "DIRK4, 4"})
    void fixedStepsHaveTheOrderOfTheirSchemeAndATighterToleranceATighterError(Scheme scheme, int order) {
        Problem problem = Examples.ornsteinUhlenbeck(80, 6).limited();
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            Integrator fixed = Integrator.until(1)
                    .scheme(scheme)
                    .steps(Steps.FIXED)
                    .maxStep(0.05 / (1 << level))
                    .build();
            errors[level] = Setup.errors(fixed.solve(problem), Examples.ORNSTEIN_UHLENBECK)
                    .l1();
        }
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isBetween(order - 0.2, order + 0.2);

        double before = Double.POSITIVE_INFINITY;
        for (double tolerance : new double[] {1e-3, 1e-4, 1e-5, 1e-6}) {
            Integrator controlled = Integrator.until(1)
                    .outputTimes(1)
                    .scheme(scheme)
                    .tolerance(tolerance)
                    .build();
            double error = Setup.errors(controlled.solve(problem), Examples.ORNSTEIN_UHLENBECK)
                    .l1();
            assertThat(error).as("tolerance %s", tolerance).isLessThan(before / 2);
            before = error;
        }
    }
}
