package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import org.gradflow.solver.Limiter;
import org.gradflow.solver.Solution;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.system.ConstrainedSystem;
import org.gradflow.solver.internal.system.ConstrainedSystem.Lag;
import org.gradflow.solver.internal.system.Jacobian;
import org.gradflow.solver.internal.system.Layout;
import org.gradflow.solver.internal.system.Stage;

/**
 * The semi-smooth Newton method for the KKT system of one stage, the paper's (4.7). Its residual is
 *
 * <pre>
 * S(U) - base - step R(U, Λ)            with the limiter as a flux (mass = element)
 * S(U) - base - step R(U) - Λ - μ       in the paper's scheme (global; with none there is no μ)
 * </pre>
 *
 * and the complementarity conditions hold at every iterate; see {@link ActiveSets}. The rate conserves mass, and a
 * state that becomes the solution is left with no {@link MeanResidual}.
 */
public final class StageSolver {
    /** The Jacobian may be out of date while each iteration shrinks the residual by this factor. */
    private static final double FAST = 0.1;

    /** An iteration that shrinks it by less has stalled. */
    private static final double STALLED = 0.3;

    /** The first iterations find the active set, and take whole steps even if the residual grows. */
    private static final int WHOLE_STEPS = 2;

    /** By how much it may grow in those. */
    private static final double GROWTH = 10;

    private static final int MOST_HALVINGS = 4;

    /** The part of a released multiplier that becomes a change of the state. */
    private static final double HELD_BACK = 1e-2;

    /** A residual this many times the first one will not come back. */
    private static final double HOPELESS = 1e8;

    /**
     * The weight of the time error beside an active constraint. The rate is not smooth in time there, so the embedded
     * estimate is of first order, while most of what it sees is undone by the next step.
     */
    private static final double BESIDE_BOUND = 0.1;

    /** How a stage ended. */
    public enum Outcome {
        SOLVED,
        /** The system is not finite at an iterate. */
        UNDEFINED,
        /** The stage is a linear system without a solution. */
        SINGULAR,
        DIVERGED
    }

    /**
     * One stage's equation.
     *
     * @param from the state at the start of the time step
     * @param last whether its state becomes the solution, and not only its rate counts
     * @param evaluated whether the system's last evaluation was that of the guess, and holds for this stage too
     */
    public record Task(double[] base, double step, double[] from, Accuracy accuracy, boolean last, boolean evaluated) {}

    private final ConstrainedSystem system;
    private final Layout layout;
    private final Jacobian jacobian;
    private final Limiter.Mass mass;
    private final Workers workers;
    private final ActiveSets activeSets;
    private final NewtonMatrix newton;
    private final GlobalMultiplier global;
    private final StoppingRule stopping;
    private final double[] residual;

    /** Minus the Newton step in Y, and what that is in the state and in the multiplier. */
    private final double[] change;

    private final double[] stateChange;
    private final double[] multiplierChange;

    /** The iterate that the Newton step starts from. */
    private final double[] previousState;

    private final double[] previousMultiplier;

    /** The iterate before it is projected onto the bounds. */
    private final double[] work;

    private final double[] residualScales;
    private final boolean fixedMap;
    private Task task;
    private long iterations;

    public StageSolver(ConstrainedSystem system, Limiter.Mass mass, Workers workers) {
        this.system = system;
        this.mass = mass;
        this.workers = workers;
        layout = system.layout();
        jacobian = system.jacobian();
        fixedMap = system.isFixedMap();
        activeSets = new ActiveSets(system, this::weight, workers);
        newton = new NewtonMatrix(system, activeSets, asFlux(), workers);
        residual = new double[layout.size()];
        change = new double[layout.size()];
        stateChange = new double[layout.size()];
        multiplierChange = new double[layout.size()];
        previousState = new double[layout.size()];
        previousMultiplier = new double[layout.size()];
        work = new double[layout.size()];
        global = new GlobalMultiplier(system, mass == Limiter.Mass.GLOBAL);
        stopping = new StoppingRule(system, activeSets, mass == Limiter.Mass.NONE);
        residualScales = new double[layout.species()];
        task = new Task(work, 0, work, new Accuracy(0, 0, 0), false, false);
    }

