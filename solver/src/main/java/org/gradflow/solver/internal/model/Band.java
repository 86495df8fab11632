package org.gradflow.solver.internal.model;

/** The bounds on the density, infinite where there is none. */
public record Band(double lower, double upper) {
    public static final Band NONE = new Band(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** A value at a point is known only to about this fraction of its cell's mean. */
    private static final double ROUND_OFF = 1e-13;

    public boolean limits() {
        return Double.isFinite(lower) || Double.isFinite(upper);
    }

    public double clamp(double u) {
        return u < lower ? lower : u > upper ? upper : u;
    }

    /** The distance within which a value counts as on a bound, in a cell with the given mean. */
    public double margin(double mean) {
        double nearest = mean - lower <= upper - mean ? lower : upper;
        return limits() ? ROUND_OFF * (Math.abs(mean) + Math.abs(mean - nearest)) : 0;
    }

    /** 1 if a cell with this mean can only lie flat on the lower bound, -1 for the upper, otherwise 0. */
    public int flatSide(double mean) {
        double margin = 4 * margin(mean);
        return mean <= lower + margin ? 1 : mean >= upper - margin ? -1 : 0;
    }
}
