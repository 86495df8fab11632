/**
 * The nodes. Each is one factory, which names its ports and hands its work to the class of the same name in
 * {@code org.gradflow.pipeline.node}, and one description, {@code <Factory>.xml}.
 *
 * <p>All else is shared and follows from the node's setting declarations: {@link
 * org.gradflow.knime.node.GradFlowNodeModel} saves and loads the settings, {@link
 * org.gradflow.knime.node.SettingsDialog} or the web dialog edits them, and {@link
 * org.gradflow.knime.node.Descriptions} lists them in the node's description.
 *
 * <p>Saved workflows hold the names of the factories and the order of their ports. They never change.
 */
@NullMarked
package org.gradflow.knime.node;

import org.jspecify.annotations.NullMarked;
