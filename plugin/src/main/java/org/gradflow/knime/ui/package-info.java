/**
 * The Swing side of dialogs and views. Nothing here knows KNIME, so it is tested without it.
 *
 * <p>{@link org.gradflow.knime.ui.SettingsEditor} builds a node's dialog from its setting declarations. After each
 * edit it asks for a {@link org.gradflow.knime.ui.Review}, off the event thread, and shows each fault under its field.
 *
 * <p>Formulas, column names and messages come from users. They are shown in components that never read them as HTML.
 */
@NullMarked
package org.gradflow.knime.ui;

import org.jspecify.annotations.NullMarked;
