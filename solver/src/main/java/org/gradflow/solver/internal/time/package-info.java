/**
 * Diagonally implicit Runge-Kutta schemes, and the control of their step size.
 */
@NullMarked
package org.gradflow.solver.internal.time;

import org.jspecify.annotations.NullMarked;
