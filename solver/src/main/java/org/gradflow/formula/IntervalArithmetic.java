package org.gradflow.formula;

/**
 * The range of each node of a graph, from the ranges of its operands.
 *
 * <p>The ranges enclose the values as floating point computes them. Rounding is monotone, and so are the functions of
 * {@link Math} wherever their exact counterparts are, so the ends need no outward rounding. A comparison is therefore
 * undecided only on an interval in which its computed value may really change.
 */
final class IntervalArithmetic {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Our own special functions are monotone only to within this relative error. */
    private static final double WOBBLE = 0x1p-47;

    final double[] low;
    final double[] high;
    final boolean[] undefined;
    private final Graph graph;

    IntervalArithmetic(Graph graph) {
        this.graph = graph;
        low = new double[graph.size()];
        high = new double[graph.size()];
        undefined = new boolean[graph.size()];
        for (int node = 0; node < graph.size(); node++) {
            if (graph.isConstant(node)) {
                point(node, graph.value(node));
            } else if (graph.op(node) == Op.VARIABLE) {
                Interval unknown = Interval.ofInput(graph.inputName(node));
                set(node, unknown.low(), unknown.high());
            }
        }
    }

    /** Computes the range of a node that has operands. */
    void update(int node) {
        Op op = graph.op(node);
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1) == Graph.NONE ? a : graph.operand(node, 1);
        undefined[node] = undefined[a] || undefined[b];
        if (op == Op.SELECT) {
            select(node, a, b, graph.operand(node, 2));
        } else if (op == Op.MULTIPLY_ZERO_WINS) {
            productZeroWins(node, a, b);
        } else if (op == Op.POWER) {
            power(node, a, b);
        } else if (low[a] > high[a] || low[b] > high[b]) {
            point(node, Double.NaN);
        } else if (graph.operand(node, 1) == Graph.NONE) {
            unary(node, op, low[a], high[a]);
        } else {
            binary(node, op, a, b);
        }
    }

    /** The least absolute value of a node. */
    double least(int node) {
        return Math.max(0, Math.max(low[node], -high[node]));
    }

    /** The greatest absolute value of a node. */
    double magnitude(int node) {
        return Math.max(Math.abs(low[node]), Math.abs(high[node]));
    }

    private void binary(int node, Op op, int a, int b) {
        switch (op) {
            case ADD -> sum(node, low[a], high[a], low[b], high[b]);
            case SUBTRACT -> sum(node, low[a], high[a], -high[b], -low[b]);
            case MULTIPLY -> {
                product(node, a, b);
                undefined[node] |= a != b && (hasZero(a) && isUnbounded(b) || hasZero(b) && isUnbounded(a));
            }
            case DIVIDE -> quotient(node, a, b);
            case MIN -> set(node, Math.min(low[a], low[b]), Math.min(high[a], high[b]));
            case MAX -> set(node, Math.max(low[a], low[b]), Math.max(high[a], high[b]));
            case LESS -> set(node, high[a] < low[b] ? 1 : 0, low[a] < high[b] ? 1 : 0);
            case LESS_OR_EQUAL -> set(node, high[a] <= low[b] ? 1 : 0, low[a] <= high[b] ? 1 : 0);
            case EQUAL ->
                set(
                        node,
                        high[a] <= low[b] && high[b] <= low[a] ? 1 : 0,
                        low[a] <= high[b] && low[b] <= high[a] ? 1 : 0);
            default -> throw new IllegalStateException(op + " does not have two operands");
        }
    }

    private void unary(int node, Op op, double from, double to) {
        if (from == to && from != 0) {
            point(node, graph.compute(node, from, 0, 0));
            return;
        }
        switch (op) {
            case NEGATE -> set(node, -to, -from);
            case ABS -> set(node, Math.max(0, Math.max(from, -to)), Math.max(-from, to));
            case COSH -> set(node, Math.cosh(Math.max(0, Math.max(from, -to))), Math.cosh(Math.max(-from, to)));
            case TABLE ->
                set(node, graph.table(node).min(from, to), graph.table(node).max(from, to));
            case SQRT, LOG, LOG10 -> rising(node, op, from, to, 0);
            case LOG1P -> {
                rising(node, op, from, to, -1);
                widen(node, -INFINITY, INFINITY);
            }
            case ERF -> {
                rising(node, op, from, to, -INFINITY);
                widen(node, -1, 1);
            }
            case ERFC -> {
                set(node, SpecialFunctions.erfc(to), SpecialFunctions.erfc(from));
                widen(node, 0, 2);
            }
            case SIN, COS, TAN -> periodic(node, op, from, to);
            default -> rising(node, op, from, to, -INFINITY);
        }
    }

    /** A function that rises, and is defined from {@code edge} on. */
    private void rising(int node, Op op, double from, double to, double edge) {
        if (to < edge) {
            point(node, Double.NaN);
        } else {
            undefined[node] |= from < edge;
            set(node, op.apply(Math.max(from, edge), 0, 0), op.apply(to, 0, 0));
        }
    }

    private void widen(int node, double floor, double ceiling) {
        if (low[node] < high[node]) {
            low[node] = Math.max(floor, low[node] * (1 - Math.copySign(WOBBLE, low[node])));
            high[node] = Math.min(ceiling, high[node] * (1 + Math.copySign(WOBBLE, high[node])));
        }
    }

    /** Less than half a period holds one turning point or pole at most, and the signs at its ends reveal it. */
    private void periodic(int node, Op op, double from, double to) {
        double bound = op == Op.TAN ? INFINITY : 1;
        set(node, -bound, bound);
        if (!(to - from < 6)) {
            undefined[node] |= Double.isInfinite(from) || Double.isInfinite(to);
        } else if (op == Op.TAN) {
            if (to - from < 3 && Math.cos(from) * Math.cos(to) > 0) {
                set(node, Math.tan(from), Math.tan(to));
            }
        } else {
            double middle = to - from < 3 ? to : from + (to - from) / 2;
            set(node, INFINITY, -INFINITY);
            wave(node, op, from, middle);
            if (middle < to) {
                wave(node, op, middle, to);
            }
        }
    }

    private void wave(int node, Op op, double from, double to) {
        double slopeFrom = op == Op.SIN ? Math.cos(from) : -Math.sin(from);
        double slopeTo = op == Op.SIN ? Math.cos(to) : -Math.sin(to);
        include(node, op.apply(from, 0, 0));
        include(node, op.apply(to, 0, 0));
        if (slopeFrom > 0 && slopeTo < 0 || to - from > Math.PI) {
            include(node, 1);
        }
        if (slopeFrom < 0 && slopeTo > 0 || to - from > Math.PI) {
            include(node, -1);
        }
    }

    private void sum(int node, double lowA, double highA, double lowB, double highB) {
        undefined[node] |= Double.isNaN(lowA + highB) || Double.isNaN(highA + lowB);
        double least = lowA + lowB;
        double greatest = highA + highB;
        set(node, Double.isNaN(least) ? -INFINITY : least, Double.isNaN(greatest) ? INFINITY : greatest);
    }

    private void product(int node, int a, int b) {
        double p = Op.multiplyZeroWins(low[a], low[b]);
        double q = Op.multiplyZeroWins(high[a], high[b]);
        if (a == b) {
            set(node, hasZero(a) ? 0 : Math.min(p, q), Math.max(p, q));
            return;
        }
        double r = Op.multiplyZeroWins(low[a], high[b]);
        double s = Op.multiplyZeroWins(high[a], low[b]);
        set(node, Math.min(Math.min(p, q), Math.min(r, s)), Math.max(Math.max(p, q), Math.max(r, s)));
    }

    private void productZeroWins(int node, int a, int b) {
        if (isZero(a) || isZero(b)) {
            undefined[node] = false;
            set(node, 0, 0);
            return;
        }
        if (low[a] > high[a] || low[b] > high[b]) {
            point(node, Double.NaN);
        } else {
            product(node, a, b);
        }
        if (hasZero(a) || hasZero(b)) {
            include(node, 0);
        }
    }

    /** A divisor that only ends at zero is taken to reach it from its own side, whatever the sign of that zero. */
    private void quotient(int node, int a, int b) {
        undefined[node] |= hasZero(a) && hasZero(b) || isUnbounded(a) && isUnbounded(b);
        if (low[b] < 0 && high[b] > 0 || low[b] == 0 && high[b] == 0) {
            set(node, -INFINITY, INFINITY);
            return;
        }
        double from = low[b] + 0.0;
        double to = high[b] == 0 ? -0.0 : high[b];
        set(node, INFINITY, -INFINITY);
        include(node, low[a] / from);
        include(node, low[a] / to);
        include(node, high[a] / from);
        include(node, high[a] / to);
    }

    /** For bases of one sign, a power is monotone in each operand. Negative bases have whole powers only. */
    private void power(int node, int a, int b) {
        set(node, INFINITY, -INFINITY);
        if (hasZero(b)) {
            include(node, 1); // even of an undefined base
        }
        if (low[a] > high[a] || low[b] > high[b]) {
            return;
        }
        undefined[node] |= isUnbounded(b);
        if (high[a] >= 0) {
            corners(node, Math.max(low[a], 0), high[a] + 0.0, b, 1);
        }
        if (low[a] < 0) {
            boolean whole = low[b] == high[b] && low[b] % 1 == 0;
            undefined[node] |= !whole;
            if (Math.floor(high[b]) >= low[b] || low[a] == -INFINITY) {
                if (!whole || low[b] % 2 == 0) {
                    corners(node, Math.max(-high[a], 0), -low[a], b, 1);
                }
                if (!whole || low[b] % 2 != 0) {
                    corners(node, Math.max(-high[a], 0), -low[a], b, -1);
                }
            }
        }
    }

    private void corners(int node, double from, double to, int exponent, double sign) {
        include(node, sign * Math.pow(from, low[exponent]));
        include(node, sign * Math.pow(to, low[exponent]));
        if (low[exponent] < high[exponent]) {
            include(node, sign * Math.pow(from, high[exponent]));
            include(node, sign * Math.pow(to, high[exponent]));
        }
    }

    private void select(int node, int condition, int whenTrue, int whenFalse) {
        undefined[node] = undefined[condition];
        set(node, INFINITY, -INFINITY);
        if (low[condition] < 0 || high[condition] > 0) {
            join(node, whenTrue);
        }
        if (hasZero(condition)) {
            join(node, whenFalse);
        }
    }

    private void join(int node, int branch) {
        undefined[node] |= undefined[branch];
        set(node, Math.min(low[node], low[branch]), Math.max(high[node], high[branch]));
    }

    private void include(int node, double value) {
        if (!Double.isNaN(value)) {
            set(node, Math.min(low[node], value), Math.max(high[node], value));
        }
    }

    private void point(int node, double value) {
        if (Double.isNaN(value)) {
            undefined[node] = true;
            set(node, INFINITY, -INFINITY);
        } else {
            set(node, value, value);
        }
    }

    private void set(int node, double from, double to) {
        low[node] = from;
        high[node] = to;
    }

    private boolean hasZero(int node) {
        return low[node] <= 0 && high[node] >= 0;
    }

    private boolean isZero(int node) {
        return low[node] == 0 && high[node] == 0 && !undefined[node];
    }

    private boolean isUnbounded(int node) {
        return low[node] == -INFINITY || high[node] == INFINITY;
    }
}
