package org.gradflow.solver.internal.system;

import org.gradflow.solver.Bounds;

/**
 * {@code d/dt S(U) = R(U, Λ, t)}, with bounds on the values of U at each cell's points. The multipliers Λ of those
 * bounds enter R as a flux, so R conserves mass whatever they are.
 *
 * <p>Some coefficients follow the state but are no part of Newton's method: the floor of the mobility, the speeds of
 * upwinding. Each evaluation says how far they may {@linkplain Lag catch up}.
 */
public interface ConstrainedSystem {
    /** Where in a step an evaluation stands. */
    enum Lag {
        /** At its start, where lagged coefficients are set afresh. */
        STEP,
        /** At the first guess of a stage. */
        STAGE,
        /** At a later iterate. */
        ITERATE,
        /** Within a line search, which compares residuals of the same equations. */
        TRIAL
    }

    Layout layout();

    Budget budget();

    Bounds bounds(int species);

    /** A typical value of a species. */
    double unit(int species);

    /** The values of a cell's basis at its points, one point a row. */
    double[] basis(int cell);

    /** Whether the Jacobian is the same for all states and times, where no constraint is active. */
    boolean isLinear();

    /** Whether it is linear, has no bounds and does not depend on time, so that a rate once known stays valid. */
    boolean isFixedMap();

    /** Whether an evaluation depends neither on the time nor on the step that it belongs to. */
    boolean isAutonomous();

    /** Whether the amount S of a species is other than its density. */
    boolean hasStorage(int species);

    /** Writes S(U). */
    void store(double[] state, double[] amount);

    /**
     * Announces a step, so that the sources can deliver their exact integral over it.
     *
     * @param times those of its stages, of which only the first can be explicit
     * @param weights those of its stages, times the step's size
     * @param firstImplicit 1 if the first stage is explicit, and has been evaluated already; otherwise 0
     * @return whether those integrals are finite
     */
    boolean beginStep(double start, double end, double[] times, double[] weights, int firstImplicit);

    /**
     * Writes the amount, the rate and the budget of a stage.
     *
     * @param constrained whether its multiplier counts
     * @return whether they are finite
     */
    boolean evaluate(Stage stage, boolean constrained, Lag lag);

    /** Whether an evaluation with {@link Lag#ITERATE} would change the equations of the last one. */
    boolean lagsBehind();

    /** The matrices that {@link #linearize} fills. */
    Jacobian jacobian();

    /** Whether a cell's column of the Jacobian has been outdated by a change of time or of a lagged coefficient. */
    boolean isOutdated(int cell);

    /** Whether the way in which a multiplier acts in a cell has changed since the last assembly. */
    boolean hasNewFloor(int cell);

    /** Assembles the wanted block columns of the Jacobian at the last evaluation, and leaves the others. */
    void linearize(boolean[] wanted, Directions directions);

    /** About the largest eigenvalue of the derivative of {@code S - step R} by a cell's own state. */
    double stiffness(int cell, int species, double step);

    /** About the largest eigenvalue of the derivative of R by a cell's own multiplier. */
    double response(int cell, int species);
}
