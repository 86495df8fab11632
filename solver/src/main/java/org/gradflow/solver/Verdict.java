package org.gradflow.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.gradflow.InvalidInputException;
import org.gradflow.solver.internal.kkt.StageSolver.Outcome;
import org.gradflow.solver.internal.kkt.StageSolver.Transfers;
import org.gradflow.solver.internal.model.Band;
import org.gradflow.solver.internal.model.Equation;

/** Reads the record of a run, and tells the user why it stopped and what there is to doubt. */
final class Verdict {
    private static final String ADD_LIMITER =
            " There is no limiter: add the KKT Limiter (a [limiter] section in a case file) to keep the"
                    + " density within its range.";

    private final Integrator settings;
    private final Discretization setup;
    private final Problem problem;
    private final Band band;
    private final List<Step> steps;
    private double unmet;
    private double spread;

    /** @param steps the record, which the run goes on adding to */
    Verdict(Integrator settings, Discretization setup, List<Step> steps) {
        this.settings = settings;
        this.setup = setup;
        this.steps = steps;
        problem = setup.problem;
        band = setup.band();
    }

    /** Takes note of what the limiter did in an accepted step. */
    void add(Transfers transfers) {
        unmet += transfers.unmet();
        spread += transfers.spread();
    }

    String undefinedAtStart() {
        String range = Text.of(
                "the equation is not finite for the initial state, which ranges from %s to %s.",
                last().min(), last().max());
        return range
                + (band.limits()
                        ? " Check the formulas over that range, or narrow it with the limiter's lower and upper."
                        : ADD_LIMITER);
    }

    String collapse(Outcome failure, double size) {
        return Text.of("the time step collapsed to %s. ", Text.number(size, 2)) + cause(failure);
    }

    String crawl(Outcome failure) {
        return Text.of("the run makes no progress, with steps of about %s. ", Text.number(last().size(), 2))
                + cause(failure);
    }

    /** Whether the domain is empty while a sink that knows nothing of that goes on asking for more. */
    boolean drained(double refused) {
        return refused > 0
                && last().max()
                        <= band.lower() + setup.formulation.constraints().vacuum()
                && sinksIgnoreVacuum();
    }

    String drainedMessage() {
        return "the domain is empty, but the source or the boundary goes on removing mass. Make the loss"
                + " vanish with u, or end the run earlier.";
    }

    List<String> warnings(boolean decayExpected, double roundOff, boolean stopped) {
        List<String> warnings = new ArrayList<>();
        double mass = greatest(step -> Math.abs(step.mass()));
        if (decayExpected) {
            entropyRise(roundOff).ifPresent(warnings::add);
        }
        if (spread > 0.01 * mass) {
            warnings.add(Text.of(
                    "The limiter moved %s of the mass across the domain. Either the mesh is too coarse,"
                            + " or the equation itself drives the density beyond the bounds: use more cells, and"
                            + " check lower and upper.",
                    Text.percent(spread / mass)));
        }
        if (Math.abs(last().added()) > 1e-6 * mass) {
            warnings.add(Text.of(
                    "The limiter changed the mass by %s. Set its mass to element to keep it.",
                    Text.percent(last().added() / mass)));
        }
        if (unmet > 1e-6 * mass && sinksIgnoreVacuum()) {
            warnings.add(Text.of(
                    "The source or the boundary asked for a mass of %s from places that were empty, and"
                            + " did not get it. Make the loss vanish with u if that is not intended.",
                    unmet));
        }
        if (!stopped) {
            illPosed()
                    .ifPresent(fault ->
                            warnings.add("The solution left the range where the equation is well posed. " + fault));
        }
        double lowest = -greatest(step -> -step.min());
        if (!stopped && !band.limits() && lowest < 0 && setup.survey.least() >= 0 && needsPositive(lowest)) {
            warnings.add(Text.of("The density fell to %s.", lowest) + ADD_LIMITER);
        }
        if (settings.steps == Integrator.Steps.FIXED && steps.stream().anyMatch(step -> step.rejected() > 0)) {
            warnings.add("Some steps could not be solved at the fixed size, and were shortened. Lower"
                    + " max_step for even steps.");
        }
        if (settings.steadyTolerance > 0 && Forcing.varies(problem)) {
            warnings.add("steady_tolerance was not used, because the problem depends on t.");
        }
        return warnings;
    }

