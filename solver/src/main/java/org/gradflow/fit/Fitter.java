package org.gradflow.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.gradflow.InvalidInputException;
import org.gradflow.fit.Differences.Slopes;
import org.gradflow.solver.Integrator;
import org.gradflow.solver.Problem;
import org.gradflow.solver.Solution;
import org.gradflow.solver.internal.setup.Text;
import org.hipparchus.linear.ArrayRealVector;

/**
 * Finds the parameters for which a problem's solution is closest to measurements. Immutable.
 *
 * <pre>
 * Fit fit = Fitter.of(values -&gt; problem(values), Integrator.until(48).build(), List.of(Parameter.of("D", 1e-11)))
 *         .fit(observations);
 * </pre>
 *
 * The solves of one iteration share the integrator's threads. The result has the same bits for any number of them.
 */
public final class Fitter {
    /** What an error names in place of a setting, if the observations are at fault. */
    public static final String DATA = "data";

    private final Function<Map<String, Double>, Problem> model;
    private final Integrator integrator;
    private final List<Parameter> parameters;
    private final double confidence;
    private final int mostIterations;

    private Fitter(
            Function<Map<String, Double>, Problem> model,
            Integrator integrator,
            List<Parameter> parameters,
            double confidence,
            int mostIterations) {
        this.model = model;
        this.integrator = integrator;
        this.parameters = parameters;
        this.confidence = confidence;
        this.mostIterations = mostIterations;
    }

    /**
     * @param model the problem for given values of the parameters, always on the same space. It is called on the thread
     *     that fits, and may refuse values with an {@link InvalidInputException}
     */
    public static Fitter of(
            Function<Map<String, Double>, Problem> model, Integrator integrator, List<Parameter> parameters) {
        DataCheck.of(parameters);
        return new Fitter(model, integrator, List.copyOf(parameters), 0.95, 50);
    }

    /** The same with another level for the intervals than 0.95. */
    public Fitter withConfidence(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException(
                    "confidence", Text.of("is %s. Give a level between 0 and 1, such as 0.95.", level));
        }
        return new Fitter(model, integrator, parameters, level, mostIterations);
    }

    /** The same with another limit on the steps of the search than 50. */
    public Fitter withMaxIterations(int count) {
        if (count < 1) {
            throw new InvalidInputException("max_iterations", "is " + count + ". Give 1 or more.");
        }
        return new Fitter(model, integrator, parameters, confidence, count);
    }

    /**
     * Looks for bad input without solving anything. A fit makes the same checks.
     *
     * @throws InvalidInputException if the problem is bad at the start values, if an observation lies outside it, or if
     *     there are fewer observations than parameters
     */
    public void check(List<Observation> observations) {
        checked(observations);
    }

    public Fit fit(List<Observation> observations) {
        return fit(observations, (iteration, rms, fraction) -> {});
    }

    /**
     * A trial that the solver refuses or cannot finish is a rejected step. A fit that does not converge gives the best
     * values so far, with a warning.
     *
     * @throws InvalidInputException if the {@linkplain #check checks} fail, or the start values cannot be solved
     * @throws java.util.concurrent.CancellationException if the fit is cancelled
     */
    public Fit fit(List<Observation> observations, FitProgress progress) {
        List<Observation> data = List.copyOf(observations);
        Readout readout = new Readout(data, checked(data).species(), integrator.startTime());
        int together = Math.min(integrator.threads(), parameters.size());
        Integrator forTrials = integrator.sampling(readout.times(), integrator.threads() / together);
        try (Crew crew = new Crew(together, progress::cancelled)) {
            Solves solves = new Solves(model, parameters, forTrials, readout, crew);
            Trial start = solves.start()
                    .orElseThrow(() -> new InvalidInputException(
                            "parameters",
                            "the problem cannot be solved with the start values, so start from others. "
                                    + solves.lastFailure()));
            Weights weights = new Weights(data, start.values());
            Differences differences = new Differences(solves, weights);
            differences.findUnits(start);
            Descent descent = new Descent(solves, weights, differences, progress, mostIterations, start);
            Slopes best = descent.toMinimum();
            return assess(best, descent.iterations(), solves, weights, differences);
        }
    }

    private Problem checked(List<Observation> observations) {
        Map<String, Double> start = new LinkedHashMap<>();
        parameters.forEach(parameter -> start.put(parameter.name(), parameter.start()));
        Problem problem = model.apply(start);
        DataCheck.of(observations, parameters.size(), problem, integrator);
        problem.check(integrator.startTime(), integrator.endTime());
        return problem;
    }

    private Fit assess(Slopes best, int iterations, Solves solves, Weights weights, Differences differences) {
        Trial trial = best.trial();
        String ending = ending(iterations, solves);
        Sensitivity sensitivity = differences.sharp(best);
        Uncertainty uncertainty = new Uncertainty(solves.coordinates(), trial, weights, sensitivity);
        Doubts doubts = new Doubts(solves.coordinates(), best, weights, sensitivity, uncertainty);
        Optional<Trial> finer = solves.finer(trial);
        Solution solution = solves.whole(integrator, trial);
        List<String> warnings = new ArrayList<>(doubts.ofConvergence(ending));
        warnings.addAll(doubts.ofParameters());
        warnings.addAll(doubts.ofSolver(finer));
        ArrayRealVector fitted = new ArrayRealVector(trial.values());
        double solverError = finer.map(other -> fitted.getDistance(new ArrayRealVector(other.values())))
                .orElse(Double.NaN);
        Fit.Quality quality = new Fit.Quality(
                doubts.converged(),
                weights.rms(trial),
                weights.deviance(trial) + 2 * (sensitivity.rank() + weights.groups()),
                uncertainty.degreesOfFreedom(),
                solverError / Math.sqrt(fitted.getDimension()));
        return new Fit(
                uncertainty.estimates(confidence),
                uncertainty.correlations(),
                trial.values(),
                quality,
                new Fit.Work(iterations, solves.count(), solves.failures()),
                warnings,
                solution,
                trial.solution());
    }

    /** Why a search may have ended short of the minimum, and the cure. */
    private String ending(int iterations, Solves solves) {
        if (iterations >= mostIterations) {
            return "Raise max_iterations from " + mostIterations + ", or start from these values.";
        }
        return solves.failures() > 0
                ? "Set bounds that keep the problem solvable, or start elsewhere. The last trial that failed said: "
                        + solves.lastFailure()
                : "No step that way lessened the residuals. Start elsewhere, set a bound, or lower the tolerance.";
    }
}
