package org.gradflow.fit;

import java.util.OptionalDouble;

/**
 * One measurement.
 *
 * @param deviation its standard deviation, if known. It acts as a weight: only the ratios between deviations matter
 */
public record Observation(double time, Quantity quantity, double value, OptionalDouble deviation) {
    /** One without a standard deviation. */
    public Observation(double time, Quantity quantity, double value) {
        this(time, quantity, value, OptionalDouble.empty());
    }
}
