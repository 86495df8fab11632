package org.gradflow.solver;

import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.gradflow.formula.Evaluator;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Variable;

/**
 * Looks ahead through the formulas that depend on time. An error estimate sees only the stages of a step, so a long
 * step from a quiet state would pass over a short pulse. Steps therefore land on every peak and trough found here.
 */
final class Forcing {
    private static final int EVALUATIONS = 1 << 17;
    private static final int MOST_POINTS = 64;
    private static final int MOST_TIMES = 1 << 14;

    private Forcing() {}

    static boolean varies(Problem problem) {
        return problem.model.source().dependsOn(Variable.T)
                || problem.model.potential().dependsOn(Variable.T)
                || problem.boundary.sides().stream()
                        .anyMatch(side -> side.formula().dependsOn(Variable.T));
    }

    /** The turning points, as times since the start. */
    static NavigableSet<Double> turningPoints(Discretization setup, double start, double span) {
        NavigableSet<Double> turns = new TreeSet<>();
        Problem problem = setup.problem;
        double u = setup.formulation.scale();
        scan(problem.model.source(), setup.survey.domain, u, start, span, turns);
        scan(problem.model.potential(), setup.survey.domain, u, start, span, turns);
        for (int i = 0; i < setup.survey.sides.size(); i++) {
            scan(problem.boundary.sides().get(i).formula(), setup.survey.sides.get(i), u, start, span, turns);
        }
        return turns;
    }

    private static void scan(
            Formula formula, Samples all, double u, double start, double span, NavigableSet<Double> turns) {
        if (!formula.dependsOn(Variable.T) || all.size() == 0) {
            return;
        }
        Samples samples = all.thinned(MOST_POINTS);
        Evaluator evaluator = Evaluator.of(formula);
        int intervals = Math.min(MOST_TIMES, EVALUATIONS / samples.size());
        double[] signal = new double[intervals + 1];
        Arrays.setAll(signal, i -> blend(samples.evaluate(evaluator, start + span * i / intervals, u)));
        var range = Arrays.stream(signal).filter(Double::isFinite).summaryStatistics();
        double noise = 1e-6 * (range.getMax() - range.getMin()) + 1e-12 * Math.abs(range.getMax());
        int direction = 0;
        int extreme = 0;
        for (int i = 1; i <= intervals; i++) {
            double change = signal[i] - signal[extreme];
            if (change * direction > 0) {
                extreme = i;
            } else if (Math.abs(change) > noise) {
                if (direction != 0) {
                    turns.add(span * extreme / intervals);
                }
                direction = change > 0 ? 1 : -1;
                extreme = i;
            }
        }
    }

    /** A sum with uneven weights, in which a change does not cancel by symmetry. */
    private static double blend(double[] values) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += (1 + i * 0.7548776662 % 1) * values[i];
        }
        return sum;
    }
}
