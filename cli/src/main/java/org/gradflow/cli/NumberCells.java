package org.gradflow.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.gradflow.InvalidInputException;
import org.gradflow.cli.MeasurementFile.Row;

/** The numbers in a file's cells, with one decimal mark for the whole file. What could mean two things is refused. */
final class NumberCells {
    private static final Pattern NUMERIC = Pattern.compile("[-+−]?(?:\\d[\\d.,]*+|[.,]\\d++)(?:[eEdD][-+−]?\\d++)?");
    private static final Pattern COULD_BE_THOUSANDS = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");
    /** #N/A, #DIV/0!, #NAME? and their translations. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(?:N/?[ABDV]|[\\p{Lu}¡¿/0]++[!?])");

    private static final Set<String> MISSING = Set.of("", "na", "n/a", "nan", "null", "none", "?", "-", "–", "missing");

    private final List<Row> rows;
    private final Function<String, InvalidInputException> invalid;

    NumberCells(List<Row> rows, int[] columns, char delimiter, Function<String, InvalidInputException> invalid) {
        this.rows = rows;
        this.invalid = invalid;
        List<Cell> withComma = marked(columns, ',');
        List<Cell> withPoint = marked(columns, '.');
        if (!withComma.isEmpty() && !withPoint.isEmpty()) {
            throw invalid.apply("has both a comma (" + withComma.get(0) + ") and a point (" + withPoint.get(0)
                    + ") in its numbers. Use one decimal mark, and no thousands separators.");
        }
        // A semicolon between cells is how spreadsheets announce the decimal comma.
        List<Cell> suspect = delimiter == ';' ? withPoint : withComma;
        if (!suspect.isEmpty()
                && suspect.stream()
                        .allMatch(
                                cell -> COULD_BE_THOUSANDS.matcher(cell.text()).matches())) {
            throw invalid.apply("has numbers whose mark may be decimal or may separate thousands (" + suspect.get(0)
                    + "). Save it with commas between cells, decimal points and no thousands separators.");
        }
    }

    private record Cell(long line, String text) {
        @Override
        public String toString() {
            return "'" + text + "' in line " + line;
        }
    }

    static boolean looksNumeric(String cell) {
        return NUMERIC.matcher(cell).matches();
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT))
                || SPREADSHEET_ERROR.matcher(cell).matches();
    }

    /** NaN where a value is missing. */
    double[] column(int column) {
        return rows.stream().mapToDouble(row -> number(cell(row, column))).toArray();
    }

    private List<Cell> marked(int[] columns, char mark) {
        return rows.stream()
                .flatMap(row -> Arrays.stream(columns).mapToObj(column -> cell(row, column)))
                .filter(cell -> cell.text().indexOf(mark) >= 0 && looksNumeric(cell.text()))
                .toList();
    }

    private static Cell cell(Row row, int column) {
        return new Cell(row.line(), column < row.cells().size() ? row.cells().get(column) : "");
    }

    private double number(Cell cell) {
        if (isMissing(cell.text())) {
            return Double.NaN;
        }
        String plain = cell.text()
                .replace(',', '.')
                .replace('−', '-')
                .replace('d', 'e')
                .replace('D', 'e');
        boolean valid = looksNumeric(cell.text()) && plain.indexOf('.') == plain.lastIndexOf('.');
        double value = valid ? Double.parseDouble(plain) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw invalid.apply("has " + cell + ", which is not a finite number. Write numbers without units or"
                    + " thousands separators, and leave a missing value empty.");
        }
        return value;
    }
}
