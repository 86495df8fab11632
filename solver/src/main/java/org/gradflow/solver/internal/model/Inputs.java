package org.gradflow.solver.internal.model;

/**
 * What a {@link Law} may depend on, at a batch of points.
 *
 * @param fields one array for each of the law's fields: the species first, then the regions
 */
public record Inputs(double[] x, double[] y, double[][] fields) {}
