package org.gradflow.solver;

/**
 * The solution at one time. The arrays are not copied, and must not be changed.
 *
 * @param coefficients laid out as {@link Space} describes
 * @param multipliers the limiter's multiplier at each quadrature point, as the mass that it moved there in the last
 *     stage; never negative, and empty if none is active
 */
public record Snapshot(double time, double[] coefficients, double[] multipliers) {}
