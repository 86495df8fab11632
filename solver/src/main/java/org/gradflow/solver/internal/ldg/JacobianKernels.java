package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gradflow.solver.internal.codelet.Codelet;
import org.gradflow.solver.internal.codelet.Slice;
import org.gradflow.solver.internal.codelet.Value;
import org.gradflow.solver.internal.codelet.Variants;
import org.gradflow.solver.internal.space.Link;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.gradflow.solver.internal.space.TracedCell;

/**
 * The compiled parts of the Jacobian. A change of each of a cell's n unknowns is followed apart, and makes one column.
 * The arrays of changes, gains and inflows hold those columns one after another, and a call takes a few of them.
 */
final class JacobianKernels {
    private static final Map<List<Object>, JacobianKernels> KNOWN = new ConcurrentHashMap<>();

    /** Beyond the {@link Feature}s, for {@link #across}. */
    private static final int FROM_SECOND = 1;

    private static final int INTO_SECOND = 2;
    private static final int MORTARED = 4;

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

    /** Completes the {@link Response} of a {@link Diffusion}. */
    public interface Respond {
        void run(
                double[] metric,
                double[] faces,
                int facesAt,
                double[] conductance,
                int conductanceAt,
                double[] response);
    }

    /**
     * Applies a neighbour's {@link Response}: adds its loss to its block, and takes what it lets in from the gains of
     * the varied cell. The arrays of that cell start at its face.
     */
    public interface Cross {
        /**
         * @param theirs the matrix by which the neighbour sees the pressure
         * @param theirDensity the same for the density
         * @param onward unless the mortar is plain: for the changes of the neighbour's inflows
         * @param ours the matrix by which the varied cell sees the neighbour
         */
        void run(
                double[] response,
                double[] theirs,
                double[] theirDensity,
                double[] ours,
                double[] pressure,
                int pressureAt,
                double[] density,
                int densityAt,
                double[] inflows,
                int inflowsAt,
                double[] gains,
                int gainsAt,
                double[] block,
                int blockAt,
                double[] onward,
                int onwardAt);
    }

    /** By {@link Feature}s. */
    final Variants<Linearize> linearize = new Variants<>(Feature.BEYOND, this::compileLinearize);

    final Variants<Apply> apply = new Variants<>(Feature.COMBINATIONS, this::compileApply);

    /** How many columns a call of {@link #apply} takes, and one of {@link #across}. */
    final int applied;

    final int crossed;

    private final Variants<Respond> respond = new Variants<>(8, this::compileRespond);
    private final Variants<Cross> across = new Variants<>(Feature.BEYOND, this::compileCross);
    private final ReferenceCell reference;
    private final TracedCell traced;
    private final int blockSize;
    private final int p;
    private final int lines;

    private JacobianKernels(ReferenceCell reference, int species) {
        this.reference = reference;
        traced = new TracedCell(reference);
        blockSize = species * reference.modes;
        p = reference.linePoints;
        lines = reference.lines;
        applied = reference.dimension == 1 ? reference.modes : 1;
        crossed = reference.dimension == 1 || reference.degree <= 2 ? reference.lineModes : 1;
    }

    static JacobianKernels of(ReferenceCell reference, int species) {
        return KNOWN.computeIfAbsent(List.of(reference, species), key -> new JacobianKernels(reference, species));
    }

    Respond respond(int side, boolean volume) {
        return respond.get(2 * side + (volume ? 0 : 1));
    }

