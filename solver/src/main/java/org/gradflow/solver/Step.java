package org.gradflow.solver;

/**
 * The figures of the state after one accepted step; step 0 is the initial state. To round-off, the mass is that of step
 * 0 plus {@code inflow + source + added}.
 *
 * @param dissipation the rate at which the flux lowers the entropy
 * @param mass the integral of the storage, which is u unless the problem says otherwise
 * @param min the least value at a quadrature point, as the polynomial has it
 * @param activeConstraints the number of quadrature points that lie on a bound
 * @param newtonIterations those of all stages, and of the rejected attempts before this step
 * @param rejected the number of those attempts
 * @param inflow the net mass that has come in through the boundary since the start
 * @param source the net mass that the source has made since the start
 * @param added the mass that a limiter without a mass constraint has made since the start
 * @param moved the mass that the limiter has moved between elements since the start; where the steps of a linear
 *     equation run without it, the most that it has moved in any one state
 */
public record Step(
        int index,
        double time,
        double size,
        double entropy,
        double dissipation,
        double mass,
        double min,
        double max,
        int activeConstraints,
        int newtonIterations,
        int rejected,
        double inflow,
        double source,
        double added,
        double moved) {}
