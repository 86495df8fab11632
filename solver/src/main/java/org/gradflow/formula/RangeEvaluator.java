package org.gradflow.formula;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Encloses the values of several formulas over a box of inputs, as {@link Formula#range} does, but without allocating.
 * Set the inputs, call {@link #evaluate}, and read the results by the formula's index. Each thread needs its own.
 */
public final class RangeEvaluator {
    private final IntervalArithmetic ranges;
    private final int[] inputs;
    private final int[] roots;
    private final int[] operations;

    private RangeEvaluator(List<String> names, Formula... formulas) {
        Program program = new Program(formulas);
        Graph graph = program.graph();
        inputs = names.stream().mapToInt(graph::input).toArray();
        roots = new int[formulas.length];
        Arrays.setAll(roots, program::root);
        operations = IntStream.range(0, graph.size())
                .filter(node -> graph.operand(node, 0) != Graph.NONE)
                .toArray();
        ranges = new IntervalArithmetic(graph);
    }

    /** An evaluator with these inputs. One that is not listed, or not set, is {@link Interval#ofInput unknown}. */
    public static RangeEvaluator of(List<String> inputs, Formula... formulas) {
        return new RangeEvaluator(inputs, formulas);
    }

    /** Lets the input with this index range from {@code low} to {@code high}, until it is set again. */
    public void set(int input, double low, double high) {
        ranges.low[inputs[input]] = low;
        ranges.high[inputs[input]] = high;
    }

    /** Brings the results up to date with the inputs. */
    public void evaluate() {
        for (int node : operations) {
            ranges.update(node);
        }
    }

    /** A lower bound of the k-th formula where it is defined; positive infinity if that is nowhere. */
    public double low(int k) {
        return ranges.low[roots[k]];
    }

    /** An upper bound of the k-th formula where it is defined; negative infinity if that is nowhere. */
    public double high(int k) {
        return ranges.high[roots[k]];
    }

    /** Whether the k-th formula may be NaN somewhere in the box. */
    public boolean mayBeUndefined(int k) {
        return ranges.undefined[roots[k]];
    }

    /** The range of the k-th formula. */
    public Interval range(int k) {
        return new Interval(low(k), high(k), mayBeUndefined(k));
    }
}
