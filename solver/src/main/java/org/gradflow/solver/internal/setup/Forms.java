package org.gradflow.solver.internal.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.model.Antiderivative;
import org.gradflow.solver.internal.model.Curve;
import org.gradflow.solver.internal.model.Entropy;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Equation.Form;
import org.gradflow.solver.internal.model.Law;
import org.gradflow.solver.internal.model.Side;
import org.jspecify.annotations.Nullable;

/**
 * The {@linkplain Form forms} in which one species' diffusion can be discretized, and the entropy that goes with them.
 * The gradient form is the rule. Kirchhoff's takes its place where there is no entropy, and where the flux would be a
 * vanishing mobility times the infinite gradient of H', which polynomials cannot follow.
 */
final class Forms {
    private final SpeciesModel species;
    private final SpeciesModel.Laws laws;
    private final LocalLaws locals;
    private final List<String> fields;
    private final int count;
    private final int index;
    private final double reference;

    /** The gradient form's mobility, and H'' unless H' was typed; both null if there is no such form. */
    private final @Nullable Formula mobility;

    private final @Nullable Formula curvature;
    private final @Nullable Law pressure;

    /** @param reference a positive density at which the laws are defined */
    Forms(Model model, int index, LocalLaws locals, double reference) {
        this.index = index;
        this.locals = locals;
        this.reference = reference;
        species = locals.species;
        laws = species.laws();
        fields = model.fields();
        count = model.species().size();
        Formula typed = laws.pressure();
        if (typed != null) {
            mobility = laws.mobility();
            curvature = typed.derivative(species.name());
        } else if (species.drifts()) {
            Formula quotient = laws.diffusivity().dividedBy(laws.mobility());
            mobility = species.isOwn(quotient) ? laws.mobility() : null;
            curvature = species.isOwn(quotient) ? quotient : null;
        } else {
            // Only with H' = u is a storage's entropy sure to fall, since S(u) is no polynomial.
            Formula.Product product = species.storesItself() ? factors() : plain();
            mobility = product.outer();
            curvature = product.inner();
        }
        pressure = typed != null ? law(typed) : curvature == null ? null : integral(curvature);
    }

    /**
     * The form to start with, and then perhaps the one to go on with should the entropy rise.
     *
     * @param natural the interval on which the laws are defined
     */
    List<Equation.Diffusion> choose(boolean symmetric, Bounds natural, DataRange data, Interfaces interfaces) {
        Formula typed = laws.pressure();
        boolean steps = interfaces.steps(species.key("potential"));
        boolean coupled = locals.others().stream().anyMatch(species.potential()::dependsOn)
                || species.potential().dependsOn(species.name());
        if (mobility == null || pressure == null) {
            if (steps) {
                throw new InvalidInputException(
                        species.key("potential"),
                        "steps, but diffusivity over mobility depends on more than the density, so the ratio of the"
                                + " densities at the step is not defined. For a partition coefficient K, give"
                                + " mobility = D*u, entropy_derivative = log(u) and potential = -log(K).");
            }
            return List.of(kirchhoff(false));
        }
        Equation.Diffusion gradient = new Equation.Diffusion(Form.GRADIENT, law(mobility), pressure, null);
        if (typed != null && !species.isOwn(typed)) {
            return List.of(gradient);
        }
        if (species.drifts() && species.sides().stream().anyMatch(side -> side.kind() == Side.Kind.OUTFLOW)) {
            return List.of(kirchhoff(steps));
        }
        if (!symmetric || (steps && (coupled || interfaces.stepsInsideCells(species.key("potential"))))) {
            return List.of(gradient);
        }
        boolean freeFront = typed != null && species.isClosed() && data.least() < natural.lower() && !data.hasPlateau();
        boolean regular = hasPole(natural) || !(species.drifts() || freeFront);
        return regular ? List.of(kirchhoff(steps), gradient) : List.of(gradient);
    }

    /** The entropy {@code ∫ H' dS}; empty if the equation has none, or if that cannot be tabulated. */
    Optional<Entropy> entropy() {
        Formula typed = laws.pressure();
        Law one = law(Formula.constant(1));
        boolean coupled = locals.others().stream()
                .anyMatch(other -> species.potential().dependsOn(other)
                        || species.storage().dependsOn(other)
                        || (typed != null && typed.dependsOn(other))
                        || (curvature != null && curvature.dependsOn(other)));
        if (pressure == null
                || curvature == null
                || coupled
                || species.potential().dependsOn(species.name())) {
            return Optional.empty();
        }
        Formula given = laws.entropy();
        if (given != null && species.storesItself()) {
            return Optional.of(new Entropy(List.of(one), List.of(law(given)), pressure));
        }
        Formula capacity = species.storage().derivative(species.name());
        Optional<List<Formula.Product>> parts =
                (typed == null ? capacity : typed.times(capacity)).separate(Set.of(species.name()));
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        Curve factor = typed == null ? chemical(curvature).potential() : null;
        List<Law> weights = new ArrayList<>();
        List<Law> integrals = new ArrayList<>();
        for (Formula.Product part : parts.get()) {
            weights.add(law(part.outer()));
            Curve inner = Curve.of(part.inner(), species.name());
            integrals.add(Law.integralOf(factor == null ? inner : factor.times(inner), fields, index, reference));
        }
        return Optional.of(new Entropy(weights, integrals, pressure));
    }

    private Equation.Diffusion kirchhoff(boolean steps) {
        Formula.Product product = factors();
        return new Equation.Diffusion(
                Form.KIRCHHOFF,
                law(product.outer()),
                integral(product.inner()),
                steps && curvature != null ? chemical(curvature) : null);
    }

    /** The diffusivity as a function of the density times the rest, where it is such a product. */
    private Formula.Product factors() {
        if (species.isOwn(laws.diffusivity())) {
            return new Formula.Product(laws.diffusivity(), Formula.constant(1));
        }
        Formula.Product product = laws.diffusivity()
                .separate(Set.of(species.name()))
                .filter(products -> products.size() == 1)
                .map(products -> products.get(0))
                .orElse(plain());
        Formula sign =
                Formula.constant(Curve.of(product.inner(), species.name()).at(reference) < 0 ? -1 : 1);
        return new Formula.Product(product.inner().times(sign), product.outer().times(sign));
    }

    private Formula.Product plain() {
        return new Formula.Product(Formula.constant(1), laws.diffusivity());
    }

    private Equation.Chemical chemical(Formula slope) {
        Formula typed = laws.pressure();
        Curve curve = Curve.of(slope, species.name());
        Curve potential = typed != null
                ? Curve.of(typed, species.name())
                : slope.isConstant()
                        ? Curve.of(slope.times(Formula.input(species.name())), species.name())
                        : new Antiderivative(curve, reference);
        return new Equation.Chemical(potential, curve);
    }

    /** Whether H'' climbs a hundredfold towards an end of the laws' interval. */
    private boolean hasPole(Bounds natural) {
        Curve slope = locals.largest(curvature == null ? Formula.constant(0) : curvature);
        double reach = Math.min(reference, natural.upper() - natural.lower()) / 10;
        return climbs(slope, natural.lower(), reach) || climbs(slope, natural.upper(), -reach);
    }

    private static boolean climbs(Curve slope, double bound, double reach) {
        return Double.isFinite(bound) && slope.at(bound) > 100 * slope.at(bound + reach) && slope.at(bound + reach) > 0;
    }

    private Law law(Formula formula) {
        return Law.of(formula, fields, count);
    }

    private Law integral(Formula slope) {
        return Law.integralOf(slope, fields, count, index, reference);
    }
}
