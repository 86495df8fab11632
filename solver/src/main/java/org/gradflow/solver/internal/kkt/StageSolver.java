package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import org.gradflow.solver.internal.ldg.LdgJacobian;
import org.gradflow.solver.internal.ldg.LdgOperator;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.StageMatrix;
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

    /** How a stage ended. */
    public enum Outcome {
        SOLVED,
        /** The operator is not finite at an iterate. */
        UNDEFINED,
        DIVERGED,
        /** The mass that the stage must have does not fit between the bounds. */
        INFEASIBLE
    }

    private final Cells cells;
    private final LdgOperator operator;
    private final LdgJacobian jacobian;
    private final KktLimiter limiter;
    private final Workers workers;
    private final Subspaces free;
    private final StageMatrix matrix;
    private final int n;
    private final boolean keepsMass;
    private final boolean byElement;

    private final double[] residual;
    private final double[] change;
    private final double[] previous;
    private final double[] work;
    private final double[] response;
    /** By cell: the most that sinks could take from it during this time step. */
    private final double[] drainable;

    private double[] base = {};
    private double baseMass;
    private double step;
    private double span;
    private double shift;
    private double unmet;
    private double added;
    private double moved;
    private long iterations;
    private long jacobians;

    public StageSolver(Cells cells, LdgOperator operator, KktLimiter limiter, Workers workers) {
        this.cells = cells;
        this.operator = operator;
        this.limiter = limiter;
        this.workers = workers;
        n = cells.reference.modes;
        jacobian = new LdgJacobian(operator, workers);
        free = new Subspaces(cells.count, n);
        matrix = new StageMatrix(jacobian.matrix(), free, workers);
        keepsMass = limiter.constraints().mass() != Constraints.Mass.NONE;
        byElement = limiter.constraints().mass() == Constraints.Mass.ELEMENT;
        residual = new double[cells.size()];
        change = new double[cells.size()];
        previous = new double[cells.size()];
        work = new double[cells.size()];
        response = new double[cells.size()];
        drainable = new double[cells.count];
    }

    /** Announces a time step of the given length, whose stages follow. */
    public void beginStep(double length) {
        span = length;
        Arrays.fill(drainable, 0);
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
        double last = Double.POSITIVE_INFINITY;
        double best = Double.POSITIVE_INFINITY;
        int sinceBest = 0;
        for (int iteration = 0; iteration < accuracy.iterations(); iteration++) {
            if (!operator.evaluate(state, stage.time, stage.rate)) {
                return Outcome.UNDEFINED;
            }
            iterations++;
            double magnitude = cells.magnitude(state);
            double noise = ROUND_OFF * cells.norm(state);
            linearize(stage);
            double linearError = matrix.solve(residual, accuracy.linear(), change);
            double defect = balanceMass(stage, 0.1 * accuracy.aim() * magnitude + noise);
            double length = cells.norm(change);
            if (!Double.isFinite(length)) {
                return Outcome.DIVERGED;
            }
            System.arraycopy(state, 0, previous, 0, state.length);
            Dense.add(state.length, -1, change, 0, state, 0);
            limiter.retract(state, previous, free);
            Arrays.setAll(work, i -> state[i] - previous[i] + change[i]);
            double correction = cells.norm(work) + Math.abs(defect);
            double size = length + correction;
            double contraction = Math.min(size / last, 0.9);
            double error = iteration == 0
                    ? size
                    : correction + length * Math.max(linearError, contraction / (1 - contraction));
            Arrays.setAll(work, i -> state[i] - from[i]);
            double aim = Math.min(accuracy.aim() * magnitude, 1e-3 * cells.norm(work)) + noise;
            boolean stalled = size > 0.5 * last && size <= accuracy.enough() * magnitude + noise;
            if ((error <= aim || stalled) && linearError < 0.1) {
                return finish(stage, noise);
            }
            sinceBest = size < 0.9 * best ? 0 : sinceBest + 1;
            best = Math.min(best, size);
            last = size;
            if (sinceBest > accuracy.iterations() / 4) {
                break;
            }
        }
        return fits(stage, ROUND_OFF * cells.norm(state)) ? Outcome.DIVERGED : Outcome.INFEASIBLE;
    }

    /** The force of the bounds in the last stage solved. The array is not a copy. */
    public double[] force() {
        return residual;
    }

    /** The mass that sinks asked of empty cells in the last stage, and did not get. */
    public double unmet() {
        return unmet;
    }

    /** The mass that the limiter created in the last stage; zero unless there is no mass constraint. */
    public double added() {
        return added;
    }

    /** The mass that the limiter moved between cells in the last stage. */
    public double moved() {
        return moved;
    }

    /** Damps the stiff and the constrained parts of a vector with the last stage's matrix. */
    public void filter(double[] vector) {
        matrix.approximate(vector);
    }

    public long iterations() {
        return iterations;
    }

    public long jacobians() {
        return jacobians;
    }

    public long linearIterations() {
        return matrix.iterations();
    }

    /** Sets the residual, the active set and the matrix. Returns the residual that the bounds do not balance. */
    private double linearize(Stage stage) {
        for (int i = 0; i < residual.length; i++) {
            residual[i] = stage.state[i] - base[i] - step * stage.rate[i];
        }
        for (int at = 0; at < residual.length; at += n) {
            residual[at] -= shift;
        }
        double unbalanced = limiter.activate(stage.state, residual, free);
        jacobian.assemble(free::moves);
        jacobians++;
        matrix.factor(step);
        return unbalanced;
    }

    /**
     * Adjusts the shift so that the Newton step, minus {@code change}, arrives at the mass that the stage must have. A
     * defect that is negligible is not worth the second solve, and is left to {@link #finish}.
     *
     * @return the defect that is left
     */
    private double balanceMass(Stage stage, double negligible) {
        unmet = 0;
        for (int cell = 0; byElement && cell < cells.count; cell++) {
            drainable[cell] = Math.max(drainable[cell], 2 * span * operator.drain(cell));
            if (!free.moves(cell)) {
                unmet += Math.min(drainable[cell], Math.max(0, cells.volumes[cell] * (residual[cell * n] + shift)));
            }
        }
        double defect = linearizeFlows(stage) - cells.mass(stage.state) + cells.mass(change);
        if (!keepsMass || Math.abs(defect) <= negligible) {
            return keepsMass ? defect : 0;
        }
        Arrays.setAll(work, i -> i % n == 0 ? 1 : 0);
        matrix.solve(work, 1e-4, response);
        double gain = cells.mass(response)
                - step * (flow(jacobian.inflowGradient(), response) + flow(jacobian.productionGradient(), response));
        boolean responds = gain > 1e-9 * cells.volume;
        double raise = defect / (responds ? gain : cells.volume);
        shift += raise;
        for (int at = 0; at < residual.length; at += n) {
            residual[at] -= raise;
        }
        if (!responds) {
            return defect;
        }
        Dense.add(change.length, -raise, response, 0, change, 0);
        linearizeFlows(stage);
        return 0;
    }

    /** Sets the stage's inflow and production after the Newton step, and returns the mass that they demand. */
    private double linearizeFlows(Stage stage) {
        stage.inflow = operator.inflow() - flow(jacobian.inflowGradient(), change);
        stage.production = operator.production() - flow(jacobian.productionGradient(), change);
        return demandedMass(stage);
    }

    private double demandedMass(Stage stage) {
        return baseMass + step * (stage.inflow + stage.production) + unmet;
    }

    private static double flow(double[] gradient, double[] vector) {
        return Dense.dot(vector.length, gradient, 0, vector, 0);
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
        double raised = workers.sum(cells.count, (worker, from, to) -> {
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                sum += cells.volumes[cell] * Math.max(0, finishCell(cell, stage.rate));
            }
            return sum;
        });
        double defect = demandedMass(stage) - cells.mass(stage.state);
        added = keepsMass ? 0 : -defect;
        moved = keepsMass && limiter.constraints().band().limits() ? Math.max(0, raised - unmet) : 0;
        if (keepsMass) {
            limiter.addMass(stage.state, defect);
        }
        return Outcome.SOLVED;
    }

    /** Leaves the force of the bounds in the residual. Returns what the limiter adds to the cell's mean. */
    private double finishCell(int cell, double[] rate) {
        int at = cell * n;
        if (free.whole(cell)) {
            Arrays.fill(residual, at, at + n, 0);
        } else {
            Arrays.fill(work, at, at + n, 0);
            matrix.applyRow(cell, change, work, at);
            Dense.add(n, -1, work, at, residual, at);
            for (int k = 0; k < free.rank(cell); k++) {
                double[] test = free.test(cell);
                Dense.add(n, -Dense.dot(n, test, k * n, residual, at), test, k * n, residual, at);
            }
        }
        for (int i = at; i < at + n; i++) {
            rate[i] = (previous[i] - base[i] - change[i] - residual[i] - (i == at ? shift : 0)) / step;
        }
        return residual[at] + shift;
    }
}
