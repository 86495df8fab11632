package org.gradflow.solver.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Interval;
import org.gradflow.formula.TableFunction;
import org.gradflow.solver.Integrator;
import org.gradflow.solver.Limiter;
import org.gradflow.solver.Solution.Status;
import org.gradflow.solver.Step;
import org.gradflow.solver.internal.adapt.Frame;
import org.gradflow.solver.internal.data.Extremes;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Equations;
import org.gradflow.solver.internal.model.Side;
import org.gradflow.solver.internal.setup.Setup;
import org.gradflow.solver.internal.setup.SpeciesModel;
import org.gradflow.solver.internal.setup.Text;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Link;

/** Reads the record of a march, and tells the user what there is to doubt besides its {@link Assessment error}. */
final class Warnings {
    private final Setup setup;
    private final Plan plan;
    private final Equations equations;
    private final March.Result result;
    private final History history;
    private final StopReasons reasons;
    private final List<String> warnings = new ArrayList<>();

    private Warnings(Method method, Plan plan, March.Result result) {
        this.plan = plan;
        this.result = result;
        setup = method.setup();
        equations = method.forms().get(0);
        history = result.history();
        reasons = new StopReasons(setup, equations, history);
    }

    static List<String> of(Method method, Plan plan, March.Result result) {
        Warnings all = new Warnings(method, plan, result);
        if (plan.flux() != Integrator.Flux.SYMMETRIC) {
            all.pinning();
        }
        if (all.setup.expectsDecay()) {
            all.entropyRise();
        }
        for (int s = 0; s < all.equations.species().size(); s++) {
            all.limiter(s);
            all.balance(s);
            all.range(s);
            all.collapse(s);
        }
        all.tables();
        all.settings();
        return all.warnings;
    }

    /** A step of the solution against an empty cell is a front that a one-sided flux holds back. */
    private void pinning() {
        for (Frame frame : result.frames().subList(1, result.frames().size())) {
            Cells cells = setup.cells(frame.forest(), frame.reference().degree);
            double[] u = frame.coefficients().get(0);
            int n = cells.reference.modes;
            double peak = history.greatest(0, step -> step.time() == frame.time() ? step.max() : 0);
            for (int face = 0; face < cells.count * cells.reference.faces; face++) {
                int cell = face / cells.reference.faces;
                for (Link link : cells.links(cell, face % cells.reference.faces)) {
                    double end = 2 * (link.face % 2) - 1;
                    double beyond =
                            cells.reference.value(u, link.cell * n, link.face < 2 ? end : 0, link.face < 2 ? 0 : end);
                    if (beyond > 0.05 * peak && Math.abs(u[cell * n]) < 1e-3 * beyond) {
                        warnings.add(Text.of(
                                "A front stands against an empty cell near %s. The one-sided flux has probably pinned"
                                        + " it there: set flux to symmetric, and compare.",
                                Assessment.place(frame, cell)));
                        return;
                    }
                }
            }
        }
    }

    private void entropyRise() {
        List<Step> steps = history.steps(0);
        int count = 0;
        double total = 0;
        double first = 0;
        for (int i = 1; i < steps.size(); i++) {
            double rise = steps.get(i).entropy() - steps.get(i - 1).entropy();
            if (rise > history.entropyRoundOff()) {
                first = count++ == 0 ? steps.get(i).time() : first;
                total += rise;
            }
        }
        if (count > 0) {
            boolean paper = setup.model.mass() != null && setup.model.mass() != Limiter.Mass.ELEMENT;
            warnings.add(Text.of(
                    "The entropy rose in %s of %s steps, first at t = %s and by %s in all, though it should only"
                            + " fall. %s",
                    count,
                    steps.size() - 1,
                    first,
                    Text.number(total, 2),
                    paper
                            ? "The paper's limiter can do that: set its mass to element."
                            : "Use more cells, and compare."));
        }
    }

    private void limiter(int s) {
        SpeciesModel species = setup.model.species().get(s);
        Equation equation = equations.species().get(s);
        Step last = history.last(s);
        String whose = s == 0 ? "" : " of " + species.name();
        double mass = history.greatest(s, step -> Math.abs(step.mass()));
        // A front that rests on a vacuum is held by the limiter for ever, and rightly so.
        boolean imposed = setup.model.mass() == Limiter.Mass.GLOBAL
                || (species.lower().isPresent()
                        && equation.vacuum() == 0
                        && last.min() <= equation.bounds().lower() + 1e-6 * equation.unit()
                        && equation.bounds().lower() != 0)
                || (species.upper().isPresent()
                        && last.max() >= equation.bounds().upper() - 1e-6 * equation.unit());
        boolean onlyDiffuses = !species.drifts()
                && !species.hasVelocity()
                && species.source().isZero()
                && species.sides().stream().noneMatch(side -> side.kind() == Side.Kind.INFLOW)
                && setup.model.mass() != Limiter.Mass.GLOBAL;
        if (imposed && !onlyDiffuses && last.moved() > 0.01 * mass) {
            warnings.add(Text.of(
                    "The limiter moved %s of the mass%s. Either the mesh is too coarse, or the equation itself drives"
                            + " the density beyond the bounds: use more cells, and check lower and upper.",
                    Text.percent(last.moved() / mass), whose));
        }
        // An upper bound that lets mass go is a model of its own: a water table that seeps out.
        boolean seeps = species.upper().isPresent() && last.added() < 0;
        if (Math.abs(last.added()) > 1e-6 * mass && !seeps) {
            warnings.add(Text.of(
                    "The limiter changed the mass%s by %s. Set its mass to element to keep it.",
                    whose, Text.percent(last.added() / mass)));
        }
        if (history.unmet(s) > 1e-6 * mass && setup.sinksIgnoreVacuum(s, history.firstUnmet(s, 1e-6 * mass))) {
            warnings.add(Text.of(
                    "The source or the boundary asked for a mass%s of %s from places that were empty, and did not get"
                            + " it. Make the loss vanish with %s if that is not intended.",
                    whose, history.unmet(s), species.name()));
        }
    }

