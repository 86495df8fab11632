/**
 * Fits the parameters of a problem to measurements, by least squares. Start with {@link org.gradflow.fit.Fitter}.
 *
 * <p>Inside, {@code Descent} lets Hipparchus's Levenberg-Marquardt method move each parameter along its {@code
 * Coordinate}. Every point that it tries is a {@code Trial}: one of the {@code Solves}, seen through the {@code
 * Readout}. {@code Differences} gives the derivatives there, and {@code Sensitivity} says which directions they
 * resolve. From that follow the next step and, at the end, the {@code Uncertainty} and the {@code Doubts}.
 */
@NullMarked
package org.gradflow.fit;

import org.jspecify.annotations.NullMarked;
