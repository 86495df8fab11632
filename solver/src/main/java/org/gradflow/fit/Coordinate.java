package org.gradflow.fit;

import org.hipparchus.util.FastMath;

/**
 * The number z that the search moves in place of a parameter, {@code p = unit sinh z}. It has no dimension. Well above
 * the unit it is a logarithm, so that a step is a factor, and yet it passes through zero.
 */
record Coordinate(Parameter parameter, double unit) {
    /** The logarithm reaches down to a tenth of the start. A start of 0 has no scale, and {@link #unit} is a guess. */
    static Coordinate of(Parameter parameter) {
        return new Coordinate(parameter, parameter.start() == 0 ? 1 : Math.abs(parameter.start()) / 10);
    }

    double start() {
        return of(parameter.start());
    }

    double lower() {
        return of(parameter.lower());
    }

    double upper() {
        return of(parameter.upper());
    }

    double clamp(double z) {
        return Math.max(lower(), Math.min(upper(), z));
    }

    /** The parameter's value, which is exact at the start and on the bounds. */
    double value(double z) {
        if (z <= lower() || z >= upper()) {
            return z <= lower() ? parameter.lower() : parameter.upper();
        }
        return z == start() ? parameter.start() : unit * FastMath.sinh(z);
    }

    /** dp/dz. */
    double slope(double z) {
        return unit * FastMath.cosh(z);
    }

    private double of(double value) {
        return FastMath.asinh(value / unit);
    }
}
