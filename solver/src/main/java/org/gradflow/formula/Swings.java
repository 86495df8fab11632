package org.gradflow.formula;

/**
 * How smooth each node is within a box, judged by how far it can change when the inputs leave the real line.
 *
 * <p>A node is split into an analytic part and a remainder. Its <em>swing</em> bounds the change of the first when each
 * input moves from any point of the box by a complex number of a given size. By Cauchy's estimate that bounds all its
 * derivatives, so a modest swing leaves no room for a narrow peak. Its <em>noise</em> bounds the remainder. A node that
 * is rough but small, such as the far tail of a Gaussian, is better counted as a constant plus noise, and is.
 */
final class Swings {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final double[] swing;
    final double[] noise;
    private final Graph graph;
    private final IntervalArithmetic ranges;
    private final Switches switches;

    Swings(Graph graph, IntervalArithmetic ranges, Switches switches) {
        this.graph = graph;
        this.ranges = ranges;
        this.switches = switches;
        swing = new double[graph.size()];
        noise = new double[graph.size()];
    }

    /** The arguments are those of {@link Inspector#measureSwing}. */
    void update(int node, double weight, boolean excuseRoots) {
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1) == Graph.NONE ? a : graph.operand(node, 1);
        if (switches.argument[node] != Graph.NONE) {
            ofSwitch(node);
        } else {
            swing[node] = change(node, a, b, swing[a] + noise[a], swing[b] + noise[b], excuseRoots);
            noise[node] = change(node, a, b, noise[a], noise[b], excuseRoots);
        }
        double spread = ranges.low[node] < ranges.high[node] ? (ranges.high[node] - ranges.low[node]) / 2 : 0;
        if (!(weight * swing[node] + noise[node] < spread) && swing[node] + noise[node] != 0) {
            swing[node] = 0;
            noise[node] = spread;
        }
    }

    private void ofSwitch(int node) {
        int argument = switches.argument[node];
        swing[node] = 0;
        noise[node] = 0;
        if (switches.piece(node) == Switches.ANY && swing[argument] + noise[argument] != 0) {
            noise[node] = INFINITY;
        } else if (switches.piece(node) != Switches.ANY || graph.op(node) != Op.TABLE) {
            for (int piece = switches.first[node]; piece <= switches.last[node]; piece++) {
                double gain = Math.abs(switches.gain(node, piece));
                swing[node] = Math.max(swing[node], times(gain, swing[switches.source(node, piece)]));
                noise[node] = Math.max(noise[node], times(gain, noise[switches.source(node, piece)]));
            }
        }
    }

    /** The most that a node changes if its operands change by complex numbers of sizes r and s. */
    private double change(int node, int a, int b, double r, double s, boolean excuseRoots) {
        if (r == 0 && s == 0) {
            return 0;
        }
        double near = ranges.least(a);
        return switch (graph.op(node)) {
            case ADD, SUBTRACT -> r + s;
            case NEGATE -> r;
            case MULTIPLY, MULTIPLY_ZERO_WINS -> times(ranges.magnitude(a) + r, s) + times(ranges.magnitude(b), r);
            case DIVIDE -> over(r + times(ranges.magnitude(node), s), ranges.least(b) - s);
            case SQRT -> ofPower(node, a, r, 0.5, excuseRoots);
            case POWER ->
                s == 0 && ranges.low[b] == ranges.high[b]
                        ? ofPower(node, a, r, ranges.low[b], excuseRoots)
                        : ofExponential(node, a, b, r, s);
            case EXP, EXPM1 -> Math.exp(ranges.high[a] + r) * Math.min(1, r);
            case LOG -> ofLogarithm(r, ranges.low[a]);
            case LOG10 -> ofLogarithm(r, ranges.low[a]) / Math.log(10);
            case LOG1P -> ofLogarithm(r, 1 + ranges.low[a]);
            case SIN, COS -> Math.exp(r) * Math.min(1, r);
            case SINH, COSH -> Math.exp(ranges.magnitude(a) + r) * Math.min(1, r);
            case TAN -> {
                double tangent = ranges.magnitude(node);
                yield r < Math.PI / 2
                        ? over((1 + tangent * tangent) * Math.tan(r), 1 - tangent * Math.tan(r))
                        : INFINITY;
            }
            case ATAN -> {
                double clearance = Math.sqrt(1 + near * near) - r; // to the poles of the slope, at i and -i
                yield over(over(r, clearance), clearance);
            }
            case TANH -> {
                double real = Math.sinh(Math.max(0, near - r)); // |cosh(x + iy)|^2 = sinh^2 x + cos^2 y
                double imaginary = r < Math.PI / 2 ? Math.cos(r) : 0;
                yield over(r, real * real + imaginary * imaginary);
            }
            case ERF, ERFC -> {
                double real = Math.max(0, near - r);
                yield r * SpecialFunctions.TWO_OVER_ROOT_PI * Math.exp(r * r - real * real);
            }
            default -> throw new IllegalStateException(graph.op(node) + " is not a smooth operation");
        };
    }

    private double ofPower(int node, int base, double r, double exponent, boolean excuseRoots) {
        if (exponent > 0 && exponent % 1 == 0) {
            return exponent * r * Math.pow(ranges.magnitude(base) + r, exponent - 1);
        }
        double bound = ranges.magnitude(node) * Math.expm1(Math.abs(exponent) * ofLogarithm(r, ranges.least(base)));
        if (excuseRoots && exponent > 0) {
            double chord = (ranges.high[node] - ranges.low[node]) / (ranges.high[base] - ranges.low[base]);
            return bound < chord * r ? bound : chord * r;
        }
        return bound;
    }

    /** a^b as exp(b log a). */
    private double ofExponential(int node, int a, int b, double r, double s) {
        double logarithm = Math.max(Math.abs(Math.log(ranges.low[a])), Math.abs(Math.log(ranges.high[a])));
        double shift = ofLogarithm(r, ranges.low[a]);
        return ranges.magnitude(node) * Math.expm1(times(logarithm + shift, s) + times(ranges.magnitude(b), shift));
    }

    private static double ofLogarithm(double r, double least) {
        return r < least ? -SpecialFunctions.log1p(-r / least) : INFINITY;
    }

    private static double over(double size, double clearance) {
        return clearance > 0 ? size / clearance : INFINITY;
    }

    private static double times(double a, double b) {
        return Op.multiplyZeroWins(a, b);
    }
}
