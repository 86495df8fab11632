/**
 * JUnit tests that run inside KNIME, on the bundle as installed from the update site. They are compiled only when the
 * build is given a KNIME, and {@code KnimeIT} launches them. {@link org.gradflow.workflows.inknime.Workflow} is their
 * hand on the canvas.
 */
package org.gradflow.workflows.inknime;
