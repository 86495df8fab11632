package org.gradflow.solver.internal.model;

import org.gradflow.formula.Formula;
import org.gradflow.formula.Variable;

/** A function of the density together with its derivative. */
public record Law(Curve value, Curve slope) {

    public static Law of(Formula formula) {
        return new Law(Curve.of(formula), Curve.of(formula.derivative(Variable.U)));
    }

    /** The law with the given derivative; see {@link Antiderivative} for its constant. */
    public static Law integralOf(Formula slope, double reference) {
        if (!slope.dependsOn(Variable.U)) {
            return of(slope.times(Formula.parse("u")));
        }
        return new Law(new Antiderivative(Curve.of(slope), reference), Curve.of(slope));
    }

    /** This law less its value at a density, and not below zero. */
    public Law above(double density) {
        return new Law(new Excess(value, value.at(density)), slope);
    }

    /** The same law, for another thread. */
    public Law fork() {
        return new Law(value.fork(), slope.fork());
    }

    private record Excess(Curve curve, double level) implements Curve {
        @Override
        public void evaluate(double[] u, int from, int to, double[] values) {
            curve.evaluate(u, from, to, values);
            for (int i = from; i < to; i++) {
                values[i] = values[i] < level ? 0 : values[i] - level;
            }
        }

        @Override
        public Curve fork() {
            return new Excess(curve.fork(), level);
        }
    }
}
