package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import org.gradflow.solver.internal.ldg.LdgOperator;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Subspaces;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.space.Cells;

/**
 * The semi-smooth Newton method for the KKT system of one stage. The residual is {@code state - base - step * rate -
 * shift}, where the shift is the multiplier of the mass constraint; what is left of it at the solution is the force of
 * the bounds.
 */
public final class StageSolver {
    private static final double ROUND_OFF = 2e-14;
    /** The Jacobian is kept while each iteration shrinks the step by this factor. */
    private static final double FAST = 0.05;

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
    private final Workers workers;
    private final Subspaces free;
    private final MassBalance balance;
    private final Linearization linear;
    private final int n;
    private final boolean keepsMass;
    private final boolean shifts;

    private final double[] residual;
    /** Minus the Newton step. */
    private final double[] change;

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
        Constraints constraints = limiter.constraints();
        free = new Subspaces(cells.count, n);
        balance = new MassBalance(cells, operator, constraints);
        linear = new Linearization(cells, operator, free, balance, workers);
        keepsMass = constraints.mass() != Constraints.Mass.NONE;
        shifts = constraints.mass() == Constraints.Mass.GLOBAL
                && constraints.band().limits();
        residual = new double[cells.size()];
        change = new double[cells.size()];
        previous = new double[cells.size()];
        work = new double[cells.size()];
        response = new double[cells.size()];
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
        Convergence convergence = new Convergence(accuracy);
        double magnitude = cells.magnitude(state);
        double noise = ROUND_OFF * cells.norm(state);
        while (convergence.hopeful()) {
            if (!operator.evaluate(state, stage.time, stage.rate)) {
                return Outcome.UNDEFINED;
            }
            formResidual(stage);
            double unbalanced = limiter.activate(state, residual, free);
            double missing = massDefect(stage);
            if (convergence.settled(unbalanced + (shifts ? Math.abs(missing) : 0))) {
                Arrays.fill(change, 0);
                System.arraycopy(state, 0, previous, 0, state.length);
                return finish(stage, noise);
            }
            iterations++;
            linear.update(step, convergence.first(), convergence.contraction() > FAST);
            double linearError = linear.matrix.solve(residual, accuracy.linear(), change);
            double defect = balanceMass(stage, 0.1 * accuracy.aim() * magnitude + noise);
            double length = cells.norm(change);
            if (!Double.isFinite(length)) {
                return Outcome.DIVERGED;
            }
            double correction = move(state) + Math.abs(defect);
            double advance = cells.distance(state, from);
            if (convergence.first()) {
                magnitude = cells.magnitude(state);
                noise = ROUND_OFF * cells.norm(state);
            }
            if (convergence.reached(length, correction, linearError, magnitude, advance, noise)) {
                return finish(stage, noise);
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

    private void formResidual(Stage stage) {
        double[] state = stage.state;
        double[] rate = stage.rate;
        workers.forCells(cells.count, (worker, from, to) -> {
            for (int i = from * n; i < to * n; i++) {
                residual[i] = state[i] - base[i] - step * rate[i];
            }
        });
        balance.settle(state, residual);
        for (int cell = 0; cell < cells.count; cell++) {
            residual[cell * n] += balance.payment(cell) - shift;
        }
    }

    /** Takes the Newton step and returns to the bounds. The result is how far that return was. */
    private double move(double[] state) {
        workers.forCells(cells.count, (worker, from, to) -> {
            for (int i = from * n; i < to * n; i++) {
                previous[i] = state[i];
                state[i] -= change[i];
                work[i] = state[i];
            }
        });
        limiter.retract(state, free);
        return cells.distance(state, work);
    }

    /**
     * Adjusts the shift so that the Newton step arrives at the mass that the stage must have. A defect that is
     * negligible is not worth the second solve, and is left to {@link #finish}.
     *
     * @return the defect that is left
     */
    private double balanceMass(Stage stage, double negligible) {
        double defect = linearizeFlows(stage) - cells.mass(stage.state) + cells.mass(change);
        if (!shifts || Math.abs(defect) <= negligible) {
            return shifts ? defect : 0;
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
        if (!responds) {
            return fits(stage, negligible) ? defect : 0;
        }
        Dense.add(change.length, -raise, response, 0, change, 0);
        linearizeFlows(stage);
        return 0;
    }

    /** Sets the stage's inflow and production after the Newton step, and returns the mass that they demand. */
    private double linearizeFlows(Stage stage) {
        stage.inflow = operator.inflow() - linear.inflowChange(change);
        stage.production = operator.production() - linear.productionChange(change);
        return demandedMass(stage);
    }

    private double massDefect(Stage stage) {
        stage.inflow = operator.inflow();
        stage.production = operator.production();
        return demandedMass(stage) - cells.mass(stage.state);
    }

    private double demandedMass(Stage stage) {
        return baseMass + step * (stage.inflow + stage.production) + balance.writtenOff();
    }

    private boolean fits(Stage stage, double noise) {
        double mean = demandedMass(stage) / cells.volume;
        double slack = noise / cells.volume + limiter.constraints().vacuum();
        return !keepsMass || !(Math.abs(limiter.constraints().band().clamp(mean) - mean) > slack);
    }

    /**
     * Takes the rate from the linear model of the last iteration. Evaluating the operator again would cost more, and
     * would multiply what is left of the error by the stiffness.
     */
    private Outcome finish(Stage stage, double noise) {
        if (!fits(stage, noise)) {
            return Outcome.INFEASIBLE;
        }
        double exchanged = workers.sum(cells.count, (worker, from, to) -> {
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                sum += cells.volumes[cell] * Math.abs(finishCell(cell, stage.rate));
            }
            return sum;
        });
        double defect = demandedMass(stage) - cells.mass(stage.state);
        double unmet = balance.writtenOff();
        double moved = keepsMass && limiter.constraints().band().limits() ? Math.max(0, exchanged - unmet) / 2 : 0;
        transfers = new Transfers(unmet, keepsMass ? 0 : -defect, moved, Math.max(0, moved - balance.paid()));
        if (keepsMass) {
            limiter.addMass(stage.state, defect);
        }
        return Outcome.SOLVED;
    }

    /** Leaves the force of the bounds in the residual. Returns what the limiter adds to the cell's mean. */
    private double finishCell(int cell, double[] rate) {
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
            rate[i] = (previous[i] - base[i] - change[i] - residual[i] - (i == at ? gift : 0)) / step;
        }
        return residual[at] + gift;
    }
}
