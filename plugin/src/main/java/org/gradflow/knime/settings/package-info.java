/**
 * A node's settings as KNIME holds them: saved in a workflow, and driven by flow variables. The model and both kinds
 * of dialog go through this package, so they agree on what is saved and on which variable fits which setting.
 */
@NullMarked
package org.gradflow.knime.settings;

import org.jspecify.annotations.NullMarked;
