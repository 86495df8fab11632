package org.gradflow.solver.internal.model;

import org.gradflow.formula.Evaluator;
import org.gradflow.formula.Formula;

/** A function of the density alone, evaluated over arrays. One instance serves one thread. */
public interface Curve {
    /** Writes the function of {@code u[i]} to {@code values[i]} for {@code from <= i < to}. */
    void evaluate(double[] u, int from, int to, double[] values);

    /** The same function, for another thread. */
    Curve fork();

    default double at(double u) {
        double[] value = new double[1];
        evaluate(new double[] {u}, 0, 1, value);
        return value[0];
    }

    static Curve of(Formula formula) {
        Evaluator evaluator = Evaluator.of(formula);
        double[] unused = {};
        double[][] results = new double[1][];
        return new Curve() {
            @Override
            public void evaluate(double[] u, int from, int to, double[] values) {
                results[0] = values;
                evaluator.evaluate(unused, unused, 0, u, from, to, results);
            }

            @Override
            public Curve fork() {
                return of(formula);
            }
        };
    }
}