    /** Whether the multipliers are part of the system's rate. */
    public boolean asFlux() {
        return mass == Limiter.Mass.ELEMENT;
    }

    /** Solves a stage from the guess in it, an earlier stage with its rate, and leaves the new rate and budget. */
    public Outcome solve(Stage stage, Task newTask) {
        task = newTask;
        Outcome outcome = iterate(stage);
        if (outcome != Outcome.SOLVED) {
            newton.discard();
        }
        return outcome;
    }

    private Outcome iterate(Stage stage) {
        global.reset();
        if (fixedMap || task.evaluated()) {
            system.store(stage.state, stage.amount);
        } else if (!system.evaluate(stage, asFlux(), Lag.STAGE)) {
            return Outcome.UNDEFINED;
        }
        activeSets.rescale(stage.state);
        activeSets.identify(stage);
        stopping.rescale(stage.state);
        Arrays.setAll(residualScales, s -> layout.species() == 1 ? 1 : system.unit(s) * meanStiffness(s));
        double merit = formResidual(stage);
        double contraction = 0;
        double firstMerit = merit;
        for (int iteration = 0; iteration < task.accuracy().iterations(); iteration++) {
            iterations++;
            activeSets.judge(stage.state, iteration == 0 ? null : stateChange);
            newton.update(
                    stage.state,
                    task.step(),
                    contraction > FAST,
                    task.accuracy().linear());
            double linearError = findStep(stage);
            if (!(linearError < 1)) {
                return iteration == 0 && isOneLinearSystem() ? Outcome.SINGULAR : Outcome.DIVERGED;
            }
            takeStep(stage, 1);
            if (iteration == 0) {
                stopping.rescale(stage.state);
            }
            double remainder = system.isLinear() ? linearError : iteration == 0 ? 1 : linearError + contraction;
            boolean stalled =
                    contraction > STALLED && iteration >= task.accuracy().patience();
            if (stopping.isShort(task, stage, change, remainder, work, stalled)) {
                LinearModel.follow(jacobian, layout, residual, change, task.step(), stage, workers);
                if (stopping.keepsMass(task, stage, change)) {
                    return Outcome.SOLVED;
                }
            }
            double next = searchLine(stage, iteration < WHOLE_STEPS ? GROWTH * merit : merit);
            if (Double.isNaN(next)) {
                return Outcome.UNDEFINED;
            }
            if (stopping.isSmall(task, stage, residual, global) && stopping.keepsMass(task, stage, change)) {
                return Outcome.SOLVED;
            }
            if (next > HOPELESS * firstMerit && iteration >= WHOLE_STEPS) {
                return Outcome.DIVERGED;
            }
            contraction = next / merit;
            merit = next;
            // An iterate that has gone astray must not raise floors that would then stay for the whole step.
            if ((iteration < WHOLE_STEPS || contraction < STALLED) && system.lagsBehind()) {
                system.evaluate(stage, asFlux(), Lag.ITERATE);
                merit = formResidual(stage);
                contraction *= merit / next;
            }
        }
        return Outcome.DIVERGED;
    }

    /** Replaces a change of the amounts by the change of the state that the last stage would answer it with. */
    public void filter(double[] vector) {
        newton.matrix.approximate(vector);
        System.arraycopy(vector, 0, work, 0, vector.length);
        activeSets.split(work, vector, multiplierChange);
        for (int cell = 0; cell < layout.cells(); cell++) {
            boolean near = false;
            for (int other : jacobian.loss().coupled(cell)) {
                near |= !activeSets.isFree(other);
            }
            Dense.scale(
                    near ? layout.block() : 0,
                    BESIDE_BOUND,
                    vector,
                    cell * layout.block(),
                    vector,
                    cell * layout.block());
        }
    }

