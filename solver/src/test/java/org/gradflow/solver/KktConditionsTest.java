package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.gradflow.solver.Integrator.Scheme;
import org.gradflow.solver.Integrator.Steps;
import org.gradflow.solver.Limiter.Mass;
import org.gradflow.solver.internal.ldg.Orientation;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.system.ConstrainedSystem.Lag;
import org.gradflow.solver.internal.system.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The paper's KKT system, checked from the reported state and multipliers with the operator evaluated afresh. */
class KktConditionsTest {
    private static final double LOWER = 1e-10;
    private static final double UPPER = 0.9;
    private static final double STEP = 1e-4;

    private static List<Problem> problems(Mass mass) {
        return List.of(
                Setup.line(-1, 1, 15, 3)
                        .pressure("2*u")
                        .initial("if(abs(x - 0.03) < 0.5, 0.9, 0)")
                        .between(LOWER, UPPER, mass),
                Setup.square(-1, 1, 7, 2)
                        .pressure("2*u")
                        .initial("if(x^2 + y^2 < 0.4, 0.9, 0)")
                        .between(LOWER, UPPER, mass));
    }

    @ParameterizedTest
    @EnumSource(names = {"GLOBAL", "NONE"})
    void holdAfterABackwardEulerStep(Mass mass) {
        for (Problem problem : problems(mass)) {
            Solution solution = Integrator.until(STEP)
                    .outputTimes(STEP)
                    .scheme(Scheme.BACKWARD_EULER)
                    .steps(Steps.FIXED)
                    .maxStep(STEP)
                    .build()
                    .solve(problem);
            assertThat(solution.steps()).hasSize(2);
            Discrete form = Discrete.of(problem, Orientation.BOTH, false).get(0);
            double[] initial = solution.snapshots().get(0).coefficients();
            double[] state = solution.last().coefficients();
            double[] residual = form.evaluate(state, new double[state.length], Lag.STEP).rate;
            Arrays.setAll(residual, i -> state[i] - initial[i] - STEP * residual[i]);
            check(form.cells(), solution.last(), residual, mass);
            assertThat(Setup.imbalance(solution)).isLessThan(1e-14);
            assertThat(Setup.end(solution).added() != 0).isEqualTo(mass == Mass.NONE);
        }
    }

    @ParameterizedTest
    @EnumSource
    void holdForTheInitialProjection(Mass mass) {
        for (Problem problem : problems(mass)) {
            Snapshot limited = problem.initialState(0).snapshot();
            Problem free = problem.withLimiter(new Limiter(OptionalDouble.of(-9), OptionalDouble.of(9), mass));
            double[] plain = free.initialState(0).snapshot().coefficients();
            double[] residual = new double[plain.length];
            Arrays.setAll(residual, i -> limited.coefficients()[i] - plain[i]);
            Cells cells = new Cells(problem.space().forest(), problem.space().reference());
            check(cells, limited, residual, mass);
            assertThat(Math.abs(layout(cells).mass(residual, 0)) < 1e-14).isEqualTo(mass != Mass.NONE);
        }
    }

    @Test
    void noMultiplierIsReportedWhereNoBoundIsTouched() {
        Solution solution =
                Setup.line(0, 1, 10, 2).pressure("2*u").initial("2 + x").until(0.1);
        assertThat(solution.snapshots()).allMatch(snapshot -> snapshot.multipliers().length == 0);
        assertThat(solution.steps()).allMatch(step -> step.activeConstraints() == 0 && step.moved() == 0);
    }

    /** Feasible, with multipliers that are not negative, that vanish off the bounds and that balance the residual. */
    private static void check(Cells cells, Snapshot snapshot, double[] residual, Mass mass) {
        int n = cells.reference.modes;
        int points = cells.reference.points;
        double[] lambda = snapshot.multipliers();
        double[] u = new double[points];
        double[] left = residual.clone();
        assertThat(Arrays.stream(lambda).min().orElseThrow()).isNotNegative();
        assertThat(Arrays.stream(lambda).max().orElseThrow()).isGreaterThan(1e-6);
        for (int cell = 0; cell < cells.count; cell++) {
            cells.values(cell, snapshot.coefficients(), cell * n, u, 0);
            for (int q = 0; q < points; q++) {
                assertThat(u[q]).isBetween(LOWER - 1e-13, UPPER + 1e-13);
                double multiplier = lambda[cell * points + q];
                assertThat(multiplier * Math.min(u[q] - LOWER, UPPER - u[q])).isCloseTo(0, within(1e-13));
                Dense.add(
                        n,
                        (u[q] < UPPER / 2 ? -1 : 1) * multiplier / cells.volumes[cell],
                        cells.basis(cell),
                        q * n,
                        left,
                        cell * n);
            }
        }
        // What is left is the multiplier of the mass: one for the domain, one for each element, or none.
        double shift = mass == Mass.GLOBAL ? left[0] : 0;
        for (int at = 0; at < left.length; at += n) {
            left[at] = mass == Mass.ELEMENT ? 0 : left[at] - shift;
        }
        // Newton's method aims at an error of 1e-9 in this norm, which the stage's matrix magnifies a few times.
        assertThat(layout(cells).norm(left, 0)).isLessThan(2e-8);
    }

    private static Layout layout(Cells cells) {
        return new Layout(cells.volumes, 1, cells.reference.modes, Workers.single());
    }
}
