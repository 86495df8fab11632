package org.gradflow.solver.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.kkt.Accuracy;
import org.gradflow.solver.internal.kkt.StageSolver;
import org.gradflow.solver.internal.kkt.StageSolver.Outcome;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.system.ConstrainedSystem;
import org.gradflow.solver.internal.system.ConstrainedSystem.Lag;
import org.gradflow.solver.internal.system.Stage;

/**
 * The DIRK step, the paper's (3.4), from a current state. It advances the stored amount S(U), so that mass is kept
 * whatever S is. A step is first attempted, and changes the current state only once accepted.
 */
public final class Dirk {
    private final ConstrainedSystem system;
    private final StageSolver solver;
    private final Stage current;
    private final List<Stage> stages = new ArrayList<>();

    /** The amount that the step starts from. */
    private final double[] stored;

    private final double[] base;
    private Tableau tableau = Tableau.BACKWARD_EULER;
    private double size;

    /** Whether the system's last evaluation was that of the current state. */
    private boolean fresh;

    /**
     * A step, whose stages are evaluated no nearer to a jump in time than a few ulps.
     *
     * @param earliest the least time of a stage
     */
    public record Span(double start, double size, double end, double earliest, double latest) {
        double time(double abscissa) {
            return Math.max(earliest, Math.min(latest, abscissa == 0 ? start : end - (1 - abscissa) * size));
        }
    }

    public Dirk(ConstrainedSystem system, StageSolver solver) {
        this.system = system;
        this.solver = solver;
        current = new Stage(system);
        stored = new double[current.state.length];
        base = new double[stored.length];
    }

    /** Sets the current state, and returns whether the system is defined there. */
    public boolean start(double[] state, double[] multiplier, double time) {
        System.arraycopy(state, 0, current.state, 0, state.length);
        System.arraycopy(multiplier, 0, current.multiplier, 0, state.length);
        current.time = time;
        fresh = system.evaluate(current, solver.asFlux(), Lag.STEP);
        System.arraycopy(current.amount, 0, stored, 0, state.length);
        return fresh;
    }

    /** The accepted state, evaluated. It must not be changed. */
    public Stage current() {
        return current;
    }

    /** The amount that the next step starts from. A change of mesh sets it apart from the state, to keep its mass. */
    public double[] stored() {
        return stored;
    }

    /** The end of the attempted step. It must not be changed. */
    public Stage attempted() {
        return stages.get(tableau.stages() - 1);
    }

    public Outcome attempt(Tableau scheme, Span span, Accuracy accuracy) {
        tableau = scheme;
        size = span.size();
        int firstImplicit = tableau.a(0, 0) == 0 ? 1 : 0;
        if (!fresh || current.time != span.time(0)) {
            current.time = span.time(0);
            if (!system.evaluate(current, solver.asFlux(), Lag.STEP)) {
                return Outcome.UNDEFINED;
            }
        }
        fresh = false;
        double[] times = new double[tableau.stages()];
        double[] weights = new double[times.length];
        Arrays.setAll(times, i -> span.time(tableau.abscissa(i)));
        Arrays.setAll(weights, i -> size * tableau.weight(i));
        if (!system.beginStep(span.start(), span.end(), times, weights, firstImplicit)) {
            return Outcome.UNDEFINED;
        }
        while (stages.size() < times.length) {
            stages.add(stages.isEmpty() ? new Stage(system) : new Stage(system, stages.get(0).amount));
        }
        for (int i = firstImplicit; i < times.length; i++) {
            system.layout().copy(stored, base);
            for (int j = 0; j < i; j++) {
                system.layout().combine(base, size * tableau.a(i, j), stage(j).rate, base);
            }
            Stage stage = stages.get(i);
            stage.time = times[i];
            stage.startFrom(nearest(i));
            boolean last = i == times.length - 1;
            boolean evaluated = i == firstImplicit && system.isAutonomous();
            Outcome outcome = solver.solve(
                    stage,
                    new StageSolver.Task(base, size * tableau.a(i, i), current.state, accuracy, last, evaluated));
            if (outcome != Outcome.SOLVED) {
                return outcome;
            }
        }
        return Outcome.SOLVED;
    }

    /**
     * The attempted step's estimated error, as a change of the state; zero for a scheme that has no estimate. It is
     * filtered through the last stage's matrix, which takes out what is stiff and what the bounds hold still. The array
     * is not a copy.
     */
    public double[] error() {
        Arrays.fill(base, 0);
        if (tableau.estimatesError()) {
            for (int i = 0; i < tableau.stages(); i++) {
                system.layout()
                        .combine(base, size * (tableau.weight(i) - tableau.embeddedWeight(i)), stage(i).rate, base);
            }
            solver.filter(base);
        }
        return base;
    }

    /** What each entry of the budget gains during the attempted step. */
    public double[] gains() {
        double[] gains = new double[current.budget.length];
        for (int i = 0; i < tableau.stages(); i++) {
            Dense.add(gains.length, size * tableau.weight(i), stage(i).budget, 0, gains, 0);
        }
        return gains;
    }

    /** Makes the attempted state the current one, and returns whether the system is defined there. */
    public boolean accept() {
        return start(attempted().state, attempted().multiplier, attempted().time);
    }

    private Stage stage(int index) {
        return tableau.a(index, index) == 0 ? current : stages.get(index);
    }

    /**
     * The solved stage nearest in time, which is the first guess. Extrapolation saves nothing on smooth solutions,
     * where two iterations are the rule, and at fronts and in thin tails it leads Newton's method astray.
     */
    private Stage nearest(int index) {
        Stage nearest = current;
        double distance = Math.abs(tableau.abscissa(index));
        for (int other = 0; other < index; other++) {
            double gap = Math.abs(tableau.abscissa(index) - tableau.abscissa(other));
            nearest = gap < distance ? stage(other) : nearest;
            distance = Math.min(distance, gap);
        }
        return nearest;
    }
}
