package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.gradflow.solver.internal.ldg.LdgSystem;
import org.gradflow.solver.internal.ldg.Orientation;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Forest;
import org.gradflow.solver.internal.system.ConstrainedSystem.Lag;
import org.gradflow.solver.internal.system.Layout;
import org.gradflow.solver.internal.system.Stage;

/** A problem's system of ordinary differential equations, for tests that look at it without stepping. */
record Discrete(Cells cells, LdgSystem system) {
    /**
     * One for each form in which the problem may be solved.
     *
     * @param hanging whether the first cell is split
     */
    static List<Discrete> of(Problem problem, Orientation orientation, boolean hanging) {
        var setup = org.gradflow.solver.internal.setup.Setup.of(problem.model(), 0, 1, Workers.single());
        Forest forest = new Forest(setup.roots(), List.of());
        Cells cells = setup.cells(
                hanging
                        ? new Forest(
                                setup.roots(), List.of(forest.branches().get(0).child(0)))
                        : forest,
                problem.space().degree());
        return setup.equations(orientation == Orientation.BOTH, false).stream()
                .map(form -> new Discrete(cells, new LdgSystem(form, cells, orientation, true, Workers.single())))
                .toList();
    }

    Layout layout() {
        return system.layout();
    }

    /** Within a twentieth of the mean. */
    double[] random(long seed, double mean) {
        Random random = new Random(seed);
        int n = cells.reference.modes;
        double[] state = new double[layout().size()];
        Arrays.setAll(state, i -> (i % n == 0 ? mean : 0) + (random.nextDouble() - 0.5) * 0.1 / n);
        return state;
    }

    Stage evaluate(double[] state, double[] multiplier, Lag lag) {
        Stage stage = new Stage(system);
        System.arraycopy(state, 0, stage.state, 0, state.length);
        System.arraycopy(multiplier, 0, stage.multiplier, 0, state.length);
        stage.time = 0.3;
        assertThat(system.evaluate(stage, true, lag)).isTrue();
        return stage;
    }
}
