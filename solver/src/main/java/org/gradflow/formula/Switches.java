package org.gradflow.formula;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gradflow.formula.TableFunction.Interpolation;

/**
 * The operations of a graph that are smooth only piecewise, and the piece that each is on. Arrays are indexed by node.
 *
 * <p>Each switch has an argument, such as a - b for {@code a < b}, whose thresholds part the pieces. These are numbered
 * upward from 0. A switch can be held on a piece, which continues that piece smoothly beyond its thresholds.
 */
final class Switches {
    /** The piece of a switch that is not held, or that may be on several. */
    static final int ANY = -1;

    /** The switches, operands first. */
    final int[] nodes;

    final int[] argument;
    final int[] held;

    /** The least and the greatest piece that each switch may be on within the current box. */
    final int[] first;

    final int[] last;
    private final boolean[] stepped;
    private final Graph graph;

    /** The graph must have been built through {@link #withArgument}. */
    Switches(Graph graph) {
        this.graph = graph;
        nodes = IntStream.range(0, graph.size())
                .filter(node -> isSwitch(graph.op(node)))
                .toArray();
        argument = new int[graph.size()];
        Arrays.fill(argument, Graph.NONE);
        for (int node : nodes) {
            argument[node] = argumentOf(graph, graph.op(node), graph.operand(node, 0), graph.operand(node, 1));
        }
        held = new int[graph.size()];
        Arrays.fill(held, ANY);
        first = new int[graph.size()];
        last = new int[graph.size()];
        stepped = new boolean[graph.size()];
        for (int node = 0; node < graph.size(); node++) {
            stepped[node] = graph.op(node) != Op.VARIABLE;
            for (int k = 0; k < 3 && graph.operand(node, k) != Graph.NONE; k++) {
                stepped[node] &= stepped[graph.operand(node, k)];
            }
            stepped[node] |= argument[node] != Graph.NONE && mayJump(node) && graph.op(node) != Op.SELECT;
        }
    }

    /** Whether a node is constant between the jumps of switches. */
    boolean isStepped(int node) {
        return stepped[node];
    }

    /** Builds an operation, and before it the argument that it needs as a switch. */
    static int withArgument(Graph graph, Op op, int a, int b, int c) {
        if (isSwitch(op)) {
            argumentOf(graph, op, a, b);
        }
        return graph.apply(op, a, b, c);
    }

    private static int argumentOf(Graph graph, Op op, int a, int b) {
        return b == Graph.NONE || op == Op.SELECT ? a : graph.apply(Op.SUBTRACT, a, b);
    }

    private static boolean isSwitch(Op op) {
        return switch (op) {
            case LESS, LESS_OR_EQUAL, EQUAL, SELECT, SIGN, ABS, MIN, MAX, TABLE -> true;
            default -> false;
        };
    }

    /** Whether the pieces need not join. Otherwise the switch makes a kink. */
    boolean mayJump(int node) {
        return switch (graph.op(node)) {
            case ABS, MIN, MAX -> false;
            case TABLE -> graph.table(node).interpolation() == Interpolation.STEP;
            default -> true;
        };
    }

    int pieceAt(int node, double value) {
        return switch (graph.op(node)) {
            case TABLE -> graph.table(node).rowAt(value) + 1;
            case LESS_OR_EQUAL -> value <= 0 ? 0 : 1;
            case EQUAL, SELECT, SIGN -> value < 0 ? 0 : value == 0 ? 1 : 2;
            default -> value < 0 ? 0 : 1;
        };
    }

    /** The argument at which a piece ends and the next begins. */
    double threshold(int node, int piece) {
        return graph.op(node) == Op.TABLE ? graph.table(node).argument(piece) : 0;
    }

    /** Finds the pieces for a range of the argument. Neighbouring rows of a table with one value count as one. */
    void locate(int node, double low, double high) {
        boolean free = held[node] == ANY && low <= high;
        first[node] = free ? pieceAt(node, low) : Math.max(0, held[node]);
        last[node] = free ? pieceAt(node, high) : first[node];
        if (first[node] < last[node] && graph.op(node) == Op.TABLE) {
            TableFunction table = graph.table(node);
            double from = mayJump(node) ? low : table.argument(Math.max(0, first[node] - 1));
            double to = mayJump(node) ? high : table.argument(Math.min(table.size() - 1, last[node]));
            if (table.min(from, to) == table.max(from, to)) {
                last[node] = first[node];
            }
        }
    }

    /** The one piece that a switch is on, or {@link #ANY}. */
    int piece(int node) {
        return first[node] == last[node] ? first[node] : ANY;
    }

    /** On each piece a switch is an affine function of this node. */
    int source(int node, int piece) {
        return switch (graph.op(node)) {
            case MIN -> graph.operand(node, piece);
            case MAX -> graph.operand(node, 1 - piece);
            case SELECT -> graph.operand(node, piece == 1 ? 2 : 1);
            default -> graph.operand(node, 0);
        };
    }

    /** The slope of that affine function. */
    double gain(int node, int piece) {
        return switch (graph.op(node)) {
            case MIN, MAX, SELECT -> 1;
            case ABS -> 2 * piece - 1;
            case TABLE ->
                mayJump(node) || piece == 0 ? 0 : graph.table(node).slope().rowValue(piece - 1);
            default -> 0;
        };
    }

    /** The value on a piece, given that of its {@link #source}. */
    double value(int node, int piece, double source) {
        return switch (graph.op(node)) {
            case LESS, LESS_OR_EQUAL -> 1 - piece;
            case EQUAL -> piece == 1 ? 1 : 0;
            case SIGN -> piece - 1;
            case TABLE -> {
                TableFunction table = graph.table(node);
                double start = table.argument(Math.max(0, piece - 1));
                yield piece == 0
                        ? table.value(Double.NEGATIVE_INFINITY)
                        : table.rowValue(piece - 1) + Op.multiplyZeroWins(gain(node, piece), source - start);
            }
            default -> gain(node, piece) * source;
        };
    }
}
