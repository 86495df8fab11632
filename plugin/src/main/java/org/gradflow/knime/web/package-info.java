/**
 * Dialogs and views for KNIME's web interface. This is the only package that uses {@code org.knime.core.webui}, which
 * is internal, and the only one that knows the JSON that KNIME's front end reads.
 *
 * <ul>
 *   <li>{@link org.gradflow.knime.web.WebSupport} decides whether this KNIME gets them. Only it, {@link
 *       org.gradflow.knime.web.WebNodeFactory} and {@link org.gradflow.knime.web.Activator} are loaded where it does
 *       not, so those three must link in every KNIME that the bundle installs into.
 *   <li>A dialog is KNIME's own form. {@link org.gradflow.knime.web.FormLayout} describes it from the declarations,
 *       {@link org.gradflow.knime.web.FormUpdates} answers each edit, {@link org.gradflow.knime.web.FormVariables}
 *       serves the flow-variable buttons, and {@link org.gradflow.knime.web.WebDialog} loads and saves.
 *   <li>A view is one page, {@code view.html}, for any {@link org.gradflow.knime.ui.Exhibit}. It asks {@link
 *       org.gradflow.knime.web.Frames} for one picture at a time, and for the values under the pointer.
 * </ul>
 */
@NullMarked
package org.gradflow.knime.web;

import org.jspecify.annotations.NullMarked;
