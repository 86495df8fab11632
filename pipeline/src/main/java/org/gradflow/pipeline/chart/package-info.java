/**
 * The pictures that nodes and the command line make. Each is a {@link org.gradflow.pipeline.chart.Figure} that draws
 * itself at any size. JFreeChart does the plotting and appears in no public signature.
 */
@NullMarked
package org.gradflow.pipeline.chart;

import org.jspecify.annotations.NullMarked;
