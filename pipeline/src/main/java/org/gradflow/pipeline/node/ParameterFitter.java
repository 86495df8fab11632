package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.FitSettings.CONFIDENCE;
import static org.gradflow.pipeline.settings.FitSettings.MAX_ITERATIONS;
import static org.gradflow.pipeline.settings.IntegratorSettings.THREADS;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gradflow.fit.Estimate;
import org.gradflow.fit.Fit;
import org.gradflow.fit.FitProgress;
import org.gradflow.fit.Fitter;
import org.gradflow.fit.Observation;
import org.gradflow.fit.Parameter;
import org.gradflow.fit.Quantity;
import org.gradflow.pipeline.chart.FitChart;
import org.gradflow.pipeline.io.Heap;
import org.gradflow.pipeline.io.Reservations;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.FitSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Wiring;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Numbers;

/** Fits a problem's parameters to a table of measurements. */
public final class ParameterFitter {
    public static final Section SETTINGS = FitSettings.SECTION;

    /** What an error names in place of a setting, if the measurements are at fault. */
    public static final String TABLE = Fitter.DATA;

    /**
     * What is known of a fit before it runs.
     *
     * @param parameters the names of those to fit
     * @param read the table's columns that are needed
     * @param added the columns that the fit adds to each of its rows
     * @param placeholders the names and types of {@link FitResult#variables}
     */
    public record Outline(
            SolutionSpec solution,
            List<String> parameters,
            List<String> read,
            List<Column> added,
            Map<String, Object> placeholders) {}

    private ParameterFitter() {}

    /** Checks all but the table's rows. */
    public static Outline configure(
            Settings settings, ProblemSpec problem, List<String> numericColumns, Feedback feedback) {
        SolutionSpec solution = solution(settings, problem);
        List<Parameter> parameters = new FittedParameters(settings, problem).list();
        FitColumns columns = FitColumns.of(settings, solution, numericColumns);
        columns.warnOfUnread(numericColumns, feedback);
        return new Outline(
                solution,
                parameters.stream().map(Parameter::name).toList(),
                columns.names(),
                columns.added(),
                FitResult.placeholders(parameters.stream()
                        .map(one -> new Estimate(one.name(), one.start(), 0, one.start(), one.start()))
                        .toList()));
    }

    /** Checks all but the table, and gives the spec of the fitted solution. */
    public static SolutionSpec solution(Settings settings, ProblemSpec problem) {
        settings.check(new Wiring(problem.dimension(), true));
        SolutionSpec solution = DirkIntegrator.configure(FitSettings.integrator(settings), problem, Optional.empty());
        new FittedParameters(settings, problem);
        return solution;
    }

    /** As {@link Outline#read}, without the other checks. */
    public static List<String> columnsToRead(Settings settings, SolutionSpec solution, List<String> numericColumns) {
        return FitColumns.of(settings, solution, numericColumns).names();
    }

    /**
     * Fits, and warns of all that speaks against the result.
     *
     * @param names those of {@link Outline#read}
     * @param cells the values in each of those columns; NaN is missing
     * @throws RunFailedException if the fitted problem stops before its end time and {@code on_stop} is {@code fail}
     * @throws java.util.concurrent.CancellationException if the feedback asks for that, or the thread is interrupted
     */
    public static FitResult execute(
            Settings settings, ProblemValue problem, List<String> names, double[][] cells, Feedback feedback) {
        FitColumns columns = FitColumns.of(settings, solution(settings, problem.spec()), names);
        FittedParameters parameters = new FittedParameters(settings, problem.spec());
        FitData data = new FitData(columns, cells);
        if (data.skipped() > 0) {
            feedback.warn("The fit skipped " + Numbers.count(data.skipped(), "missing value")
                    + ", counting those whose time, place or standard deviation is missing, and used "
                    + data.observations().size() + ".");
        }
        Settings integrator = FitSettings.integrator(settings);
        Fit fit = fit(settings, integrator, problem, parameters, data.observations(), feedback);
        fit.warnings().forEach(feedback::warn);
        ProblemValue fitted = problem.with(parameters.with(fit.values()));
        SolutionValue solution = DirkIntegrator.conclude(integrator, fitted.spec(), fit.solution(), feedback);
        Map<Quantity, String> labels = new LinkedHashMap<>();
        columns.series().forEach(series -> labels.put(series.quantity(), series.column()));
        return new FitResult(
                fit,
                fitted,
                solution,
                data.table(fit.fitted()),
                data.skipped(),
                FitChart.of(fit, data.observations(), labels, new SolutionValue(fitted.spec(), fit.observed())));
    }

    /** Runs fewer solves at a time where the heap cannot hold one for each parameter. */
    private static Fit fit(
            Settings settings,
            Settings integrator,
            ProblemValue problem,
            FittedParameters parameters,
            List<Observation> observations,
            Feedback feedback) {
        int times = (int)
                observations.stream().mapToDouble(Observation::time).distinct().count();
        double each = DirkIntegrator.bytes(problem.spec(), times + 1);
        int count = parameters.list().size();
        int threads = integrator.get(THREADS) > 0
                ? integrator.get(THREADS)
                : Runtime.getRuntime().availableProcessors();
        while (threads > 1
                && Heap.shortage(each * (1 + Math.min(threads, count))).isPresent()) {
            threads--;
        }
        Fitter fitter = Fitter.of(
                        values -> Model.problem(problem.with(parameters.with(values))),
                        DirkIntegrator.integrator(
                                integrator.with(THREADS.key(), threads), problem.spec(), Optional.empty()),
                        parameters.list())
                .withConfidence(settings.get(CONFIDENCE))
                .withMaxIterations(settings.get(MAX_ITERATIONS));
        Reservations.Reservation memory = Reservations.HEAP.reserve(
                each * (1 + Math.min(threads, count)),
                () -> feedback.progress(0, "waiting for memory that other runs use"),
                feedback::cancelled);
        try (memory) {
            return fitter.fit(observations, new Reporter(feedback));
        }
    }

    private record Reporter(Feedback feedback) implements FitProgress {
        @Override
        public void reached(int iteration, double rms, double fraction) {
            feedback.progress(fraction, "iteration " + iteration + ", RMS " + Numbers.rounded(rms, 4));
        }

        @Override
        public boolean cancelled() {
            return feedback.cancelled();
        }
    }
}
