package org.gradflow.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.gradflow.formula.Token.Kind;

/** Cuts text into {@link Token}s, accepting the spellings of papers, Python, MATLAB and spreadsheets. */
final class Lexer {
    private static final List<String> MODULE_PREFIXES = List.of("np.", "numpy.", "math.", "Math.");
    private static final String DOUBLE_QUOTES = "\"“”„";
    private static final String SINGLE_QUOTES = "'‘’";
    private static final String QUOTES = DOUBLE_QUOTES + SINGLE_QUOTES;

    private final Source source;
    private final PlainText plain;
    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int index;

    private Lexer(Source source) {
        this.source = source;
        this.plain = new PlainText(source.text());
        this.text = plain.text();
    }

    /** All tokens, of which the last is {@link Kind#END}. */
    static List<Token> tokens(Source source) {
        Lexer lexer = new Lexer(source);
        Token token;
        do {
            token = lexer.next();
            lexer.tokens.add(token);
        } while (!token.is(Kind.END));
        return lexer.tokens;
    }

    /** Whether plain text is read as one name. */
    static boolean isName(String text) {
        return !text.isEmpty()
                && (Character.isLetter(text.charAt(0)) || text.charAt(0) == '_')
                && text.chars().allMatch(c -> continuesName((char) c));
    }

    private Token next() {
        int previousEnd = index;
        boolean startsLine = false;
        while (Character.isWhitespace(peek(0))) {
            startsLine |= peek(0) == '\n' || peek(0) == '\r';
            index++;
        }
        boolean spaced = index > previousEnd;
        int position = plain.origin(index);
        if (QUOTES.indexOf(peek(0)) >= 0 && atRegion()) {
            return new Token(Kind.QUOTED, quoted(position), position, spaced, startsLine);
        }
        skipPrefix();
        int start = index;
        Kind kind = scan(position);
        String spelling = text.substring(start, index);
        return new Token(kind, kind == Kind.NAME ? PlainText.name(spelling) : spelling, position, spaced, startsLine);
    }

    private boolean atRegion() {
        int count = tokens.size();
        return count >= 2
                && tokens.get(count - 1).is(Kind.OPEN)
                && tokens.get(count - 2).text().equalsIgnoreCase(Names.IN);
    }

    /** Reads up to a closing quote of the same kind, straight or typeset. */
    private String quoted(int position) {
        String closers = DOUBLE_QUOTES.indexOf(peek(0)) >= 0 ? DOUBLE_QUOTES : SINGLE_QUOTES;
        int start = ++index;
        while (closers.indexOf(peek(0)) < 0) {
            if (index++ >= text.length()) {
                throw source.error(position, "an unclosed quote", "Write the region like in(\"wet sand\").");
            }
        }
        return text.substring(start, index++);
    }

    /** Skips the {@code np.} of {@code np.exp} and the dot of MATLAB's {@code .*}. */
    private void skipPrefix() {
        if (peek(0) == '.' && (peek(1) == '*' || peek(1) == '/' || peek(1) == '^')) {
            index++;
        }
        for (String prefix : MODULE_PREFIXES) {
            if (text.startsWith(prefix, index) && Character.isLetter(peek(prefix.length()))) {
                index += prefix.length();
                return;
            }
        }
    }

    private Kind scan(int position) {
        if (index == text.length()) {
            return Kind.END;
        }
        char c = peek(0);
        if (isDigit(c) || c == '.' && isDigit(peek(1))) {
            scanNumber();
            return Kind.NUMBER;
        }
        index++;
        if (c == 'π') {
            return Kind.NAME;
        }
        if (Character.isLetter(c) || c == '_') {
            while (continuesName(peek(0))) {
                index++;
            }
            return Kind.NAME;
        }
        return operator(c, position);
    }

    private void scanNumber() {
        skipDigits();
        if (accept('.')) {
            skipDigits();
        }
        int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
        if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
            index += 1 + sign;
            skipDigits();
        }
    }

    private Kind operator(char c, int position) {
        return switch (c) {
            case '+' -> Kind.PLUS;
            case '-' -> Kind.MINUS;
            case '*' -> accept('*') ? Kind.POWER : Kind.TIMES;
            case '/' -> Kind.DIVIDE;
            case '^' -> Kind.POWER;
            case '√' -> Kind.ROOT;
            case '(', '[', '{' -> Kind.OPEN;
            case ')', ']', '}' -> Kind.CLOSE;
            case ',' -> Kind.COMMA;
            case ';' -> Kind.SEMICOLON;
            case '=' -> accept('=') ? Kind.COMPARISON : Kind.ASSIGN;
            case '<', '>' -> {
                accept('=');
                yield Kind.COMPARISON;
            }
            default -> {
                if (c == '!' && accept('=')) {
                    yield Kind.COMPARISON;
                }
                throw unexpected(position);
            }
        };
    }

    private FormulaException unexpected(int position) {
        int c = source.text().codePointAt(position);
        String code = String.format(Locale.ROOT, "U+%04X", c);
        String shown =
                !Source.isPrintable(c) ? code : "'" + Character.toString(c) + (c < 128 ? "'" : "' (" + code + ")");
        String cure =
                switch (c) {
                    case '|' -> "Write abs(x) for an absolute value, and max(a, b) for 'a or b'.";
                    case '&' -> "Multiply conditions that must both hold: (x > 0)*(y > 0).";
                    case '?', ':' -> "Write if(condition, a, b) for a choice, and name = value for a parameter.";
                    case '\\', '$' -> "LaTeX is not understood: write a/b for a fraction, and exp(x) or pi plainly.";
                    case '\'', '’', '′', '∂', '∇' -> "Write the expression itself, without quotes or derivative signs.";
                    case '%' -> "Write 0.05 for 5 %.";
                    case '.' -> "A point belongs inside a number, as in 0.5; multiply with *.";
                    default -> "Remove it: formulas hold numbers, names, + - * / ^, comparisons and brackets.";
                };
        return source.error(position, "unexpected character " + shown, cure);
    }

    private boolean accept(char c) {
        boolean found = peek(0) == c;
        index += found ? 1 : 0;
        return found;
    }

    private void skipDigits() {
        while (isDigit(peek(0))) {
            index++;
        }
    }

    private char peek(int ahead) {
        return index + ahead < text.length() ? text.charAt(index + ahead) : '\0';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean continuesName(char c) {
        return c != 'π' && Character.isLetter(c)
                || isDigit(c)
                || c == '_'
                || Character.getType(c) == Character.NON_SPACING_MARK;
    }
}
