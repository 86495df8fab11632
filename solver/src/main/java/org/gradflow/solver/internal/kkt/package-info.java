/**
 * The KKT limiter, and the semi-smooth Newton method that solves a stage together with its constraints.
 *
 * <p>Start with {@link org.gradflow.solver.internal.kkt.StageSolver}. Its unknown is one vector for each cell, whose
 * projection onto the bounds is the state and whose remainder is the multiplier. So every iterate is feasible, and a
 * logarithm is always defined. The projection is a small quadratic program, since a cell has more points than
 * coefficients.
 */
@NullMarked
package org.gradflow.solver.internal.kkt;

import org.jspecify.annotations.NullMarked;
