/**
 * What every part of GradFlow shares: {@link org.gradflow.InvalidInputException}, the one type of all bad input.
 *
 * <p>To solve an equation, describe the domain with {@code org.gradflow.mesh}, the coefficients with
 * {@code org.gradflow.formula}, measured initial values with {@code org.gradflow.data}, and hand them to
 * {@code org.gradflow.solver}.
 */
@NullMarked
package org.gradflow;

import org.jspecify.annotations.NullMarked;
