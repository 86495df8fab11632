package org.gradflow.formula;

/**
 * Sums and products that cancel on paper what would cancel badly in floating point. With them, u times the derivative
 * of log(u) is exactly 1, also at u = 0.
 *
 * <p>Each rule looks only a fixed depth into its operands, so the cost per operation is bounded.
 */
final class Algebra {
    private static final int MAX_DEPTH = 4;

    private final Graph graph;

    /** Whether a zero factor beats an infinite or undefined one in every product, as the chain rule needs. */
    private final boolean zeroWins;

    Algebra(Graph graph, boolean zeroWins) {
        this.graph = graph;
        this.zeroWins = zeroWins;
    }

    /** {@code offset + scale * core}, where the core is {@link Graph#NONE} for a constant. */
    record Affine(double offset, double scale, int core) {}

    /** Peels constant terms and factors off a node. */
    Affine affine(int node) {
        if (graph.isConstant(node)) {
            return new Affine(graph.value(node), 0, Graph.NONE);
        }
        double offset = 0;
        double scale = 1;
        int core = node;
        for (int depth = 0; depth < MAX_DEPTH; depth++) {
            Op op = graph.op(core);
            int a = graph.operand(core, 0);
            int b = graph.operand(core, 1);
            if (op == Op.NEGATE) {
                scale = -scale;
                core = a;
                continue;
            }
            if (b == Graph.NONE || graph.isConstant(a) == graph.isConstant(b)) {
                break;
            }
            boolean constantFirst = graph.isConstant(a);
            double constant = graph.value(constantFirst ? a : b);
            if (op == Op.ADD) {
                offset += scale * constant;
            } else if (op == Op.SUBTRACT) {
                offset += scale * (constantFirst ? constant : -constant);
                scale = constantFirst ? -scale : scale;
            } else if (op == Op.MULTIPLY) {
                scale *= constant;
            } else if (op == Op.DIVIDE && !constantFirst) {
                scale /= constant;
            } else {
                break;
            }
            core = constantFirst ? b : a;
        }
        return new Affine(offset, scale, core);
    }

    /** a + b, with like terms merged and opposite constants cancelled. */
    int sum(int a, int b) {
        Affine p = affine(a);
        Affine q = affine(b);
        if (p.core == q.core && p.core != Graph.NONE) {
            return graph.add(graph.constant(p.offset + q.offset), scaled(p.scale + q.scale, p.core));
        }
        if (p.offset != 0 && p.offset == -q.offset) {
            return graph.add(scaled(p.scale, p.core), scaled(q.scale, q.core));
        }
        return graph.add(a, b);
    }

    int difference(int a, int b) {
        return sum(a, graph.negate(b));
    }

    int multiple(double factor, int b) {
        return product(graph.constant(factor), b);
    }

    /** a b, with opposite powers of the same base cancelled. */
    int product(int a, int b) {
        if (graph.is(a, 0) || graph.is(b, 0)) {
            return graph.constant(0);
        }
        Monomial monomial = new Monomial(a, b, 1);
        return monomial.isSimpler() ? monomial.build() : multiply(a, b);
    }

    /** a / b, with opposite powers of the same base cancelled. */
    int quotient(int a, int b) {
        Monomial monomial = new Monomial(a, b, -1);
        if (monomial.isSimpler()) {
            return monomial.build();
        }
        return zeroWins && !graph.isConstant(b) ? multiply(a, graph.raise(b, -1)) : graph.divide(a, b);
    }

    /** a / b, cancelled also within the branches of a choice and where b is too long a product to be taken apart. */
    int reducedQuotient(int a, int b) {
        if (a == b && !graph.isConstant(a)) {
            return graph.constant(1);
        }
        Monomial monomial = new Monomial(a, b, -1);
        if (monomial.truncated && isProduct(a) && (graph.operand(a, 0) == b || graph.operand(a, 1) == b)) {
            return graph.operand(a, graph.operand(a, 0) == b ? 1 : 0);
        }
        int choice = graph.op(a) == Op.SELECT ? a : b;
        if (!monomial.cancels && graph.op(choice) == Op.SELECT) {
            int condition = graph.operand(choice, 0);
            int[] branches = new int[2];
            boolean cancels = true;
            for (int k = 0; k < 2; k++) {
                int above = branch(a, condition, k);
                int below = branch(b, condition, k);
                cancels &= new Monomial(above, below, -1).cancels;
                branches[k] = quotient(above, below);
            }
            if (cancels || branches[0] == branches[1]) {
                return graph.select(condition, branches[0], branches[1]);
            }
        }
        return quotient(a, b);
    }

