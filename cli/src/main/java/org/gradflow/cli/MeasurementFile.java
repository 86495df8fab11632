package org.gradflow.cli;

import static org.gradflow.pipeline.settings.ProblemSettings.U_COLUMN;
import static org.gradflow.pipeline.settings.ProblemSettings.X_COLUMN;
import static org.gradflow.pipeline.settings.ProblemSettings.Y_COLUMN;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.settings.Settings;

/** Reads {@code initial_file}. */
final class MeasurementFile {
    /** A row's share of the heap while the rows are sorted and joined, by dimension. */
    private static final int[] BYTES_PER_ROW = {130, 140};

    private MeasurementFile() {}

    /** The values of u. */
    static Measurements read(Path file, Settings problem, int dimension, Feedback feedback) {
        return read(
                file,
                "u",
                problem,
                names -> ProblemDefinition.columnsToRead(problem, dimension, names),
                dimension,
                feedback);
    }

    /**
     * @param settings those that name the columns
     * @param finder picks the columns from a header's names
     */
    static Measurements read(
            Path file,
            String species,
            Settings settings,
            UnaryOperator<List<String>> finder,
            int dimension,
            Feedback feedback) {
        boolean chosen = Stream.of(X_COLUMN, Y_COLUMN, U_COLUMN)
                .map(column -> settings.section().find(column.key()))
                .anyMatch(column -> !column.defaultValue().equals(Optional.of(settings.text(column))));
        double[][] columns = CsvColumns.read(new CsvRequest(
                CaseFile.INITIAL_FILE,
                file,
                dimension == 1 ? List.of("x", species) : List.of("x", "y", species),
                chosen,
                finder,
                BYTES_PER_ROW[dimension - 1],
                feedback));
        return new Measurements(columns[0], dimension == 1 ? new double[0] : columns[1], columns[dimension]);
    }
}
