package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gradflow.solver.internal.codelet.Codelet;
import org.gradflow.solver.internal.codelet.Slice;
import org.gradflow.solver.internal.codelet.Value;
import org.gradflow.solver.internal.codelet.Variants;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.gradflow.solver.internal.space.TracedCell;

/**
 * The compiled parts of the Jacobian within one cell. A change of each of its n unknowns is followed apart, and makes
 * one column. The arrays of changes, gains and inflows hold those columns one after another.
 */
final class TangentKernels {
    private static final Map<ReferenceCell, TangentKernels> KNOWN = new ConcurrentHashMap<>();

    /** Writes the {@link Tangent} of a {@link Diffusion}. */
    public interface Linearize {
        /** @param slopes those of the conductance by the density */
        void run(
                double[] metric,
                double[] faces,
                int facesAt,
                double[] pressure,
                int pressureAt,
                double[] conductance,
                int conductanceAt,
                double[] beyond,
                double[] slopes,
                double[] tangent);
    }

    /** Applies a {@link Tangent}: writes the inflows, and adds them and the divergence to the gains. */
    public interface Apply {
        /** @param pressure at the points, or with {@link Feature#BEYOND} beyond the face points */
        void run(
                double[] tangent,
                double[] pressure,
                int pressureAt,
                double[] density,
                int densityAt,
                double[] gains,
                int gainsAt,
                double[] inflows,
                int inflowsAt);
    }

    /** By {@link Feature}s. */
    final Variants<Linearize> linearize = new Variants<>(Feature.BEYOND, this::compileLinearize);

    final Variants<Apply> apply = new Variants<>(Feature.COMBINATIONS, this::compileApply);

    /** How many columns a call of {@link #apply} takes. */
    final int applied;

    private final ReferenceCell reference;
    private final TracedCell traced;
    private final int p;
    private final int lines;

    private TangentKernels(ReferenceCell reference) {
        this.reference = reference;
        traced = new TracedCell(reference);
        p = reference.linePoints;
        lines = reference.lines;
        applied = reference.dimension == 1 ? reference.modes : 1;
    }

    static TangentKernels of(ReferenceCell reference) {
        return KNOWN.computeIfAbsent(reference, TangentKernels::new);
    }

    private Linearize compileLinearize(int features) {
        Codelet<Linearize> code = new Codelet<>(Linearize.class);
        TracedForm form = new TracedForm(reference, features, code.slice(), code.slice());
        Value[] pressure = code.slice().get(0, reference.points);
        Slice c = code.slice();
        Slice beyond = code.slice();
        Slice slopes = code.slice();
        Slice out = code.slice();
        Tangent at = new Tangent(reference);
        Value[] jumps = form.jumps(pressure, beyond.get(0, reference.facePoints));
        for (int side = 0; side < reference.faces; side++) {
            for (int a = 0; a < p; a++) {
                out.set(at.lift(side) + a, form.share(side).times(form.lift(side)[a]));
            }
        }
        for (int q = 0; q < reference.points && Feature.has(features, Feature.SKEWED); q++) {
            out.set(at.cross(q), form.inVolume(c.get(q).times(form.across(q))));
        }
        for (int direction = 0; direction < reference.dimension; direction++) {
            Value[][] products = {new Value[p], new Value[p], new Value[p]};
            for (int k = 0; k < 3; k++) {
                int first = 2 * direction + k / 2;
                int second = 2 * direction + (k + 1) / 2;
                Value splits = form.split(first).times(form.split(second));
                Arrays.setAll(
                        products[k], a -> splits.times(form.lift(first)[a]).times(form.lift(second)[a]));
            }
            for (int line = 0; line < lines; line++) {
                Value[] weights = new Value[p];
                for (int a = 0; a < p; a++) {
                    int q = reference.point(direction, line, a);
                    weights[a] = c.get(q).times(form.along(direction, q));
                    out.set(at.weight(direction, q), form.inVolume(weights[a]));
                }
                Value far = Value.dot(products[1], weights);
                for (int side = 2 * direction; side < 2 * direction + 2; side++) {
                    int i = side * lines + line;
                    out.set(
                            at.near(i),
                            Value.dot(products[2 * (side % 2)], weights)
                                    .plus(form.penalty(side, line, jumps, c, beyond)));
                    out.set(at.far(i), far);
                }
            }
        }
        if (Feature.has(features, Feature.DENSITY)) {
            linearizeConductance(form, pressure, jumps, slopes, out);
        }
        return code.compile();
    }

