/**
 * What the time stepping and the constrained stage see of a problem: a system {@code d/dt S(U) = R(U, Λ, t)} whose
 * state U has bounds, and whose multipliers Λ keep it within them. They know nothing of meshes, fluxes or formulas.
 */
@NullMarked
package org.gradflow.solver.internal.system;

import org.jspecify.annotations.NullMarked;
