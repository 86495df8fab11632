package org.gradflow.cli;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A row of a delimited file that is not empty.
 *
 * @param position of its first character in the text
 * @param cells stripped, and without the empty ones at the end
 * @param width the number of cells with those at the end
 * @param spanned if a cell in quotes runs over several lines, all the row's lines without the quotes
 */
record CsvRow(long line, long position, List<String> cells, int width, List<String> spanned) {
    /**
     * Hands over row after row, for as long as the visitor returns true.
     *
     * @param delimiter a space stands for any run of spaces
     * @return the line of a quote that is never closed, which ends the rows
     */
    static OptionalLong scan(Reader text, char delimiter, Predicate<CsvRow> visitor) throws IOException {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
                .setTrailingData(true)
                .get();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                CsvRow row = of(line, record.getCharacterPosition(), record.values(), delimiter);
                if (!row.cells.isEmpty() && !visitor.test(row)) {
                    break;
                }
                line = parser.getCurrentLineNumber() + 1;
            }
            return OptionalLong.empty();
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                return OptionalLong.of(line);
            }
            throw new IOException(e.getMessage(), e);
        }
    }

    static CsvRow of(long line, long position, String[] values, char delimiter) {
        List<String> cells = new ArrayList<>(values.length);
        boolean spans = false;
        for (String value : values) {
            spans |= value.indexOf('\n') >= 0;
            String cell = value.replace('\u00A0', ' ').strip();
            if (delimiter != ' ' || !cell.isEmpty()) {
                cells.add(cell);
            }
        }
        int width = cells.size();
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return new CsvRow(
                line,
                position,
                cells,
                width,
                spans ? String.join(String.valueOf(delimiter), values).lines().toList() : List.of());
    }

    /** Empty beyond the last. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** A comma at a number's end shows that the row was cut at the wrong delimiter. */
    long numbers() {
        return cells.stream()
                .filter(cell -> NumberCells.looksNumeric(cell) && !cell.endsWith(","))
                .count();
    }

    /** Whether it starts as comments do. */
    boolean isMarked() {
        return (cell(0).startsWith("#") || cell(0).startsWith("%")) && !NumberCells.isMissing(cell(0));
    }

    /** The cells without the mark of a comment. */
    static List<String> unmarked(List<String> cells, char delimiter) {
        List<String> bare = new ArrayList<>(cells);
        bare.set(0, cells.get(0).replaceFirst("^[#%]++\\s*", ""));
        if (delimiter == ' ') {
            bare.remove("");
        }
        return bare;
    }
}
