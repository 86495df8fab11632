package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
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

/** The compiled parts of the Jacobian across a face, with columns as in {@link TangentKernels}. */
final class ResponseKernels {
    private static final Map<List<Object>, ResponseKernels> KNOWN = new ConcurrentHashMap<>();

    /** Beyond the {@link Feature}s, for {@link #across}. */
    private static final int FROM_SECOND = 1;

    private static final int INTO_SECOND = 2;
    private static final int MORTARED = 4;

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

    /** How many columns a call of {@link #across} takes. */
    final int crossed;

    private final Variants<Respond> respond = new Variants<>(8, this::compileRespond);
    private final Variants<Cross> across = new Variants<>(Feature.BEYOND, this::compileCross);
    private final ReferenceCell reference;
    private final TracedCell traced;
    private final int blockSize;
    private final int p;
    private final int lines;

    private ResponseKernels(ReferenceCell reference, int species) {
        this.reference = reference;
        traced = new TracedCell(reference);
        blockSize = species * reference.modes;
        p = reference.linePoints;
        lines = reference.lines;
        crossed = reference.dimension == 1 || reference.degree <= 2 ? reference.lineModes : 1;
    }

    static ResponseKernels of(ReferenceCell reference, int species) {
        return KNOWN.computeIfAbsent(List.of(reference, species), key -> new ResponseKernels(reference, species));
    }

    Respond respond(int side, boolean volume) {
        return respond.get(2 * side + (volume ? 0 : 1));
    }

    /** From a side of a cell, over a link. Without features, the neighbour only loses what the cell lets in. */
    Cross across(int features, int side, Link link) {
        int route = (side / 2) * FROM_SECOND | (link.face / 2) * INTO_SECOND | (link.mortar.plain() ? 0 : MORTARED);
        return across.get(features & (Feature.PRESSURE | Feature.DENSITY) | route);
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
            Value[] pressure = mapped(
                    variant,
                    theirs,
                    false,
                    Feature.changes(variant, Feature.PRESSURE, pressures, first, lines, stride));
            Value[] density = mapped(
                    variant,
                    theirDensity,
                    false,
                    Feature.changes(variant, Feature.DENSITY, densities, first, lines, stride));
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
}
