package org.gradflow.solver;

/** The norms of the difference from an exact solution, taken at the quadrature points. */
public record Errors(double l1, double l2, double linf) {}
