/**
 * The local discontinuous Galerkin discretization, the paper's (2.1), with its exact Jacobian.
 *
 * <p>{@link org.gradflow.solver.internal.ldg.LdgSystem} is the whole, and {@code SpeciesOperator} one species' sum of
 * terms. Each term of the flux adds to the {@code CellFlux} of one cell, and sees its neighbours only through their
 * values on the shared faces. With the auxiliary variables eliminated, diffusion is one symmetric form in the projected
 * pressure P. Along each line of points in a cell, with the outward jumps j of P at its two ends,
 *
 * <pre>
 * g = P' + sum of (share * sign * lift * j)      the discrete gradient
 * h =      sum of (split * lift * j)             half the difference between the two orientations
 * a(P, P) = sum of weight * c * (g . G g + G h^2)  +  sum over faces of penalty * c(donor) * j^2
 * </pre>
 *
 * where G is the metric of the cell and c the conductance. An alternating flux, the paper's (2.3) or (2.4), has shares
 * of 0 and 1 and no split. The symmetric flux is the mean of both, and so needs no orientation of the mesh.
 *
 * <p>The Jacobian is assembled one block column at a time. A {@code Variation} says how a cell's n unknowns move its
 * density and its pressure. Each term writes its {@code Tangent} in that cell and its {@code Response} in each
 * neighbour, and {@code Propagation} applies those to the n changes.
 *
 * <p>The arithmetic is in {@code RateKernels}, {@code TangentKernels} and {@code ResponseKernels}, which are
 * {@linkplain org.gradflow.solver.internal.codelet compiled} for each degree from the one {@code TracedForm}.
 */
@NullMarked
package org.gradflow.solver.internal.ldg;

import org.jspecify.annotations.NullMarked;
