package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import org.gradflow.solver.internal.kkt.Accuracy;
import org.gradflow.solver.internal.kkt.StageSolver;
import org.gradflow.solver.internal.ldg.Orientation;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.system.ConstrainedSystem;
import org.gradflow.solver.internal.system.Stage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A rough solve of a stage keeps the mass to round-off, but does not hide a rate that loses some. */
class MeanResidualTest {
    private static final double STEP = 0.01;

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9})
    void theMassChangesByWhatTheRateLeaks(double leak) {
        Problem problem =
                Setup.square(0, 1, 6, 2).pressure("u^2").initial("1 + x*y").limited();
        Discrete form = Discrete.of(problem, Orientation.BOTH, true).get(0);
        double[] before = form.random(1, 1);
        Stage stage = form.evaluate(before, new double[before.length], ConstrainedSystem.Lag.STEP);
        StageSolver solver = new StageSolver(leaking(form.system(), leak), Limiter.Mass.ELEMENT, Workers.single());
        var task =
                new StageSolver.Task(before, STEP, before, new Accuracy(1e-3, Accuracy.ROUGH_LINEAR, 10), true, false);

        assertThat(solver.solve(stage, task)).isEqualTo(StageSolver.Outcome.SOLVED);
        assertThat(form.layout().mass(stage.state, 0) - form.layout().mass(before, 0))
                .isCloseTo(-leak, within(2e-15));
    }

    /** The first cell loses that much in a step, and no budget knows of it. */
    private static ConstrainedSystem leaking(ConstrainedSystem system, double leak) {
        Class<?>[] types = {ConstrainedSystem.class};
        return (ConstrainedSystem) Proxy.newProxyInstance(types[0].getClassLoader(), types, (self, method, given) -> {
            Object result = method.invoke(system, given);
            if (method.getName().equals("evaluate")) {
                ((Stage) given[0]).rate[0] -= leak / STEP / system.layout().volumes()[0];
            }
            return result;
        });
    }
}
