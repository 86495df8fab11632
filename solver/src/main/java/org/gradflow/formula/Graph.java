package org.gradflow.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Expressions as a growing list of operations. A node is its index, operands come before their users, and asking for
 * an operation that is already there returns the existing node.
 *
 * <p>The factory methods fold constants and drop neutral operations. They never regroup what the user wrote.
 */
final class Graph {
    /** The operand that an operation lacks. */
    static final int NONE = -1;

    // A node's traits are its own and those of its operands. The low bits are the variables, by ordinal.
    private static final int MAY_BE_UNDEFINED = 1 << 4;
    private static final int HAS_LOG_OR_COMPARISON = 1 << 5;
    private static final int HAS_FURTHER_INPUT = 1 << 6;
    private static final int MAY_JUMP = 1 << 7;

    private static final int VARIABLES = Variable.values().length;

    private static final int INITIAL_CAPACITY = 16;

    private Op[] ops = new Op[INITIAL_CAPACITY];
    private int[] operands = new int[3 * INITIAL_CAPACITY];
    private double[] values = new double[INITIAL_CAPACITY];
    private int[] traits = new int[INITIAL_CAPACITY];
    private int size;

    /** An open-addressing hash table of node + 1, at most half full. */
    private int[] table = new int[2 * INITIAL_CAPACITY];

    private final List<String> inputs = new ArrayList<>(List.of("x", "y", "t", "u"));
    private final List<TableFunction> functions = new ArrayList<>();

    int size() {
        return size;
    }

    Op op(int node) {
        return ops[node];
    }

    /** Operand 0, 1 or 2 of a node, or {@link #NONE}. */
    int operand(int node, int index) {
        return operands[3 * node + index];
    }

    double value(int node) {
        return values[node];
    }

    boolean isConstant(int node) {
        return ops[node] == Op.CONSTANT;
    }

    boolean is(int node, double constant) {
        return ops[node] == Op.CONSTANT && values[node] == constant;
    }

    boolean dependsOn(int node, Variable variable) {
        return (traits[node] & 1 << variable.ordinal()) != 0;
    }

    /** Whether a node depends on any input other than t. */
    boolean variesInSpace(int node) {
        int variables = (1 << VARIABLES) - 1;
        return (traits[node] & (HAS_FURTHER_INPUT | variables & ~(1 << Variable.T.ordinal()))) != 0;
    }

    boolean mayJump(int node) {
        return (traits[node] & MAY_JUMP) != 0;
    }

    /** For each node, whether it depends on an input whose name passes the test. */
    boolean[] dependence(Predicate<String> test) {
        boolean[] depends = new boolean[size];
        for (int node = 0; node < size; node++) {
            depends[node] = ops[node] == Op.VARIABLE && test.test(inputName(node));
            for (int k = 0; k < 3 && operand(node, k) != NONE; k++) {
                depends[node] |= depends[operand(node, k)];
            }
        }
        return depends;
    }

    /** The name of an {@link Op#VARIABLE} node. */
    String inputName(int node) {
        return inputs.get((int) values[node]);
    }

    /** The function of an {@link Op#TABLE} node. */
    TableFunction table(int node) {
        return functions.get((int) values[node]);
    }

    /** The value of a node that has operands, given theirs. */
    double compute(int node, double a, double b, double c) {
        return ops[node] == Op.TABLE ? table(node).value(a) : ops[node].apply(a, b, c);
    }

    int input(String name) {
        return intern(Op.VARIABLE, NONE, NONE, NONE, register(inputs, name));
    }

    int lookUp(TableFunction function, int argument) {
        return isConstant(argument)
                ? constant(function.value(values[argument]))
                : intern(Op.TABLE, argument, NONE, NONE, register(functions, function));
    }

    private static <T> int register(List<T> known, T item) {
        if (!known.contains(item)) {
            known.add(item);
        }
        return known.indexOf(item);
    }

    int constant(double value) {
        return intern(Op.CONSTANT, NONE, NONE, NONE, value + 0.0); // adding zero turns -0 into 0
    }

    int variable(Variable variable) {
        return intern(Op.VARIABLE, NONE, NONE, NONE, variable.ordinal());
    }

    int add(int a, int b) {
        if (is(a, 0) || is(b, 0)) {
            return is(a, 0) ? b : a;
        }
        if (ops[b] == Op.NEGATE) {
            return subtract(a, operand(b, 0));
        }
        if (ops[a] == Op.NEGATE) {
            return subtract(b, operand(a, 0));
        }
        return commutative(Op.ADD, a, b);
    }

