package org.gradflow.solver.internal.data;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;

/** Integrates a function that may jump or kink anywhere. Lobatto's rule sees the ends of each span, and so any jump. */
final class SampledQuadrature implements CellIntegrals.Quadrature {
    private final Integrand integrand;
    private final Sweep sweep;
    private final int pieces;

    SampledQuadrature(int dimension, int degree, DoubleBinaryOperator f, int pieces) {
        this.pieces = pieces;
        integrand = new Integrand(dimension, degree, (x, y, count, values) -> {
            for (int i = 0; i < count; i++) {
                values[i] = f.applyAsDouble(x[i], y[i]);
            }
        });
        Rule rule = Rule.lobatto(8 + degree / 2);
        long firstPass = (long) Math.pow(3.0 * rule.size() * pieces, dimension);
        sweep = new Sweep(integrand, rule, 2 * firstPass + (dimension == 1 ? 200_000 : 2_000_000));
    }

    @Override
    public Integrand integrand() {
        return integrand;
    }

    /** Rough data, which would use up the allowance in one corner, is integrated less finely all over. */
    @Override
    public double add(double t, Map<String, Double> constants, double scale, double[] moments) {
        int count = integrand.dimension == 1 ? integrand.modes : integrand.modes * integrand.modes;
        for (double tolerance = integrand.dimension == 1 ? 1e-13 : 1e-10; ; tolerance *= 1000) {
            integrand.evaluations = 0;
            Arrays.fill(moments, 0, count, 0);
            double absolute = tolerance * scale * Math.abs(integrand.cell().density(0, 0));
            double error = addPieces(new Sweep.Goal(absolute, tolerance, false), moments);
            if (!sweep.isExhausted() || tolerance > 1e-3) {
                return error;
            }
        }
    }

    private double addPieces(Sweep.Goal goal, double[] moments) {
        if (integrand.dimension == 1) {
            return addLine(0, goal, moments);
        }
        double error = 0;
        for (int piece = 0; piece < pieces; piece++) {
            error += sweep.addLines(
                    0, border(piece), border(piece + 1), (eta, line) -> addLine(eta, goal, line), goal, moments);
        }
        return error;
    }

    private double addLine(double eta, Sweep.Goal goal, double[] line) {
        double error = 0;
        for (int piece = 0; piece < pieces; piece++) {
            error += sweep.addSpan(0, eta, border(piece), border(piece + 1), goal, line);
        }
        return error;
    }

    private double border(int piece) {
        return (2.0 * piece - pieces) / pieces;
    }
}
