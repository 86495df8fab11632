package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.gradflow.solver.internal.ldg.LdgOperator;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Subspaces;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.space.Cells;

/**
 * The semi-smooth Newton method for the KKT system of one stage. The residual is {@code state - base - step * rate -
 * shift}, where the shift is the paper's multiplier of the total mass; what is left of it at the solution is the force
 * of the bounds.
 *
 * <p>With element-wise mass, a constraint in a cell where diffusion is fast acts as a pump, and ripples grow in thin
 * tails. So such cells are <em>loose</em>: they are solved without their constraints and then projected, for as long as
 * that changes the solution by no more than about the tolerance.
 */
public final class StageSolver {
    private static final double ROUND_OFF = 2e-14;
    /** How far loose cells may leave the bounds, in units of the error that is enough. */
    private static final double MOST_VIOLATION = 10;

    /** How a stage ended. */
    public enum Outcome {
        SOLVED,
        /** The operator is not finite at an iterate. */
        UNDEFINED,
        DIVERGED,
        /** The mass that the stage must have does not fit between the bounds. */
        INFEASIBLE
    }

    /**
     * What the limiter did to the mass in one stage.
     *
     * @param unmet what sinks asked of empty cells, and did not get
     * @param added what it created, for want of a mass constraint
     * @param moved what it moved between cells
     * @param spread the part of that which did not come from a neighbour
     */
    public record Transfers(double unmet, double added, double moved, double spread) {}

    private final Cells cells;
    private final LdgOperator operator;
    private final KktLimiter limiter;
    private final Constraints constraints;
    private final Workers workers;
    private final Subspaces free;
    private final MassBalance balance;
    private final Linearization linear;
    private final int n;
    private final boolean keepsMass;
    private final boolean shifts;

    private final boolean[] loose;
    private final double[] residual;
    /** Minus the Newton step. */
    private final double[] change;
    /** The iterate before the Newton step. */
    private final double[] previous;

    private final double[] work;
    private final double[] response;

    private double[] base = {};
    private double baseMass;
    private double step;
    private double shift;
    private Transfers transfers = new Transfers(0, 0, 0, 0);
    private long iterations;

    public StageSolver(Cells cells, LdgOperator operator, KktLimiter limiter, Workers workers) {
        this.cells = cells;
        this.operator = operator;
        this.limiter = limiter;
        this.workers = workers;
        n = cells.reference.modes;
        constraints = limiter.constraints();
        free = new Subspaces(cells.count, n);
        balance = new MassBalance(cells, operator, constraints);
        linear = new Linearization(cells, operator, free, balance, workers);
        keepsMass = constraints.mass() != Constraints.Mass.NONE;
        shifts = constraints.mass() == Constraints.Mass.GLOBAL
                && constraints.band().limits();
        loose = new boolean[cells.count];
        residual = new double[cells.size()];
        change = new double[cells.size()];
        previous = new double[cells.size()];
        work = new double[cells.size()];
        response = new double[shifts ? cells.size() : 0];
    }

    /** Announces a time step of the given length, whose stages follow. */
    public void beginStep(double length) {
        balance.beginStep(length);
    }

