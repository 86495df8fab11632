package org.gradflow.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Computes several formulas over arrays of points, with the same bits as {@link Formula#value}.
 *
 * <p>What the formulas have in common is computed once per point, and what depends on t alone once per time. A call
 * allocates nothing. An instance holds scratch space, so each thread needs its own.
 */
public final class Evaluator {
    /** Points per pass: enough to amortize the dispatch, few enough that the registers stay in the first cache. */
    private static final int BLOCK = 256;

    /** Huge formulas get shorter blocks, so that their registers hold about this many numbers at most. */
    private static final int SCRATCH_LIMIT = 1 << 20;

    private static final double[] UNUSED = {};
    private static final List<String> COORDINATES = List.of("x", "y", "t");

    private final Program program;
    private final int block;

    /** The array that holds each node's values for the current block. Nodes share one when their lives allow it. */
    private final double[][] registers;

    private final Instruction[] instructions;
    private final double[][] outputs;
    private final double[] xs;
    private final double[] ys;

    /** The register of each field, in the caller's order. */
    private final double[][] fieldRegisters;

    /** The fields of a call that passes u alone. */
    private final double[][] onlyU = {UNUSED};

    /** The nodes that depend on t and nothing else, and the values of those and of the constants. */
    private final int[] timeNodes;

    private final double[] scalars;
    private double time = Double.NaN;

    /** How many leading entries of the registers of {@link #timeNodes} hold the value for {@link #time}. */
    private int timeFilled;

    private record Instruction(
            Op op,
            double[] result,
            double[] a,
            double[] b,
            double[] c,
            @Nullable TableFunction table) {}

    private Evaluator(List<String> fields, Formula... formulas) {
        for (Formula formula : formulas) {
            for (String input : formula.inputs()) {
                if (!fields.contains(input) && !COORDINATES.contains(input)) {
                    throw new IllegalArgumentException(formula + " needs " + input + ", but the fields are " + fields);
                }
            }
        }
        if (fields.stream()
                        .distinct()
                        .filter(field -> !COORDINATES.contains(field))
                        .count()
                < fields.size()) {
            throw new IllegalArgumentException("the fields " + fields + " repeat a name or hold a coordinate");
        }
        program = new Program(formulas);
        Graph graph = program.graph();
        block = Math.max(1, Math.min(BLOCK, SCRATCH_LIMIT / Math.max(1, graph.size())));
        registers = new double[graph.size()][];
        Arrays.fill(registers, UNUSED);
        scalars = new double[graph.size()];
        int[] lastUse = lastUses(formulas.length);
        timeNodes = prepareUniformNodes(lastUse);
        xs = input("x", lastUse);
        ys = input("y", lastUse);
        fieldRegisters = fields.stream().map(field -> input(field, lastUse)).toArray(double[][]::new);
        instructions = schedule(lastUse);
        outputs = new double[formulas.length][];
        for (int k = 0; k < outputs.length; k++) {
            outputs[k] = registers[program.root(k)];
        }
    }

    /** An evaluator whose k-th result is the k-th formula. */
    public static Evaluator of(Formula... formulas) {
        return new Evaluator(List.of("u"), formulas);
    }

    /**
     * An evaluator of formulas that may use species and regions.
     *
     * @param fields the names of all {@link Formula#inputs inputs} but x, y and t, in the order of their arrays
     */
    public static Evaluator of(List<String> fields, Formula... formulas) {
        return new Evaluator(fields, formulas);
    }

    /**
     * Sets {@code results[k][i]} to the k-th formula at {@code (x[i], y[i], t, u[i])}, for {@code from <= i < to}. An
     * array that no formula reads may be empty.
     */
    public void evaluate(double[] x, double[] y, double t, double[] u, int from, int to, double[]... results) {
        onlyU[0] = u;
        evaluate(x, y, t, onlyU, from, to, results);
    }

    /** As for u alone, with {@code fields[k][i]} the value of the k-th field at point i. */
    public void evaluate(double[] x, double[] y, double t, double[][] fields, int from, int to, double[]... results) {
        if (fields.length < fieldRegisters.length) {
            throw new IllegalArgumentException(fieldRegisters.length + " fields, but " + fields.length + " arrays");
        }
        if (results.length != outputs.length) {
            throw new IllegalArgumentException(outputs.length + " formulas, but " + results.length + " result arrays");
        }
        if (timeNodes.length > 0 && from < to) {
            setTime(t, Math.min(block, to - from));
        }
        for (int start = from; start < to; start += block) {
            int n = Math.min(block, to - start);
            load(x, start, xs, n);
            load(y, start, ys, n);
            for (int k = 0; k < fieldRegisters.length; k++) {
                load(fields[k], start, fieldRegisters[k], n);
            }
            for (Instruction step : instructions) {
                if (step.table == null) {
                    Kernels.apply(step.op, step.result, step.a, step.b, step.c, n);
                } else {
                    Kernels.lookUp(step.table, step.result, step.a, n);
                }
            }
            for (int k = 0; k < outputs.length; k++) {
                System.arraycopy(outputs[k], 0, results[k], start, n);
            }
        }
    }

    private static void load(double[] source, int start, double[] register, int n) {
        if (register.length > 0) {
            System.arraycopy(source, start, register, 0, n);
        }
    }

    private void setTime(double t, int length) {
        if (Double.compare(t, time) == 0 && length <= timeFilled) {
            return;
        }
        for (int node : timeNodes) {
            scalars[node] = program.value(node, scalars, 0, 0, t, 0);
            Arrays.fill(registers[node], 0, Math.min(length, registers[node].length), scalars[node]);
        }
        time = t;
        timeFilled = length;
    }

    private boolean varies(int node) {
        return program.graph().variesInSpace(node);
    }

    /** For each node, the last instruction that reads its register: 0 for none, beyond all nodes for a result. */
    private int[] lastUses(int resultCount) {
        Graph graph = program.graph();
        int[] lastUse = new int[graph.size()];
        for (int node = 0; node < graph.size(); node++) {
            for (int k = 0; k < 3 && graph.operand(node, k) != Graph.NONE && varies(node); k++) {
                lastUse[graph.operand(node, k)] = node;
            }
        }
        for (int k = 0; k < resultCount; k++) {
            lastUse[program.root(k)] = graph.size();
        }
        return lastUse;
    }

    /** Gives registers to the nodes that are the same at all points, and returns those that change with t. */
    private int[] prepareUniformNodes(int[] lastUse) {
        Graph graph = program.graph();
        int[] nodes = new int[graph.size()];
        int count = 0;
        for (int node = 0; node < graph.size(); node++) {
            if (varies(node)) {
                continue;
            }
            if (lastUse[node] > 0) {
                registers[node] = new double[block];
            }
            if (graph.isConstant(node)) {
                scalars[node] = graph.value(node);
                Arrays.fill(registers[node], scalars[node]);
            } else {
                nodes[count++] = node;
            }
        }
        return Arrays.copyOf(nodes, count);
    }

    private double[] input(String name, int[] lastUse) {
        Graph graph = program.graph();
        for (int node = 0; node < graph.size(); node++) {
            if (graph.op(node) == Op.VARIABLE && graph.inputName(node).equals(name) && lastUse[node] > 0) {
                registers[node] = new double[block];
                return registers[node];
            }
        }
        return UNUSED;
    }

    private Instruction[] schedule(int[] lastUse) {
        Graph graph = program.graph();
        List<Instruction> steps = new ArrayList<>();
        Deque<double[]> free = new ArrayDeque<>();
        for (int node = 0; node < graph.size(); node++) {
            if (!varies(node) || graph.op(node) == Op.VARIABLE) {
                continue;
            }
            double[][] operands = new double[3][];
            for (int k = 0; k < 3; k++) {
                int operand = graph.operand(node, k);
                operands[k] = operand == Graph.NONE ? operands[0] : registers[operand];
                if (operand != Graph.NONE && lastUse[operand] == node && varies(operand)) {
                    free.push(registers[operand]);
                    lastUse[operand] = 0;
                }
            }
            registers[node] = free.isEmpty() ? new double[block] : free.pop();
            TableFunction table = graph.op(node) == Op.TABLE ? graph.table(node) : null;
            steps.add(new Instruction(graph.op(node), registers[node], operands[0], operands[1], operands[2], table));
        }
        return steps.toArray(new Instruction[0]);
    }
}
