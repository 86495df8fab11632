package org.gradflow.mesh;

import java.util.regex.Pattern;
import org.gradflow.InvalidInputException;

/** Reads the words and numbers of a Gmsh file, and places its errors by line. */
final class GmshScanner {
    static final String SETTING = "file";

    private static final String DAMAGED = "The file is damaged or cut short; save it from Gmsh again.";
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    private static final int MAX_QUOTED = 40;

    private final String text;
    private int index;

    /** Where the last word began. */
    private int start;

    GmshScanner(String text) {
        this.text = text;
    }

    /** The next run of characters without white space; empty at the end of the text. */
    String word() {
        while (index < text.length() && isSpace(text.charAt(index))) {
            index++;
        }
        start = index;
        while (index < text.length() && !isSpace(text.charAt(index))) {
            index++;
        }
        return text.substring(start, index);
    }

    String restOfLine() {
        int from = index;
        while (index < text.length() && text.charAt(index) != '\n' && text.charAt(index) != '\r') {
            index++;
        }
        return text.substring(from, index).strip();
    }

    void expect(String keyword) {
        String word = word();
        if (!word.equalsIgnoreCase(keyword)) {
            throw unexpected(keyword, word, "A count above does not match the lines after it. " + DAMAGED);
        }
    }

    long integer(String what) {
        String word = word();
        try {
            return Long.parseLong(word);
        } catch (NumberFormatException e) {
            throw unexpected(what, word, DAMAGED);
        }
    }

    double decimal(String what) {
        String word = word();
        if (!DECIMAL.matcher(word).matches()) {
            throw unexpected(what, word, word.contains(",") ? "Numbers need a decimal point, not a comma." : DAMAGED);
        }
        return Double.parseDouble(word);
    }

    /** A number of items that the rest of the text is long enough to hold, at so many numbers each. */
    int count(String items, int numbersEach) {
        long count = integer("the number of " + items);
        if (count < 0 || count > (text.length() - index) / (2L * numbersEach)) {
            throw error("it announces " + count + " " + items + ", which the rest of the file cannot hold. " + DAMAGED);
        }
        return (int) count;
    }

    /** An error on the line of the last word. */
    InvalidInputException error(String problem) {
        int line = 1;
        for (int i = 0; i < start; i++) {
            char c = text.charAt(i);
            line += c == '\n' || c == '\r' && text.charAt(i + 1 < text.length() ? i + 1 : i) != '\n' ? 1 : 0;
        }
        return new InvalidInputException(SETTING, "line " + line + " of the mesh file: " + problem);
    }

    /** A piece of the file, fit for a message. */
    static String quote(String word) {
        String shown = word.length() <= MAX_QUOTED ? word : word.substring(0, MAX_QUOTED) + "...";
        return "'" + shown.replaceAll("\\p{C}", "?") + "'";
    }

    private InvalidInputException unexpected(String expected, String word, String cure) {
        String found = word.isEmpty() ? "the end of the file" : quote(word);
        return error("expected " + expected + " but found " + found + ". " + cure);
    }

    /** Takes in the byte-order mark and the no-break space. */
    private static boolean isSpace(char c) {
        return c <= ' ' || c == 0xFEFF || c == 0xA0;
    }
}
