/**
 * The equation in the form that the discretization takes. Each coefficient is a {@link
 * org.gradflow.solver.internal.model.Law}: a typed formula, or the tabulated antiderivative of one, which is evaluated
 * on batches of points together with its derivatives by the species. Nothing here knows the mesh, so it is made once
 * and serves every mesh of an adaptive run.
 */
@NullMarked
package org.gradflow.solver.internal.model;

import org.jspecify.annotations.NullMarked;
