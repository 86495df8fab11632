package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.internal.model.Inputs;
import org.gradflow.solver.internal.model.Law;

/** A law's values at a set of points, and its derivatives by the species. What cannot change is evaluated once. */
final class Field {
    private static final double[] NONE = {};

    final Law law;
    final double[] values;

    /** By species; empty where the derivative is zero. */
    final double[][] slopes;

    private final Inputs inputs;
    private final Inputs slopeInputs;
    private final boolean varies;
    private final boolean curved;

    /** @param slopeInputs where to take the derivatives, which may be infinite right at a vacuum */
    Field(Law law, Inputs inputs, Inputs slopeInputs, int species) {
        this.law = law;
        this.inputs = inputs;
        this.slopeInputs = slopeInputs;
        int size = inputs.x().length;
        values = new double[size];
        slopes = new double[species][];
        Arrays.setAll(slopes, s -> law.slope(s) == null ? NONE : new double[size]);
        varies = law.dependsOnSpecies() || law.dependsOnTime();
        curved = !law.isLinear();
        if (!varies) {
            law.evaluate(inputs, 0, 0, size, values);
        }
        if (!curved) {
            takeSlopes(0, 0, size);
        }
    }

    void evaluate(double t, int from, int to) {
        if (varies) {
            law.evaluate(inputs, t, from, to, values);
        }
    }

    void differentiate(double t, int from, int to) {
        if (curved) {
            takeSlopes(t, from, to);
        }
    }

    /** The derivative by a species at a point. */
    double slope(int species, int point) {
        return slopes[species].length == 0 ? 0 : slopes[species][point];
    }

    /** The mean magnitude of that derivative over the points of a cell. */
    double meanSlope(int species, int cell, int points) {
        double sum = 0;
        for (int q = cell * points; q < (cell + 1) * points && slopes[species].length > 0; q++) {
            sum += Math.abs(slopes[species][q]);
        }
        return sum / points;
    }

    boolean dependsOn(int species) {
        return law.slope(species) != null;
    }

    /** A law with a vertical tangent, such as a root at zero, is left to the next iteration. */
    void takeSlopes(double t, int from, int to) {
        for (int s = 0; s < slopes.length; s++) {
            Law slope = law.slope(s);
            if (slope != null) {
                double[] out = slopes[s];
                slope.evaluate(slopeInputs, t, from, to, out);
                for (int i = from; i < to; i++) {
                    out[i] = Double.isFinite(out[i]) ? out[i] : 0;
                }
            }
        }
    }
}
