package org.gradflow.solver;

import java.util.ArrayList;
import java.util.List;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.kkt.Constraints;
import org.gradflow.solver.internal.model.Antiderivative;
import org.gradflow.solver.internal.model.Band;
import org.gradflow.solver.internal.model.Curve;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Law;

/**
 * A checked problem in the terms of the discretization. Nothing here grows with the mesh.
 *
 * @param pressure H', whatever the form of the equation
 * @param scale a typical density
 */
record Formulation(Equation equation, Constraints constraints, Curve pressure, double scale, List<String> warnings) {

    static Formulation of(Problem problem, Survey survey, Integrator.Flux flux) {
        Model model = problem.model;
        Limiter limiter = problem.limiter;
        double scale = survey.scale();
        double reference = survey.initialSize() > 0 ? survey.initialSize() : scale;
        Formula typed = model.pressure();
        Law pressure = typed != null
                ? Law.of(typed)
                : Law.integralOf(model.diffusivity().dividedBy(model.mobility()), reference);
        List<String> warnings = new ArrayList<>();
        Band band = limiter == null ? Band.NONE : BoundsChoice.band(problem, limiter, scale, pressure.value());
        if (limiter != null) {
            // Where the upper bound is the model's own, data beyond it is reported as a fault of the model.
            if (limiter.upper().isEmpty()
                    && survey.fractionOutside(new Band(Double.NEGATIVE_INFINITY, band.upper())) > 1e-3) {
                checkLaws(model, survey, new Band(band.lower(), Double.POSITIVE_INFINITY), scale);
            }
            BoundsChoice.check(band, survey, warnings);
        }
        checkLaws(model, survey, band, scale);
        boolean kirchhoff = flux == Integrator.Flux.SYMMETRIC
                && (typed == null && !model.drifts() || heldAtVacuum(model, survey, pressure.value()));
        Equation equation = new Equation(
                kirchhoff ? Equation.Form.KIRCHHOFF : Equation.Form.GRADIENT,
                Law.of(model.mobility()),
                kirchhoff ? Law.integralOf(model.diffusivity(), reference) : pressure,
                model.potential(),
                model.source(),
                problem.boundary.sides());
        Constraints constraints = limiter == null
                ? Constraints.NONE
                : BoundsChoice.constraints(
                        band, limiter, scale, equation.pressure().slope());
        return new Formulation(equation, constraints, pressure.value(), reference, warnings);
    }

    /** H: as typed, or the integral of H'. */
    Curve entropy(Model model) {
        Formula typed = model.entropy();
        return typed != null ? Curve.of(typed) : new Antiderivative(pressure, scale);
    }

    /**
     * Whether the boundary is held where the mobility vanishes. The flux there is zero times an infinite gradient of
     * H', which polynomials cannot follow, while K is smooth. With a drift the gradient form is given up only for a
     * pole.
     */
    private static boolean heldAtVacuum(Model model, Survey survey, Curve pressure) {
        if (survey.held.getCount() == 0) {
            return false;
        }
        Curve mobility = Curve.of(model.mobility());
        double inside = mobility.at(
                survey.greatest() > survey.least() ? (survey.least() + survey.greatest()) / 2 : survey.scale());
        boolean low = mobility.at(survey.held.getMin()) <= 1e-2 * inside;
        boolean high = mobility.at(survey.held.getMax()) <= 1e-2 * inside;
        boolean pole = (low && !Double.isFinite(pressure.at(0)))
                || (high && !Double.isFinite(pressure.at(survey.held.getMax())));
        return model.drifts() ? pole : low || high;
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
