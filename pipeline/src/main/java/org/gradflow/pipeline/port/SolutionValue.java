package org.gradflow.pipeline.port;

import static org.gradflow.pipeline.table.Numbers.brief;
import static org.gradflow.pipeline.table.Numbers.count;

import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.gradflow.pipeline.table.Numbers;
import org.gradflow.solver.ErrorEstimate;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Step;

/** A run's results, with the problem that they solve. */
public record SolutionValue(ProblemSpec problem, Solution solution) implements Summarized {
    /** The same as the integrator announced before it ran. */
    public SolutionSpec spec() {
        return SolutionSpec.of(
                problem, name -> List.copyOf(species(name).details().inflows().keySet()));
    }

    /**
     * The run as one of its unknowns saw it: that species' states, bounds, steps and inflows stand in the place of u's.
     * Only u has multipliers, and only for u is the absolute error estimated.
     */
    public Solution species(String name) {
        if (name.equals("u")) {
            return solution;
        }
        int index = problem.speciesNames().indexOf(name);
        Solution.Species own = solution.details().species().get(index);
        List<Snapshot> states = solution.snapshots().stream()
                .map(state ->
                        new Snapshot(state.time(), state.further().get(index), new double[0], state.space(), List.of()))
                .toList();
        List<ErrorEstimate> estimates = solution.details().estimates().stream()
                .map(estimate -> new ErrorEstimate(estimate.time(), Double.NaN, estimate.relative()))
                .toList();
        return new Solution(
                solution.space(),
                own.bounds(),
                states,
                own.steps(),
                solution.status(),
                solution.message(),
                solution.warnings(),
                solution.decayExpected(),
                solution.entropyRoundOff(),
                solution.work(),
                new Solution.Details(
                        estimates, own.inflows(), List.of(), solution.details().hasEntropy(), List.of()));
    }

    /** The estimated error at the last time in a few words, such as "2e-5 in L1, or 1e-4 of the solution". */
    public Optional<String> estimateText() {
        return solution.estimate(solution.last())
                .map(estimate -> Numbers.rounded(estimate.l1(), 2) + " in L1"
                        + (problem.species().isEmpty() ? ", or " : " for u, and at most ")
                        + Numbers.rounded(estimate.relative(), 2)
                        + (problem.species().isEmpty() ? " of the solution" : " of any species"));
    }

    /** Whether any state's cells differ from the mesh's, since they were adapted or fitted to a jump. */
    public boolean hasOwnCells() {
        return solution.snapshots().stream()
                .anyMatch(state -> solution.space(state).refinement().isPresent());
    }

    /** The times of the stored states, rising. */
    public double[] times() {
        return solution.snapshots().stream().mapToDouble(Snapshot::time).toArray();
    }

    /** The record of the last step that was taken; that of the initial state if none was. */
    public Step lastStep() {
        return solution.steps().get(solution.steps().size() - 1);
    }

    /** The same run without its earlier states: far smaller, and all that Entropy Monitor needs. */
    public SolutionValue lastStateOnly() {
        return new SolutionValue(
                problem,
                new Solution(
                        solution.space(),
                        solution.bounds(),
                        List.of(solution.last()),
                        solution.steps(),
                        solution.status(),
                        solution.message(),
                        solution.warnings(),
                        solution.decayExpected(),
                        solution.entropyRoundOff(),
                        solution.work(),
                        solution.details()));
    }

    /** How the run ended: finished, steady, stopped or cancelled. */
    public String status() {
        return solution.status().name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String summary() {
        return spec().summary() + ", " + status() + " at t = "
                + brief(lastStep().time()) + " after " + count(solution.steps().size() - 1L, "step");
    }

    @Override
    public Map<String, String> details() {
        Step last = lastStep();
        Map<String, String> details = new LinkedHashMap<>();
        details.put("Status", solution.message().isEmpty() ? status() : status() + ": " + solution.message());
        details.put(
                "Stored times",
                solution.snapshots().size() + ", from " + brief(times()[0]) + " to " + brief(last.time()));
        details.put(
                "Work",
                count(solution.steps().size() - 1L, "step") + ", "
                        + solution.work().rejectedSteps() + " rejected, "
                        + count(solution.work().newtonIterations(), "Newton iteration"));
        details.put("Estimated final error", estimateText().orElse("not estimated"));
        if (hasOwnCells()) {
            IntSummaryStatistics cells = solution.snapshots().stream()
                    .mapToInt(state -> solution.space(state).cellCount())
                    .summaryStatistics();
            details.put(
                    "Cells in use",
                    cells.getMin() == cells.getMax()
                            ? Integer.toString(cells.getMax())
                            : cells.getMin() + " to " + cells.getMax());
        }
        details.put("Final range", brief(last.min()) + " to " + brief(last.max()));
        details.put("Final mass", brief(last.mass()));
        details.put("Final entropy", solution.details().hasEntropy() ? brief(last.entropy()) : "the equation has none");
        solution.details()
                .inflows()
                .forEach((side, mass) -> details.put("Came in through " + side, brief(mass[mass.length - 1])));
        for (Solution.Species species : solution.details().species()) {
            Step own = species.steps().get(species.steps().size() - 1);
            details.put(
                    "Final " + species.name() + " (species)",
                    brief(own.min()) + " to " + brief(own.max()) + ", mass " + brief(own.mass()));
        }
        if (!solution.details().notes().isEmpty()) {
            details.put("Notes", String.join("\n", solution.details().notes()));
        }
        if (!solution.warnings().isEmpty()) {
            details.put("Warnings", String.join("\n", solution.warnings()));
        }
        details.putAll(problem.details());
        return details;
    }
}