    /**
     * Solves a stage, starting from the feasible guess in it.
     *
     * @param massOfBase the mass of {@code stageBase}, free of the error that inexact solves leave in it
     * @param from the state at the start of the time step
     */
    public Outcome solve(
            Stage stage, double[] stageBase, double massOfBase, double stageStep, double[] from, Accuracy accuracy) {
        base = stageBase;
        baseMass = massOfBase;
        step = stageStep;
        shift = 0;
        double[] state = stage.state;
        Convergence convergence = new Convergence(accuracy, cells.magnitude(state), ROUND_OFF * cells.norm(state));
        while (convergence.hopeful()) {
            if (!operator.evaluate(state, stage.time, stage.rate)) {
                return Outcome.UNDEFINED;
            }
            if (convergence.first()) {
                chooseLooseCells(state);
            }
            formResidual(stage);
            double unbalanced = limiter.activate(state, residual, loose, free);
            if (convergence.settled(unbalanced + (shifts ? Math.abs(massDefect(stage, false)) : 0))) {
                Arrays.fill(change, 0);
                System.arraycopy(state, 0, previous, 0, state.length);
                return finish(stage);
            }
            iterations++;
            linear.update(step, convergence.first(), convergence.needsJacobian());
            double linearError = linear.matrix.solve(residual, accuracy.linear(), change);
            double defect = shifts ? balanceMass(stage, convergence.negligible() + 0.02 * cells.norm(change)) : 0;
            move(state);
            double length = sum(cell -> cells.distance(cell, loose[cell] ? state : work, previous));
            double correction = Math.abs(defect) + sum(cell -> loose[cell] ? 0 : cells.distance(cell, state, work));
            double violation = sum(cell -> loose[cell] ? cells.distance(cell, state, work) : 0);
            if (!Double.isFinite(length + correction + violation)) {
                return Outcome.DIVERGED;
            }
            if (convergence.first()) {
                convergence.rescale(cells.magnitude(state), ROUND_OFF * cells.norm(state));
            }
            if (violation > MOST_VIOLATION * convergence.enough()) {
                Arrays.fill(loose, false);
                correction += violation;
            }
            if (convergence.reached(length, correction, linearError, sum(cell -> cells.distance(cell, state, from)))) {
                return finish(stage);
            }
        }
        return Outcome.DIVERGED;
    }

    /** The force of the bounds in the last stage solved. The array is not a copy. */
    public double[] force() {
        return residual;
    }

    /** Those of the last stage solved. */
    public Transfers transfers() {
        return transfers;
    }

    /** Damps the stiff and the constrained parts of a vector with the last stage's matrix. */
    public void filter(double[] vector) {
        linear.matrix.approximate(vector);
    }

    public long iterations() {
        return iterations;
    }

    public long jacobians() {
        return linear.assemblies();
    }

    public long linearIterations() {
        return linear.matrix.iterations();
    }

    /** A cell that a sink would more than empty needs its constraints. */
    private void chooseLooseCells(double[] state) {
        for (int cell = 0; cell < cells.count && constraints.mass() == Constraints.Mass.ELEMENT; cell++) {
            double content =
                    (state[cell * n] - constraints.band().lower() + constraints.vacuum()) * cells.volumes[cell];
            boolean starved = constraints.band().flatSide(state[cell * n]) > 0 && step * operator.drain(cell) > content;
            loose[cell] = linear.isStiff(cell, step) && !starved;
        }
    }

    private void formResidual(Stage stage) {
        double[] state = stage.state;
        double[] rate = stage.rate;
        workers.forCells(cells.count, (worker, from, to) -> {
            for (int i = from * n; i < to * n; i++) {
                residual[i] = state[i] - base[i] - step * rate[i];
            }
        });
        balance.settle(state, residual, loose);
        for (int cell = 0; cell < cells.count; cell++) {
            residual[cell * n] += balance.payment(cell) - shift;
        }
    }

    /** Takes the Newton step, whose end it leaves in {@link #work}, and returns to the bounds. */
    private void move(double[] state) {
        workers.forCells(cells.count, (worker, from, to) -> {
            for (int i = from * n; i < to * n; i++) {
                previous[i] = state[i];
                state[i] -= change[i];
                work[i] = state[i];
            }
        });
        limiter.retract(state, previous, free);
    }

