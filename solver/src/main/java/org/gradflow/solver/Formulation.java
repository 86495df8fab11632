package org.gradflow.solver;

import java.util.ArrayList;
import java.util.List;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.kkt.Constraints;
import org.gradflow.solver.internal.model.Antiderivative;
import org.gradflow.solver.internal.model.Band;
import org.gradflow.solver.internal.model.Curve;
import org.gradflow.solver.internal.model.Law;

/**
 * A checked problem's laws and bounds. Nothing here grows with the mesh.
 *
 * @param pressure H'
 * @param scale a typical density, at which the laws are defined
 */
record Formulation(Law pressure, Constraints constraints, double scale, List<String> warnings) {

    static Formulation of(Problem problem, Survey survey) {
        Model model = problem.model;
        Limiter limiter = problem.limiter;
        double scale = survey.scale();
        double reference = survey.initialSize() > 0 ? survey.initialSize() : scale;
        Formula typed = model.pressure();
        Law pressure = typed != null
                ? Law.of(typed)
                : Law.integralOf(model.diffusivity().dividedBy(model.mobility()), reference);
        List<String> warnings = new ArrayList<>();
        if (limiter == null) {
            checkLaws(model, survey, Band.NONE, scale);
            return new Formulation(pressure, Constraints.NONE, reference, warnings);
        }
        Band band = BoundsChoice.band(problem, limiter, scale, pressure.value());
        // Where the upper bound is the model's own, data beyond it is reported as a fault of the model.
        if (limiter.upper().isEmpty()
                && survey.fractionOutside(new Band(Double.NEGATIVE_INFINITY, band.upper())) > 1e-3) {
            checkLaws(model, survey, new Band(band.lower(), Double.POSITIVE_INFINITY), scale);
        }
        BoundsChoice.check(band, survey, warnings);
        checkLaws(model, survey, band, scale);
        return new Formulation(pressure, BoundsChoice.constraints(band, limiter, scale), reference, warnings);
    }

    /** H: as typed, or the integral of H'. */
    Curve entropy(Model model) {
        Formula typed = model.entropy();
        return typed != null ? Curve.of(typed) : new Antiderivative(pressure.value(), scale);
    }

    private static void checkLaws(Model model, Survey survey, Band band, double scale) {
        double from = band.clamp(survey.least());
        double to = band.clamp(survey.greatest());
        if (survey.initialSize() == 0 && from == to) {
            to = band.clamp(scale);
        }
        if (from < 0
                && LawCheck.fault(model, from, Math.min(0, to)).isPresent()
                && LawCheck.fault(model, 0, Math.max(to, scale)).isEmpty()) {
            boolean heldNegative = survey.held.getMin() < -1e-9 * scale;
            if (heldNegative
                    || survey.fractionOutside(new Band(0, Double.POSITIVE_INFINITY)) > BoundsChoice.MOST_OUTSIDE) {
                throw new InvalidInputException(
                        heldNegative ? "boundary" : "initial",
                        Text.of(
                                "goes down to %s, but this mobility and %s make sense only for densities that are not"
                                        + " negative. Correct the data.",
                                from, model.diffusionSetting()));
            }
            from = 0;
        }
        LawCheck.fault(model, from, to).ifPresent(fault -> {
            throw fault;
        });
    }
}
