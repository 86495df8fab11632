package org.gradflow.solver.internal.ldg;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gradflow.solver.internal.codelet.Codelet;
import org.gradflow.solver.internal.codelet.Slice;
import org.gradflow.solver.internal.codelet.Value;
import org.gradflow.solver.internal.codelet.Variants;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.gradflow.solver.internal.space.TracedCell;

/** The compiled parts of the rate in one cell. Each starts with the cell's metric and the coefficients of its faces. */
final class RateKernels {
    private static final Map<ReferenceCell, RateKernels> KNOWN = new ConcurrentHashMap<>();

    /** Adds a {@link Diffusion} to the gains and the inflows, and returns its dissipation {@code a(P, P)}. */
    public interface Diffuse {
        /** @param beyond the pressure beyond each face point, and then the conductance */
        double run(
                double[] metric,
                double[] faces,
                int facesAt,
                double[] pressure,
                int pressureAt,
                double[] conductance,
                int conductanceAt,
                double[] beyond,
                double[] gains,
                double[] inflows,
                int inflowsAt);
    }

    /** Writes the discrete gradient of a pressure. */
    public interface Differentiate {
        void run(
                double[] metric,
                double[] faces,
                int facesAt,
                double[] pressure,
                int pressureAt,
                double[] beyond,
                double[] gradient);
    }

    /** Adds a given flux to the gains and the inflows. */
    public interface Spread {
        void run(
                double[] metric,
                double[] faces,
                int facesAt,
                double[] force,
                double[] carried,
                double[] gains,
                double[] inflows,
                int inflowsAt);
    }

    /**
     * Adds what passes the faces to the integrals of the rate, and divides by the volume. The mean is summed from the
     * faces alone, where what one cell gains its neighbour loses to the last bit. The result is finite if the rate is.
     */
    public interface Collect {
        double run(
                double volume,
                double produced,
                double[] inflows,
                int inflowsAt,
                double[] taken,
                double[] rate,
                int rateAt);
    }

    /** By {@link Feature}s. */
    final Variants<Diffuse> diffuse = new Variants<>(Feature.PRESSURE, this::compileDiffuse);

    final Variants<Differentiate> differentiate = new Variants<>(1, features -> compileDifferentiate());
    final Variants<Spread> spread = new Variants<>(Feature.FACES_ONLY, this::compileSpread);
    final Collect collect;

    private final ReferenceCell reference;

    private RateKernels(ReferenceCell reference) {
        this.reference = reference;
        collect = compileCollect();
    }

    static RateKernels of(ReferenceCell reference) {
        return KNOWN.computeIfAbsent(reference, RateKernels::new);
    }

    private Diffuse compileDiffuse(int features) {
        Codelet<Diffuse> code = new Codelet<>(Diffuse.class);
        TracedForm form = new TracedForm(reference, features, code.slice(), code.slice());
        Value[] pressure = code.slice().get(0, reference.points);
        Slice c = code.slice();
        Slice beyond = code.slice();
        Slice gains = code.slice();
        Slice inflows = code.slice();
        Value[] jumps = form.jumps(pressure, beyond.get(0, reference.facePoints));
        boolean skewed = Feature.has(features, Feature.SKEWED);
        Value[] whole = skewed ? form.gradient(pressure, jumps) : Value.zeros(2 * reference.points);
        Value dissipation = Value.ZERO;
        for (int direction = 0; direction < reference.dimension; direction++) {
            for (int line = 0; line < reference.lines; line++) {
                int first = direction * reference.points + reference.lineStart(direction, line);
                Value[] gradient =
                        skewed ? new Value[reference.linePoints] : form.gradient(pressure, jumps, direction, line);
                Value[] flux = new Value[gradient.length];
                Value[] damping = form.difference(jumps, direction, line);
                for (int a = 0; a < flux.length; a++) {
                    int q = reference.point(direction, line, a);
                    gradient[a] = skewed ? whole[first + a * reference.stride(direction)] : gradient[a];
                    Value weight = c.get(q).times(form.along(direction, q));
                    Value cross = c.get(q).times(form.across(q)).times(whole[(1 - direction) * reference.points + q]);
                    flux[a] = form.inVolume(weight.times(gradient[a]).plus(cross));
                    damping[a] = weight.times(damping[a]);
                }
                Value[] spreadIn = form.spread(flux, direction, line, gains);
                Value lost = Value.dot(flux, gradient);
                for (int side = 2 * direction; side < 2 * direction + 2; side++) {
                    int i = side * reference.lines + line;
                    Value damped = form.split(side)
                            .times(Value.dot(form.lift(side), damping))
                            .plus(form.penalty(side, line, jumps, c, beyond).times(jumps[i]));
                    inflows.add(i, spreadIn[side % 2].plus(damped));
                    lost = lost.plus(damped.times(jumps[i]));
                }
                dissipation = dissipation.plus(lost);
            }
        }
        return code.returning(dissipation);
    }

    private Differentiate compileDifferentiate() {
        Codelet<Differentiate> code = new Codelet<>(Differentiate.class);
        TracedForm form = new TracedForm(reference, 0, code.slice(), code.slice());
        Value[] pressure = code.slice().get(0, reference.points);
        Value[] jumps = form.jumps(pressure, code.slice().get(0, reference.facePoints));
        code.slice().set(0, form.gradient(pressure, jumps));
        return code.compile();
    }

    private Spread compileSpread(int features) {
        Codelet<Spread> code = new Codelet<>(Spread.class);
        TracedForm form = new TracedForm(reference, features, code.slice(), code.slice());
        Value[] force = code.slice().get(0, reference.dimension * reference.points);
        Slice carried = code.slice();
        Slice gains = code.slice();
        Slice inflows = code.slice();
        for (int direction = 0; direction < reference.dimension; direction++) {
            for (int line = 0; line < reference.lines; line++) {
                Value[] flux = new Value[reference.linePoints];
                for (int a = 0; a < flux.length; a++) {
                    int q = reference.point(direction, line, a);
                    flux[a] = form.metric(force, direction, q).plus(carried.get(direction * reference.points + q));
                }
                Value[] ends = form.spread(flux, direction, line, gains);
                inflows.add(2 * direction * reference.lines + line, ends[0]);
                inflows.add((2 * direction + 1) * reference.lines + line, ends[1]);
            }
        }
        return code.compile();
    }

    private Collect compileCollect() {
        Codelet<Collect> code = new Codelet<>(Collect.class);
        Value reciprocal = Value.of(1).over(code.number());
        Value produced = code.number();
        Slice inflows = code.slice();
        Slice taken = code.slice();
        Slice rate = code.slice();
        Value[] gains = Value.zeros(reference.points);
        for (int i = 0; i < reference.facePoints; i++) {
            int q = reference.facePoint(i / reference.lines, i % reference.lines);
            gains[q] = gains[q].plus(inflows.get(i).minus(taken.get(i)));
        }
        Value[] tested = new TracedCell(reference).tested(gains);
        Value all = rate.get(0).plus(tested[0]);
        for (int i = 0; i < tested.length; i++) {
            rate.set(i, tested[i].plus(i == 0 ? produced : rate.get(i)).times(reciprocal));
        }
        return code.returning(all);
    }
}
