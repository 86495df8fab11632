package org.gradflow.solver;

import java.util.OptionalDouble;
import org.gradflow.InvalidInputException;
import org.gradflow.solver.internal.setup.Text;

/**
 * The KKT limiter: bounds that hold at every quadrature point in every stage. A bound at which H' is infinite, such as
 * 0 under a logarithm, is moved inwards by 1e-10 of the problem's scale.
 *
 * @param lower if empty, 1e-10 of the problem's scale, which stands for a vacuum
 * @param upper if empty there is none, unless the model has one: a density beyond which the mobility is negative or H'
 *     is not defined
 */
public record Limiter(OptionalDouble lower, OptionalDouble upper, Mass mass) {

    /** Where the mass comes from that it takes to keep a bound. */
    public enum Mass {
        /** From the same element. Only an element whose mean is out of bounds draws on the rest. */
        ELEMENT,
        /** Evenly from the whole domain, as in the paper. */
        GLOBAL,
        /** From nowhere: mass is not kept. */
        NONE
    }

    public Limiter {
        if (!Double.isFinite(lower.orElse(0))) {
            throw new InvalidInputException("lower", "is not a finite number. Give one, or leave it out.");
        }
        if (!Double.isFinite(upper.orElse(0))) {
            throw new InvalidInputException("upper", "is not a finite number. Give one, or leave it out.");
        }
        if (upper.isPresent() && upper.getAsDouble() <= lower.orElse(0)) {
            throw new InvalidInputException(
                    "upper",
                    Text.of(
                            "is %s, which is not above the lower bound %s. Raise it, or change lower.",
                            upper.getAsDouble(), lower.orElse(0)));
        }
    }

    public static Limiter defaults() {
        return new Limiter(OptionalDouble.empty(), OptionalDouble.empty(), Mass.ELEMENT);
    }
}
