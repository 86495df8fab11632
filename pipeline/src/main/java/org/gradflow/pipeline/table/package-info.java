/**
 * Tables of numbers that know nothing of KNIME or CSV. Their columns are known before a run, and their rows are
 * computed as they are read, so a table of millions of rows takes no memory of its own.
 */
@NullMarked
package org.gradflow.pipeline.table;

import org.jspecify.annotations.NullMarked;
