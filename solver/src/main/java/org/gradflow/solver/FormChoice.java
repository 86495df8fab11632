package org.gradflow.solver;

import java.util.List;
import java.util.stream.IntStream;
import org.gradflow.formula.Evaluator;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Variable;
import org.gradflow.solver.internal.model.Band;
import org.gradflow.solver.internal.model.Curve;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Equation.Form;
import org.gradflow.solver.internal.model.Law;
import org.gradflow.solver.internal.space.Cells;

/**
 * Chooses the {@linkplain Form form} in which a problem is discretized. The gradient form is the rule. Kirchhoff's
 * takes its place where the flux would be a vanishing mobility times the infinite gradient of H', which polynomials
 * cannot follow.
 */
final class FormChoice {
    /** How much of the potential a cell may fail to hold, in units of u H''(u), for its gradient to be trusted. */
    private static final double ROUGHEST_POTENTIAL = 0.02;

    /** A value on the bound is evaluated a hair above it, and must still count as nothing. */
    private static final double JUST_ABOVE = 1 + 1e-6;

    private final Discretization setup;
    private final Model model;
    private final Law pressure;
    private final double scale;
    private final boolean symmetric;

    private FormChoice(Discretization setup, boolean symmetric) {
        this.symmetric = symmetric;
        this.setup = setup;
        model = setup.problem.model;
        pressure = setup.formulation.pressure();
        scale = setup.formulation.scale();
    }

    /** The equation to start with, and then perhaps the one to go on with should the entropy rise. */
    static List<Equation> of(Discretization setup, Integrator.Flux flux) {
        FormChoice choice = new FormChoice(setup, flux == Integrator.Flux.SYMMETRIC);
        Equation gradient = choice.equation(Form.GRADIENT, choice.pressure);
        if (!choice.symmetric) {
            return List.of(gradient);
        }
        boolean same = choice.model.pressure() == null && !choice.model.drifts();
        if (same || choice.heldAtVacuum()) {
            return List.of(choice.kirchhoff());
        }
        return gradient.steep() && choice.potentialIsSmooth()
                ? List.of(choice.kirchhoff(), gradient)
                : List.of(gradient);
    }

    private Equation kirchhoff() {
        return equation(Form.KIRCHHOFF, Law.integralOf(model.diffusivity(), scale));
    }

    private Equation equation(Form form, Law law) {
        Band band = setup.band();
        double reach = Math.min(scale, band.upper() - band.lower()) / 10;
        boolean steep = climbs(law.slope(), band.lower(), reach) || climbs(law.slope(), band.upper(), -reach);
        List<Equation.Side> sides = setup.problem.boundary.sides();
        boolean linear = !model.diffusivity().dependsOn(Variable.U)
                && (form == Form.GRADIENT
                        ? !model.mobility().dependsOn(Variable.U)
                        : !model.drifts() || isLinear(model.mobility()))
                && !model.potential().dependsOn(Variable.T)
                && isLinear(model.source())
                && sides.stream().allMatch(side -> isLinear(side.formula()));
        return new Equation(
                form, mobility(steep), law, steep, linear, model.potential(), model.source(), vacuum(), sides);
    }

    /** A lower bound that stands for nothing must not drift, or the limiter would have to carry it back for ever. */
    private Law mobility(boolean steep) {
        Law mobility = Law.of(model.mobility());
        boolean still =
                symmetric && !steep && boundIsVacuum() && mobility.value().at(0) == 0;
        return still ? mobility.above(setup.band().lower() * JUST_ABOVE) : mobility;
    }

    private boolean boundIsVacuum() {
        return setup.band().lower() > 0 && setup.band().lower() <= 1e-6 * scale;
    }

    /** The lower bound, if that stands for nothing and the source is regular at zero; otherwise 0. */
    private double vacuum() {
        double lower = setup.band().lower();
        if (!(boundIsVacuum() && model.source().dependsOn(Variable.U))) {
            return 0;
        }
        Samples samples = setup.survey.domain;
        Formula slope = model.source().derivative(Variable.U);
        double t = setup.survey.times(false)[0];
        // A source that is switched off at exactly zero would flicker there.
        double[] atZero = samples.evaluate(model.source(), t, 0);
        double[] near = samples.evaluate(model.source(), t, lower);
        double[] slopes = samples.evaluate(slope, t, 0);
        boolean regular = IntStream.range(0, samples.size())
                .allMatch(i -> Double.isFinite(slopes[i])
                        && Math.abs(near[i] - atZero[i])
                                <= 2 * lower * Math.abs(slopes[i]) + 1e-12 * Math.abs(atZero[i]));
        return regular ? lower * JUST_ABOVE : 0;
    }

    private static boolean isLinear(Formula formula) {
        Formula slope = formula.derivative(Variable.U);
        return !slope.dependsOn(Variable.U) && !slope.dependsOn(Variable.T);
    }

    private static boolean climbs(Curve slope, double bound, double reach) {
        return Double.isFinite(bound) && slope.at(bound) > 100 * slope.at(bound + reach) && slope.at(bound + reach) > 0;
    }

    /** Whether the boundary is held where the mobility vanishes. With a drift that counts only at a pole of H'. */
    private boolean heldAtVacuum() {
        Survey survey = setup.survey;
        if (survey.held.getCount() == 0) {
            return false;
        }
        Curve mobility = Curve.of(model.mobility());
        double inside =
                mobility.at(survey.greatest() > survey.least() ? (survey.least() + survey.greatest()) / 2 : scale);
        boolean low = mobility.at(survey.held.getMin()) <= 1e-2 * inside;
        boolean high = mobility.at(survey.held.getMax()) <= 1e-2 * inside;
        boolean pole = (low && !Double.isFinite(pressure.value().at(0)))
                || (high && !Double.isFinite(pressure.value().at(survey.held.getMax())));
        return model.drifts() ? pole : low || high;
    }

    /** Only the gradient form gets the density right on both sides of a step in the potential. */
    private boolean potentialIsSmooth() {
        Cells cells = setup.cells;
        double[] values = new double[cells.count * cells.reference.points];
        double[] spare = new double[cells.reference.points];
        double limit = ROUGHEST_POTENTIAL
                * model.diffusivity().value(0, 0, 0, scale)
                * scale
                / model.mobility().value(0, 0, 0, scale);
        Evaluator evaluator = Evaluator.of(model.potential());
        for (double t : setup.survey.times(model.potential().dependsOn(Variable.T))) {
            evaluator.evaluate(cells.points.x(), cells.points.y(), t, spare, 0, values.length, values);
            double[] projected = values.clone();
            for (int cell = 0; cell < cells.count; cell++) {
                cells.project(cell, 1, projected, cell * spare.length, spare);
                for (int q = cell * spare.length; q < (cell + 1) * spare.length; q++) {
                    if (!(Math.abs(values[q] - projected[q]) <= limit)) {
                        return false;
                    }
                }
                if (!(cells.meanJump(cell, values, false) <= limit)) {
                    return false;
                }
            }
        }
        return true;
    }
}
