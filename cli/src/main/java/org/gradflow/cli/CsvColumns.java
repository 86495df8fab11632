package org.gradflow.cli;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.gradflow.pipeline.io.Heap;
import org.gradflow.pipeline.io.TextFiles;

/**
 * Reads columns of numbers as spreadsheets and instruments save them, row by row. A row that holds numbers is read,
 * refused, or named in a warning.
 */
final class CsvColumns {
    /** "mm", "[-]", "%", and those that start with a digit: "1", "1/m3", "10^6 Pa". */
    private static final Pattern UNIT = Pattern.compile(
            "(?![-+−<>~.,\\s]*+\\d).*|1|1\\s*+/\\s*+\\D.*"
                    + "|(?:10(?:\\^|\\*\\*|[-−⁻²³⁴⁵⁶⁷⁸⁹])|1[eE][-+]?\\d).*[\\p{L}%].*",
            Pattern.DOTALL);

    /** What can be said of some rows. */
    private enum Doubt {
        ABOVE("with numbers above the start of the table", "skipped"),
        UNITS("below the header that may hold units", "skipped"),
        COMMENT("with numbers after a # or %", "skipped as comment"),
        MARKED("whose first cell starts with # or %", "read as data, since that cell may be a label");

        private final String which;
        private final String treatment;

        Doubt(String which, String treatment) {
            this.which = which;
            this.treatment = treatment;
        }
    }

    private final CsvRequest request;
    private final CsvLayout layout;
    private final NumberCells numbers;
    private final Map<Doubt, LongSummaryStatistics> doubts = new EnumMap<>(Doubt.class);
    private final double[][] values;
    private int rows;
    private int unitRows;

    private CsvColumns(CsvRequest request, CsvLayout layout) {
        this.request = request;
        this.layout = layout;
        numbers = new NumberCells(request::invalid);
        values = new double[request.count()][1 << 10];
    }

    /** The wanted columns, in the order of the request. NaN is a missing value. */
    static double[][] read(CsvRequest request) {
        TextFiles.Source source = TextFiles.stream(request.setting(), request.file(), request.feedback()::warn);
        try (Reader start = source.open();
                Reader whole = source.open()) {
            CsvColumns columns = new CsvColumns(request, CsvLayout.of(CsvSample.all(start), request));
            CsvRow.scan(whole, columns.layout.delimiter(), row -> {
                        columns.take(row);
                        return true;
                    })
                    .ifPresent(line -> {
                        throw request.openQuote(line);
                    });
            return columns.finish();
        } catch (IOException e) {
            throw TextFiles.unreadable(request.setting(), request.file(), e);
        }
    }

    private void take(CsvRow row) {
        requireNoSwallowedRow(row);
        if (row.line() < layout.firstLine()) {
            if (!row.cells().equals(layout.header())
                    && (row.numbers() >= request.count() || NumberCells.looksNumeric(row.cell(0)))) {
                note(Doubt.ABOVE, row);
            }
        } else if (isRepeatedHeader(row)) {
            return;
        } else if (row.isMarked()) {
            takeMarked(row);
        } else if (rows == 0 && holdsUnits(row)) {
            if (unitRows++ > 0 || row.cells().stream().anyMatch(cell -> cell.matches("[-+−.,]*\\d.*"))) {
                note(Doubt.UNITS, row);
            }
        } else {
            store(row);
        }
    }

    /** As in files that were joined. Below names that are all numbers, the same cells are data. */
    private boolean isRepeatedHeader(CsvRow row) {
        return row.cells().equals(layout.header()) && !all(row, NumberCells::looksNumeric);
    }

    /** "#2" may name a well. Where a number should stand, or alone before a space, the mark starts a comment. */
    private void takeMarked(CsvRow row) {
        List<String> bare = CsvRow.unmarked(row.cells(), layout.delimiter());
        if (bare.size() == row.cells().size() && row.cells().size() <= layout.width() && isData(row)) {
            note(Doubt.MARKED, row);
            store(row);
        } else if (!layout.header().isEmpty() && namesAnotherOrder(bare)) {
            throw request.invalid("has a second header in line " + row.line() + ", with the columns in another order."
                    + " Give all rows the same order.");
        } else if (bare.stream().filter(NumberCells::looksNumeric).count()
                >= request.count() - (layout.delimiter() == ' ' ? 0 : 1)) {
            note(Doubt.COMMENT, row);
        }
    }

