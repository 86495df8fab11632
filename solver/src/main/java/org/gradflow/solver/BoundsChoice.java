package org.gradflow.solver;

import java.util.List;
import java.util.function.DoublePredicate;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.kkt.Constraints;
import org.gradflow.solver.internal.model.Band;
import org.gradflow.solver.internal.model.Curve;

/** Turns a limiter's settings into the bounds of one problem, and checks that they can hold its data. */
final class BoundsChoice {
    /** The fraction of the problem's scale that stands for a vacuum. */
    static final double VACUUM = 1e-10;
    /** More of the initial data than this outside the bounds is a mistake, and not noise to be limited. */
    static final double MOST_OUTSIDE = 0.05;

    private BoundsChoice() {}

    /** @param pressure H', which must be finite on the bounds */
    static Band band(Problem problem, Limiter limiter, double scale, Curve pressure) {
        double vacuum = VACUUM * scale;
        double lower = limiter.lower().orElse(vacuum);
        if (limiter.lower().isEmpty() && problem.initial instanceof InitialData.Earlier earlier) {
            double before = earlier.solution().bounds().lower();
            lower = before > 0 && before < 1e4 * lower ? before : lower;
        }
        if (!Double.isFinite(pressure.at(lower))) {
            lower += Math.max(vacuum, VACUUM * Math.abs(lower));
        }
        double upper = limiter.upper().orElseGet(() -> saturation(problem.model, scale));
        if (Double.isFinite(upper) && (limiter.upper().isEmpty() || !Double.isFinite(pressure.at(upper)))) {
            upper -= VACUUM * Math.max(Math.abs(upper), upper - lower);
        }
        return new Band(lower, upper);
    }

    /** Refuses data that the bounds cannot hold, and warns of data that they change. */
    static void check(Band band, Survey survey, List<String> warnings) {
        double slack = 1e-9 * Math.max(Math.abs(survey.least()), Math.abs(survey.greatest()));
        boolean vacuum = band.lower() > 0 && band.lower() <= 1e-6 * Math.max(survey.scale(), survey.greatest());
        // A lower bound that stands for a vacuum admits zero.
        Band admitted = new Band(vacuum ? 0 : band.lower(), band.upper());
        String bounds = band.upper() < Double.POSITIVE_INFINITY
                ? Text.of("the limiter's bounds, %s and %s", band.lower(), band.upper())
                : Text.of("the limiter's lower bound %s", band.lower());
        double outside = survey.initialSize() == 0 && band.lower() > 0 ? 0 : survey.fractionOutside(admitted);
        String range = Text.of("ranges from %s to %s", survey.initial.getMin(), survey.initial.getMax());
        boolean meanOutside = Math.abs(admitted.clamp(survey.initialMean()) - survey.initialMean()) > slack;
        if (outside > MOST_OUTSIDE || (meanOutside && survey.initialSize() > 0)) {
            throw new InvalidInputException(
                    "initial",
                    Text.of(
                            "%s, and cannot be held within %s. Correct the data, or change lower or upper.",
                            range, bounds));
        }
        if (outside > 1e-8) {
            warnings.add(Text.of(
                    "The initial data %s, beyond %s. The limiter changed about %s of it. If that is not"
                            + " intended, correct initial, or change lower or upper.",
                    range, bounds, Text.percent(outside)));
        }
        if (survey.initialSize() == 0 && band.lower() > 0 && !vacuum) {
            warnings.add(Text.of("The empty domain was filled up to the limiter's lower bound %s.", band.lower()));
        }
        if (survey.held.getMin() < Math.min(admitted.lower(), 0) - slack
                || survey.held.getMax() > admitted.upper() + slack) {
            throw new InvalidInputException(
                    "boundary",
                    Text.of(
                            "holds values from %s to %s, beyond %s. Correct them, or change lower or upper.",
                            survey.held.getMin(), survey.held.getMax(), bounds));
        }
        if (survey.held.getMin() < admitted.lower() - slack) {
            warnings.add(Text.of("The boundary is held at the lower bound %s where it was set to less.", band.lower()));
        }
    }

    static Constraints constraints(Band band, Limiter limiter, double scale) {
        double vacuum = 4 * Math.min(VACUUM * scale, Math.abs(band.lower()));
        return new Constraints(band, Constraints.Mass.valueOf(limiter.mass().name()), vacuum);
    }

    /** The density above which the model makes no sense, as 1 is for fermions; infinite if there is none. */
    private static double saturation(Model model, double scale) {
        Curve mobility = Curve.of(model.mobility());
        Formula formula = model.pressure();
        Curve pressure = Curve.of(formula == null ? Formula.constant(0) : formula);
        DoublePredicate beyond = u -> !(mobility.at(u) >= 0) || Double.isNaN(pressure.at(u));
        boolean within = false;
        for (double u = scale / 1024; u < 1e12 * scale; u *= 1.5) {
            if (within && beyond.test(u)) {
                return threshold(beyond, u / 1.5, u);
            }
            within = !beyond.test(u);
        }
        return Double.POSITIVE_INFINITY;
    }

    /** By bisection, the last value before the condition starts to hold. */
    private static double threshold(DoublePredicate condition, double from, double to) {
        double low = from;
        double high = to;
        for (int i = 0; i < 64; i++) {
            double middle = (low + high) / 2;
            if (condition.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }
}
