package org.gradflow.mesh;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.gradflow.InvalidInputException;

/**
 * Reads the words and numbers of a Gmsh file, and places its errors. In a binary file the keywords are still text, and
 * numbers are binary from {@link #beginData} to the next keyword.
 */
final class GmshScanner {
    static final String SETTING = "file";

    private static final String DAMAGED = "The file is damaged or cut short; save it from Gmsh again.";
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    private static final int MAX_QUOTED = 40;
    private static final int UNDECODABLE = 0xFFFD;

    private final String text;

    /** Whether each character of the text is one byte of the file, as binary numbers need. */
    private final boolean raw;

    private int index;

    /** The bytes in a binary count; 0 in a file that is all text. */
    private int sizeBytes;

    private boolean bigEndian;
    private boolean inData;

    /** Where the last word or number began. */
    private int start;

    GmshScanner(String text, boolean raw) {
        this.text = text;
        this.raw = raw;
    }

    boolean isBinary() {
        return sizeBytes > 0;
    }

    /** Reads the binary 1 that tells the byte order. */
    void useBinary(int bytesInCount) {
        if (!raw) {
            throw error("the mesh is binary, but was opened or saved as text. " + GmshFormat.EXPORT);
        }
        sizeBytes = bytesInCount;
        beginData();
        long one = integer("a binary 1");
        bigEndian = one == Integer.reverseBytes(1);
        if (one != 1 && !bigEndian) {
            throw error("the mesh is called binary, but its numbers are not. " + DAMAGED);
        }
    }

    /** In a binary file, the numbers from the next line on are binary. */
    void beginData() {
        if (isBinary()) {
            int end = text.indexOf('\n', index);
            index = end < 0 ? text.length() : end + 1;
            inData = true;
        }
    }

    void skipSection(String name) {
        String end = "$End" + name;
        for (int at = text.indexOf('$', index); at >= 0; at = text.indexOf('$', at + 1)) {
            int after = at + end.length();
            if (text.regionMatches(true, at, end, 0, end.length())
                    && (after == text.length() || isSpace(text.charAt(after)))) {
                index = after;
                return;
            }
        }
        throw error("the section " + quote("$" + name) + " never ends. Save the file again.");
    }

    /** The next run of characters without white space; empty at the end of the text. */
    String word() {
        inData = false;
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
        String line = text.substring(from, index);
        String utf8 = raw ? new String(line.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8) : line;
        return (utf8.indexOf(UNDECODABLE) < 0 ? utf8 : line).strip();
    }

    void expect(String keyword) {
        String word = word();
        if (!word.equalsIgnoreCase(keyword)) {
            throw unexpected(keyword, word, "A count above does not match the lines after it. " + DAMAGED);
        }
    }

    /** An integer that binary files store as wide as a count. */
    long size(String what) {
        return inData ? bits(sizeBytes, what) : integer(what);
    }

    long integer(String what) {
        if (inData) {
            return (int) bits(Integer.BYTES, what);
        }
        String word = word();
        try {
            return Long.parseLong(word);
        } catch (NumberFormatException e) {
            throw unexpected(what, word, DAMAGED);
        }
    }

    double decimal(String what) {
        if (inData) {
            return Double.longBitsToDouble(bits(Double.BYTES, what));
        }
        String word = word();
        if (!DECIMAL.matcher(word).matches()) {
            throw unexpected(what, word, word.contains(",") ? "Numbers need a decimal point, not a comma." : DAMAGED);
        }
        return Double.parseDouble(word);
    }

    void skipIntegers(long count, String what) {
        for (long i = 0; i < count; i++) {
            integer(what);
        }
    }

    void skipDecimals(long count, String what) {
        for (long i = 0; i < count; i++) {
            decimal(what);
        }
    }

    /** A number of items that the rest of the text is long enough to hold, at so many numbers each. */
    int count(String items, int numbersEach) {
        long count = size("the number of " + items);
        if (count < 0 || count > (text.length() - index) / (2L * numbersEach)) {
            throw error("it announces " + count + " " + items + ", which the rest of the file cannot hold. " + DAMAGED);
        }
        return (int) count;
    }

    /** An error at the last word or number. */
    InvalidInputException error(String problem) {
        if (isBinary()) {
            return new InvalidInputException(SETTING, "byte " + start + " of the binary mesh file: " + problem);
        }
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

    private long bits(int bytes, String what) {
        start = index;
        if (text.length() - index < bytes) {
            throw unexpected(what, "", DAMAGED);
        }
        long bits = 0;
        for (int i = 0; i < bytes; i++) {
            bits = bits << Byte.SIZE | text.charAt(index + (bigEndian ? i : bytes - 1 - i));
        }
        index += bytes;
        return bits;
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
