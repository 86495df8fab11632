/**
 * The KKT limiter, and the semi-smooth Newton method that solves a stage together with its constraints.
 *
 * <p>Every iterate is feasible. The constraints that bind are found cell by cell from a small quadratic program, the
 * Newton step is taken in their null space, and the result is projected back onto the bounds.
 */
@NullMarked
package org.gradflow.solver.internal.kkt;

import org.jspecify.annotations.NullMarked;
