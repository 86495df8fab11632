package org.gradflow.pipeline.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gradflow.fit.Estimate;
import org.gradflow.fit.Fit;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;

/**
 * What Parameter Fitter gives.
 *
 * @param problem with the fitted values
 * @param data one row for each of the table's: the columns that were read, and then the fitted values and residuals
 * @param skipped the number of missing values
 */
public record FitResult(Fit fit, ProblemValue problem, SolutionValue solution, Table data, int skipped, Figure figure) {
    /** The column of text that stands before those of {@link #estimates}. */
    public static final String NAME = "name";

    /** Those of {@link #estimates}, for parameters of these names. */
    public static List<Column> estimateColumns(List<String> names) {
        return Stream.concat(
                        Stream.of("value", "std_error", "ci_lower", "ci_upper"),
                        names.stream().map(name -> "correlation_" + name))
                .map(Column::number)
                .toList();
    }

    /** The names and types of {@link #variables}, before there are results. Each parameter has its start value. */
    static Map<String, Object> placeholders(List<Estimate> start) {
        return variables(start, new Fit.Quality(false, 0, 0, 0, 0), new Fit.Work(0, 0, 0), 0, 0);
    }

    /** Those of the parameters, in the order of the rows of {@link #estimates}. */
    public List<String> names() {
        return fit.estimates().stream().map(Estimate::name).toList();
    }

    /** One row for each parameter. */
    public Table estimates() {
        List<double[]> rows = new ArrayList<>();
        for (Estimate one : fit.estimates()) {
            rows.add(DoubleStream.concat(
                            DoubleStream.of(one.value(), one.standardError(), one.lower(), one.upper()),
                            Arrays.stream(fit.correlations()[rows.size()]))
                    .toArray());
        }
        return Table.of(estimateColumns(names()), rows);
    }

    /** The key results by name, each a String, an Integer or a Double. */
    public Map<String, Object> variables() {
        return variables(fit.estimates(), fit.quality(), fit.work(), fit.fitted().length, skipped);
    }

    private static Map<String, Object> variables(
            List<Estimate> estimates, Fit.Quality quality, Fit.Work work, int values, int skipped) {
        Map<String, Object> results = new LinkedHashMap<>();
        for (Estimate estimate : estimates) {
            results.put("fitted_" + estimate.name(), estimate.value());
            results.put("std_error_" + estimate.name(), estimate.standardError());
        }
        results.put("fit_status", quality.converged() ? "converged" : "not converged");
        results.put("fit_rms", quality.rms());
        results.put("fit_aic", quality.aic());
        results.put("fit_solver_error", quality.solverError());
        results.put("fit_values", values);
        results.put("fit_skipped", skipped);
        results.put("fit_iterations", work.iterations());
        results.put("fit_solves", work.solves());
        return results;
    }
}
