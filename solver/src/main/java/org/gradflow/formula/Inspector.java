package org.gradflow.formula;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells what one formula can do within a box of inputs: its range, where it may switch, how steep and how smooth it is.
 * Searches that must overlook nothing are built on it. Evaluating allocates nothing, and each thread needs its own.
 *
 * <p>{@link #set} the box and {@link #evaluate}; then ask, or measure slopes or swing and ask.
 *
 * <p>A <em>switch</em> is a comparison, {@code if}, {@code sign}, {@code abs}, {@code min}, {@code max} or a table.
 * They are numbered from 0, inner ones first. Each is smooth on <em>pieces</em>, numbered upward, which are parted by
 * thresholds of its <em>argument</em>: for {@code a < b} that is a - b, with the threshold 0. A query that takes a
 * {@code part} is about the argument of that switch, or about the formula for {@link #WHOLE}.
 */
public final class Inspector {
    /** The part that is the formula itself. */
    public static final int WHOLE = -1;

    /** No piece: the switch follows its argument. */
    public static final int FREE = Switches.ANY;

    private final Graph graph = new Graph();
    private final int root;
    private final int[] inputs;
    private final int[] operations;
    private final IntervalArithmetic ranges;
    private final Switches switches;
    private final Slopes slopes;
    private final Swings swings;
    private final double[] values;

    /** For each node: whether it can affect the formula, and the inputs that can affect it, within the box. */
    private final boolean[] live;

    private final long[] reach;
    private boolean traced;

    private Inspector(Formula formula, List<String> names) {
        if (!names.containsAll(formula.inputs())) {
            throw new IllegalArgumentException(formula + " needs " + formula.inputs() + ", but was given " + names);
        }
        inputs = names.stream().mapToInt(graph::input).toArray();
        Program program = new Program(formula);
        root = graph.copy(program.graph(), program.root(0), (op, a, b, c) -> Switches.withArgument(graph, op, a, b, c));
        operations = IntStream.range(0, graph.size())
                .filter(node -> graph.operand(node, 0) != Graph.NONE)
                .toArray();
        switches = new Switches(graph);
        ranges = new IntervalArithmetic(graph);
        slopes = new Slopes(graph, ranges, switches);
        swings = new Swings(graph, ranges, switches);
        values = new double[graph.size()];
        Arrays.setAll(values, graph::value);
        live = new boolean[graph.size()];
        reach = new long[graph.size()];
    }

    /** An inspector whose inputs are known by their index in this list, which must name all of the formula's. */
    public static Inspector of(Formula formula, List<String> inputs) {
        return new Inspector(formula, inputs);
    }

    /** The bit of an input in {@link #inputsOf}. Those from the 64th on share one. */
    public static long bit(int input) {
        return 1L << Math.min(input, Long.SIZE - 1);
    }

    /** The number of operations in one evaluation, which is a measure of its cost. */
    public int operations() {
        return operations.length;
    }

    /** Lets an input range from {@code low} to {@code high}, until it is set again. */
    public void set(int input, double low, double high) {
        ranges.low[inputs[input]] = low;
        ranges.high[inputs[input]] = high;
    }

    /** Computes the ranges, after the box or a held piece has changed. */
    public void evaluate() {
        traced = false;
        for (int node : operations) {
            int argument = switches.argument[node];
            if (argument != Graph.NONE) {
                switches.locate(node, ranges.low[argument], ranges.high[argument]);
            }
            int piece = switches.held[node];
            if (piece == FREE) {
                ranges.update(node);
                continue;
            }
            int source = switches.source(node, piece);
            double p = switches.value(node, piece, ranges.low[source]);
            double q = switches.value(node, piece, ranges.high[source]);
            boolean follows = switches.gain(node, piece) != 0;
            boolean empty = follows && ranges.low[source] > ranges.high[source];
            ranges.low[node] = empty ? Double.POSITIVE_INFINITY : Math.min(p, q);
            ranges.high[node] = empty ? Double.NEGATIVE_INFINITY : Math.max(p, q);
            ranges.undefined[node] = follows && ranges.undefined[source];
        }
    }

    /** A lower bound of a part where it is defined; positive infinity if that is nowhere. */
    public double low(int part) {
        return ranges.low[node(part)];
    }

    /** An upper bound of a part where it is defined; negative infinity if that is nowhere. */
    public double high(int part) {
        return ranges.high[node(part)];
    }

    /** The distance between the bounds, or 0 if the part is constant or nowhere defined. */
    public double width(int part) {
        return low(part) < high(part) ? high(part) - low(part) : 0;
    }

    /** An upper bound of the absolute value. */
    public double magnitude(int part) {
        return low(part) <= high(part) ? ranges.magnitude(node(part)) : 0;
    }

    public boolean mayBeUndefined(int part) {
        return ranges.undefined[node(part)];
    }

    /** The {@link #bit}s of the inputs that vary within the box and can affect a part. */
    public long inputsOf(int part) {
        trace();
        return reach[node(part)];
    }

    /** The number of switches. */
    public int switches() {
        return switches.nodes.length;
    }

    /** Whether a switch may change its piece within the box, in a way that can affect the formula. */
    public boolean isOpen(int k) {
        if (firstPiece(k) == lastPiece(k)) {
            return false;
        }
        trace();
        return live[switches.nodes[k]];
    }

    /** The innermost open switch from {@code start} on, or -1. */
    public int nextOpen(int start) {
        for (int k = start; k < switches(); k++) {
            if (isOpen(k)) {
                return k;
            }
        }
        return -1;
    }

    /** Whether switch {@code inner} is one of the operations that compute the argument of switch k. Allocates. */
    public boolean feeds(int inner, int k) {
        return switches.nodes[inner] <= node(k) && graph.neededBy(node(k))[switches.nodes[inner]];
    }

    /** Whether a switch can change only where an inner one jumps, as {@code if} does with its comparison. */
    public boolean isEcho(int k) {
        return switches.isStepped(node(k));
    }

    /** Whether the pieces of a switch need not join. Otherwise it makes a kink at most. */
    public boolean mayJump(int k) {
        return switches.mayJump(switches.nodes[k]);
    }

    /** The least piece that a switch may be on within the box. */
    public int firstPiece(int k) {
        return switches.first[switches.nodes[k]];
    }

    /** The greatest piece that a switch may be on within the box. */
    public int lastPiece(int k) {
        return switches.last[switches.nodes[k]];
    }

    /** The piece that a switch is on for a value of its argument. */
    public int pieceAt(int k, double argument) {
        return switches.pieceAt(switches.nodes[k], argument);
    }

    /** The argument at which a piece ends and the next begins. */
    public double threshold(int k, int piece) {
        return switches.threshold(switches.nodes[k], piece);
    }

    /** Keeps a switch on one piece whatever its argument, continued smoothly; or sets it {@link #FREE} again. */
    public void hold(int k, int piece) {
        switches.held[switches.nodes[k]] = piece;
    }

    /** The piece that a switch is held on, or {@link #FREE}. */
    public int held(int k) {
        return switches.held[switches.nodes[k]];
    }

    /** Holds every switch on the piece that it is on at a point. */
    public void holdAt(double[] point) {
        release();
        value(WHOLE, point);
        for (int node : switches.nodes) {
            switches.held[node] = switches.pieceAt(node, values[switches.argument[node]]);
        }
    }

    /** Sets all switches free. */
    public void release() {
        for (int node : switches.nodes) {
            switches.held[node] = FREE;
        }
    }

    /** The value of a part at a point, with the switches that are held. This neither needs nor changes the box. */
    public double value(int part, double[] point) {
        int last = node(part);
        for (int k = 0; k < inputs.length; k++) {
            values[inputs[k]] = point[k];
        }
        for (int i = 0; i < operations.length && operations[i] <= last; i++) {
            int node = operations[i];
            int piece = switches.held[node];
            int b = graph.operand(node, 1);
            int c = graph.operand(node, 2);
            values[node] = piece == FREE
                    ? graph.compute(node, values[graph.operand(node, 0)], b < 0 ? 0 : values[b], c < 0 ? 0 : values[c])
                    : switches.value(node, piece, values[switches.source(node, piece)]);
        }
        return values[last];
    }

    /** Bounds the derivatives along any direction whose components, by input, lie between these two. */
    public void measureSlopes(double[] low, double[] high) {
        for (int k = 0; k < inputs.length; k++) {
            slopes.low[inputs[k]] = low[k];
            slopes.high[inputs[k]] = high[k];
        }
        for (int node : operations) {
            slopes.update(node);
        }
    }

    /** A lower bound of a part's derivative; negative infinity if it may jump. */
    public double slopeLow(int part) {
        return slopes.low[node(part)];
    }

    /** An upper bound of a part's derivative; positive infinity if it may jump. */
    public double slopeHigh(int part) {
        return slopes.high[node(part)];
    }

    /** An upper bound of the absolute value of a part's derivative. */
    public double steepness(int part) {
        return Math.max(-slopeLow(part), slopeHigh(part));
    }

    /** Whether a part is certain to be defined throughout, and not to both rise and fall. */
    public boolean isMonotone(int part) {
        return (slopeLow(part) >= 0 || slopeHigh(part) <= 0) && !mayBeUndefined(part);
    }

    /**
     * Splits each part into an analytic function, which changes by its {@link #swing} at most when the inputs move from
     * the box into the complex plane, and a remainder of at most its {@link #noise}. By Cauchy's estimate the swing
     * bounds every derivative, and with them the error of any polynomial approximation.
     *
     * @param radii how far each input moves
     * @param weight the split makes {@code weight * swing + noise} small
     * @param excuseRoots whether to take a positive power for smooth where its base vanishes. The result then bounds no
     *     derivative, but still tells whether a peak may be hidden
     */
    public void measureSwing(double[] radii, double weight, boolean excuseRoots) {
        for (int k = 0; k < inputs.length; k++) {
            swings.swing[inputs[k]] = radii[k];
        }
        for (int node : operations) {
            swings.update(node, weight, excuseRoots);
        }
    }

    /** See {@link #measureSwing}. */
    public double swing(int part) {
        return swings.swing[node(part)];
    }

    /** See {@link #measureSwing}. */
    public double noise(int part) {
        return swings.noise[node(part)];
    }

    private int node(int part) {
        return part == WHOLE ? root : switches.argument[switches.nodes[part]];
    }

    private void trace() {
        if (traced) {
            return;
        }
        traced = true;
        for (int k = 0; k < inputs.length; k++) {
            reach[inputs[k]] = ranges.low[inputs[k]] < ranges.high[inputs[k]] ? bit(k) : 0;
        }
        for (int node : operations) {
            reach[node] = 0;
            for (int k = 0; k < 3 && graph.operand(node, k) != Graph.NONE; k++) {
                reach[node] |= matters(node, k) ? reach[graph.operand(node, k)] : 0;
            }
        }
        Arrays.fill(live, false);
        live[root] = true;
        for (int i = operations.length - 1; i >= 0; i--) {
            int node = operations[i];
            for (int k = 0; live[node] && k < 3 && graph.operand(node, k) != Graph.NONE; k++) {
                live[graph.operand(node, k)] |= matters(node, k);
            }
        }
    }

    /** Whether operand k can affect a node. One that is merely lost in rounding or underflow still counts. */
    private boolean matters(int node, int k) {
        Op op = graph.op(node);
        if (op == Op.MULTIPLY || op == Op.MULTIPLY_ZERO_WINS || op == Op.DIVIDE && k == 1) {
            int other = graph.operand(node, 1 - k);
            return ranges.low[other] != 0 || ranges.high[other] != 0 || reach[other] != 0;
        }
        if (switches.argument[node] == Graph.NONE) {
            return true;
        }
        int piece = switches.piece(node);
        return piece == Switches.ANY
                || switches.gain(node, piece) != 0 && switches.source(node, piece) == graph.operand(node, k);
    }
}
