package org.gradflow.formula;

/**
 * Symbolic differentiation, in one pass from the operands to the root.
 *
 * <p>In every product of the chain and product rules a zero factor wins. So where {@code max(1 - x^2, 0)} is flat, its
 * fourth root has the derivative 0 rather than infinity times 0.
 */
final class Derivative {
    private final Graph graph;
    private final Algebra algebra;
    private final boolean[] varies;
    private final int zero;

    /** The derivative of each node up to the root. */
    private final int[] slopes;

    private Derivative(Graph graph, int root, String input) {
        this.graph = graph;
        this.algebra = new Algebra(graph, true);
        this.varies = graph.dependence(input::equals);
        this.zero = graph.constant(0);
        this.slopes = new int[root + 1];
    }

    /** Adds the derivative of {@code root} to the graph and returns it. */
    static int of(Graph graph, int root, String input) {
        Derivative derivative = new Derivative(graph, root, input);
        for (int node = 0; node <= root; node++) {
            derivative.slopes[node] = derivative.varies[node] ? derivative.slope(node) : derivative.zero;
        }
        return derivative.slopes[root];
    }

    private int slope(int node) {
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1);
        return switch (graph.op(node)) {
            case CONSTANT, SIGN, LESS, LESS_OR_EQUAL, EQUAL -> zero;
            case VARIABLE -> graph.constant(1);
            case TABLE ->
                graph.table(node).interpolation() == TableFunction.Interpolation.STEP
                        ? zero
                        : chain(graph.lookUp(graph.table(node).slope(), a), a);
            case ADD -> algebra.sum(slopes[a], slopes[b]);
            case SUBTRACT -> algebra.difference(slopes[a], slopes[b]);
            case NEGATE -> graph.negate(slopes[a]);
            case MULTIPLY, MULTIPLY_ZERO_WINS -> algebra.sum(chain(b, a), chain(a, b));
            case DIVIDE -> quotientRule(node, a, b);
            case POWER -> powerRule(node, a, b);
            case MIN, MAX -> branchRule(graph.op(node), a, b);
            case SELECT -> graph.select(a, slopes[b], slopes[graph.operand(node, 2)]);
            case ABS -> chain(graph.apply(Op.SIGN, a), a);
            case SQRT -> chain(algebra.multiple(0.5, graph.raise(a, -0.5)), a);
            case EXP -> chain(node, a);
            case EXPM1 -> chain(graph.apply(Op.EXP, a), a);
            case LOG -> algebra.quotient(slopes[a], a);
            case LOG1P -> algebra.quotient(slopes[a], graph.add(graph.constant(1), a));
            case LOG10 -> algebra.multiple(1 / Math.log(10), algebra.quotient(slopes[a], a));
            case SIN -> chain(graph.apply(Op.COS, a), a);
            case COS -> chain(graph.negate(graph.apply(Op.SIN, a)), a);
            case TAN -> chain(graph.add(graph.constant(1), graph.raise(node, 2)), a);
            case ATAN -> algebra.quotient(slopes[a], graph.add(graph.constant(1), graph.raise(a, 2)));
            case SINH -> chain(graph.apply(Op.COSH, a), a);
            case COSH -> chain(graph.apply(Op.SINH, a), a);
            case TANH -> chain(graph.raise(graph.apply(Op.COSH, a), -2), a); // 1 - tanh^2 would lose the tails
            case ERF -> chain(gaussian(a), a);
            case ERFC -> chain(graph.negate(gaussian(a)), a);
        };
    }

    /** {@code outer} times the derivative of {@code inner}. */
    private int chain(int outer, int inner) {
        return algebra.product(outer, slopes[inner]);
    }

    private int gaussian(int a) {
        int bell = graph.apply(Op.EXP, graph.negate(graph.raise(a, 2)));
        return algebra.multiple(SpecialFunctions.TWO_OVER_ROOT_PI, bell);
    }

    private int quotientRule(int node, int a, int b) {
        Algebra.Affine p = algebra.affine(a);
        Algebra.Affine q = algebra.affine(b);
        if (q.core() != Graph.NONE && p.core() == q.core()) {
            // A saturating law such as w / (K + w): the general rule would lose every digit for w >> K.
            double determinant = p.scale() * q.offset() - p.offset() * q.scale();
            return algebra.product(
                    algebra.quotient(graph.constant(determinant), b), algebra.quotient(slopes[q.core()], b));
        }
        return algebra.quotient(algebra.difference(slopes[a], chain(node, b)), b);
    }

    private int powerRule(int node, int base, int exponent) {
        int lowered = graph.power(base, graph.subtract(exponent, graph.constant(1)));
        int throughBase = chain(algebra.product(exponent, lowered), base);
        if (!varies[exponent]) {
            return throughBase;
        }
        return algebra.sum(throughBase, chain(algebra.product(node, graph.log(base)), exponent));
    }

    /** The slope of the operand that min or max picks. On a tie a constant operand wins, as its slope is harmless. */
    private int branchRule(Op op, int a, int b) {
        int onTie = varies[a] ? b : a;
        int other = onTie == a ? b : a;
        int otherWins = op == Op.MIN ? graph.apply(Op.LESS, other, onTie) : graph.apply(Op.LESS, onTie, other);
        return graph.select(otherWins, slopes[other], slopes[onTie]);
    }
}
