/**
 * The command line: {@code gradflow run CASE.toml}.
 *
 * <p>{@code CaseFile} reads the settings, {@code CaseRun} passes them through the same methods that the KNIME nodes
 * call, and {@code Report} writes the files. Nothing here is API but the command itself; docs/command-line.md
 * describes it.
 */
@NullMarked
package org.gradflow.cli;

import org.jspecify.annotations.NullMarked;
