package org.gradflow.formula;

import java.util.Locale;

/** The text that a user typed for a setting, and the maker of messages about it. */
record Source(String setting, String text) {
    static final int MAX_LENGTH = 10_000;

    /** How many characters of the text a message quotes on either side of a mistake. */
    private static final int CONTEXT = 24;

    Source {
        if (text.length() > MAX_LENGTH) {
            String problem = String.format(
                    Locale.ROOT,
                    "the text has %,d characters, and the limit is %,d. Shorten it, or put the data in a table.",
                    text.length(),
                    MAX_LENGTH);
            throw new FormulaException(setting, problem, MAX_LENGTH);
        }
    }

    /** Reads "{@code what} at position 3 of "the text". {@code cure}". */
    FormulaException error(int position, String what, String cure) {
        String place = position >= text.length() ? "the end" : "position " + (text.codePointCount(0, position) + 1);
        String quoted = quote(position - CONTEXT, position + CONTEXT);
        return new FormulaException(setting, what + " at " + place + " of \"" + quoted + "\". " + cure, position);
    }

    /** A name or number, cut short if it would swamp a message. */
    static String brief(String word) {
        int limit = 2 * CONTEXT;
        return word.codePointCount(0, word.length()) <= limit
                ? word
                : word.substring(0, word.offsetByCodePoints(0, limit)) + "...";
    }

    private String quote(int from, int to) {
        boolean whole = text.length() <= 3 * CONTEXT;
        int start = whole ? 0 : Math.max(0, from);
        int end = whole ? text.length() : Math.min(text.length(), to);
        StringBuilder quoted = new StringBuilder(start > 0 ? "..." : "");
        text.substring(start, end).codePoints().forEach(c -> quoted.appendCodePoint(isPrintable(c) ? c : ' '));
        return quoted.append(end < text.length() ? "..." : "").toString();
    }

    static boolean isPrintable(int c) {
        int type = Character.getType(c);
        return type != Character.CONTROL
                && type != Character.FORMAT
                && type != Character.SURROGATE
                && type != Character.LINE_SEPARATOR
                && type != Character.PARAGRAPH_SEPARATOR;
    }
}
