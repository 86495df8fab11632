package org.gradflow.solver.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.Step;
import org.gradflow.solver.internal.kkt.StageSolver.Outcome;
import org.gradflow.solver.internal.model.Equations;
import org.gradflow.solver.internal.setup.Setup;
import org.gradflow.solver.internal.setup.Text;

/** Reads the record of a march that cannot go on, and tells the user why. */
record StopReasons(Setup setup, Equations equations, History history) {
    static final String ADD_LIMITER =
            " There is no limiter: add the KKT Limiter (a [limiter] section in a case file) to"
                    + " keep the density within its range.";

    String undefinedAtStart() {
        return Text.of(
                        "the equation is not finite for the initial state, which ranges from %s to %s.",
                        history.last(0).min(), history.last(0).max())
                + (isLimited()
                        ? " Check the formulas over that range, or narrow it with the limiter's lower and upper."
                        : ADD_LIMITER);
    }

    String collapse(Outcome failure, double size) {
        if (failure == Outcome.SINGULAR) {
            return Text.of(
                    "a step of %s has no solution. The source may grow as fast as the step is long: lower max_step,"
                            + " or let the error set the steps.",
                    Text.number(size, 2));
        }
        return Text.of("the time step collapsed to %s. ", Text.number(size, 2)) + cause(failure);
    }

    String crawl(Outcome failure) {
        return Text.of(
                        "the run makes no progress, with steps of about %s. ",
                        Text.number(history.last(0).size(), 2))
                + cause(failure);
    }

    /** Whether the domain is empty while a sink that knows nothing of that goes on asking for more. */
    boolean isDrained() {
        return all().allMatch(s -> history.unmet(s) > 0
                && history.last(s).max() - bounds(s).lower()
                        <= 1e-9 * equations.species().get(s).unit()
                && !setup.model.dependsOnTime()
                && setup.sinksIgnoreVacuum(s, history.last(s).time()));
    }

    String drained() {
        return "the domain is empty, but the source or the boundary goes on removing mass. Make the loss vanish with u,"
                + " or end the run earlier.";
    }

    /** A fault of a species' laws at densities that the run reached beyond those of its data. */
    Optional<String> illPosed(int species) {
        double lowest = Math.max(
                -history.greatest(species, step -> -step.min()),
                Math.min(0, setup.data(species).least()));
        return setup.fault(species, lowest, history.greatest(species, Step::max))
                .map(InvalidInputException::getMessage)
                .map(text -> text.replace("the initial or boundary data", "the solution"));
    }

    /** Whether a species' laws make no sense between a negative density and zero. */
    boolean needsPositive(int species, double lowest) {
        return lowest < 0 && setup.fault(species, lowest, 0).isPresent();
    }

    boolean isLimited() {
        return setup.model.mass() != null;
    }

    private String cause(Outcome failure) {
        int soaring = all().filter(this::soars).findFirst().orElse(-1);
        for (int s = 0; s < equations.species().size() && !isLimited(); s++) {
            Step last = history.last(s);
            if (last.min() < 0 ? needsPositive(s, last.min()) : failure == Outcome.UNDEFINED && soaring < 0) {
                return Text.of("%s ranges from %s to %s.", subject(s), last.min(), last.max()) + ADD_LIMITER;
            }
        }
        if (all().anyMatch(s -> isFull(history.last(s), bounds(s)))) {
            return "The mass no longer fits between the limiter's bounds: check the source and the boundary against"
                    + " lower and upper.";
        }
        if (soaring >= 0) {
            return Text.of(
                    "%s has reached %s, so the solution probably blows up here. Check the source and the attraction, or"
                            + " end the run earlier.",
                    subject(soaring), peak(history.last(soaring)));
        }
        String advice = all().mapToObj(this::illPosed)
                .flatMap(Optional::stream)
                .findFirst()
                .orElse(
                        failure == Outcome.UNDEFINED
                                ? Text.of(
                                        "A formula is probably not finite just beyond this time, or beyond the"
                                                + " densities %s to %s.",
                                        history.last(0).min(), history.last(0).max())
                                : "A formula may jump or be singular at the present densities, or the mesh may be too"
                                        + " coarse: smooth the formula, or use more cells.");
        return advice + (isLimited() ? "" : ADD_LIMITER);
    }

    /** How a message starts that is about a species. */
    String subject(int species) {
        return species == 0
                ? "The density"
                : "The species " + setup.model.names().get(species);
    }

    private static boolean isFull(Step step, Bounds bounds) {
        return step.min() >= bounds.upper() - 1e-6 * Math.abs(bounds.upper());
    }

    /** Whether the peak is the highest so far, and climbs far faster than it has on average. */
    private boolean soars(int species) {
        List<Step> steps = history.steps(species);
        Step first = steps.get(0);
        Step earlier = steps.get(Math.max(0, steps.size() - 6));
        Step last = history.last(species);
        double lately = (peak(last) - peak(earlier)) / (last.time() - earlier.time());
        double overall = (peak(last) - peak(first)) / (last.time() - first.time());
        return peak(last) >= history.greatest(species, StopReasons::peak)
                && peak(last) > 2 * peak(first)
                && lately > 1e3 * overall;
    }

    private static double peak(Step step) {
        return Math.max(step.max(), -step.min());
    }

    private Bounds bounds(int species) {
        return equations.species().get(species).bounds();
    }

    private IntStream all() {
        return IntStream.range(0, equations.species().size());
    }
}
