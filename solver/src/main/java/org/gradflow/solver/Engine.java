package org.gradflow.solver;

import org.gradflow.solver.Diagnostics.Figures;
import org.gradflow.solver.internal.kkt.Stage;
import org.gradflow.solver.internal.kkt.StageSolver;
import org.gradflow.solver.internal.ldg.LdgOperator;
import org.gradflow.solver.internal.ldg.Orientation;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.time.Dirk;

/** The operator, the stage solver and the DIRK stages for one form of the equation, started from one state. */
final class Engine {
    final StageSolver solver;
    final Dirk dirk;
    /** The figures of the state that it started from. */
    final Figures initial;
    /** The time in which the initial rate would change that state by its own magnitude. */
    final double timeScale;

    final boolean tilted;

    private final Diagnostics diagnostics;
    private final double[] rate;

    Engine(
            Discretization setup,
            Equation equation,
            Integrator.Flux flux,
            double[] state,
            double time,
            Workers workers) {
        Orientation orientation =
                switch (flux) {
                    case SYMMETRIC -> Orientation.BOTH;
                    case LEFT -> Orientation.LEFT;
                    case RIGHT -> Orientation.RIGHT;
                };
        LdgOperator operator = new LdgOperator(setup.cells, equation, orientation, setup.band(), workers);
        diagnostics = new Diagnostics(setup, operator, workers);
        solver = new StageSolver(setup.cells, operator, setup.limiter, workers);
        Stage first = new Stage(state.length);
        System.arraycopy(state, 0, first.state, 0, state.length);
        initial = diagnostics.measure(state, time, first.rate);
        first.time = time;
        first.inflow = operator.inflow();
        first.production = operator.production();
        timeScale = setup.cells.magnitude(state) / setup.cells.norm(first.rate);
        tilted = operator.tilted();
        dirk = new Dirk(setup.cells, solver, first);
        rate = new double[state.length];
    }

    Figures measureAttempt(double time) {
        return diagnostics.measure(dirk.attempted(), time, rate);
    }
}
