/**
 * What a formula does between samples: its events in time, its jumps in space, its extremes and its integrals.
 *
 * <p>A pulse or a layer can be narrower than any grid of samples, so nothing here starts from one. A
 * {@link org.gradflow.formula.Inspector} bounds the formula over a whole box of inputs, and a search halves the box
 * until the bounds settle the question. A feature of width w costs about log(1/w) boxes.
 *
 * <p>Two things can hide. A <em>switch</em> (a comparison, {@code abs}, {@code min}, a table) shows in the range of its
 * argument, and {@code Crossings} locates it. A smooth peak shows in the <em>swing</em>, the change of the formula when
 * its inputs leave the real line: exp(-x^2/w^2) is enormous a few w off the axis. Where the swing is modest the formula
 * is close to a polynomial of low degree, and samples can be trusted.
 *
 * <ul>
 *   <li>{@link org.gradflow.solver.internal.data.Events} gives the times on which steps must end: switches, and the
 *       fences that {@code Pulses} and {@code Passages} put around what a step could overlook.
 *   <li>{@link org.gradflow.solver.internal.data.Jumps} gives the places that deserve a face.
 *   <li>{@link org.gradflow.solver.internal.data.Extremes} gives scales and bounds.
 *   <li>{@link org.gradflow.solver.internal.data.CellIntegrals} projects data onto a cell's basis.
 * </ul>
 */
@NullMarked
package org.gradflow.solver.internal.data;

import org.jspecify.annotations.NullMarked;
