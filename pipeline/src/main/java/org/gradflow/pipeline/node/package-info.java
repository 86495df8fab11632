/**
 * The work of each node, without KNIME: one class a node, with static methods.
 *
 * <p>{@code configure} takes settings and specs, is quick, and refuses what can be known to be wrong before a run.
 * {@code execute} takes settings and values. Bad input is an {@link org.gradflow.InvalidInputException} that names the
 * setting; what deserves attention but not refusal goes to {@link org.gradflow.pipeline.node.Feedback}. The KNIME
 * plugin and the command line call the same methods, so they give the same numbers and the same messages.
 */
@NullMarked
package org.gradflow.pipeline.node;

import org.jspecify.annotations.NullMarked;
