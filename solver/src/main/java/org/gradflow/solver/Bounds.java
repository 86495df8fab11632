package org.gradflow.solver;

/** The bounds that a limiter enforced, infinite where there is none. */
public record Bounds(double lower, double upper) {
    public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The value within the bounds that is nearest to {@code u}. */
    public double clamp(double u) {
        return Math.max(lower, Math.min(upper, u));
    }
}