    private void linearizeConductance(TracedForm form, Value[] pressure, Value[] jumps, Slice slopes, Slice out) {
        Tangent at = new Tangent(reference);
        Value[] gradient = form.gradient(pressure, jumps);
        for (int direction = 0; direction < reference.dimension; direction++) {
            for (int line = 0; line < lines; line++) {
                Value[] damping = form.difference(jumps, direction, line);
                for (int a = 0; a < p; a++) {
                    int q = reference.point(direction, line, a);
                    out.set(
                            at.drift(direction, q),
                            form.inVolume(slopes.get(q).times(form.metric(gradient, direction, q))));
                    damping[a] = damping[a].times(slopes.get(q)).times(form.along(direction, q));
                }
                for (int side = 2 * direction; side < 2 * direction + 2; side++) {
                    int i = side * lines + line;
                    for (int a = 0; a < p; a++) {
                        out.set(
                                at.pull(i) + a,
                                form.split(side).times(form.lift(side)[a]).times(damping[a]));
                    }
                    Value given = form.penalty(side, line).times(jumps[i].min(Value.ZERO));
                    out.add(at.pull(i) + side % 2 * (p - 1), given.times(slopes.get(reference.facePoint(side, line))));
                }
            }
        }
    }

    private Apply compileApply(int features) {
        Codelet<Apply> code = new Codelet<>(Apply.class);
        Slice tangent = code.slice();
        Slice pressures = code.slice();
        Slice densities = code.slice();
        Slice gains = code.slice();
        Slice inflows = code.slice();
        int points = reference.points;
        for (int column = 0; column < applied; column++) {
            Value[] pressure = Feature.changes(features, Feature.PRESSURE, pressures, column * points, points, 1);
            Value[] density = Feature.changes(features, Feature.DENSITY, densities, column * points, points, 1);
            Value[] jumps = Feature.changes(
                    features, Feature.BEYOND, pressures, column * reference.facePoints, reference.facePoints, 1);
            Arrays.setAll(jumps, i -> jumps[i].minus(pressure[reference.facePoint(i / lines, i % lines)]));
            new Application(features, tangent, pressure, jumps, density).write(column, gains, inflows);
        }
        return code.compile();
    }

    /** The equations of a {@link Tangent}, for one column. */
    private final class Application {
        private final Tangent at = new Tangent(reference);
        private final int features;
        private final Slice tangent;
        private final Value[] pressure;
        private final Value[] jumps;
        private final Value[] density;
        private final Map<Integer, Value[]> gradients = new HashMap<>();

        Application(int features, Slice tangent, Value[] pressure, Value[] jumps, Value[] density) {
            this.features = features;
            this.tangent = tangent;
            this.pressure = pressure;
            this.jumps = jumps;
            this.density = density;
        }

        void write(int column, Slice gains, Slice inflows) {
            for (int direction = 0; direction < reference.dimension; direction++) {
                for (int line = 0; line < lines; line++) {
                    Value[] flux = flux(direction, line);
                    Value[] gained = traced.divergence(flux);
                    for (int side = 2 * direction; side < 2 * direction + 2; side++) {
                        int end = side % 2 * (p - 1);
                        Value inflow = inflow(side, line, flux);
                        inflows.set(column * reference.facePoints + side * lines + line, inflow);
                        gained[end] = gained[end].plus(inflow);
                    }
                    for (int a = 0; a < p; a++) {
                        gains.add(column * reference.points + reference.point(direction, line, a), gained[a]);
                    }
                }
            }
        }

        private Value[] gradient(int direction, int line) {
            return gradients.computeIfAbsent(direction * lines + line, key -> {
                Value[] gradient = traced.derivative(traced.line(pressure, direction, line));
                for (int side = 2 * direction; side < 2 * direction + 2; side++) {
                    for (int a = 0; a < p; a++) {
                        gradient[a] =
                                gradient[a].plus(tangent.get(at.lift(side) + a).times(jumps[side * lines + line]));
                    }
                }
                return gradient;
            });
        }

        private Value[] flux(int direction, int line) {
            Value[] flux = new Value[p];
            for (int a = 0; a < p; a++) {
                int q = reference.point(direction, line, a);
                flux[a] = tangent.get(at.weight(direction, q))
                        .times(gradient(direction, line)[a])
                        .plus(tangent.get(at.drift(direction, q)).times(density[q]));
                if (Feature.has(features, Feature.SKEWED)) {
                    flux[a] = flux[a].plus(tangent.get(at.cross(q)).times(gradient(1 - direction, a)[line]));
                }
            }
            return flux;
        }

        private Value inflow(int side, int line, Value[] flux) {
            int i = side * lines + line;
            Value leak = Feature.has(features, Feature.LEAKING) ? tangent.get(at.leak(i)) : Value.ZERO;
            return Value.dot(tangent.get(at.lift(side), p), flux)
                    .plus(tangent.get(at.near(i)).times(jumps[i]))
                    .plus(tangent.get(at.far(i)).times(jumps[(side ^ 1) * lines + line]))
                    .plus(Value.dot(tangent.get(at.pull(i), p), traced.line(density, side / 2, line)))
                    .plus(leak.times(flux[side % 2 * (p - 1)]));
        }
    }
}
