package org.gradflow.solver.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.kkt.Accuracy;
import org.gradflow.solver.internal.kkt.Stage;
import org.gradflow.solver.internal.kkt.StageSolver;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.Cells;

/** Takes DIRK steps from a current state. A step is first attempted, and changes that state only once accepted. */
public final class Dirk {
    private final Cells cells;
    private final StageSolver solver;
    private final Stage current;
    private final double[] base;
    private final List<Stage> stages = new ArrayList<>();
    private Tableau tableau = Tableau.BACKWARD_EULER;
    private double size;

    /** @param initial the first state, with its rate */
    public Dirk(Cells cells, StageSolver solver, Stage initial) {
        this.cells = cells;
        this.solver = solver;
        current = initial;
        base = new double[cells.size()];
    }

    /** The accepted state. The array is not a copy. */
    public double[] state() {
        return current.state;
    }

    /** The state at the end of the attempted step. The array is not a copy. */
    public double[] attempted() {
        return stages.get(tableau.stages() - 1).state;
    }

    /** Attempts one step, to the time {@code end}. */
    public StageSolver.Outcome attempt(Tableau scheme, double stepSize, double end, Accuracy accuracy) {
        tableau = scheme;
        size = stepSize;
        while (stages.size() < tableau.stages()) {
            stages.add(new Stage(cells.size()));
        }
        double mass = cells.mass(current.state);
        solver.beginStep(size);
        for (int i = 0; i < tableau.stages(); i++) {
            Stage stage = stages.get(i);
            if (tableau.a(i, i) == 0) {
                stage.copyFrom(current);
                continue;
            }
            System.arraycopy(current.state, 0, base, 0, base.length);
            double gained = 0;
            for (int j = 0; j < i; j++) {
                Stage before = stages.get(j);
                Dense.add(base.length, size * tableau.a(i, j), before.rate, 0, base, 0);
                gained += size * tableau.a(i, j) * (before.inflow + before.production);
            }
            stage.time = end - (1 - tableau.abscissa(i)) * size;
            System.arraycopy(nearest(i).state, 0, stage.state, 0, base.length);
            var outcome = solver.solve(stage, base, mass + gained, size * tableau.a(i, i), current.state, accuracy);
            if (outcome != StageSolver.Outcome.SOLVED) {
                return outcome;
            }
        }
        return StageSolver.Outcome.SOLVED;
    }

    /**
     * The norm of the attempted step's estimated error; 0 for a scheme that has no estimate. The rates hold no
     * multipliers, and the filter takes out what the bounds hold still, so the limiter's corrections do not count.
     */
    public double error() {
        if (!tableau.estimatesError()) {
            return 0;
        }
        Arrays.fill(base, 0);
        for (int i = 0; i < tableau.stages(); i++) {
            Dense.add(
                    base.length,
                    size * (tableau.weight(i) - tableau.embeddedWeight(i)),
                    stages.get(i).rate,
                    0,
                    base,
                    0);
        }
        solver.filter(base);
        return cells.norm(base);
    }

    /** The mass that enters through the boundary during the attempted step. */
    public double inflow() {
        double sum = 0;
        for (int i = 0; i < tableau.stages(); i++) {
            sum += size * tableau.weight(i) * stages.get(i).inflow;
        }
        return sum;
    }

    /** The mass that the source makes during the attempted step. */
    public double produced() {
        double sum = 0;
        for (int i = 0; i < tableau.stages(); i++) {
            sum += size * tableau.weight(i) * stages.get(i).production;
        }
        return sum;
    }

    public void accept() {
        current.copyFrom(stages.get(tableau.stages() - 1));
    }

    /**
     * The solved stage nearest in time, which is the first guess. Extrapolation saves nothing on smooth solutions,
     * where two iterations are the rule, and at fronts and in thin tails it leads Newton's method astray.
     */
    private Stage nearest(int stage) {
        Stage nearest = current;
        double time = stages.get(stage).time;
        for (Stage other : stages.subList(0, stage)) {
            nearest = Math.abs(other.time - time) < Math.abs(nearest.time - time) - 1e-3 * size ? other : nearest;
        }
        return nearest;
    }
}
