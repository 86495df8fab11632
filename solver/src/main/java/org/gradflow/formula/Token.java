package org.gradflow.formula;

/**
 * A word of a formula.
 *
 * @param text its spelling in plain characters
 * @param position its index in the text as typed
 * @param spaced whether white space comes before it
 * @param startsLine whether that white space holds a line break
 */
record Token(Kind kind, String text, int position, boolean spaced, boolean startsLine) {
    enum Kind {
        NUMBER,
        NAME,
        /** The name of a region, without its quotes. */
        QUOTED,
        PLUS,
        MINUS,
        TIMES,
        DIVIDE,
        POWER,
        ROOT,
        COMPARISON,
        ASSIGN,
        OPEN,
        CLOSE,
        COMMA,
        SEMICOLON,
        END
    }

    boolean is(Kind other) {
        return kind == other;
    }

    /** The spelling in quotes, for messages. */
    String quoted() {
        return "'" + Source.brief(text) + "'";
    }
}
