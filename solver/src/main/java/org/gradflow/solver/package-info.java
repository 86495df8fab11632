/**
 * Solves {@code u_t = div(f(u) grad(phi + H'(u))) + s} with LDG in space, DIRK in time and a KKT limiter.
 *
 * <p>A {@link org.gradflow.solver.Space} is a mesh with a degree. A {@link org.gradflow.solver.Problem} puts an
 * equation on it, and perhaps a {@link org.gradflow.solver.Limiter}. An {@link org.gradflow.solver.Integrator} turns
 * that into a {@link org.gradflow.solver.Solution}. All of them are immutable and may be shared between threads.
 *
 * <p>Bad input is an {@link org.gradflow.InvalidInputException} that names the setting. A run that cannot go on is no
 * exception: its solution says why it stopped and holds what was computed.
 *
 * <p>The work is done by the packages under {@code internal}, which are no part of the API.
 */
@NullMarked
package org.gradflow.solver;

import org.jspecify.annotations.NullMarked;
