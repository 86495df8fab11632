/**
 * What travels between nodes: a mesh, a problem and a solution, each with a spec that is known before anything runs.
 *
 * <p>Each value is self-contained. A Gmsh mesh, measured data and the flow variables that formulas use all travel
 * inside it, so an executed workflow opens anywhere. {@link org.gradflow.pipeline.port.StoredFormat} writes and reads
 * them; docs/formats.md gives the bytes.
 */
@NullMarked
package org.gradflow.pipeline.port;

import org.jspecify.annotations.NullMarked;
