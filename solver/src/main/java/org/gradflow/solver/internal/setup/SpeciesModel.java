package org.gradflow.solver.internal.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.model.Side;
import org.jspecify.annotations.Nullable;

/**
 * The formulas of one species, as they were typed.
 *
 * @param velocity its components along x and y
 * @param anisotropy the entries xx, xy and yy
 * @param lower a bound that is asked for this species; the first takes the limiter's
 */
public record SpeciesModel(
        String name,
        Formula storage,
        Laws laws,
        Formula potential,
        Formula interaction,
        List<Formula> velocity,
        List<Formula> anisotropy,
        Formula source,
        Sides boundary,
        InitialData initial,
        OptionalDouble lower,
        OptionalDouble upper) {

    /**
     * How the species diffuses, whichever way that was given.
     *
     * @param pressure H', unless the diffusivity was given in its place
     * @param entropy H, if it was given
     * @param diffusivity f H''
     * @param setting the one that the diffusion came from, for messages
     */
    public record Laws(
            Formula mobility,
            @Nullable Formula pressure,
            @Nullable Formula entropy,
            Formula diffusivity,
            String setting) {
        /** @param drifts whether there is a potential or an interaction for the mobility to multiply */
        public static Laws of(
                String name,
                Formula mobility,
                @Nullable Formula pressure,
                @Nullable Formula entropy,
                @Nullable Formula diffusivity,
                boolean drifts) {
            if (diffusivity != null) {
                if (pressure != null || entropy != null) {
                    throw new InvalidInputException(
                            "diffusivity",
                            "takes the place of entropy_derivative and entropy. Give either it or them.");
                }
                // Without a drift the mobility is no part of the equation, and 1 is regular everywhere.
                return new Laws(drifts ? mobility : Formula.constant(1), null, null, diffusivity, "diffusivity");
            }
            Formula derivative = pressure != null ? pressure : entropy != null ? entropy.derivative(name) : null;
            if (derivative == null) {
                throw new InvalidInputException(
                        "entropy_derivative", "is missing. Give it, or entropy, or diffusivity.");
            }
            return new Laws(
                    mobility,
                    derivative,
                    entropy,
                    mobility.times(derivative.derivative(name)),
                    pressure != null ? "entropy_derivative" : "entropy");
        }
    }

    /** A formula with the key of its setting. */
    public record Keyed(String key, Formula formula) {}

    /** Whether a potential and an interaction move anything. */
    public static boolean drifts(Formula potential, Formula interaction) {
        return !(Set.of("t").containsAll(potential.inputs()) && interaction.isConstant());
    }

    public boolean drifts() {
        return drifts(potential, interaction);
    }

    public boolean hasVelocity() {
        return velocity.stream().anyMatch(component -> !component.isZero());
    }

    /** Whether S is u itself. */
    public boolean storesItself() {
        return storage.sameAs(Formula.input(name));
    }

    /** Whether its equation has no time derivative. */
    public boolean isSteady() {
        return !storage.dependsOn(name);
    }

    public boolean isClosed() {
        return boundary.open().isEmpty();
    }

    public List<Side> sides() {
        return boundary.sides();
    }

    /** The key of one of its settings, as messages name it. */
    public String key(String setting) {
        return InputCheck.key(name, setting);
    }

    /** Whether a formula depends on nothing but this species. */
    boolean isOwn(Formula formula) {
        return Set.of(name).containsAll(formula.inputs());
    }

    /** The formulas of the flux and of the storage. */
    public List<Keyed> coefficients() {
        Formula pressure = laws.pressure();
        return Stream.of(
                        new Keyed("storage", storage),
                        new Keyed("mobility", laws.mobility()),
                        new Keyed(laws.setting(), pressure != null ? pressure : laws.diffusivity()),
                        new Keyed("potential", potential),
                        new Keyed("velocity_x", velocity.get(0)),
                        new Keyed("velocity_y", velocity.get(1)),
                        new Keyed("anisotropy_xx", anisotropy.get(0)),
                        new Keyed("anisotropy_xy", anisotropy.get(1)),
                        new Keyed("anisotropy_yy", anisotropy.get(2)))
                .map(keyed -> new Keyed(key(keyed.key), keyed.formula))
                .toList();
    }

    /** The coefficients, the source and the formulas of the boundary. */
    public List<Keyed> formulas() {
        List<Keyed> all = new ArrayList<>(coefficients());
        all.add(new Keyed(key("source"), source));
        sides().forEach(side -> all.add(new Keyed(key("boundary"), side.formula())));
        return all;
    }

    public SpeciesModel with(InitialData data, OptionalDouble newLower, OptionalDouble newUpper) {
        return new SpeciesModel(
                name,
                storage,
                laws,
                potential,
                interaction,
                velocity,
                anisotropy,
                source,
                boundary,
                data,
                newLower,
                newUpper);
    }
}
