package org.gradflow.solver;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Scope;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.run.Results;
import org.gradflow.solver.internal.setup.InitialData;
import org.gradflow.solver.internal.setup.InputCheck;
import org.gradflow.solver.internal.setup.Model;
import org.gradflow.solver.internal.setup.Setup;
import org.gradflow.solver.internal.setup.Sides;
import org.gradflow.solver.internal.setup.SpeciesModel;
import org.jspecify.annotations.Nullable;

/**
 * One or several equations on a space, with their initial data, their boundary conditions and perhaps a limiter. Each
 * is
 *
 * <pre>
 * S(u)_t = div( A f grad(phi + W*u + H'(u)) - u v ) + s     or     S(u)_t = div( A (D grad u + f grad(phi + W*u)) - u v
 * ) + s
 * </pre>
 */
public final class Problem {
    /** The most species of a problem, u included. The work grows with the cube of their number. */
    public static final int MOST_SPECIES = 12;

    final Space space;

    private final Model model;

    private Problem(Space space, Model model) {
        this.space = space;
        this.model = model;
    }

    /** Starts the equation of u. A {@linkplain Space#refinement refinement} of the space is not used. */
    public static Builder on(Space space) {
        return new Builder(space, "u");
    }

    public Space space() {
        return space;
    }

    /** The names of the unknowns, u first. */
    public List<String> species() {
        return model.names();
    }

    /** The sides through which a species can flow, by the names of {@link Solution.Details#inflows}. */
    public List<String> openSides(String species) {
        return List.copyOf(model.openSides(model.names().indexOf(species)).keySet());
    }

    /** The same problem with polynomials of another degree. */
    public Problem withDegree(int degree) {
        return new Problem(
                Space.of(space.mesh(), degree), new Model(model.mesh(), degree, model.species(), model.mass()));
    }

    /** The same problem with a limiter, in place of any that it has. Its bounds are those of u. */
    public Problem withLimiter(Limiter newLimiter) {
        List<SpeciesModel> species = new ArrayList<>(model.species());
        species.set(0, species.get(0).with(species.get(0).initial(), newLimiter.lower(), newLimiter.upper()));
        return new Problem(space, new Model(model.mesh(), model.degree(), species, newLimiter.mass()));
    }

    /**
     * Looks for bad input at a sample of places, times and densities, in a few milliseconds on any mesh. A run makes
     * the same checks. What a limiter would cure passes, since one may still be added.
     *
     * @throws InvalidInputException if a formula is not finite, the equation is ill-posed over the range of its data,
     *     or the limiter's bounds cannot hold the data
     */
    public void check(double startTime, double endTime) {
        Setup.check(model, startTime, endTime);
    }

    /**
     * Projects and limits the initial data, as a run does on the given mesh. The snapshot has a space of its own if
     * faces were put on the jumps of a coefficient.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public InitialState initialState(double startTime) {
        Workers workers = Workers.single();
        return Results.initialState(Setup.of(model, startTime, startTime, workers), workers);
    }

    Model model() {
        return model;
    }

    /** Each species starts from the last state of its namesake in a solution, if it has one. */
    Model continuing(Solution earlier) {
        Snapshot last = earlier.last();
        Space before = earlier.space(last);
        Map<String, InitialData> states = new LinkedHashMap<>();
        states.put(
                "u",
                new InitialData.Earlier(before.forest(), before.reference(), last.coefficients(), earlier.bounds()));
        for (int s = 0; s < last.further().size(); s++) {
            Solution.Species other = earlier.details().species().get(s);
            states.put(
                    other.name(),
                    new InitialData.Earlier(
                            before.forest(), before.reference(), last.further().get(s), other.bounds()));
        }
        List<SpeciesModel> species = model.species().stream()
                .map(one -> one.with(states.getOrDefault(one.name(), one.initial()), one.lower(), one.upper()))
                .toList();
        return new Model(model.mesh(), model.degree(), species, model.mass());
    }

    /**
     * Collects the parts of one species' equation. It needs the initial data, and H', H or the diffusivity. Wherever a
     * formula may depend on u it may depend on every species, and wherever on x and y, on the mesh's regions.
     */
    public static final class Builder {
        private final Space space;
        private final String name;
        private final InputCheck check;
        private final Map<String, BoundaryCondition> conditions = new LinkedHashMap<>();
        private final List<Builder> further = new ArrayList<>();
        private final Formula[] velocity = {Formula.constant(0), Formula.constant(0)};
        private final Formula[] anisotropy = {Formula.constant(1), Formula.constant(0), Formula.constant(1)};
        private Formula storage;
        private Formula mobility;
        private @Nullable Formula entropyDerivative;
        private @Nullable Formula entropy;
        private @Nullable Formula diffusivity;
        private Formula potential = Formula.constant(0);
        private Formula interaction = Formula.constant(0);
        private Formula source = Formula.constant(0);
        private @Nullable InitialData initial;
        private OptionalDouble lower = OptionalDouble.empty();
        private OptionalDouble upper = OptionalDouble.empty();

        private Builder(Space space, String name) {
            this.space = space;
            this.name = name;
            check = new InputCheck(space.mesh(), name);
            storage = Formula.input(name);
            mobility = storage;
        }