    int subtract(int a, int b) {
        if (is(a, 0) || is(b, 0)) {
            return is(b, 0) ? a : negate(b);
        }
        if (ops[a] == Op.EXP && is(b, 1)) {
            return apply(Op.EXPM1, operand(a, 0));
        }
        if (is(a, 1) && ops[b] == Op.EXP) {
            return negate(apply(Op.EXPM1, operand(b, 0)));
        }
        return apply(Op.SUBTRACT, a, b);
    }

    int negate(int a) {
        return ops[a] == Op.NEGATE ? operand(a, 0) : apply(Op.NEGATE, a);
    }

    /** A product as users mean it: {@code u*log(u)} is 0 at 0, and {@code (x>0)*sqrt(x)} is 0 left of it. */
    int multiply(int a, int b) {
        return multiply(a, b, ((traits[a] | traits[b]) & HAS_LOG_OR_COMPARISON) != 0);
    }

    /** A product in which, if {@code zeroWins}, a zero factor beats an infinite or undefined one. */
    int multiply(int a, int b, boolean zeroWins) {
        if (isConstant(a) == isConstant(b)) {
            boolean guard = zeroWins && ((traits[a] | traits[b]) & MAY_BE_UNDEFINED) != 0;
            return commutative(guard ? Op.MULTIPLY_ZERO_WINS : Op.MULTIPLY, a, b);
        }
        int factor = isConstant(a) ? a : b;
        int other = isConstant(a) ? b : a;
        if (is(factor, 0)) {
            return factor;
        }
        if (is(factor, 1) || is(factor, -1)) {
            return is(factor, 1) ? other : negate(other);
        }
        return commutative(Op.MULTIPLY, a, b);
    }

    int divide(int a, int b) {
        return is(b, 1) || is(a, 0) && !isConstant(b) ? a : apply(Op.DIVIDE, a, b);
    }

    int power(int base, int exponent) {
        if (is(exponent, 0) || is(exponent, 1)) {
            return is(exponent, 0) ? constant(1) : base;
        }
        boolean even = isConstant(exponent) && values[exponent] % 2 == 0;
        return apply(Op.POWER, even && ops[base] == Op.ABS ? operand(base, 0) : base, exponent);
    }

    int raise(int base, double exponent) {
        return power(base, constant(exponent));
    }

    /** The natural logarithm. That of 1 + w or 1 - w keeps its digits for tiny w. */
    int log(int a) {
        int left = operand(a, 0);
        int right = operand(a, 1);
        if (ops[a] == Op.ADD && (is(left, 1) || is(right, 1))) {
            return apply(Op.LOG1P, is(left, 1) ? right : left);
        }
        if (ops[a] == Op.SUBTRACT && is(left, 1)) {
            return apply(Op.LOG1P, negate(right));
        }
        return apply(Op.LOG, a);
    }

    int select(int condition, int whenTrue, int whenFalse) {
        if (isConstant(condition) && !Double.isNaN(values[condition])) {
            return is(condition, 0) ? whenFalse : whenTrue;
        }
        return whenTrue == whenFalse ? whenTrue : apply(Op.SELECT, condition, whenTrue, whenFalse);
    }

    int apply(Op op, int a) {
        return apply(op, a, NONE, NONE);
    }

    int apply(Op op, int a, int b) {
        return apply(op, a, b, NONE);
    }

    /** The operation as it stands, or its value if all operands are constant. */
    int apply(Op op, int a, int b, int c) {
        if (isConstant(a) && (b == NONE || isConstant(b)) && (c == NONE || isConstant(c))) {
            return constant(op.apply(values[a], b == NONE ? 0 : values[b], c == NONE ? 0 : values[c]));
        }
        return intern(op, a, b, c, 0);
    }

    /** The operation through the factory method that folds it, for operands that have changed since it was built. */
    int rebuild(Op op, int a, int b, int c) {
        return switch (op) {
            case ADD -> add(a, b);
            case SUBTRACT -> subtract(a, b);
            case NEGATE -> negate(a);
            case MULTIPLY -> multiply(a, b);
            case MULTIPLY_ZERO_WINS -> multiply(a, b, true);
            case DIVIDE -> divide(a, b);
            case POWER -> power(a, b);
            case SELECT -> select(a, b, c);
            default -> apply(op, a, b, c);
        };
    }

    /** Which nodes up to {@code root} it is computed from, itself included. */
    boolean[] neededBy(int root) {
        boolean[] needed = new boolean[root + 1];
        needed[root] = true;
        for (int node = root; node >= 0; node--) {
            for (int k = 0; needed[node] && k < 3 && operand(node, k) != NONE; k++) {
                needed[operand(node, k)] = true;
            }
        }
        return needed;
    }

    /** Copies an expression from another graph and returns its root here. */
    int copy(Graph source, int root) {
        return copy(source, root, this::apply);
    }

    /** Copies an expression from another graph, building each operation through {@code factory}. */
    int copy(Graph source, int root, Factory factory) {
        return copy(source, root, factory, NONE, NONE);
    }

