/** Files: text in whatever encoding an editor saved it, results that appear whole or not at all, and VTK. */
@NullMarked
package org.gradflow.pipeline.io;

import org.jspecify.annotations.NullMarked;
