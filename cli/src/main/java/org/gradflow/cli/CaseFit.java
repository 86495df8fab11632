package org.gradflow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.node.DirkIntegrator;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.node.FitResult;
import org.gradflow.pipeline.node.ParameterFitter;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.settings.FitSettings;
import org.gradflow.pipeline.settings.Settings;

/** The section {@code [fit]} with its {@code data_file} read: Parameter Fitter in the integrator's place. */
final class CaseFit {
    /** A row's share of the heap: its observation, and its entries in each copy of the Jacobian. */
    private static final int BYTES_PER_ROW = 1000;

    private final Settings settings;
    private final ProblemValue problem;
    private final List<String> names;
    private final double[][] cells;

    private CaseFit(Settings settings, ProblemValue problem, List<String> names, double[][] cells) {
        this.settings = settings;
        this.problem = problem;
        this.names = names;
        this.cells = cells;
    }

    static CaseFit read(CaseFile file, ProblemValue problem, Feedback feedback) {
        return inSection(() -> {
            Settings settings =
                    FitSettings.with(file.settings(ParameterFitter.SETTINGS), file.settings(DirkIntegrator.SETTINGS));
            SolutionSpec spec = ParameterFitter.solution(settings, problem.spec());
            Path path = file.table(CaseFile.Part.of(ParameterFitter.SETTINGS))
                    .orElseThrow(() -> new InvalidInputException(
                            CaseFile.DATA_FILE, "needs a value. Name a CSV file of measurements, such as t, x, u."));
            List<String> header = header(path, settings, spec, feedback);
            List<String> names = ParameterFitter.configure(settings, problem.spec(), header, feedback)
                    .read();
            double[][] cells = CsvColumns.read(request(path, names, settings, spec, feedback));
            return new CaseFit(settings, problem, names, cells);
        });
    }

    FitResult fit(Feedback feedback) {
        return inSection(() -> ParameterFitter.execute(settings, problem, names, cells, feedback));
    }

    /** The names in the file's header, which say what was measured and so how many columns are to be read. */
    private static List<String> header(Path path, Settings settings, SolutionSpec spec, Feedback feedback) {
        CsvRequest least = request(path, List.of("t", "a value"), settings, spec, feedback);
        List<CsvSample> samples = CsvSample.of(least);
        List<List<String>> above = new ArrayList<>();
        for (CsvSample sample : samples) {
            List<String> found =
                    CsvHeader.find(sample, least).map(CsvHeader::names).orElse(List.of());
            if (!found.isEmpty() && !sample.dataBelow(0, least.count()).isEmpty()) {
                return found;
            }
            sample.dataBelow(0, least.count()).stream()
                    .findFirst()
                    .map(sample.rows()::indexOf)
                    .filter(first -> first > 0)
                    .ifPresent(first -> above.add(CsvHeader.names(sample.rows().get(first - 1), sample.delimiter())));
        }
        return above.stream()
                .findFirst()
                .orElseThrow(() -> least.invalid("has no header above rows of numbers. Name its columns in the first"
                        + " line, such as t, x, u or t, mass."));
    }

    private static CsvRequest request(
            Path path, List<String> columns, Settings settings, SolutionSpec spec, Feedback feedback) {
        return new CsvRequest(
                CaseFile.DATA_FILE,
                path,
                columns,
                true,
                header -> ParameterFitter.columnsToRead(settings, spec, header),
                BYTES_PER_ROW,
                feedback);
    }

    /** Other sections have the keys parameters and x_column too, so a fault names this one. */
    private static <T> T inSection(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            String key = e.setting().equals(ParameterFitter.TABLE) ? CaseFile.DATA_FILE : e.setting();
            boolean own = key.equals(CaseFile.DATA_FILE)
                    || FitSettings.OWN.stream()
                            .anyMatch(setting -> setting.key().equals(key));
            throw own ? new InvalidInputException(ParameterFitter.SETTINGS.name() + "." + key, e.problem(), e) : e;
        }
    }
}