    /** The method conserves mass, and nothing repairs it. So this tells of a step that went wrong unnoticed. */
    private void balance(int s) {
        double first = history.steps(s).get(0).mass();
        double off = history.greatest(
                s, step -> Math.abs(step.mass() - first - step.inflow() - step.source() - step.added()));
        double size =
                history.greatest(s, step -> Math.abs(step.inflow()) + Math.abs(step.source()) + Math.abs(step.mass()));
        boolean signed = history.greatest(s, step -> -step.min()) > 0;
        if (off > 1e-6 * size && !signed && !setup.model.species().get(s).isSteady()) {
            warnings.add(Text.of(
                    "The mass balance of %s is off by %s, so the result is not to be trusted. Lower tolerance, and"
                            + " compare.",
                    setup.model.names().get(s), Text.percent(off / size)));
        }
    }

    private void range(int s) {
        if (result.status() == Status.STOPPED) {
            return;
        }
        reasons.illPosed(s)
                .ifPresent(fault ->
                        warnings.add("The solution left the range where the equation is well posed. " + fault));
        double lowest = -history.greatest(s, step -> -step.min());
        if (!reasons.isLimited() && setup.data(s).least() >= 0 && reasons.needsPositive(s, lowest)) {
            warnings.add(Text.of("%s fell to %s.", reasons.subject(s), lowest) + StopReasons.ADD_LIMITER);
        }
    }

    /** No mesh can hold a blow-up: a density that attracts itself ends as a spike of the width of a cell. */
    private void collapse(int s) {
        Equation.Drift drift = equations.species().get(s).drift();
        Frame last = result.frames().get(result.frames().size() - 1);
        double first = history.steps(s).get(0).max();
        double peak = history.last(s).max();
        boolean attracts = !drift.interaction().isZero() || !drift.coupling().isZero();
        if (attracts
                && result.status() != Status.STOPPED
                && peak > 10 * first
                && last.indicated() > Passes.DOUBTFUL_INDICATED) {
            warnings.add(Text.of(
                    "%s has gathered into a spike near %s that the cells do not resolve, with a peak of %s against %s"
                            + " at the start. The solution probably blows up there, and is not valid after that. Set"
                            + " accuracy to find out when.",
                    reasons.subject(s),
                    Assessment.place(last, last.worstCell()),
                    Text.number(peak, 3),
                    Text.number(first, 3)));
        }
    }

    private void tables() {
        Map<String, Interval> box = setup.model.box(setup.start, history.last(0).time());
        for (int s = 0; s < equations.species().size(); s++) {
            double vacuum = equations.species().get(s).vacuum();
            double lowest = -history.greatest(s, step -> -step.min()) - vacuum;
            box.put(
                    setup.model.names().get(s),
                    new Interval(lowest, Math.max(lowest, history.greatest(s, Step::max) - vacuum)));
        }
        Set<String> told = new HashSet<>();
        for (SpeciesModel.Keyed keyed : setup.model.formulas()) {
            for (TableFunction table : keyed.formula().functions()) {
                for (Formula argument : keyed.formula().argumentsOf(table)) {
                    table(table, Extremes.of(argument, box), told);
                }
            }
        }
    }

    private void table(TableFunction table, Interval asked, Set<String> told) {
        double[] rows = table.arguments();
        double first = Arrays.stream(rows).min().orElseThrow();
        double last = Arrays.stream(rows).max().orElseThrow();
        double slack = 1e-6 * (last - first);
        if ((asked.low() < first - slack || asked.high() > last + slack) && told.add(table.name())) {
            warnings.add(Text.of(
                    "The table of %s goes from %s to %s, but the run needed it from %s to %s. Beyond its rows it held"
                            + " the end value. Add rows if that is not intended.",
                    table.name(), first, last, asked.low(), asked.high()));
        }
    }

    private void settings() {
        double longest = history.greatest(0, Step::size);
        boolean shortened = history.steps(0).stream()
                .anyMatch(step -> step.rejected() > 0
                        && step.size()
                                < 0.99
                                        * Math.max(
                                                longest,
                                                plan.maxStep() <= setup.end - setup.start ? plan.maxStep() : 0));
        boolean fixed = plan.steps() == Integrator.Steps.FIXED;
        if (fixed && plan.accuracy().isPresent() && !plan.estimate()) {
            warnings.add("With fixed steps and no estimate, nothing checks the error in time: accuracy holds for the"
                    + " mesh alone. Switch estimate on, or set steps to error.");
        }
        if (fixed && plan.accuracy().isEmpty() && shortened) {
            warnings.add("Some steps could not be solved at the fixed size, and were shortened. Lower max_step for even"
                    + " steps.");
        }
        if (plan.steadyTolerance() > 0 && setup.model.dependsOnTime()) {
            warnings.add("steady_tolerance was not used, because the problem depends on t.");
        }
    }
}
