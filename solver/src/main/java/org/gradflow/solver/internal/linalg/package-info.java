/**
 * Block-sparse linear algebra for the Newton systems, and the threads that share the work.
 *
 * <p>A vector holds one block of coefficients for each cell, cell after cell. A dense block is stored column by column.
 * Work is cut into pieces that depend on the mesh alone, and sums are taken in a fixed order, so every result has the
 * same bits for any number of threads.
 */
@NullMarked
package org.gradflow.solver.internal.linalg;

import org.jspecify.annotations.NullMarked;