    /**
     * Adjusts the shift so that the Newton step arrives at the mass that the stage must have. A defect that is
     * negligible is not worth the second solve.
     *
     * @return the defect that is left
     */
    private double balanceMass(Stage stage, double negligible) {
        double defect = massDefect(stage, true) + cells.mass(change);
        if (Math.abs(defect) <= negligible) {
            return defect;
        }
        Arrays.setAll(work, i -> i % n == 0 ? 1 : 0);
        linear.matrix.solve(work, 1e-2, response);
        double gain = cells.mass(response) - step * (linear.inflowChange(response) + linear.productionChange(response));
        boolean responds = gain > 1e-9 * cells.volume;
        double raise = defect / (responds ? gain : cells.volume);
        shift += raise;
        for (int at = 0; at < residual.length; at += n) {
            residual[at] -= raise;
        }
        Dense.add(change.length, responds ? -raise : 0, response, 0, change, 0);
        return responds || !fits(cells.mass(stage.state) + defect) ? 0 : defect;
    }

    /**
     * Sets the stage's inflow and production, and returns the mass that they demand less the mass that it has.
     *
     * @param stepped whether they are those after the Newton step
     */
    private double massDefect(Stage stage, boolean stepped) {
        stage.inflow = operator.inflow() - (stepped ? linear.inflowChange(change) : 0);
        stage.production = operator.production() - (stepped ? linear.productionChange(change) : 0);
        return baseMass + step * (stage.inflow + stage.production) + balance.writtenOff() - cells.mass(stage.state);
    }

    private boolean fits(double mass) {
        double mean = mass / cells.volume;
        return !(Math.abs(constraints.band().clamp(mean) - mean) > ROUND_OFF * Math.abs(mean) + constraints.vacuum());
    }

    /** Sets the stage's rate and force, and makes its mass exact. */
    private Outcome finish(Stage stage) {
        double exchanged = sum(cell -> cells.volumes[cell] * Math.abs(finishCell(cell, stage)));
        double defect = massDefect(stage, true);
        if (!keepsMass) {
            transfers = new Transfers(0, -defect, 0, 0);
            return Outcome.SOLVED;
        }
        double demanded = cells.mass(stage.state) + defect;
        if (!fits(demanded)) {
            return Outcome.INFEASIBLE;
        }
        limiter.addMass(stage.state, defect);
        // An outflow can ask a nearly empty domain for more than the bound leaves it.
        double unmet = balance.writtenOff() + (operator.open() ? Math.max(0, cells.mass(stage.state) - demanded) : 0);
        double moved = exchanged > 0 ? Math.max(0, exchanged - unmet + Math.abs(defect)) / 2 : 0;
        transfers = new Transfers(unmet, 0, moved, Math.max(0, moved - balance.paid()));
        return Outcome.SOLVED;
    }

    /**
     * Takes the rate from the linear model of the last iteration: evaluating the operator again would cost more, and
     * would multiply what is left of the error by the stiffness. Leaves the force of the bounds in the residual.
     *
     * @return what the limiter adds to the cell's mean
     */
    private double finishCell(int cell, Stage stage) {
        int at = cell * n;
        double gift = shift - balance.payment(cell);
        if (free.whole(cell) && !balance.receives(cell)) {
            Arrays.fill(residual, at, at + n, 0);
        } else {
            Arrays.fill(work, at, at + n, 0);
            linear.matrix.applyRow(cell, change, work, at);
            Dense.add(n, -1, work, at, residual, at);
            // What is left of a paying cell's own equation is the change of its payment.
            gift += free.moves(cell) && balance.receives(cell) ? residual[at] : 0;
            free.removeTested(cell, residual, at);
        }
        for (int i = at; i < at + n; i++) {
            stage.rate[i] = (previous[i] - base[i] - change[i] - residual[i] - (i == at ? gift : 0)) / step;
            residual[i] += stage.state[i] - (previous[i] - change[i]);
        }
        return residual[at] + gift;
    }

    private double sum(IntToDoubleFunction byCell) {
        return workers.sum(cells.count, (worker, from, to) -> {
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                sum += byCell.applyAsDouble(cell);
            }
            return sum;
        });
    }
}
