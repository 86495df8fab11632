/**
 * Every setting of every node, declared once.
 *
 * <p>A {@link org.gradflow.pipeline.settings.Setting} has a key, a kind, a default, a check, a label and help. A
 * {@link org.gradflow.pipeline.settings.Section} lists one node's settings, and
 * {@link org.gradflow.pipeline.settings.Settings} holds values for them. Dialogs, saved workflows, flow variables,
 * case files and the settings reference all read these declarations. Values are flat scalars and strings, so that a
 * flow variable can drive each.
 *
 * <p>A <em>default</em> is what a missing key means. An <em>example</em> is what a new node holds. They differ on
 * purpose: a new Problem Definition has a double-well potential, while a case file without {@code potential} has
 * none.
 */
@NullMarked
package org.gradflow.pipeline.settings;

import org.jspecify.annotations.NullMarked;
