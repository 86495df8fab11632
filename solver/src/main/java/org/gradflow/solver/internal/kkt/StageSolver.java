package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.Limiter;
import org.gradflow.solver.Solution;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.system.Budget;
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
 * and the complementarity conditions hold at every iterate; see {@link ActiveSets}. Mass is never corrected. The rate
 * conserves it, and the iteration goes on until the sum of the residual is round-off.
 */
public final class StageSolver {
    /** A change of this fraction of the solution is lost in the round-off of its residual. */
    private static final double ROUND_OFF = 1e-12;

    /** The Jacobian may be out of date while each iteration shrinks the residual by this factor. */
    private static final double FAST = 0.1;

    /** The first iterations find the active set, and take whole steps even if the residual grows. */
    private static final int WHOLE_STEPS = 2;

    /** By how much it may grow in those. */
    private static final double GROWTH = 10;

    private static final int MOST_HALVINGS = 5;

    private static final double HELD_BACK = 1e-3;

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
     */
    public record Task(double[] base, double step, double[] from, Accuracy accuracy, boolean last) {}

    private final ConstrainedSystem system;
    private final Layout layout;
    private final Budget budget;
    private final Jacobian jacobian;
    private final Limiter.Mass mass;
    private final Workers workers;
    private final ActiveSets activeSets;
    private final NewtonMatrix newton;
    private final double[] residual;

    /** Minus the Newton step in Y, and what that is in the state and in the multiplier. */
    private final double[] change;

    private final double[] stateChange;
    private final double[] multiplierChange;

    /** The iterate that the Newton step starts from. */
    private final double[] previousState;

    private final double[] previousMultiplier;
    private final double[] work;

    /** By species: the paper's μ, and its Newton step. */
    private final double[] shifts;

    private final double[] previousShifts;
    private final double[] shiftChanges;

    /** By species: the size that errors are measured against, and the round-off in the state. */
    private final double[] magnitudes;

    private final double[] noises;
    private final double[] residualScales;
    private final double[] finalBudget;
    private Task task;
    private long iterations;

    public StageSolver(ConstrainedSystem system, Limiter.Mass mass, Workers workers) {
        this.system = system;
        this.mass = mass;
        this.workers = workers;
        layout = system.layout();
        budget = system.budget();
        jacobian = system.jacobian();
        activeSets = new ActiveSets(system, this::weight, workers);
        newton = new NewtonMatrix(system, activeSets, asFlux(), workers);
        residual = new double[layout.size()];
        change = new double[layout.size()];
        stateChange = new double[layout.size()];
        multiplierChange = new double[layout.size()];
        previousState = new double[layout.size()];
        previousMultiplier = new double[layout.size()];
        work = new double[layout.size()];
        shifts = new double[layout.species()];
        previousShifts = new double[layout.species()];
        shiftChanges = new double[layout.species()];
        magnitudes = new double[layout.species()];
        noises = new double[layout.species()];
        residualScales = new double[layout.species()];
        finalBudget = new double[budget.size()];
        task = new Task(work, 0, work, new Accuracy(0, 0, 0, 0), false);
    }

    /** Whether the multipliers are part of the system's rate. */
    public boolean asFlux() {
        return mass == Limiter.Mass.ELEMENT;
    }

    /** Solves a stage from the guess in it, and leaves its rate and budget there. */
    public Outcome solve(Stage stage, Task newTask) {
        task = newTask;
        Outcome outcome = iterate(stage);
        if (outcome != Outcome.SOLVED) {
            newton.discard();
        }
        return outcome;
    }

