package org.gradflow.data;

/** A continuous function through {@link Samples}, defined everywhere. */
sealed interface Interpolant permits GridInterpolant, ScatteredInterpolant {
    double value(double x, double y);

    /** Whether a point lies between samples, so that its value is not merely carried over from the edge. */
    boolean covers(double x, double y);
}
