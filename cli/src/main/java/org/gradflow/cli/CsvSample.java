package org.gradflow.cli;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.gradflow.pipeline.io.TextFiles;

/**
 * The start of a file, cut at one of the possible delimiters.
 *
 * @param openQuote the line of a quote that is not closed within the sample
 */
record CsvSample(String text, char delimiter, List<CsvRow> rows, OptionalLong openQuote) {
    /** Of two that fit equally well, the earlier is taken. */
    private static final String DELIMITERS = "\t;,| ";

    private static final int MOST_CHARACTERS = 1 << 20;
    private static final int MOST_ROWS = 5000;

    /** Those of a request's file. */
    static List<CsvSample> of(CsvRequest request) {
        try (Reader start = TextFiles.stream(request.setting(), request.file(), request.feedback()::warn)
                .open()) {
            return all(start);
        } catch (IOException e) {
            throw TextFiles.unreadable(request.setting(), request.file(), e);
        }
    }

    /** One for each delimiter. */
    static List<CsvSample> all(Reader file) throws IOException {
        char[] start = new char[MOST_CHARACTERS];
        int length = 0;
        for (int count = 0;
                count >= 0 && length < start.length;
                count = file.read(start, length, start.length - length)) {
            length += count;
        }
        String text = new String(start, 0, length);
        if (length == start.length) {
            text = text.substring(0, text.lastIndexOf('\n') + 1);
        }
        List<CsvSample> samples = new ArrayList<>();
        for (char delimiter : DELIMITERS.toCharArray()) {
            List<CsvRow> rows = new ArrayList<>();
            OptionalLong openQuote =
                    CsvRow.scan(new StringReader(text), delimiter, row -> rows.add(row) && rows.size() < MOST_ROWS);
            samples.add(new CsvSample(text, delimiter, rows, openQuote));
        }
        return samples;
    }

    /** The rows below a line that hold at least so many numbers, without those that may be comments if others do. */
    List<CsvRow> dataBelow(long line, int numbers) {
        List<CsvRow> data = rows.stream()
                .filter(row -> row.line() > line && row.numbers() >= numbers)
                .toList();
        return data.stream().allMatch(CsvRow::isMarked)
                ? data
                : data.stream().filter(row -> !row.isMarked()).toList();
    }

    /** A row's first line as it stands in the file. */
    String typed(CsvRow row) {
        int end = text.indexOf('\n', (int) row.position());
        return text.substring((int) row.position(), end < 0 ? text.length() : end)
                .strip();
    }
}
