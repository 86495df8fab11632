/**
 * The equation in the form that the discretization takes: functions of the density as {@link
 * org.gradflow.solver.internal.model.Curve curves}, which are typed formulas or tabulated antiderivatives of them.
 */
@NullMarked
package org.gradflow.solver.internal.model;

import org.jspecify.annotations.NullMarked;
