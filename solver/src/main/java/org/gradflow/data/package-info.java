/**
 * Measured values as initial data.
 *
 * <p>{@link org.gradflow.data.MeasuredField} cleans a table's rows into {@code Samples} and joins them with the
 * simplest continuous function that cannot overshoot: linear in 1D, bilinear on a full grid, and linear on a Delaunay
 * {@code Triangulation} of scattered points. Whatever it changes or makes up on the way, it tells in a note.
 */
@NullMarked
package org.gradflow.data;

import org.jspecify.annotations.NullMarked;