        /**
         * Adds a species, and returns the builder of its equation. The problem is built from the first builder. The
         * errors of this one name their settings as {@code species.NAME.key}.
         */
        public Builder species(String newName) {
            Scope.checkName("species", newName);
            if (!name.equals("u")) {
                throw new IllegalStateException("Species are added to the builder of u");
            }
            if (further.stream().anyMatch(other -> other.name.equals(newName))) {
                throw new InvalidInputException(
                        "species", "names '" + newName + "' twice. Give each species its own name.");
            }
            if (further.size() + 1 == MOST_SPECIES) {
                throw new InvalidInputException(
                        "species",
                        "'" + newName + "' is one too many: a problem has at most " + MOST_SPECIES + ", u included.");
            }
            further.add(new Builder(space, newName));
            return further.get(further.size() - 1);
        }

        /** S(u, x, y), which must not fall with u; the species itself if not given. With 0 the equation is steady. */
        public Builder storage(Formula formula) {
            storage = check.using("storage", formula, "xyu");
            return this;
        }

        /** f(u, x, y, t); the species itself if not given. */
        public Builder mobility(Formula formula) {
            mobility = check.using("mobility", formula, "xytu");
            return this;
        }

        /** H'(u, x, y). */
        public Builder entropyDerivative(Formula formula) {
            entropyDerivative = check.using("entropy_derivative", formula, "xyu");
            return this;
        }

        /** H(u, x, y). Without it, H is the integral of H' from 0 where that exists. */
        public Builder entropy(Formula formula) {
            entropy = check.using("entropy", formula, "xyu");
            return this;
        }

        /** D(u, x, y, t), in place of H and H': the flux is then {@code D grad u + f grad phi}. */
        public Builder diffusivity(Formula formula) {
            diffusivity = check.using("diffusivity", formula, "xytu");
            return this;
        }

        /** phi(x, y, t), which may also depend on the other species; 0 if not given. */
        public Builder potential(Formula formula) {
            potential = check.using("potential", formula, "xyto");
            return this;
        }

        /** The even kernel W, with x and y the offset between two points; on a periodic axis the shortest one. */
        public Builder interaction(Formula formula) {
            interaction = check.kernel(formula);
            return this;
        }

        /** The velocity v(x, y, t, u) along x; 0 if not given. */
        public Builder velocityX(Formula formula) {
            velocity[0] = check.using("velocity_x", formula, "xytu");
            return this;
        }

        public Builder velocityY(Formula formula) {
            velocity[1] = check.planar("velocity_y", check.using("velocity_y", formula, "xytu"), 0);
            return this;
        }

        /** The symmetric and semidefinite tensor A(x, y); the identity if not given. */
        public Builder anisotropy(Formula xx, Formula xy, Formula yy) {
            anisotropy[0] = check.using("anisotropy_xx", xx, "xy");
            anisotropy[1] = check.planar("anisotropy_xy", check.using("anisotropy_xy", xy, "xy"), 0);
            anisotropy[2] = check.planar("anisotropy_yy", check.using("anisotropy_yy", yy, "xy"), 1);
            return this;
        }

        /** s(x, y, t, u); 0 if not given. */
        public Builder source(Formula formula) {
            source = check.using("source", formula, "xytu");
            return this;
        }

        /** The initial density as a formula in x and y, in which t stands for the start time. */
        public Builder initial(Formula formula) {
            initial = new InitialData.Typed(check.using("initial", formula, "xyt"));
            return this;
        }

        /** The initial density as a function of x and y, which may be called from several threads. */
        public Builder initial(DoubleBinaryOperator function) {
            initial = new InitialData.Given(function);
            return this;
        }

        /**
         * The bounds of a further species, which hold once the problem has a limiter. An empty one is automatic, and a
         * species without storage then has none.
         */
        public Builder bounds(OptionalDouble newLower, OptionalDouble newUpper) {
            Limiter checked = check.keyed(() -> new Limiter(newLower, newUpper, Limiter.Mass.ELEMENT));
            lower = checked.lower();
            upper = checked.upper();
            return this;
        }

        /** Opens a side: one of the mesh's boundary names, in any letter case, or {@code all} for those not named. */
        public Builder boundary(String side, BoundaryCondition condition) {
            if (condition instanceof BoundaryCondition.Value held) {
                check.using("boundary", held.value(), "xyt");
            } else if (condition instanceof BoundaryCondition.Inflow inflow) {
                check.using("boundary", inflow.flux(), "xytu");
            }
            if (conditions.put(check.keyed(() -> Sides.resolve(space.mesh(), side)), condition) != null) {
                throw check.invalid("boundary", "names the side '" + side + "' twice. Give it one condition.");
            }
            return this;
        }

        public Problem build() {
            List<SpeciesModel> species = new ArrayList<>(List.of(equation()));
            further.forEach(other -> species.add(other.equation()));
            Model model = new Model(space.mesh(), space.degree(), species, null);
            InputCheck.requireKnownSpecies(model);
            return new Problem(space, model);
        }

        private SpeciesModel equation() {
            if (initial == null && storage.dependsOn(name)) {
                throw check.invalid("initial", "is missing. Give the density at the start.");
            }
            boolean drifts = SpeciesModel.drifts(potential, interaction);
            return new SpeciesModel(
                    name,
                    storage,
                    check.keyed(() ->
                            SpeciesModel.Laws.of(name, mobility, entropyDerivative, entropy, diffusivity, drifts)),
                    potential,
                    interaction,
                    List.of(velocity),
                    List.of(anisotropy),
                    source,
                    check.keyed(() -> new Sides(space.mesh(), conditions)),
                    initial != null ? initial : new InitialData.Typed(Formula.constant(0)),
                    lower,
                    upper);
        }
    }
}
