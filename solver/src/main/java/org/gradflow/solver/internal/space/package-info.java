/**
 * The discontinuous Galerkin space: basis, quadrature, cell geometry and the projection of data.
 *
 * <p>Layout, for degree k: a cell has k + 1 modes and k + 2 Gauss-Lobatto points in each direction, the first
 * direction running fastest, and cells follow one another. An interval is a quadrilateral with one line of points and
 * one mode across, so one and two dimensions share every kernel.
 *
 * <p>Inside the solver a state is held in <em>orthonormal coordinates</em>: the mass matrix of each cell is its volume
 * times the identity, and coordinate 0 is the mean of the cell. On parallelograms these are the Legendre coefficients.
 */
@NullMarked
package org.gradflow.solver.internal.space;

import org.jspecify.annotations.NullMarked;
