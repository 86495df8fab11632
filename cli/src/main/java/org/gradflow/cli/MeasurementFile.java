package org.gradflow.cli;

import static org.gradflow.pipeline.settings.ProblemSettings.U_COLUMN;
import static org.gradflow.pipeline.settings.ProblemSettings.X_COLUMN;
import static org.gradflow.pipeline.settings.ProblemSettings.Y_COLUMN;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.io.TextFiles;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.settings.Settings;

/**
 * Reads {@code initial_file} as spreadsheets and instruments save it.
 *
 * <p>The delimiter is the first of tab, semicolon, comma, bar and space under which some row holds enough numbers. The
 * header is the first row that names the wanted columns; what stands above it is a title. A file without such a header
 * is read by position, if it has just the wanted number of columns.
 */
final class MeasurementFile {
    private static final String DELIMITERS = "\t;,| ";
    private static final Pattern COMMENT = Pattern.compile("^[#%]\\s*");

    /** A row that is not empty. */
    record Row(long line, List<String> cells) {
        long numbers() {
            return cells.stream().filter(NumberCells::looksNumeric).count();
        }

        /** Whether no cell starts as a number does, as in a row of units below the header. */
        boolean namesUnits() {
            return cells.stream().noneMatch(cell -> cell.matches("[-+−.,]*\\d.*"));
        }
    }

    private final Path file;
    private final Settings problem;
    private final int dimension;
    private final Feedback feedback;

    private MeasurementFile(Path file, Settings problem, int dimension, Feedback feedback) {
        this.file = file;
        this.problem = problem;
        this.dimension = dimension;
        this.feedback = feedback;
    }

    /** @param problem the settings that name the columns */
    static Measurements read(Path file, Settings problem, int dimension, Feedback feedback) {
        String text = TextFiles.read(CaseFile.INITIAL_FILE, file, feedback::warn);
        return new MeasurementFile(file, problem, dimension, feedback).read(text);
    }

    private Measurements read(String text) {

        for (char delimiter : DELIMITERS.toCharArray()) {
            List<Row> rows = rows(text, delimiter);
            int firstData = IntStream.range(0, rows.size())
                    .filter(i -> rows.get(i).numbers() > dimension)
                    .findFirst()
                    .orElse(-1);
            if (firstData >= 0) {
                return read(rows, firstData, delimiter);
            }
        }
        throw invalid("has no row of " + (dimension + 1) + " numbers. It needs columns "
                + (dimension == 1 ? "x and u" : "x, y and u") + ", separated by commas, semicolons or tabs.");
    }

    private Measurements read(List<Row> rows, int firstData, char delimiter) {
        Optional<InvalidInputException> unnamed = Optional.empty();
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).numbers() > dimension) {
                continue;
            }
            List<String> names = new ArrayList<>(rows.get(i).cells());
            names.set(0, COMMENT.matcher(names.get(0)).replaceFirst(""));
            if (delimiter == ' ') {
                names.remove("");
            }
            try {
                List<String> wanted = ProblemDefinition.columnsToRead(problem, dimension, names);
                for (String name : wanted) {
                    if (names.indexOf(name) != names.lastIndexOf(name)) {
                        throw invalid("has two columns named '" + name + "'. Rename one.");
                    }
                }
                int[] columns = wanted.stream().mapToInt(names::indexOf).toArray();
                boolean units = i + 1 < rows.size() && rows.get(i + 1).namesUnits();
                return values(
                        rows.subList(units ? i + 2 : i + 1, rows.size()),
                        rows.get(i),
                        columns,
                        names.size(),
                        delimiter);
            } catch (InvalidInputException e) {
                if (e.setting().equals(CaseFile.INITIAL_FILE)) {
                    throw e;
                }
                if (i == firstData - 1 && names.size() > dimension && !fitsByPosition(names)) {
                    unnamed = Optional.of(e);
                }
            }
        }
        if (unnamed.isPresent()) {
            throw unnamed.get();
        }
        List<Row> data = rows.subList(firstData, rows.size());
        String order = dimension == 1 ? "x, u" : "x, y, u";
        if (data.get(0).cells().size() != dimension + 1) {
            throw invalid(
                    "has " + data.get(0).cells().size() + " columns and no header. Add one that names " + order + ".");
        }
        feedback.warn(
                file.getFileName() + " has no header that names " + order + ", so its columns are read in that order.");
        return values(
                data, new Row(0, List.of()), IntStream.rangeClosed(0, dimension).toArray(), dimension + 1, delimiter);
    }

    /** Whether a header of other names has just the wanted columns, and nothing speaks against their usual order. */
    private boolean fitsByPosition(List<String> names) {
        List<String> usual = dimension == 1 ? List.of("x", "u") : List.of("x", "y", "u");
        boolean chosen = Stream.of(X_COLUMN, Y_COLUMN, U_COLUMN)
                .anyMatch(column -> !column.defaultValue().equals(Optional.of(problem.text(column))));
        return !chosen
                && names.size() == usual.size()
                && IntStream.range(0, names.size()).allMatch(i -> {
                    int place = usual.indexOf(
                            names.get(i).replaceFirst("[ (\\[].*", "").toLowerCase(Locale.ROOT));
                    return place < 0 || place == i;
                });
    }

    private Measurements values(List<Row> rows, Row header, int[] columns, int width, char delimiter) {
        List<Row> data = rows.stream()
                .filter(row -> !COMMENT.matcher(row.cells().get(0)).find()
                        || NumberCells.isMissing(row.cells().get(0)))
                .filter(row -> !row.cells().equals(header.cells()))
                .toList();
        for (Row row : data) {
            if (row.cells().size() > width) {
                throw invalid("line " + row.line() + " has " + row.cells().size() + " cells, but there are " + width
                        + " columns." + (delimiter == ',' ? " Decimal commas need semicolons between the cells." : ""));
            }
        }
        NumberCells cells = new NumberCells(data, columns, delimiter, this::invalid);
        double[] y = dimension == 1 ? new double[0] : cells.column(columns[1]);
        return new Measurements(cells.column(columns[0]), y, cells.column(columns[dimension]));
    }

    private List<Row> rows(String text, char delimiter) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
                .setTrailingData(true)
                .get();
        List<Row> rows = new ArrayList<>();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = new ArrayList<>(record.toList());
                cells.replaceAll(cell -> cell.replace('\u00A0', ' ').strip());
                if (delimiter == ' ') {
                    cells.removeIf(String::isEmpty);
                }
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty()) {
                    rows.add(new Row(line, cells));
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw invalid("has a quote in line " + line + " that is never closed. Close it, or remove it.");
        }
        return rows;
    }

    private InvalidInputException invalid(String problem) {
        return new InvalidInputException(CaseFile.INITIAL_FILE, file + " " + problem);
    }
}