    private boolean namesAnotherOrder(List<String> cells) {
        List<String> names = CsvRow.unmarked(layout.header(), layout.delimiter());
        return !names.equals(cells) && Set.copyOf(names).equals(Set.copyOf(cells));
    }

    private boolean holdsUnits(CsvRow row) {
        return !layout.header().isEmpty()
                && all(row, UNIT.asMatchPredicate())
                && !all(row, cell -> !NumberCells.isText(cell));
    }

    private boolean isData(CsvRow row) {
        return all(row, cell -> !NumberCells.isText(cell)) && !all(row, NumberCells::isMissing);
    }

    private boolean all(CsvRow row, Predicate<String> test) {
        return Arrays.stream(layout.columns()).allMatch(column -> test.test(row.cell(column)));
    }

    /** A cell in quotes may run over several lines, but not over lines that are rows of their own. */
    private void requireNoSwallowedRow(CsvRow row) {
        if (row.spanned().isEmpty()) {
            return;
        }
        String delimiter = String.valueOf(layout.delimiter());
        int needed = Arrays.stream(layout.columns()).max().orElseThrow() + 1;
        long lines = row.spanned().stream()
                .map(line -> CsvRow.of(0, 0, line.split(Pattern.quote(delimiter), -1), layout.delimiter()))
                .filter(line -> line.width() >= needed && isData(line))
                .count();
        if (lines > (row.line() >= layout.firstLine() && isData(row) ? 1 : 0)) {
            throw request.invalid("has a quote in line " + row.line() + " that is closed only in a later line, so that"
                    + " rows of data lie inside one cell. Remove the stray quotes.");
        }
    }

    private void store(CsvRow row) {
        int cells = row.cells().size();
        // Between spaces an empty cell leaves no trace, and those after it move up.
        boolean shifted = layout.delimiter() == ' '
                && cells < layout.model().size()
                && NumberCells.looksNumeric(layout.model().get(cells))
                && all(row, cell -> !cell.isEmpty());
        if (cells > layout.width() || shifted) {
            throw request.invalid(
                    "line " + row.line() + " has " + cells + " cells, but there are " + layout.width() + " columns. "
                            + (shifted
                                    ? "Write NA for a missing value."
                                    : "Name each column in the header."
                                            + (layout.delimiter() == ','
                                                    ? " Decimal commas need semicolons between the cells."
                                                    : "")));
        }
        if (rows == values[0].length) {
            requireRoom();
            resize(rows + rows / 2);
        }
        for (int i = 0; i < values.length; i++) {
            values[i][rows] = numbers.parse(row.line(), row.cell(layout.columns()[i]));
        }
        rows++;
    }

    private void requireRoom() {
        Heap.shortage((double) rows * request.bytesPerRow()).ifPresent(shortage -> {
            throw request.invalid("has too many rows: " + rows + " of them need " + shortage
                    + ". Keep fewer rows, such as every tenth.");
        });
    }

    private void resize(int length) {
        Arrays.setAll(values, i -> Arrays.copyOf(values[i], length));
    }

    private void note(Doubt doubt, CsvRow row) {
        doubts.computeIfAbsent(doubt, key -> new LongSummaryStatistics()).accept(row.line());
    }

    private double[][] finish() {
        if (rows == 0) {
            throw request.noNumbers();
        }
        requireRoom();
        numbers.requireOneDecimalMark(layout.delimiter());
        doubts.forEach((doubt, lines) -> request.warn(
                lines.getCount() == 1
                        ? "has a row " + doubt.which + " (line " + lines.getMin() + "). It is " + doubt.treatment + "."
                        : "has " + lines.getCount() + " rows " + doubt.which + " (from line " + lines.getMin() + " to "
                                + lines.getMax() + "). They are " + doubt.treatment + "."));
        resize(rows);
        return values;
    }
}
