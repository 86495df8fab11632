/**
 * Where the error is made, which mesh would spread it evenly, and how large it turns out to be.
 *
 * <p>An {@link org.gradflow.solver.internal.adapt.Indicator} tells from one state alone which cells are too coarse, and
 * {@link org.gradflow.solver.internal.adapt.Marking} turns that into the next mesh. But it cannot tell how wrong the
 * end result is, since errors add up, decay or grow. Only a second solution does, on another resolution in both space
 * and time: a {@link org.gradflow.solver.internal.adapt.Script} plans it, and a {@link
 * org.gradflow.solver.internal.adapt.Difference} measures it.
 */
@NullMarked
package org.gradflow.solver.internal.adapt;

import org.jspecify.annotations.NullMarked;
