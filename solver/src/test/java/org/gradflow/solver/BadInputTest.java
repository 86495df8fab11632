package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.gradflow.InvalidInputException;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Geometry;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.Limiter.Mass;
import org.junit.jupiter.api.Test;

/** Each kind of bad input is refused with its setting, by the quick check as well as by a run. */
class BadInputTest {
    private static Setup good() {
        return Setup.line(0, 1, 10, 2).pressure("2*u").initial("1 + x");
    }

    private static void refused(String setting, String words, ThrowingCallable action) {
        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(action)
                .withMessageContaining(words)
                .extracting(InvalidInputException::setting)
                .isEqualTo(setting);
    }

    private static void refused(String setting, String words, Problem problem) {
        refused(setting, words, () -> problem.check(0, 1));
        refused(setting, words, () -> Integrator.until(1).build().solve(problem));
    }

    @Test
    void illPosedLaws() {
        refused(
                "entropy_derivative",
                "backward diffusion",
                good().pressure("-u").limited());
        refused(
                "entropy_derivative",
                "backward diffusion",
                good().pressure("(u - 1.5)^2").unlimited());
        refused(
                "diffusivity",
                "backward diffusion",
                Setup.line(0, 1, 5, 2)
                        .diffusivity("u - 1")
                        .initial("2")
                        .held("left", "0")
                        .limited());
        refused("mobility", "negative", good().mobility("u*(1.5 - u)").limited());
        refused("entropy", "entropy_derivative", good().entropy("u^2/2").limited());
    }

    @Test
    void formulasThatAreNotFinite() {
        refused("initial", "not finite at x = ", good().initial("sqrt(x - 0.5)").limited());
        refused("potential", "not finite at x = 0", good().potential("log(x)").limited());
        refused("source", "t = ", good().source("sqrt(0.5 - t)").limited());
        refused("boundary", "not finite", good().held("left", "1/x").limited());
        refused(
                "entropy_derivative",
                "not finite at u = ",
                good().pressure("log(u - 1.5)").limited());
        refused(
                "initial",
                "cannot be integrated",
                () -> good().initial("1/(x + 1e-40)").until(1));
    }

    @Test
    void dataThatTheBoundsCannotHold() {
        refused("initial", "lower", good().initial("x - 2").limited());
        refused("initial", "negative", good().initial("x - 2").unlimited());
        refused("initial", "upper", good().between(0, 1.2, Mass.ELEMENT));
        refused("initial", "lower", good().limited(3, Mass.GLOBAL));
        refused("boundary", "upper", good().held("all", "5").between(0, 3, Mass.ELEMENT));
        refused("upper", "lower", () -> good().between(2, 1, Mass.ELEMENT));
    }

    @Test
    void slightlyNegativeDataIsLimitedWithAWarning() {
        InitialState state = good().initial("x - 0.02").limited().initialState(0);
        assertThat(state.warnings()).singleElement().asString().contains("The limiter changed");
    }

    @Test
    void aBoundOnAPoleIsMovedInwards() {
        Bounds bounds = good().mobility("u*(1 - u)")
                .pressure("log(u/(1 - u))")
                .initial("if(x < 0.5, 1, 0)")
                .between(0, 1, Mass.ELEMENT)
                .initialState(0)
                .bounds();
        assertThat(bounds.lower()).isStrictlyBetween(0.0, 1e-9);
        assertThat(bounds.upper()).isStrictlyBetween(1 - 1e-9, 1.0);
    }

    @Test
    void partsThatDoNotFitTogether() {
        refused("degree", "0 to 6", () -> Setup.line(0, 1, 10, 7));
        refused("mobility", "uses y", () -> good().mobility("y*u"));
        refused("initial", "uses y", () -> good().initial("y"));
        refused("diffusivity", "either", () -> good().diffusivity("1").unlimited());
        refused(
                "entropy_derivative",
                "missing",
                () -> Setup.line(0, 1, 10, 2).initial("1").unlimited());
        refused("boundary", "left, right, all", () -> good().held("top", "1"));
        refused("boundary", "twice", () -> good().held("left", "1").inflow("LEFT", "1"));
        refused(
                "boundary",
                "periodic",
                () -> Setup.on(Mesh.interval(new Axis(0, 1, 4, 1, true)), 1).held("left", "1"));
        Mesh sphere = Mesh.interval(Axis.uniform(0, 1, 4), Geometry.SPHERICAL);
        refused(
                "boundary",
                "centre",
                () -> Setup.on(sphere, 2)
                        .diffusivity("1")
                        .initial("1")
                        .held("left", "1")
                        .unlimited());
    }

    @Test
    void timesAndSteps() {
        refused(
                "end_time",
                "after the start",
                () -> Integrator.until(1).startTime(1).build());
        refused(
                "output_times",
                "between",
                () -> Integrator.until(1).outputTimes(2).build());
        refused("tolerance", "1e-5", () -> Integrator.until(1).tolerance(0));
        refused(
                "max_step",
                "would take",
                () -> Integrator.until(1).maxStep(1e-12).build().solve(good().limited()));
        refused("alpha", "would take", () -> Setup.paper(1e9, 1).solve(good().limited()));
        Solution earlier = good().until(1);
        refused(
                "end_time",
                "after the start",
                () -> Integrator.until(1).build().resume(good().limited(), earlier, (t, f) -> {}));
        Problem wider = Setup.line(0, 2, 10, 2).pressure("2*u").initial("1").limited();
        refused("mesh", "does not cover", () -> Integrator.until(2).build().resume(wider, earlier, (t, f) -> {}));
    }
}