    /** Copies an expression, with the node {@code replacement} of this graph for the source's {@code replaced}. */
    int copy(Graph source, int root, Factory factory, int replaced, int replacement) {
        boolean[] needed = source.neededBy(root);
        int[] copies = new int[root + 1];
        for (int node = 0; node <= root; node++) {
            if (node == replaced) {
                copies[node] = replacement;
            } else if (needed[node]) {
                int a = source.operand(node, 0);
                int b = source.operand(node, 1);
                int c = source.operand(node, 2);
                copies[node] = switch (source.ops[node]) {
                    case CONSTANT -> constant(source.values[node]);
                    case VARIABLE -> input(source.inputName(node));
                    case TABLE -> lookUp(source.table(node), copies[a]);
                    default ->
                        factory.build(
                                source.ops[node],
                                copies[a],
                                b == NONE ? NONE : copies[b],
                                c == NONE ? NONE : copies[c]);
                };
            }
        }
        return copies[root];
    }

    /** Builds one operation from nodes of this graph. */
    interface Factory {
        int build(Op op, int a, int b, int c);
    }

    private int commutative(Op op, int a, int b) {
        return apply(op, Math.min(a, b), Math.max(a, b));
    }

    private int intern(Op op, int a, int b, int c, double value) {
        if (size == ops.length) {
            grow();
        }
        int slot = slot(op, a, b, c, value);
        if (table[slot] == 0) {
            ops[size] = op;
            operands[3 * size] = a;
            operands[3 * size + 1] = b;
            operands[3 * size + 2] = c;
            values[size] = value;
            traits[size] = ownTraits(op, b, value) | traitsOf(a) | traitsOf(b) | traitsOf(c);
            table[slot] = ++size;
        }
        return table[slot] - 1;
    }

    /** The slot of the table that holds this operation, or the free one that would. */
    private int slot(Op op, int a, int b, int c, double value) {
        long bits = Double.doubleToLongBits(value);
        boolean swap = op.commutes() && a > b;
        long hash = (((op.ordinal() * 1_000_003L + (swap ? b : a)) * 1_000_003L + (swap ? a : b)) * 1_000_003L + c)
                ^ bits
                ^ bits >>> 32;
        int mask = table.length - 1;
        int slot = (int) (hash * 0x9E3779B97F4A7C15L >>> 32) & mask;
        while (table[slot] != 0) {
            int node = table[slot] - 1;
            if (ops[node] == op
                    && (operand(node, 0) == a && operand(node, 1) == b
                            || op.commutes() && operand(node, 0) == b && operand(node, 1) == a)
                    && operand(node, 2) == c
                    && Double.doubleToLongBits(values[node]) == bits) {
                break;
            }
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        int capacity = 2 * size;
        ops = Arrays.copyOf(ops, capacity);
        operands = Arrays.copyOf(operands, 3 * capacity);
        values = Arrays.copyOf(values, capacity);
        traits = Arrays.copyOf(traits, capacity);
        table = new int[2 * capacity];
        for (int node = 0; node < size; node++) {
            table[slot(ops[node], operand(node, 0), operand(node, 1), operand(node, 2), values[node])] = node + 1;
        }
    }

    private int traitsOf(int node) {
        return node == NONE ? 0 : traits[node];
    }

    private int ownTraits(Op op, int b, double value) {
        return switch (op) {
            case CONSTANT -> Double.isFinite(value) ? 0 : MAY_BE_UNDEFINED;
            case VARIABLE -> value < VARIABLES ? 1 << (int) value : traitsOfFurther(inputs.get((int) value));
            case TABLE -> functions.get((int) value).interpolation() == TableFunction.Interpolation.STEP ? MAY_JUMP : 0;
            case SIGN, SELECT -> MAY_JUMP;
            case DIVIDE -> isConstant(b) && !is(b, 0) ? 0 : MAY_BE_UNDEFINED;
            case POWER -> isConstant(b) && values[b] > 0 && values[b] % 1 == 0 ? 0 : MAY_BE_UNDEFINED;
            case SQRT, EXP, EXPM1, SINH, COSH -> MAY_BE_UNDEFINED;
            case LOG, LOG1P, LOG10 -> MAY_BE_UNDEFINED | HAS_LOG_OR_COMPARISON;
            case LESS, LESS_OR_EQUAL, EQUAL -> HAS_LOG_OR_COMPARISON | MAY_JUMP;
            default -> 0;
        };
    }

    /** A region behaves like a comparison. */
    private static int traitsOfFurther(String input) {
        return HAS_FURTHER_INPUT | (Scope.isRegionInput(input) ? HAS_LOG_OR_COMPARISON | MAY_JUMP : 0);
    }
}