    /** From a side of a cell, over a link. Without features, the neighbour only loses what the cell lets in. */
    Cross across(int features, int side, Link link) {
        int route = (side / 2) * FROM_SECOND | (link.face / 2) * INTO_SECOND | (link.mortar.plain() ? 0 : MORTARED);
        return across.get(features & (Feature.PRESSURE | Feature.DENSITY) | route);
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
                    Value donor = jumps[i].ifPositive(
                            beyond.get(reference.facePoints + i), c.get(reference.facePoint(side, line)));
                    out.set(
                            at.near(i),
                            Value.dot(products[2 * (side % 2)], weights)
                                    .plus(form.penalty(side, line).times(donor)));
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
            Value[] pressure = changes(features, Feature.PRESSURE, pressures, column * points, points, 1);
            Value[] density = changes(features, Feature.DENSITY, densities, column * points, points, 1);
            Value[] jumps = changes(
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

    private Respond compileRespond(int variant) {
        int side = variant / 2;
        Codelet<Respond> code = new Codelet<>(Respond.class);
        TracedForm form = new TracedForm(reference, variant % 2 * Feature.FACES_ONLY, code.slice(), code.slice());
        Slice c = code.slice();
        Slice out = code.slice();
        Response at = new Response(reference);
        Value[] lift = form.lift(side);
        Value share = form.inVolume(form.share(side));
        Value squares = share.times(share).plus(form.split(side).times(form.split(side)));
        Value loss = out.get(at.entry());
        for (int line = 0; line < lines; line++) {
            Value[] lifted = new Value[p];
            for (int a = 0; a < p; a++) {
                int q = reference.point(side / 2, line, a);
                lifted[a] = c.get(q).times(form.along(side / 2, q)).times(lift[a]);
            }
            Value near = out.get(at.near(line)).plus(squares.times(Value.dot(lift, lifted)));
            out.set(at.near(line), near);
            Value[] tested = traced.testedAlong(traced.divergence(lifted));
            // The mean gains what flows in and nothing else.
            tested[0] = Value.ZERO;
            for (int i = 0; i < tested.length; i++) {
                out.set(
                        at.tested(line) + i,
                        tested[i].times(share).times(loss).plus(near.times(out.get(at.entry() + i))));
            }
        }
        return code.compile();
    }

    private Cross compileCross(int variant) {
        Codelet<Cross> code = new Codelet<>(Cross.class);
        Slice response = code.slice();
        Slice theirs = code.slice();
        Slice theirDensity = code.slice();
        Slice ours = code.slice();
        Slice pressures = code.slice();
        Slice densities = code.slice();
        Slice inflows = code.slice();
        Slice gains = code.slice();
        Slice block = code.slice();
        Slice onward = code.slice();
        Response at = new Response(reference);
        int stride = reference.lineStart(variant & FROM_SECOND, 1);
        int m = reference.lineModes;
        boolean changes = Feature.has(variant, Feature.PRESSURE | Feature.DENSITY);
        for (int column = 0; column < crossed; column++) {
            int first = column * reference.points;
            Value[] pressure =
                    mapped(variant, theirs, false, changes(variant, Feature.PRESSURE, pressures, first, lines, stride));
            Value[] density = mapped(
                    variant, theirDensity, false, changes(variant, Feature.DENSITY, densities, first, lines, stride));
            Value[] taken = mapped(variant, ours, true, inflows.get(column * reference.facePoints, lines));
            Value[] inflow = new Value[lines];
            Value[][] losses = new Value[m][lines];
            for (int line = 0; line < lines; line++) {
                Value direct = response.get(at.direct(line)).times(density[line]);
                inflow[line] = response.get(at.near(line)).times(pressure[line]).plus(direct);
                Value entering = direct.minus(taken[line]);
                for (int i = 0; i < m; i++) {
                    losses[i][line] = response.get(at.tested(line) + i)
                            .times(pressure[line])
                            .plus(response.get(at.entry() + i).times(entering));
                }
            }
            Value[] withdrawn = mapped(variant, theirs, true, inflow);
            if (Feature.has(variant, MORTARED) && changes) {
                onward.set(column * reference.facePoints, inflow);
            }
            for (int line = 0; line < lines && changes; line++) {
                gains.add(first + line * stride, withdrawn[line].negative());
            }
            for (int i = 0; i < m; i++) {
                Value[] tested = lines == 1 ? losses[i] : traced.testedAlong(losses[i]);
                for (int j = 0; j < tested.length; j++) {
                    block.add(
                            column * blockSize + (Feature.has(variant, INTO_SECOND) ? j + m * i : i + m * j),
                            tested[j]);
                }
            }
        }
        return code.compile();
    }

    /** A mortar's matrix, or its transpose, times the values on a face. */
    private Value[] mapped(int variant, Slice matrix, boolean transposed, Value[] values) {
        if (!Feature.has(variant, MORTARED)) {
            return values;
        }
        Value[] mapped = new Value[lines];
        Arrays.setAll(
                mapped,
                i -> Value.dot(transposed ? matrix.get(i, lines, lines) : matrix.get(i * lines, lines), values));
        return mapped;
    }

    private static Value[] changes(int features, int feature, Slice slice, int first, int count, int stride) {
        return Feature.has(features, feature) ? slice.get(first, count, stride) : Value.zeros(count);
    }
}
