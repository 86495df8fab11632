/**
 * From a problem as it was typed to the equations that are discretized.
 *
 * <p>A {@link org.gradflow.solver.internal.setup.Model} holds the user's formulas. {@link
 * org.gradflow.solver.internal.setup.Setup} checks them against their data and works out what the user should not have
 * to: the scale of each species, its bounds, the form of its flux, the times at which something switches, and the lines
 * on which a coefficient jumps. All bad input is refused here, with the setting at fault.
 */
@NullMarked
package org.gradflow.solver.internal.setup;

import org.jspecify.annotations.NullMarked;
