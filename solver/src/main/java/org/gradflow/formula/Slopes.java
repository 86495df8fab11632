package org.gradflow.formula;

/**
 * Ranges of the derivative of each node along one direction, by the chain rule on intervals. Across a jump or a pole
 * the range is the whole line, so a range of one sign proves that the node is monotone.
 */
final class Slopes {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final double[] low;
    final double[] high;
    private final Graph graph;
    private final IntervalArithmetic ranges;
    private final Switches switches;

    Slopes(Graph graph, IntervalArithmetic ranges, Switches switches) {
        this.graph = graph;
        this.ranges = ranges;
        this.switches = switches;
        low = new double[graph.size()];
        high = new double[graph.size()];
    }

    void update(int node) {
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1);
        low[node] = 0;
        high[node] = 0;
        if (switches.argument[node] != Graph.NONE) {
            ofSwitch(node);
        } else if (moves(a) || b != Graph.NONE && moves(b)) {
            if (Double.isFinite(ranges.low[node]) && Double.isFinite(ranges.high[node])) {
                ofSmooth(node, a, b);
            } else {
                add(node, -INFINITY, INFINITY, 1, 1);
            }
        }
    }

    private void ofSwitch(int node) {
        int piece = switches.piece(node);
        int argument = switches.argument[node];
        if (piece != Switches.ANY) {
            chain(node, switches.gain(node, piece), switches.gain(node, piece), switches.source(node, piece));
        } else if (switches.mayJump(node) && moves(argument)) {
            add(node, -INFINITY, INFINITY, 1, 1);
        } else if (graph.op(node) == Op.TABLE) {
            TableFunction slope = graph.table(node).slope();
            double from = ranges.low[argument];
            chain(node, slope.min(from, ranges.high[argument]), slope.max(from, ranges.high[argument]), argument);
        } else {
            low[node] = INFINITY;
            high[node] = -INFINITY;
            for (piece = switches.first[node]; piece <= switches.last[node]; piece++) {
                int source = switches.source(node, piece);
                double p = Op.multiplyZeroWins(switches.gain(node, piece), low[source]);
                double q = Op.multiplyZeroWins(switches.gain(node, piece), high[source]);
                low[node] = Math.min(low[node], Math.min(p, q));
                high[node] = Math.max(high[node], Math.max(p, q));
            }
        }
    }

    private void ofSmooth(int node, int a, int b) {
        double from = ranges.low[a];
        double to = ranges.high[a];
        double near = ranges.least(a);
        double far = ranges.magnitude(a);
        switch (graph.op(node)) {
            case ADD, SUBTRACT -> {
                chain(node, 1, 1, a);
                double sign = graph.op(node) == Op.ADD ? 1 : -1;
                chain(node, sign, sign, b);
            }
            case NEGATE -> chain(node, -1, -1, a);
            case MULTIPLY, MULTIPLY_ZERO_WINS -> {
                chain(node, ranges.low[b], ranges.high[b], a);
                chain(node, from, to, b);
            }
            case DIVIDE -> {
                chain(node, 1, 1, a);
                chain(node, -ranges.high[node], -ranges.low[node], b);
                divide(node, b);
            }
            case POWER -> ofPower(node, a, b);
            case SQRT -> chain(node, 0.5 / ranges.high[node], 0.5 / Math.abs(ranges.low[node]), a);
            case EXP -> chain(node, ranges.low[node], ranges.high[node], a);
            case EXPM1 -> chain(node, Math.exp(from), Math.exp(to), a);
            case LOG -> chain(node, 1 / to, 1 / from, a);
            case LOG10 -> chain(node, 1 / to / Math.log(10), 1 / from / Math.log(10), a);
            case LOG1P -> chain(node, 1 / (1 + to), 1 / (1 + from), a);
            case SIN, COS -> {
                double middle = from + (to - from) / 2;
                double slope = graph.op(node) == Op.SIN ? Math.cos(middle) : -Math.sin(middle);
                double bend = ranges.magnitude(node) * (to - from) / 2;
                chain(node, bend < 2 ? Math.max(-1, slope - bend) : -1, bend < 2 ? Math.min(1, slope + bend) : 1, a);
            }
            case TAN -> chain(node, 1 + square(ranges.least(node)), 1 + square(ranges.magnitude(node)), a);
            case ATAN -> chain(node, 1 / (1 + far * far), 1 / (1 + near * near), a);
            case SINH -> chain(node, Math.cosh(near), Math.cosh(far), a);
            case COSH -> chain(node, Math.sinh(from), Math.sinh(to), a);
            case TANH -> chain(node, 1 / square(Math.cosh(far)), 1 / square(Math.cosh(near)), a);
            case ERF, ERFC -> {
                double peak = (graph.op(node) == Op.ERF ? 1 : -1) * SpecialFunctions.TWO_OVER_ROOT_PI;
                chain(node, peak * Math.exp(-far * far), peak * Math.exp(-near * near), a);
            }
            default -> throw new IllegalStateException(graph.op(node) + " is not a smooth operation");
        }
    }

    private void ofPower(int node, int a, int b) {
        if (graph.isConstant(b)) {
            double p = graph.value(b);
            double from = p % 1 == 0 ? ranges.low[a] : Math.max(0, ranges.low[a]);
            double left = p * Math.pow(from, p - 1);
            double right = p * Math.pow(ranges.high[a], p - 1);
            double middle = from < 0 && ranges.high[a] > 0 ? 0 : left;
            chain(node, Math.min(middle, Math.min(left, right)), Math.max(middle, Math.max(left, right)), a);
        } else if (ranges.low[a] > 0) {
            chain(node, ranges.low[b], ranges.high[b], a);
            divide(node, a);
            chain(node, Math.log(ranges.low[a]), Math.log(ranges.high[a]), b);
            scale(node, ranges.low[node], ranges.high[node]);
        } else {
            add(node, -INFINITY, INFINITY, 1, 1);
        }
    }

    private boolean moves(int node) {
        return low[node] != 0 || high[node] != 0;
    }

    private void divide(int node, int divisor) {
        if (ranges.least(divisor) > 0) {
            scale(node, 1 / ranges.high[divisor], 1 / ranges.low[divisor]);
        } else {
            add(node, -INFINITY, INFINITY, 1, 1);
        }
    }

    private void scale(int node, double from, double to) {
        double least = low[node];
        double greatest = high[node];
        low[node] = 0;
        high[node] = 0;
        add(node, from, to, least, greatest);
    }

    /** Adds the slope of {@code inner} times a factor that lies between two numbers. */
    private void chain(int node, double from, double to, int inner) {
        add(node, from, to, low[inner], high[inner]);
    }

    private void add(int node, double a, double b, double c, double d) {
        double p = Op.multiplyZeroWins(a, c);
        double q = Op.multiplyZeroWins(a, d);
        double r = Op.multiplyZeroWins(b, c);
        double s = Op.multiplyZeroWins(b, d);
        double least = low[node] + Math.min(Math.min(p, q), Math.min(r, s));
        double greatest = high[node] + Math.max(Math.max(p, q), Math.max(r, s));
        low[node] = Double.isNaN(least) ? -INFINITY : least;
        high[node] = Double.isNaN(greatest) ? INFINITY : greatest;
    }

    private static double square(double value) {
        return value * value;
    }
}
