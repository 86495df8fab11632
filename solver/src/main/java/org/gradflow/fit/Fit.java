package org.gradflow.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gradflow.solver.Solution;

/**
 * The result of a fit. The arrays are not copied, and must not be changed.
 *
 * @param estimates in the order of the parameters
 * @param correlations between the estimates; NaN for those that the data do not determine
 * @param fitted the model's value for each observation
 * @param warnings reasons to doubt the fit, each with its cure. The solution has its own
 * @param solution what the integrator gives for the fitted parameters
 * @param observed the same problem, stored at the times of the observations
 */
public record Fit(
        List<Estimate> estimates,
        double[][] correlations,
        double[] fitted,
        Quality quality,
        Work work,
        List<String> warnings,
        Solution solution,
        Solution observed) {

    /**
     * How well the model meets the data.
     *
     * @param rms the root mean square of the residuals, without weights
     * @param aic Akaike's criterion for normal errors, whose fitted variances count as parameters. Of two models for
     *     the same data, the one with the lower value is better
     * @param solverError the root mean square of the fitted values' change in a finer solve; NaN if that failed
     */
    public record Quality(boolean converged, double rms, double aic, int degreesOfFreedom, double solverError) {}

    /**
     * What a fit cost.
     *
     * @param failedSolves those that the solver refused or could not finish
     */
    public record Work(int iterations, int solves, int failedSolves) {}

    public Fit {
        estimates = List.copyOf(estimates);
        warnings = List.copyOf(warnings);
    }

    /** The fitted value of each parameter, by name. */
    public Map<String, Double> values() {
        Map<String, Double> values = new LinkedHashMap<>();
        estimates.forEach(estimate -> values.put(estimate.name(), estimate.value()));
        return values;
    }
}
