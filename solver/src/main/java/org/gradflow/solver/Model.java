package org.gradflow.solver;

import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The formulas of an equation, whichever way it was given.
 *
 * @param pressure H', unless the diffusivity was given in its place
 * @param entropy H, if it was given
 * @param diffusivity f H''
 * @param diffusionSetting the setting that the diffusion came from, for messages
 */
record Model(
        Formula mobility,
        @Nullable Formula pressure,
        @Nullable Formula entropy,
        Formula diffusivity,
        Formula potential,
        Formula source,
        String diffusionSetting) {

    static Model of(
            Formula mobility,
            @Nullable Formula pressure,
            @Nullable Formula entropy,
            @Nullable Formula diffusivity,
            Formula potential,
            Formula source) {
        if (diffusivity != null) {
            if (pressure != null || entropy != null) {
                throw new InvalidInputException(
                        "diffusivity", "takes the place of entropy_derivative and entropy. Give either it or them.");
            }
            // Without a drift the mobility is no part of the equation, and 1 is the choice that is regular everywhere.
            Formula used = drifts(potential) ? mobility : Formula.constant(1);
            return new Model(used, null, null, diffusivity, potential, source, "diffusivity");
        }
        Formula derivative = pressure != null ? pressure : entropy != null ? entropy.derivative(Variable.U) : null;
        if (derivative == null) {
            throw new InvalidInputException("entropy_derivative", "is missing. Give it, or entropy, or diffusivity.");
        }
        Formula product = mobility.times(derivative.derivative(Variable.U));
        return new Model(
                mobility,
                derivative,
                entropy,
                product,
                potential,
                source,
                pressure != null ? "entropy_derivative" : "entropy");
    }

    boolean drifts() {
        return drifts(potential);
    }

    private static boolean drifts(Formula potential) {
        return potential.dependsOn(Variable.X) || potential.dependsOn(Variable.Y);
    }
}
