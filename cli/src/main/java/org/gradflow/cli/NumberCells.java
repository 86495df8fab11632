package org.gradflow.cli;

import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.gradflow.InvalidInputException;

/** The numbers in a file's cells, with one decimal mark for the whole file. What could mean two things is refused. */
final class NumberCells {
    private static final Pattern NUMERIC = Pattern.compile("[-+−]?(?:\\d[\\d.,]*+|[.,]\\d++)(?:[eEdD][-+−]?\\d++)?");
    private static final Pattern COULD_BE_THOUSANDS = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");
    /** #N/A, #DIV/0!, #NAME? and their translations. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(?:N/?[ABDV]|[\\p{Lu}¡¿/0]++[!?])");

    private static final Set<String> MISSING = Set.of("", "na", "n/a", "nan", "null", "none", "?", "-", "–", "missing");
    private static final int LONGEST_QUOTED = 60;

    /** The numbers so far that hold one of the two marks. */
    private static final class Marked {
        private final char mark;
        private String first = "";
        private boolean allCouldBeThousands = true;

        Marked(char mark) {
            this.mark = mark;
        }

        void see(long line, String number) {
            if (number.indexOf(mark) >= 0) {
                first = first.isEmpty() ? place(line, number) : first;
                allCouldBeThousands = allCouldBeThousands
                        && COULD_BE_THOUSANDS.matcher(number).matches();
            }
        }
    }

    private final Marked commas = new Marked(',');
    private final Marked points = new Marked('.');
    private final Function<String, InvalidInputException> invalid;

    NumberCells(Function<String, InvalidInputException> invalid) {
        this.invalid = invalid;
    }

    static boolean looksNumeric(String cell) {
        return NUMERIC.matcher(cell).matches();
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT))
                || SPREADSHEET_ERROR.matcher(cell).matches();
    }

    /** Neither a number nor missing. */
    static boolean isText(String cell) {
        return !looksNumeric(cell) && !isMissing(cell);
    }

    /** NaN for a missing value. It stands only if {@link #requireOneDecimalMark} passes after the last cell. */
    double parse(long line, String cell) {
        if (looksNumeric(cell)) {
            commas.see(line, cell);
            points.see(line, cell);
            String plain =
                    cell.replace(',', '.').replace('−', '-').replace('d', 'e').replace('D', 'e');
            double value = plain.indexOf('.') == plain.lastIndexOf('.') ? Double.parseDouble(plain) : Double.NaN;
            if (Double.isFinite(value)) {
                return value;
            }
        } else if (isMissing(cell)) {
            return Double.NaN;
        }
        throw invalid.apply("has " + place(line, cell) + ", which is not a finite number. Write numbers without units"
                + " or thousands separators, and leave a missing value empty.");
    }

    void requireOneDecimalMark(char delimiter) {
        if (!commas.first.isEmpty() && !points.first.isEmpty()) {
            throw invalid.apply("has both a comma (" + commas.first + ") and a point (" + points.first
                    + ") in its numbers. Use one decimal mark, and no thousands separators.");
        }
        // A semicolon between cells is how spreadsheets announce the decimal comma.
        Marked suspect = delimiter == ';' ? points : commas;
        if (!suspect.first.isEmpty() && suspect.allCouldBeThousands) {
            throw invalid.apply("has numbers whose mark may be decimal or may separate thousands (" + suspect.first
                    + "). Save it with commas between cells, decimal points and no thousands separators.");
        }
    }

    private static String place(long line, String cell) {
        return "'" + (cell.length() > LONGEST_QUOTED ? cell.substring(0, LONGEST_QUOTED) + "..." : cell) + "' in line "
                + line;
    }
}
