/**
 * Tests of the saved workflows and of the update site.
 *
 * <p>Without KNIME, {@link org.gradflow.workflows.Replay} runs each workflow's saved settings through the pipeline, and
 * the results are held against closed forms and published values. With one, {@code KnimeIT} installs the update site
 * into a copy of it and runs the package {@code inknime} there, which holds KNIME's results against the replay's.
 */
package org.gradflow.workflows;