    private Outcome iterate(Stage stage) {
        Arrays.fill(shifts, 0);
        if (!system.evaluate(stage, asFlux(), Lag.STAGE)) {
            return Outcome.UNDEFINED;
        }
        activeSets.rescale(stage.state);
        activeSets.identify(stage);
        rescale(stage.state);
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
            double linearError = findStep(stage, firstMerit / merit);
            if (!(linearError < 1)) {
                return iteration == 0 && system.isLinear() && activeSets.areAllFree()
                        ? Outcome.SINGULAR
                        : Outcome.DIVERGED;
            }
            takeStep(stage, 1);
            if (iteration == 0) {
                rescale(stage.state);
            }
            double remainder = system.isLinear() ? linearError : iteration == 0 ? 1 : linearError + contraction;
            if (converged(stage, Math.min(1, remainder + ROUND_OFF), contraction > 0.5)) {
                return finish(stage);
            }
            double next = searchLine(stage, iteration < WHOLE_STEPS ? GROWTH * merit : merit);
            if (Double.isNaN(next)) {
                return Outcome.UNDEFINED;
            }
            if (next > HOPELESS * firstMerit && iteration >= WHOLE_STEPS) {
                return Outcome.DIVERGED;
            }
            contraction = next / merit;
            merit = next;
            if (system.lagsBehind()) {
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
        return shifts[species];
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

    private void rescale(double[] state) {
        for (int s = 0; s < layout.species(); s++) {
            magnitudes[s] = layout.magnitude(state, s);
            noises[s] = ROUND_OFF * layout.norm(state, s);
        }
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
                residual[at] -= shifts[at / layout.modes() % layout.species()];
            }
        }
        double merit = 0;
        for (int s = 0; s < layout.species(); s++) {
            merit +=
                    (layout.norm(residual, s) + (isShifted(s) ? Math.abs(addedMass(stage, s)) : 0)) / residualScales[s];
        }
        return merit;
    }

    /** Solves for the Newton step, and returns the relative error of that. */
    private double findStep(Stage stage, double progress) {
        double error = newton.matrix.solve(residual, linearTolerance(progress), change);
        Arrays.fill(shiftChanges, 0);
        for (int s = 0; s < layout.species() && error < 1; s++) {
            if (isShifted(s)) {
                balanceMass(stage, s);
            }
        }
        activeSets.split(change, stateChange, multiplierChange);
        System.arraycopy(stage.state, 0, previousState, 0, change.length);
        System.arraycopy(stage.multiplier, 0, previousMultiplier, 0, change.length);
        System.arraycopy(shifts, 0, previousShifts, 0, shifts.length);
        return error;
    }

    /**
     * The last stage must close in on its mass, where an iteration of the linear solver is cheaper than one of Newton's
     * method.
     *
     * @param progress the factor by which the residual has fallen
     */
    private double linearTolerance(double progress) {
        boolean closing = task.last() && task.accuracy().mass() <= Accuracy.RUN_MASS && progress > 1e3;
        return Math.min(closing ? 1e-4 : 1, task.accuracy().linear());
    }

    /** The paper's constraint (4.9): the multipliers and μ together add no mass. */
    private void balanceMass(Stage stage, int s) {
        double volume = layout.volume();
        activeSets.split(change, stateChange, multiplierChange);
        double added = addedMass(stage, s) - layout.mass(multiplierChange, s);
        if (added == 0) {
            return;
        }
        Arrays.setAll(stateChange, i -> i % layout.block() == s * layout.modes() ? 1 : 0);
        newton.matrix.solve(stateChange, task.accuracy().linear(), work);
        activeSets.split(work, stateChange, multiplierChange);
        double gain = volume + layout.mass(multiplierChange, s);
        shiftChanges[s] = added / Math.max(gain, ROUND_OFF * volume);
        Dense.add(change.length, shiftChanges[s], work, 0, change, 0);
    }

    private boolean isShifted(int species) {
        return mass == Limiter.Mass.GLOBAL && !system.bounds(species).equals(Bounds.NONE);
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
        for (int s = 0; s < shifts.length; s++) {
            shifts[s] = previousShifts[s] - fraction * shiftChanges[s];
        }
        activeSets.project(stage);
    }

    /**
     * A multiplier that has changed its sign turns into a jump of the state, which can be far too large where the
     * limiter's flux is weak. This keeps little of those jumps, and leaves the cells free for the next iteration.
     */
    private void holdBack(Stage stage) {
        for (int at = 0; at < work.length; at += layout.modes()) {
            for (int i = at;
                    i < at + layout.modes() && !Dense.isZero(previousMultiplier, at, at + layout.modes());
                    i++) {
                stage.state[i] = work[i] + HELD_BACK * (stage.state[i] - work[i]);
            }
        }
        activeSets.project(stage);
    }

