/**
 * The three port types, Mesh, Problem and Solution, as wrappers around the values of {@code
 * org.gradflow.pipeline.port}.
 *
 * <p>Each has a spec, which is known at {@code configure}, and an object, which exists once its node has run. KNIME
 * writes both and reads them back before every {@code execute}, so what the stored formats omit is lost between nodes.
 *
 * <p>Saved workflows hold the names of the public classes here. They never change.
 */
@NullMarked
package org.gradflow.knime.port;

import org.jspecify.annotations.NullMarked;
