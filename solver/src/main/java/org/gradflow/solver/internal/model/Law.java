package org.gradflow.solver.internal.model;

import java.util.List;
import org.gradflow.formula.Evaluator;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Scope;
import org.jspecify.annotations.Nullable;

/** A coefficient of the equation, with its derivatives by the species. Safe for all threads. */
public final class Law {
    @FunctionalInterface
    private interface Values {
        void evaluate(Inputs inputs, double t, int from, int to, double[] values);
    }

    private final Values values;

    /** A formula with the same inputs as the law. */
    private final Formula inputs;

    private final boolean ofSpecies;
    private final @Nullable Law[] slopes;

    private Law(Values values, Formula inputs, boolean ofSpecies, @Nullable Law[] slopes) {
        this.values = values;
        this.inputs = inputs;
        this.ofSpecies = ofSpecies;
        this.slopes = slopes;
    }

    /** @param fields the names of the fields of its {@link Inputs}, of which the first {@code species} are unknowns */
    public static Law of(Formula formula, List<String> fields, int species) {
        @Nullable Law[] slopes = new Law[species];
        for (int s = 0; s < species; s++) {
            Formula slope = formula.derivative(fields.get(s));
            slopes[s] = slope.isZero() ? null : plain(slope, fields, species, new Law[0]);
        }
        return plain(formula, fields, species, slopes);
    }

    /**
     * The law whose derivative is a formula in one species alone; see {@link Antiderivative} for its constant.
     *
     * @param reference a typical value of that species
     */
    public static Law integralOf(Formula slope, List<String> fields, int species, int own, double reference) {
        Formula unknown = Formula.input(fields.get(own));
        if (slope.isConstant()) {
            return of(slope.times(unknown), fields, species);
        }
        Curve curve = new Antiderivative(Curve.of(slope, fields.get(own)), reference);
        @Nullable Law[] slopes = new Law[species];
        slopes[own] = plain(slope, fields, species, new Law[0]);
        return new Law(
                (at, t, from, to, out) -> curve.evaluate(at.fields()[own], from, to, out), unknown, true, slopes);
    }

    /** The same for a curve, without derivatives. */
    public static Law integralOf(Curve slope, List<String> fields, int own, double reference) {
        Curve curve = new Antiderivative(slope, reference);
        return new Law(
                (at, t, from, to, out) -> curve.evaluate(at.fields()[own], from, to, out),
                Formula.input(fields.get(own)),
                true,
                new Law[0]);
    }

    /** Writes the law at the points {@code from <= i < to}. */
    public void evaluate(Inputs at, double t, int from, int to, double[] out) {
        values.evaluate(at, t, from, to, out);
    }

    /** The derivative by a species; null if that is zero. It has no derivatives of its own. */
    public @Nullable Law slope(int species) {
        return slopes[species];
    }

    public boolean isZero() {
        return inputs.isZero();
    }

    public boolean dependsOnSpecies() {
        return ofSpecies;
    }

    public boolean dependsOnPosition() {
        return inputs.inputs().stream()
                .anyMatch(name -> name.equals("x") || name.equals("y") || Scope.isRegionInput(name));
    }

    public boolean dependsOnTime() {
        return inputs.dependsOn("t");
    }

    /** Whether the derivatives by the species are the same for all states and times. */
    public boolean isLinear() {
        for (Law slope : slopes) {
            if (slope != null && (slope.ofSpecies || slope.dependsOnTime())) {
                return false;
            }
        }
        return !(ofSpecies && inputs.mayJump());
    }

    private static Law plain(Formula formula, List<String> fields, int species, @Nullable Law[] slopes) {
        ThreadLocal<Evaluator> evaluators = ThreadLocal.withInitial(() -> Evaluator.of(fields, formula));
        return new Law(
                (at, t, from, to, out) -> evaluators.get().evaluate(at.x(), at.y(), t, at.fields(), from, to, out),
                formula,
                fields.subList(0, species).stream().anyMatch(formula::dependsOn),
                slopes);
    }
}
