package org.gradflow.solver.internal.model;

import java.util.List;
import org.gradflow.formula.Evaluator;
import org.gradflow.formula.Formula;

/** A function of one density alone, evaluated over arrays. Safe for all threads. */
@FunctionalInterface
public interface Curve {
    /** Writes the function of {@code u[i]} to {@code values[i]} for {@code from <= i < to}. */
    void evaluate(double[] u, int from, int to, double[] values);

    default double at(double u) {
        double[] value = new double[1];
        evaluate(new double[] {u}, 0, 1, value);
        return value[0];
    }

    default Curve times(Curve other) {
        return (u, from, to, values) -> {
            double[] factors = new double[to];
            evaluate(u, from, to, values);
            other.evaluate(u, from, to, factors);
            for (int i = from; i < to; i++) {
                values[i] *= factors[i];
            }
        };
    }

    /** @param name the formula's only input */
    static Curve of(Formula formula, String name) {
        ThreadLocal<Evaluator> evaluators = ThreadLocal.withInitial(() -> Evaluator.of(List.of(name), formula));
        double[] unused = {};
        return (u, from, to, values) ->
                evaluators.get().evaluate(unused, unused, 0, new double[][] {u}, from, to, values);
    }
}
