package org.gradflow.solver.internal.model;

import java.util.List;

/**
 * One species' entropy density, the integrand of the paper's (3.2): the sum of each weight times its law, plus the
 * potential times the amount.
 *
 * @param weights of position
 * @param pressure H', which tells how the entropy answers round-off in the density
 */
public record Entropy(List<Law> weights, List<Law> laws, Law pressure) {}
