package org.gradflow.solver;

/**
 * How wrong a stored state is, in space and time together.
 *
 * @param l1 the estimated L1 error of u, in the unit of {@link Errors#l1}
 * @param relative the largest estimated L1 error of a species, scaled as the tolerance and the accuracy are
 */
public record ErrorEstimate(double time, double l1, double relative) {}