    /** Halves the step until the residual is below {@code merit}, and returns its norm; NaN if it is not finite. */
    private double searchLine(Stage stage, double merit) {
        for (int halvings = 0; ; halvings++) {
            boolean finite = system.evaluate(stage, asFlux(), Lag.TRIAL);
            double next = finite ? formResidual(stage) : Double.NaN;
            if (next < merit || halvings == MOST_HALVINGS) {
                return next;
            }
            takeStep(stage, Math.scalb(1.0, -halvings));
            holdBack(stage);
        }
    }

    /** @param remainder the fraction of the Newton step that is still in error */
    private boolean converged(Stage stage, double remainder, boolean stalled) {
        boolean close = true;
        boolean stuck = true;
        for (int s = 0; s < layout.species(); s++) {
            double length = layout.norm(change, s);
            double correction = layout.distance(stage.state, work, s);
            // Near a steady state the entropy falls with the square of the advance, and the error must not drown that.
            double advance = layout.distance(stage.state, task.from(), s);
            double aim = Math.min(task.accuracy().aim() * magnitudes[s], advance * advance / magnitudes[s]);
            close &= remainder * length + correction <= (aim > 0 ? aim : 0) + (stalled ? 100 : 1) * noises[s];
            stuck &= length + correction <= noises[s] / 1000;
        }
        if (!close) {
            return false;
        }
        System.arraycopy(stage.budget, 0, finalBudget, 0, finalBudget.length);
        for (int cell = 0; cell < layout.cells(); cell++) {
            double[] rows = jacobian.budgets()[cell];
            Dense.apply(
                    rows.length / layout.block(),
                    layout.block(),
                    -1,
                    rows,
                    0,
                    change,
                    cell * layout.block(),
                    finalBudget,
                    0);
        }
        return stuck || conserves(stage);
    }

    /** Whether the state has the mass that it must have, if it becomes the solution. */
    private boolean conserves(Stage stage) {
        if (!task.last()) {
            return true;
        }
        system.store(stage.state, work);
        for (int s = 0; s < layout.species(); s++) {
            double size = layout.norm(work, s);
            double defect = task.step() * budget.net(finalBudget, s);
            defect += mass == Limiter.Mass.NONE ? layout.mass(stage.multiplier, s) : 0;
            for (int cell = 0; cell < layout.cells(); cell++) {
                defect -= layout.volumes()[cell] * (work[layout.at(cell, s)] - task.base()[layout.at(cell, s)]);
            }
            if (size > 0
                    && Math.abs(defect)
                            > task.accuracy().mass() * (size + task.step() * budget.gross(finalBudget, s))) {
                return false;
            }
        }
        return true;
    }

    /** The left side of the paper's (4.9). */
    private double addedMass(Stage stage, int s) {
        return layout.mass(stage.multiplier, s) + shifts[s] * layout.volume();
    }

    /**
     * Takes the rate from the linear model of the last iteration. Evaluating the system again would cost more, and
     * would multiply what is left of the error by the stiffness. The means come from the model's fluxes, so that they
     * conserve mass however well the linear system was solved.
     */
    private Outcome finish(Stage stage) {
        int n = layout.modes();
        int size = layout.block();
        workers.forCells(layout.cells(), (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                Arrays.fill(work, cell * size, (cell + 1) * size, 0);
                jacobian.storage().apply(cell, change, work, cell * size);
                for (int i = cell * size; i < (cell + 1) * size; i++) {
                    stage.rate[i] += i % n == 0
                            ? jacobian.loss().entryOfProduct(cell, i - cell * size, change)
                            : (residual[i] - work[i]) / task.step();
                }
            }
        });
        System.arraycopy(finalBudget, 0, stage.budget, 0, finalBudget.length);
        return Outcome.SOLVED;
    }
}
