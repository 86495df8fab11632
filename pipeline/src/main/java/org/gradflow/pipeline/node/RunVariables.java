package org.gradflow.pipeline.node;

import java.util.LinkedHashMap;
import java.util.Map;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.solver.ErrorEstimate;
import org.gradflow.solver.Errors;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Step;

/** The key results of a run by name, each a String, an Integer or a Double. What is not known is NaN. */
final class RunVariables {
    private static final Step NO_STEP = new Step(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    private static final Errors NO_ERRORS = new Errors(0, 0, 0);

    private RunVariables() {}

    /** Errors are at the last time. */
    static Map<String, Object> of(SolutionValue value) {
        Solution solution = value.solution();
        Model model = Model.of(value.problem());
        Map<String, Object> results = new LinkedHashMap<>();
        putRun(results, value.status(), solution.steps().size() - 1, solution.work(), value.lastStep());
        if (!solution.details().hasEntropy()) {
            results.put("final_entropy", Double.NaN);
        }
        for (String name : value.spec().names()) {
            Solution own = value.species(name);
            String suffix = name.equals("u") ? "" : "_" + name;
            if (!name.equals("u")) {
                putSpecies(results, suffix, own.steps().get(own.steps().size() - 1));
            }
            model.exact(name)
                    .ifPresent(exact -> putErrors(results, suffix, exact.errors(own, own.last(), Feedback.NONE)));
            if (name.equals("u")) {
                putEstimate(
                        results,
                        solution.estimate(solution.last()).orElse(new ErrorEstimate(0, Double.NaN, Double.NaN)),
                        solution.space().cellCount());
            }
            own.details()
                    .inflows()
                    .forEach((side, mass) -> results.put("final_inflow_" + side + suffix, mass[mass.length - 1]));
        }
        return results;
    }

    /** The same names and types, before there are results. */
    static Map<String, Object> placeholders(SolutionSpec spec) {
        Map<String, Object> results = new LinkedHashMap<>();
        putRun(results, "", 0, new Solution.Work(0, 0, 0, 0), NO_STEP);
        if (spec.hasExact()) {
            putErrors(results, "", NO_ERRORS);
        }
        putEstimate(results, new ErrorEstimate(0, 0, 0), 0);
        spec.openSides().forEach(side -> results.put("final_inflow_" + side, 0.0));
        for (SolutionSpec.Species species : spec.species()) {
            String suffix = "_" + species.name();
            putSpecies(results, suffix, NO_STEP);
            if (species.hasExact()) {
                putErrors(results, suffix, NO_ERRORS);
            }
            species.openSides().forEach(side -> results.put("final_inflow_" + side + suffix, 0.0));
        }
        return results;
    }

    private static void putRun(Map<String, Object> results, String status, int steps, Solution.Work work, Step last) {
        results.put("status", status);
        results.put("step_count", steps);
        results.put("rejected_steps", (int) Math.min(Integer.MAX_VALUE, work.rejectedSteps()));
        results.put("newton_iterations", (int) Math.min(Integer.MAX_VALUE, work.newtonIterations()));
        results.put("final_time", last.time());
        results.put("final_mass", last.mass());
        results.put("final_entropy", last.entropy());
        results.put("final_min", last.min());
        results.put("final_max", last.max());
    }

    private static void putSpecies(Map<String, Object> results, String suffix, Step last) {
        results.put("final_mass" + suffix, last.mass());
        results.put("final_min" + suffix, last.min());
        results.put("final_max" + suffix, last.max());
    }

    private static void putErrors(Map<String, Object> results, String suffix, Errors errors) {
        results.put("error_l1" + suffix, errors.l1());
        results.put("error_l2" + suffix, errors.l2());
        results.put("error_linf" + suffix, errors.linf());
    }

    private static void putEstimate(Map<String, Object> results, ErrorEstimate estimate, int cells) {
        results.put(DirkIntegrator.ERROR_ESTIMATE, estimate.l1());
        results.put("relative_error_estimate", estimate.relative());
        results.put("final_cells", cells);
    }
}
