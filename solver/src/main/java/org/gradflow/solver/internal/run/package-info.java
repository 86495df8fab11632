/**
 * A run from its first state to its last.
 *
 * <p>Read {@link org.gradflow.solver.internal.run.Stepper#advance} for one time step, {@link
 * org.gradflow.solver.internal.run.March} for the loop over the steps, and {@link
 * org.gradflow.solver.internal.run.Passes} for how a march is checked by a second one and, with an accuracy to reach,
 * repeated. Everything that is recorded is measured from the states as they are; nothing is corrected first.
 */
@NullMarked
package org.gradflow.solver.internal.run;

import org.jspecify.annotations.NullMarked;
