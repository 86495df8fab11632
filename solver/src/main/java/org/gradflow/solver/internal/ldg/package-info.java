/**
 * The local discontinuous Galerkin operator and its exact Jacobian.
 *
 * <p>With the auxiliary variables eliminated the operator is one symmetric form in the projected pressure P. Along each
 * line of points in a cell, with the outward jumps j of P at its two ends,
 *
 * <pre>
 * g = P' + sum of (share * sign * lift * j)      the discrete gradient
 * h =      sum of (split * lift * j)             half the difference between the two orientations
 * a(P, P) = sum of weight * f * (g . G g + G h^2)  +  sum over faces of penalty * f(donor) * j^2
 * </pre>
 *
 * where G is the metric of the cell. An alternating flux has shares of 0 and 1 and no split. The symmetric flux, the
 * mean of both orientations, has shares and splits of one half, and so needs no orientation of the mesh.
 */
@NullMarked
package org.gradflow.solver.internal.ldg;

import org.jspecify.annotations.NullMarked;