    /** The multiplier of the last stage solved, as the change of density that it stands for. */
    public double[] multiplierAsDensity(Stage stage) {
        double[] scaled = stage.multiplier.clone();
        for (int i = 0; i < scaled.length && asFlux(); i += layout.modes()) {
            int cell = i / layout.block();
            double factor = task.step() * system.response(cell, i / layout.modes() % layout.species());
            Dense.scale(layout.modes(), factor, scaled, i, scaled, i);
        }
        return scaled;
    }

    /** The paper's μ in the last stage solved. */
    public double shift(int species) {
        return global.of(species);
    }

    public Solution.Work work() {
        return new Solution.Work(iterations, newton.matrix.iterations(), newton.assemblies(), 0);
    }

    /** σ, which makes the residual answer the multiplier as strongly as the state. */
    private double weight(int cell, int species) {
        double stiffness = system.stiffness(cell, species, task.step());
        return asFlux() ? stiffness / (task.step() * system.response(cell, species)) : stiffness;
    }

    private double meanStiffness(int species) {
        double sum = 0;
        for (int cell = 0; cell < layout.cells(); cell++) {
            sum += system.stiffness(cell, species, task.step());
        }
        return sum / layout.cells();
    }

    /** Returns the residual's norm, in which each species counts by how far it is from its solution. */
    private double formResidual(Stage stage) {
        double[] base = task.base();
        double step = task.step();
        workers.forCells(layout.cells(), (worker, from, to) -> {
            for (int i = from * layout.block(); i < to * layout.block(); i++) {
                residual[i] = stage.amount[i] - base[i] - step * stage.rate[i];
            }
        });
        if (!asFlux()) {
            Dense.add(residual.length, -1, stage.multiplier, 0, residual, 0);
            for (int at = 0; at < residual.length; at += layout.modes()) {
                residual[at] -= global.of(at / layout.modes() % layout.species());
            }
        }
        double merit = 0;
        for (int s = 0; s < layout.species(); s++) {
            merit += (layout.norm(residual, s) + Math.abs(global.residual(stage, s))) / residualScales[s];
        }
        return merit;
    }

    /** Solves for the Newton step, and returns the relative error of that. */
    private double findStep(Stage stage) {
        double tolerance = task.accuracy().linearFor(stopping.closeness(residual), isOneLinearSystem());
        double error = newton.matrix.solve(residual, tolerance, change);
        if (error < 1) {
            global.extend(
                    change, stage, activeSets, newton.matrix, task.accuracy().linear());
        }
        activeSets.split(change, stateChange, multiplierChange);
        layout.copy(stage.state, previousState);
        layout.copy(stage.multiplier, previousMultiplier);
        return error;
    }

    private boolean isOneLinearSystem() {
        return system.isLinear() && activeSets.areAllFree();
    }

    /** Goes a fraction of the Newton step from the previous iterate, and returns to the bounds. */
    private void takeStep(Stage stage, double fraction) {
        workers.forCells(layout.cells(), (worker, from, to) -> {
            for (int i = from * layout.block(); i < to * layout.block(); i++) {
                work[i] = previousState[i] - fraction * stateChange[i];
                stage.state[i] = work[i];
                stage.multiplier[i] = previousMultiplier[i] - fraction * multiplierChange[i];
            }
        });
        global.step(fraction);
        activeSets.project(stage);
    }

    /**
     * Halves the step until the residual is below {@code merit}, and returns its norm; NaN if it is not finite.
     *
     * <p>A multiplier that has changed its sign turns into a jump of the state, which can be far too large where the
     * limiter's flux is weak. Little of those jumps is kept, which leaves the cells free for the next iteration.
     */
    private double searchLine(Stage stage, double merit) {
        for (int halvings = 0; ; halvings++) {
            activeSets.blend(stage, work, HELD_BACK, previousMultiplier);
            boolean finite = system.evaluate(stage, asFlux(), Lag.TRIAL);
            double next = finite ? formResidual(stage) : Double.NaN;
            if (next < merit || halvings == MOST_HALVINGS) {
                return next;
            }
            takeStep(stage, Math.scalb(0.5, -halvings));
        }
    }
}
