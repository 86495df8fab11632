package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.gradflow.solver.internal.codelet.Slice;
import org.gradflow.solver.internal.codelet.Value;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.gradflow.solver.internal.space.TracedCell;

/** The form {@code a} of the package description in one cell, on the values of a codelet. */
final class TracedForm {
    private final ReferenceCell reference;
    private final TracedCell traced;
    private final int features;
    private final Slice metric;
    private final Slice faces;
    private final int p;

    /**
     * @param metric the cell's array of its {@link Metric}
     * @param faces its coefficients of a {@link NumericalFlux}
     */
    TracedForm(ReferenceCell reference, int features, Slice metric, Slice faces) {
        this.reference = reference;
        this.features = features;
        this.metric = metric;
        this.faces = faces;
        traced = new TracedCell(reference);
        p = reference.linePoints;
    }

    Value share(int side) {
        return faces.get(NumericalFlux.PER_FACE * side + NumericalFlux.SHARE);
    }

    Value split(int side) {
        return faces.get(NumericalFlux.PER_FACE * side + NumericalFlux.SPLIT);
    }

    /** The penalty at a face point, before the conductance. */
    Value penalty(int side, int line) {
        return Feature.has(features, Feature.UNPENALIZED)
                ? Value.ZERO
                : faces.get(NumericalFlux.PER_FACE * side + NumericalFlux.PENALTY)
                        .times(along(side / 2, reference.facePoint(side, line)));
    }

    /**
     * The same with the conductance of the side where the pressure is higher, and mass comes from.
     *
     * @param beyond the pressure beyond each face point, and then the conductance
     */
    Value penalty(int side, int line, Value[] jumps, Slice conductance, Slice beyond) {
        int i = side * reference.lines + line;
        Value own = conductance.get(reference.facePoint(side, line));
        return penalty(side, line).times(jumps[i].ifPositive(beyond.get(reference.facePoints + i), own));
    }

    Value along(int direction, int q) {
        return metric.get(direction * reference.points + q);
    }

    Value across(int q) {
        return Feature.has(features, Feature.SKEWED) ? metric.get(Metric.acrossAt(reference) + q) : Value.ZERO;
    }

    Value[] lift(int side) {
        return metric.get(Metric.liftAt(reference, side / 2, side % 2), p);
    }

    /** A value as far as it counts within the cell. */
    Value inVolume(Value value) {
        return Feature.has(features, Feature.FACES_ONLY) ? Value.ZERO : value;
    }

    /** By face point. */
    Value[] jumps(Value[] field, Value[] beyond) {
        Value[] jumps = new Value[reference.facePoints];
        Arrays.setAll(
                jumps, i -> beyond[i].minus(field[reference.facePoint(i / reference.lines, i % reference.lines)]));
        return jumps;
    }

    /** The discrete gradient g along a line. */
    Value[] gradient(Value[] pressure, Value[] jumps, int direction, int line) {
        Value[] gradient = traced.derivative(traced.line(pressure, direction, line));
        Value[] lifted = lifted(this::share, jumps, direction, line);
        Arrays.setAll(gradient, a -> gradient[a].plus(lifted[a]));
        return gradient;
    }

    /** The same by direction and point. */
    Value[] gradient(Value[] pressure, Value[] jumps) {
        Value[] gradient = new Value[reference.dimension * reference.points];
        for (int direction = 0; direction < reference.dimension; direction++) {
            for (int line = 0; line < reference.lines; line++) {
                Value[] along = gradient(pressure, jumps, direction, line);
                for (int a = 0; a < p; a++) {
                    gradient[direction * reference.points + reference.point(direction, line, a)] = along[a];
                }
            }
        }
        return gradient;
    }

    /** Half the difference h between the two orientations, along a line. */
    Value[] difference(Value[] jumps, int direction, int line) {
        return lifted(this::split, jumps, direction, line);
    }

    /** One component of G times a vector, which is given by direction and point. */
    Value metric(Value[] vector, int direction, int q) {
        Value own = along(direction, q).times(vector[direction * reference.points + q]);
        return reference.dimension == 1
                ? own
                : own.plus(across(q).times(vector[(1 - direction) * reference.points + q]));
    }

    /** Adds the weak divergence of the flux along a line to the gains, and returns what it lets in at the two ends. */
    Value[] spread(Value[] flux, int direction, int line, Slice gains) {
        Value[] divergence = traced.divergence(flux);
        for (int a = 0; a < p; a++) {
            gains.add(reference.point(direction, line, a), divergence[a]);
        }
        Value[] inflows = new Value[2];
        Arrays.setAll(inflows, end -> share(2 * direction + end).times(Value.dot(lift(2 * direction + end), flux)));
        return inflows;
    }

    private Value[] lifted(IntFunction<Value> factor, Value[] jumps, int direction, int line) {
        Value[] sum = Value.zeros(p);
        for (int side = 2 * direction; side < 2 * direction + 2; side++) {
            Value jump = factor.apply(side).times(jumps[side * reference.lines + line]);
            Value[] lift = lift(side);
            Arrays.setAll(sum, a -> sum[a].plus(lift[a].times(jump)));
        }
        return sum;
    }
}
