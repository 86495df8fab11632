package org.gradflow.solver;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Variable;
import org.gradflow.solver.internal.linalg.Workers;
import org.jspecify.annotations.Nullable;

/** An equation on a space, with its initial data, its boundary conditions and perhaps a limiter. */
public final class Problem {
    final Space space;
    final Model model;
    final InitialData initial;
    final Boundary boundary;
    final @Nullable Limiter limiter;

    private Problem(Space space, Model model, InitialData initial, Boundary boundary, @Nullable Limiter limiter) {
        this.space = space;
        this.model = model;
        this.initial = initial;
        this.boundary = boundary;
        this.limiter = limiter;
    }

    public static Builder on(Space space) {
        return new Builder(space);
    }

    public Space space() {
        return space;
    }

    /** The same problem with a limiter, in place of any that it has. */
    public Problem withLimiter(Limiter newLimiter) {
        return new Problem(space, model, initial, boundary, newLimiter);
    }

    /**
     * Looks for bad input at a sample of places, times and densities, in a few milliseconds on any mesh. A run makes
     * the same checks. What a limiter would cure passes, since one may still be added.
     *
     * @throws InvalidInputException if a formula is not finite, the equation is ill-posed over the range of its data,
     *     or the limiter's bounds cannot hold the data
     */
    public void check(double startTime, double endTime) {
        Formulation.of(this, Survey.of(this, startTime, endTime));
    }

    /**
     * Projects and limits the initial data, as a run does.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public InitialState initialState(double startTime) {
        Discretization setup = new Discretization(this, startTime, startTime, Workers.single());
        return new InitialState(
                setup.snapshot(startTime, setup.initial, setup.initialForce), setup.bounds(), setup.warnings);
    }

    Problem startingFrom(InitialData data) {
        return new Problem(space, model, data, boundary, limiter);
    }

    /** Collects the parts of a problem. It needs the initial data, and H', H or the diffusivity. */
    public static final class Builder {
        private final Space space;
        private final Map<String, BoundaryCondition> conditions = new LinkedHashMap<>();
        private Formula mobility = Formula.parse("u");
        private @Nullable Formula entropyDerivative;
        private @Nullable Formula entropy;
        private @Nullable Formula diffusivity;
        private Formula potential = Formula.constant(0);
        private Formula source = Formula.constant(0);
        private @Nullable InitialData initial;

        private Builder(Space space) {
            this.space = space;
        }

        /** f(u); u if not given. */
        public Builder mobility(Formula formula) {
            mobility = using("mobility", formula, Variable.U);
            return this;
        }

        /** H'(u). */
        public Builder entropyDerivative(Formula formula) {
            entropyDerivative = using("entropy_derivative", formula, Variable.U);
            return this;
        }

        /** H(u). Without it, H is the integral of H' from 0 where that exists. */
        public Builder entropy(Formula formula) {
            entropy = using("entropy", formula, Variable.U);
            return this;
        }

        /** D(u), in place of H and H': the flux is then {@code D grad u + f grad phi}. */
        public Builder diffusivity(Formula formula) {
            diffusivity = using("diffusivity", formula, Variable.U);
            return this;
        }

        /** phi(x, y, t); 0 if not given. */
        public Builder potential(Formula formula) {
            potential = using("potential", formula, Variable.X, Variable.Y, Variable.T);
            return this;
        }

        /** s(x, y, t, u); 0 if not given. */
        public Builder source(Formula formula) {
            source = using("source", formula, Variable.values());
            return this;
        }

        /** The initial density as a formula in x and y, in which t stands for the start time. */
        public Builder initial(Formula formula) {
            initial = new InitialData.Typed(using("initial", formula, Variable.X, Variable.Y, Variable.T));
            return this;
        }

        /** The initial density as a function of x and y, which may be called from several threads. */
        public Builder initial(DoubleBinaryOperator function) {
            initial = new InitialData.Given(function);
            return this;
        }

        /** Opens a side: one of the mesh's boundary names, in any letter case, or {@code all} for those not named. */
        public Builder boundary(String side, BoundaryCondition condition) {
            if (condition instanceof BoundaryCondition.Value held) {
                using("boundary", held.value(), Variable.X, Variable.Y, Variable.T);
            } else if (condition instanceof BoundaryCondition.Inflow inflow) {
                using("boundary", inflow.flux(), Variable.values());
            }
            if (conditions.put(Boundary.resolve(space.mesh(), side), condition) != null) {
                throw new InvalidInputException(
                        "boundary", "names the side '" + side + "' twice. Give it one condition.");
            }
            return this;
        }

        public Problem build() {
            if (initial == null) {
                throw new InvalidInputException("initial", "is missing. Give the density at the start.");
            }
            Model model = Model.of(mobility, entropyDerivative, entropy, diffusivity, potential, source);
            return new Problem(space, model, initial, new Boundary(space.mesh(), conditions), null);
        }

        private Formula using(String setting, Formula formula, Variable... variables) {
            List<Variable> allowed = new ArrayList<>(List.of(variables));
            if (space.mesh().dimension() == 1) {
                allowed.remove(Variable.Y);
            }
            for (Variable variable : Variable.values()) {
                if (formula.dependsOn(variable) && !allowed.contains(variable)) {
                    String names = String.join(
                            ", ", allowed.stream().map(Builder::name).toList());
                    throw new InvalidInputException(
                            setting, Text.of("uses %s, but here it may depend only on %s.", name(variable), names));
                }
            }
            return formula;
        }

        private static String name(Variable variable) {
            return variable.name().toLowerCase(Locale.ROOT);
        }
    }
}