    private String cause(Outcome failure) {
        boolean grew = soars();
        if (!band.limits()
                && (last().min() < 0 ? needsPositive(last().min()) : failure == Outcome.UNDEFINED && !grew)) {
            return Text.of("The density ranges from %s to %s.", last().min(), last().max()) + ADD_LIMITER;
        }
        if (failure == Outcome.INFEASIBLE) {
            return "The mass no longer fits between the limiter's bounds: check the source and the boundary"
                    + " against lower and upper.";
        }
        if (grew) {
            return Text.of(
                    "The density has reached %s, so the solution probably blows up here. Check the"
                            + " source, or end the run earlier.",
                    peak(last()));
        }
        String advice = illPosed()
                .orElse(
                        failure == Outcome.UNDEFINED
                                ? Text.of(
                                        "A formula is probably not finite just beyond this time, or"
                                                + " beyond the densities %s to %s.",
                                        last().min(), last().max())
                                : "A formula may jump or be singular at the present densities, or the"
                                        + " mesh may be too coarse: smooth the formula, or use more cells.");
        return advice + (band.limits() ? "" : ADD_LIMITER);
    }

    /** Whether the peak is the highest so far, and climbs far faster than it has on average. */
    private boolean soars() {
        Step earlier = steps.get(Math.max(0, steps.size() - 6));
        Step first = steps.get(0);
        double lately = (peak(last()) - peak(earlier)) / (last().time() - earlier.time());
        double overall = (peak(last()) - peak(first)) / (last().time() - first.time());
        return peak(last()) >= greatest(Verdict::peak) && peak(last()) > 2 * peak(first) && lately > 1e3 * overall;
    }

    private static double peak(Step step) {
        return Math.max(step.max(), -step.min());
    }

    private boolean needsPositive(double lowest) {
        return LawCheck.fault(problem.model, lowest, 0).isPresent();
    }

    /** A fault of the model at densities that the run reached beyond those of its data. */
    private Optional<String> illPosed() {
        double lowest = Math.max(-greatest(step -> -step.min()), Math.min(0, setup.survey.least()));
        return LawCheck.fault(problem.model, lowest, greatest(Step::max))
                .map(InvalidInputException::getMessage)
                .map(text -> text.replace("the initial or boundary data", "the solution"));
    }

    private Optional<String> entropyRise(double roundOff) {
        int count = 0;
        double total = 0;
        double first = 0;
        for (int i = 1; i < steps.size(); i++) {
            double rise = steps.get(i).entropy() - steps.get(i - 1).entropy();
            if (rise > roundOff) {
                first = count++ == 0 ? steps.get(i).time() : first;
                total += rise;
            }
        }
        double fall = steps.get(0).entropy() + greatest(step -> -step.entropy());
        String meaning = total < 1e-3 * fall
                ? Text.of(
                        "That is %s of its fall: near a steady state with empty regions, the limiter"
                                + " can do that much within the error of the mesh. More cells make it smaller.",
                        Text.percent(total / fall))
                : "Use more cells or smaller steps, and compare.";
        return count == 0
                ? Optional.empty()
                : Optional.of(Text.of(
                        "The entropy rose in %s of %s steps, first at t = %s and by %s in all, though"
                                + " it should only fall. %s",
                        count, steps.size() - 1, first, Text.number(total, 2), meaning));
    }

    /** Whether the source or an inflow is negative at a density of zero. */
    private boolean sinksIgnoreVacuum() {
        double t = last().time();
        boolean found = anyNegative(setup.survey.domain.evaluate(problem.model.source(), t, 0));
        for (int i = 0; i < setup.survey.sides.size(); i++) {
            Equation.Side side = problem.boundary.sides().get(i);
            found |= !side.held() && anyNegative(setup.survey.sides.get(i).evaluate(side.formula(), t, 0));
        }
        return found;
    }

    private static boolean anyNegative(double[] values) {
        return Arrays.stream(values).anyMatch(value -> value < 0);
    }

    private double greatest(ToDoubleFunction<Step> figure) {
        return steps.stream().mapToDouble(figure).max().orElseThrow();
    }

    private Step last() {
        return steps.get(steps.size() - 1);
    }
}
