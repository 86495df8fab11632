package org.gradflow.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gradflow.fit.Differences.Slopes;
import org.gradflow.solver.internal.setup.Text;
import org.hipparchus.linear.RealVector;

/** The reasons not to trust a fit, in words for its user. They follow from the end point, not from the way there. */
final class Doubts {
    /** A fit has converged if the minimum is less than this many standard errors away. */
    private static final double CONVERGED = 0.2;

    /** The solver's error matters above this fraction of the residuals. */
    private static final double BESIDE_RESIDUALS = 0.25;

    /** It also matters if it moves an estimate by this many standard errors. */
    private static final double BIAS = 0.5;

    /** A parameter is loose if its standard error is above this fraction of both its value and its start. */
    private static final double LOOSE = 0.5;

    /** It is loose for the others' sake if knowing them would cut its error this many times: a correlation of 0.98. */
    private static final double ENTANGLED = 5;

    private final List<Coordinate> coordinates;
    private final Slopes slopes;
    private final Trial trial;
    private final Weights weights;
    private final Sensitivity sensitivity;
    private final Sensitivity free;
    private final Uncertainty uncertainty;
    private final RealVector residuals;

    Doubts(
            List<Coordinate> coordinates,
            Slopes slopes,
            Weights weights,
            Sensitivity sensitivity,
            Uncertainty uncertainty) {
        this.coordinates = coordinates;
        this.slopes = slopes;
        this.weights = weights;
        this.sensitivity = sensitivity;
        this.uncertainty = uncertainty;
        trial = slopes.trial();
        residuals = weights.residuals(trial);
        free = sensitivity.withinBounds(coordinates, trial.point(), residuals);
    }

    boolean converged() {
        return sensitivity.rank() > 0 && free.reachable(residuals) <= Descent.negligible(weights, trial, CONVERGED);
    }

    /** @param reason why the search ended, and the cure */
    List<String> ofConvergence(String reason) {
        if (converged() || sensitivity.rank() == 0) {
            return List.of();
        }
        RealVector step = free.step(residuals);
        int furthest = IntStream.range(0, coordinates.size())
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(step.getEntry(j))))
                .orElseThrow();
        return List.of(Text.of(
                "The fit did not converge, so its values and errors are not final: the data ask for a %s %s than"
                        + " %s. %s",
                step.getEntry(furthest) > 0 ? "higher" : "lower", name(furthest), uncertainty.value(furthest), reason));
    }

    List<String> ofParameters() {
        List<String> warnings = new ArrayList<>();
        for (int j = 0; j < coordinates.size(); j++) {
            double z = trial.point()[j];
            if (z <= coordinates.get(j).lower() || z >= coordinates.get(j).upper()) {
                warnings.add(Text.of(
                        "%s ended on its %s bound, %s, so the standard errors and intervals are only a guide. Widen the"
                                + " bound, or fix %s there and fit the rest.",
                        name(j), z <= coordinates.get(j).lower() ? "lower" : "upper", uncertainty.value(j), name(j)));
            }
            if (slopes.quotients().get(j).step() == 0) {
                warnings.add(Text.of(
                        "%s could not be fitted: the solver fails on both sides of %s. Start it elsewhere.",
                        name(j), uncertainty.value(j)));
            } else if (sensitivity.effect(j) == 0) {
                warnings.add(Text.of(
                        "The data do not determine %s: near %s it has no effect on the fitted values that can be told"
                                + " from the solver's noise. Start it elsewhere, measure where it matters, or fix it.",
                        name(j), uncertainty.value(j)));
            }
        }
        List<String> tied = names(j -> sensitivity.effect(j) > 0 && !sensitivity.determines(j));
        if (!tied.isEmpty()) {
            warnings.add(Text.of(
                    "The data cannot tell %s apart: other values fit just as well, so those given are arbitrary."
                            + " Fix one of them, or fit only the combination that matters.",
                    tied.size() > 1 ? list(tied) : tied.get(0) + " and the other parameters"));
        }
        if (uncertainty.degreesOfFreedom() == 0) {
            warnings.add("There are only as many values as parameters, so no error can be given. Add measurements.");
        } else {
            warnings.addAll(ofLooseParameters());
        }
        return warnings;
    }

    private List<String> ofLooseParameters() {
        List<String> warnings = new ArrayList<>();
        double[][] correlations = uncertainty.correlations();
        IntPredicate entangled = j -> sensitivity.determines(j) && uncertainty.inflation(j) > ENTANGLED;
        for (int j = 0; j < coordinates.size(); j++) {
            Coordinate coordinate = coordinates.get(j);
            double start = coordinate.parameter().start();
            double size = Math.max(Math.abs(uncertainty.value(j)), start == 0 ? coordinate.unit() : Math.abs(start));
            double error = uncertainty.standardError(j);
            if (!sensitivity.determines(j)
                    || error <= LOOSE * (entangled.test(j) ? Math.abs(uncertainty.value(j)) : size)) {
                continue;
            }
            int own = j;
            List<String> partners = names(k -> k != own && entangled.test(k) && Math.abs(correlations[own][k]) > 0.5);
            String figures =
                    Text.of("%s = %s ± %s", name(j), Text.number(uncertainty.value(j), 3), Text.number(error, 2));
            warnings.add(
                    entangled.test(j) && !partners.isEmpty()
                            ? Text.of(
                                    "The data can hardly tell %s apart from %s, so %s is only a guide. Fix one of them,"
                                            + " or add measurements of another kind.",
                                    name(j), list(partners), figures)
                            : Text.of(
                                    "The data hardly determine %s, so %s is only a guide. Measure where it matters"
                                            + " more, or fix it.",
                                    name(j), figures));
        }
        return warnings;
    }

    /** @param finer the same point solved more finely, if that could be done */
    List<String> ofSolver(Optional<Trial> finer) {
        if (finer.isEmpty()) {
            return List.of(
                    "The solver's own error in the fitted values is unknown, since a finer solve failed. Fit again"
                            + " on more cells, and compare.");
        }
        RealVector error = weights.weighted(trial.values())
                .subtract(weights.weighted(finer.get().values()));
        RealVector shift = free.step(error);
        double worst = 0;
        String moved = "";
        for (int j = 0; j < coordinates.size(); j++) {
            double amount = Math.abs(shift.getEntry(j)) * coordinates.get(j).slope(trial.point()[j]);
            if (amount > worst * uncertainty.standardError(j)) {
                worst = amount / uncertainty.standardError(j);
                moved = Text.of(
                        ", and moves %s by about %s, or %s standard errors",
                        name(j), Text.number(amount, 2), Text.number(worst, 2));
            }
        }
        boolean large = uncertainty.degreesOfFreedom() > 0 && error.getNorm() > BESIDE_RESIDUALS * residuals.getNorm();
        return large || worst > BIAS
                ? List.of(Text.of(
                        "The solver's own error is not small beside the residuals: it is about %s of them%s. Set"
                                + " accuracy or lower it, or use more cells and a lower tolerance.",
                        Text.percent(error.getNorm() / residuals.getNorm()), moved))
                : List.of();
    }

    private String name(int parameter) {
        return coordinates.get(parameter).parameter().name();
    }

    private List<String> names(IntPredicate test) {
        return IntStream.range(0, coordinates.size())
                .filter(test)
                .mapToObj(this::name)
                .toList();
    }

    private static String list(List<String> names) {
        int last = names.size() - 1;
        return last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }
}
