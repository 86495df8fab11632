package org.gradflow.pipeline.port;

/** Measured initial values, one a row of the user's table. NaN is a missing cell. The arrays are not copied. */
public final class Measurements {
    private final double[] x;
    private final double[] y;
    private final double[] u;

    /** @param y empty in 1D */
    public Measurements(double[] x, double[] y, double[] u) {
        if (x.length != u.length || (y.length != 0 && y.length != u.length)) {
            throw new IllegalArgumentException("the columns of measurements differ in length");
        }
        this.x = x;
        this.y = y;
        this.u = u;
    }

    /** Each row's x. */
    public double[] x() {
        return x;
    }

    /** Each row's y; empty in 1D. */
    public double[] y() {
        return y;
    }

    /** Each row's density. */
    public double[] u() {
        return u;
    }
}
