package org.gradflow.fit;

import org.gradflow.InvalidInputException;
import org.gradflow.solver.internal.setup.Text;

/**
 * A parameter to fit. It may change its sign unless a bound forbids that.
 *
 * @param start a guess of the right order of magnitude, or 0
 * @param lower the least value that it may take; minus infinity for none
 * @param upper the greatest; infinity for none
 */
public record Parameter(String name, double start, double lower, double upper) {
    /** Checks that the start lies within the bounds. */
    public Parameter {
        if (!Double.isFinite(start)) {
            throw new InvalidInputException("parameters", Text.of("%s starts at %s. Give a number.", name, start));
        }
        if (!(lower < upper)) {
            throw new InvalidInputException(
                    "bounds",
                    Text.of("leave no room for %s, from %s to %s. Widen them, or do not fit it.", name, lower, upper));
        }
        if (start < lower || start > upper) {
            throw new InvalidInputException(
                    "bounds",
                    Text.of(
                            "keep %s from %s to %s, but it starts at %s. Start it within them.",
                            name, lower, upper, start));
        }
    }

    /** One without bounds. */
    public static Parameter of(String name, double start) {
        return new Parameter(name, start, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The same with other bounds. */
    public Parameter within(double least, double greatest) {
        return new Parameter(name, start, least, greatest);
    }
}
