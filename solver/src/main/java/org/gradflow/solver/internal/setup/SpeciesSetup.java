package org.gradflow.solver.internal.setup;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Interval;
import org.gradflow.mesh.Axis;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.Limiter;
import org.gradflow.solver.internal.data.Extremes;
import org.gradflow.solver.internal.model.Curve;
import org.gradflow.solver.internal.model.Entropy;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Law;
import org.gradflow.solver.internal.model.Side;
import org.gradflow.solver.internal.model.Supply;

/** Turns one checked species into its {@link Equation}. */
final class SpeciesSetup {
    /** Added to the density that a source sees, so that one which is switched off at exactly zero does not flicker. */
    private static final double JUST_ABOVE = 1e-150;

    final LocalLaws locals;

    private final Model model;
    private final SpeciesModel species;
    private final DataRange data;
    private final double scale;
    private final Interfaces interfaces;
    private final AutomaticBounds bounds;
    private final Forms forms;
    private final Optional<Entropy> entropy;

    SpeciesSetup(
            Model model,
            int index,
            LocalLaws locals,
            DataRange data,
            double scale,
            Interfaces interfaces,
            List<String> warnings) {
        this.model = model;
        this.locals = locals;
        this.data = data;
        this.scale = scale;
        this.interfaces = interfaces;
        species = locals.species;
        boolean asked = species.lower().isPresent() || species.upper().isPresent();
        bounds = new AutomaticBounds(locals, data, scale, model.mass() != null && (asked || !species.isSteady()));
        bounds.check(warnings);
        forms = new Forms(model, index, locals, bounds.natural.clamp(data.size() > 0 ? data.size() : scale));
        entropy = forms.entropy();
    }

    Optional<Entropy> entropy() {
        return entropy;
    }

    /** One for each form that its diffusion may take. */
    List<Equation> equations(boolean symmetric, boolean sampled, double start, double end) {
        Formula given = Formula.constant(0);
        Formula coupling = Formula.constant(0);
        for (Formula term : species.potential().summands()) {
            boolean coupled = model.names().stream().anyMatch(term::dependsOn);
            coupling = coupled ? coupling.plus(term) : coupling;
            given = coupled ? given : given.plus(term);
        }
        Equation.Drift drift = new Equation.Drift(
                law(species.laws().mobility()),
                law(coupling.isZero() ? species.potential() : given),
                law(coupling),
                species.interaction(),
                species.velocity().stream()
                        .limit(model.mesh().dimension())
                        .map(this::law)
                        .toList(),
                isTilted(start, end));
        List<Law> anisotropy = FormulaCheck.isIdentity(species.anisotropy())
                ? List.of()
                : species.anisotropy().stream().map(this::law).toList();
        List<Equation.Condition> sides = species.sides().stream()
                .map(side -> new Equation.Condition(
                        side,
                        law(side.kind() == Side.Kind.HELD ? side.formula() : Formula.constant(0)),
                        supply(side.kind() == Side.Kind.INFLOW ? side.formula() : Formula.constant(0), sampled)))
                .toList();
        Supply source = supply(species.source(), sampled);
        double vacuum = vacuum();
        boolean drains = drains(vacuum > 0 ? 0 : bounds.bounds.lower(), start, end);
        boolean selfBounded = !drains && bounds.onlyGuard() && !grows(start, end);
        return forms.choose(symmetric, bounds.natural, data, interfaces).stream()
                .map(diffusion -> new Equation(
                        species.storesItself() ? null : law(species.storage()),
                        bounds.bounds,
                        scale,
                        data.greatest() > data.least() ? (data.least() + data.greatest()) / 2 : locals.level(),
                        vacuum,
                        diffusion,
                        drift,
                        anisotropy,
                        source,
                        drains,
                        selfBounded,
                        sides))
                .toList();
    }

    /** The laws see the density less its vacuum only with the limiter as a flux, and only if they are defined there. */
    private double vacuum() {
        double empty = bounds.bounds.lower() - bounds.vacuum;
        Curve diffusivity = locals.largest(species.laws().diffusivity());
        // The diffusivity may be infinite, as long as its integral is not.
        boolean integrable =
                bounds.vacuum * diffusivity.at(empty + bounds.vacuum) < 1e-3 * scale * diffusivity.at(locals.level())
                        || Double.isFinite(diffusivity.at(empty));
        boolean defined = Stream.concat(
                        Stream.of(species.laws().mobility(), species.source(), species.potential()),
                        Stream.concat(
                                species.velocity().stream(),
                                species.sides().stream().map(Side::formula)))
                .filter(formula -> formula.dependsOn(species.name()))
                .allMatch(formula -> Double.isFinite(locals.largest(formula).at(empty)));
        return model.mass() == Limiter.Mass.ELEMENT && empty == 0 && integrable && defined ? 2 * bounds.vacuum : 0;
    }

    /** Whether the source or an inflow can be negative at a density. */
    private boolean drains(double level, double start, double end) {
        if (!Double.isFinite(level)) {
            return false;
        }
        Map<String, Interval> box = model.box(start, end);
        model.names().forEach(name -> box.put(name, Interval.ALL));
        box.put(species.name(), Interval.of(level + JUST_ABOVE));
        return supplies().anyMatch(formula -> !(formula.range(box).low() > -Math.sqrt(JUST_ABOVE)));
    }

    /** Whether the source or an inflow can rise with the density, and so magnify what is left in a vacuum. */
    private boolean grows(double start, double end) {
        Map<String, Interval> box = model.box(start, end);
        model.names().forEach(name -> box.put(name, Interval.ALL));
        return supplies()
                .map(formula -> formula.derivative(species.name()))
                .anyMatch(slope -> !slope.isZero() && !(slope.range(box).high() <= 0));
    }

    private Stream<Formula> supplies() {
        return Stream.concat(
                Stream.of(species.source()),
                species.sides().stream()
                        .filter(side -> side.kind() == Side.Kind.INFLOW)
                        .map(Side::formula));
    }

    /** Whether the potential differs between the two ends of a periodic axis. */
    boolean isTilted(double start, double end) {
        Formula potential = species.potential();
        Map<String, Interval> box = model.box(start, end);
        model.names().forEach(name -> box.put(name, Interval.of(locals.level())));
        for (int axis = 0; axis < model.mesh().axes().size(); axis++) {
            Axis range = model.mesh().axes().get(axis);
            String name = axis == 0 ? "x" : "y";
            if (range.periodic() && potential.dependsOn(name)) {
                Formula step = potential
                        .substitute(name, Formula.constant(range.max()))
                        .plus(potential
                                .substitute(name, Formula.constant(range.min()))
                                .times(Formula.constant(-1)));
                if (!(Extremes.of(step, box).magnitude()
                        <= 1e-9 * Extremes.of(potential, box).width())) {
                    return true;
                }
            }
        }
        return false;
    }

    private Supply supply(Formula formula, boolean sampled) {
        Formula lifted = formula.mayJump() && !bounds.bounds.equals(Bounds.NONE)
                ? formula.substitute(
                        species.name(), Formula.input(species.name()).plus(Formula.constant(JUST_ABOVE)))
                : formula;
        return sampled
                ? new Supply(law(lifted), List.of(), List.of())
                : Supply.of(lifted, model.fields(), model.species().size());
    }

    private Law law(Formula formula) {
        return Law.of(formula, model.fields(), model.species().size());
    }
}
