/**
 * The nonlocal potential W*u of particles that interact, in about N log N operations for N cells.
 *
 * <p>All integrals of the kernel are taken between equal boxes of a Cartesian grid, each with a Legendre basis. Such a
 * double integral depends only on the boxes' offset, and reduces to single integrals of W against polynomials, which
 * {@link org.gradflow.solver.internal.data.CellIntegrals} computes whatever poles, kinks and narrow peaks W has
 * ({@code Blocks}).
 *
 * <ul>
 *   <li>The cells of a uniform mesh are such boxes, and the Fourier transform applies all blocks at once
 *       ({@code GridConvolution}).
 *   <li>Any other mesh is covered by a {@code Tree} of boxes. Two boxes interact as wholes if W is a polynomial between
 *       them to the tolerance, and otherwise through their children: a fast multipole method that knows nothing of its
 *       kernel ({@code TreeConvolution}). The blocks do not depend on the mesh, so they outlast it ({@code Couplings}).
 * </ul>
 *
 * <p>The cells of a uniform mesh that was refined by halving are the tree's leaves. Other cells overlap the leaves,
 * which are then of about their size and of a degree of at least 9, and u is projected onto them ({@code Overlap}).
 * With P that projection and K the kernel's operator, the result is P'KP: symmetric, and definite if K is. Its error is
 * that of projecting the potential, which is smoother than u.
 *
 * <p>Where W has a kink or a jump along a curve, as at the rim of its support or half a period away, the pairs of boxes
 * across it are resolved down to the leaves. In a tree in 2D their number grows like N^1.5.
 */
@NullMarked
package org.gradflow.solver.internal.interaction;

import org.jspecify.annotations.NullMarked;
