package org.gradflow.pipeline.port;

import static org.gradflow.pipeline.table.Numbers.brief;
import static org.gradflow.pipeline.table.Numbers.count;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Step;

/** A run's results, with the problem that they solve. */
public record SolutionValue(ProblemSpec problem, Solution solution) implements Summarized {
    /** The same as the integrator announced before it ran. */
    public SolutionSpec spec() {
        return SolutionSpec.of(problem);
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
                        solution.work()));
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
        details.put("Final range", brief(last.min()) + " to " + brief(last.max()));
        details.put("Final mass", brief(last.mass()));
        details.put("Final entropy", brief(last.entropy()));
        if (!solution.warnings().isEmpty()) {
            details.put("Warnings", String.join("\n", solution.warnings()));
        }
        details.putAll(problem.details());
        return details;
    }
}
