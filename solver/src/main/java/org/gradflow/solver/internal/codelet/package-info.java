/**
 * Turns arithmetic on small arrays into straight-line code.
 *
 * <p>A cell has a handful of points, and so short a loop costs the Java compiler more to enter than to run. So a kernel
 * is written once for all degrees, with ordinary loops over symbolic {@link
 * org.gradflow.solver.internal.codelet.Value}s. Running that for one degree records the operations, without those that
 * zeros and ones make needless. A {@link org.gradflow.solver.internal.codelet.Codelet} makes a class of the record.
 *
 * <p>The operations are Java's own, in the order written, so a codelet gives the same bits on every machine. It can
 * only read and write the arrays that it is handed. It depends on sizes alone: nothing that a user types gets here.
 */
@NullMarked
package org.gradflow.solver.internal.codelet;

import org.jspecify.annotations.NullMarked;