    private boolean isProduct(int node) {
        return graph.op(node) == Op.MULTIPLY || graph.op(node) == Op.MULTIPLY_ZERO_WINS;
    }

    /** What a node is where the condition holds (k = 0) or fails (k = 1). */
    private int branch(int node, int condition, int k) {
        return graph.op(node) == Op.SELECT && graph.operand(node, 0) == condition ? graph.operand(node, 1 + k) : node;
    }

    /** a b, multiplied out where that cancels a pole: u (1/u + 2) becomes 1 + 2u. */
    int expandedProduct(int a, int b) {
        return cancelsWithTerm(b, a, MAX_DEPTH) ? expand(b, a, MAX_DEPTH) : expand(a, b, MAX_DEPTH);
    }

    private int expand(int factor, int node, int depth) {
        if (!cancelsWithTerm(factor, node, depth)) {
            return product(factor, node);
        }
        int left = expand(factor, graph.operand(node, 0), depth - 1);
        int right = expand(factor, graph.operand(node, 1), depth - 1);
        return graph.op(node) == Op.ADD ? sum(left, right) : difference(left, right);
    }

    private boolean cancelsWithTerm(int factor, int node, int depth) {
        if (depth == 0 || graph.op(node) != Op.ADD && graph.op(node) != Op.SUBTRACT) {
            return false;
        }
        for (int k = 0; k < 2; k++) {
            int term = graph.operand(node, k);
            if (new Monomial(factor, term, 1).cancels || cancelsWithTerm(factor, term, depth - 1)) {
                return true;
            }
        }
        return false;
    }

    private int scaled(double scale, int core) {
        return core == Graph.NONE ? graph.constant(0) : graph.multiply(graph.constant(scale), core);
    }

    private int multiply(int a, int b) {
        return zeroWins ? graph.multiply(a, b, true) : graph.multiply(a, b);
    }

    /** a b^exponent, written out as a coefficient times powers of distinct bases. */
    private final class Monomial {
        private final int[] bases = new int[2 << MAX_DEPTH];
        private final double[] exponents = new double[2 << MAX_DEPTH];
        private int count;
        private double coefficient = 1;
        private int constants;
        private boolean merges;
        private boolean cancels;
        private boolean guarded;
        private boolean truncated;

        Monomial(int a, int b, double exponent) {
            collect(a, 1, MAX_DEPTH);
            collect(b, exponent, MAX_DEPTH);
        }

        /** Merging for its own sake would turn the well-scaled (a/b)/b into a/b^2, which may overflow. */
        boolean isSimpler() {
            boolean representable = Double.isFinite(coefficient) && Math.abs(coefficient) >= Double.MIN_NORMAL;
            return representable && (cancels || constants > 1 && !merges);
        }

        int build() {
            int result = graph.constant(1);
            for (int i = 0; i < count; i++) {
                int power = graph.raise(bases[i], exponents[i]);
                result = guarded ? graph.multiply(result, power, true) : multiply(result, power);
            }
            return graph.multiply(graph.constant(coefficient), result);
        }

        /** Takes in node^exponent. Only a whole exponent may be pushed into a product: (u^2)^0.5 is not u. */
        private void collect(int node, double exponent, int depth) {
            Op op = graph.op(node);
            int a = graph.operand(node, 0);
            int b = graph.operand(node, 1);
            if (op == Op.CONSTANT) {
                double value = graph.value(node);
                coefficient = exponent == -1 ? coefficient / value : coefficient * Math.pow(value, exponent);
                constants++;
            } else if (depth == 0 || exponent % 1 != 0) {
                truncated |= depth == 0;
                addPower(node, exponent);
            } else if (op == Op.MULTIPLY || op == Op.DIVIDE || op == Op.MULTIPLY_ZERO_WINS) {
                guarded |= op == Op.MULTIPLY_ZERO_WINS;
                collect(a, exponent, depth - 1);
                collect(b, op == Op.DIVIDE ? -exponent : exponent, depth - 1);
            } else if (op == Op.NEGATE) {
                coefficient = exponent % 2 == 0 ? coefficient : -coefficient;
                collect(a, exponent, depth - 1);
            } else if (op == Op.POWER && graph.isConstant(b)) {
                collect(a, exponent * graph.value(b), depth - 1);
            } else {
                addPower(node, exponent);
            }
        }

        private void addPower(int base, double exponent) {
            for (int i = 0; i < count; i++) {
                if (bases[i] == base) {
                    merges = true;
                    cancels |= exponents[i] * exponent < 0;
                    exponents[i] += exponent;
                    return;
                }
            }
            bases[count] = base;
            exponents[count++] = exponent;
        }
    }
}
