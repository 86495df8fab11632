package org.gradflow.formula;

import java.util.List;
import org.gradflow.formula.Token.Kind;

/** A cursor over the tokens of a text, with the messages for tokens that are out of place. */
final class Tokens {
    private final Source source;
    private final List<Token> tokens;
    private int index;

    Tokens(Source source) {
        this(source, Lexer.tokens(source));
    }

    /** @param tokens a part of the text, closed by {@link Kind#END} */
    Tokens(Source source, List<Token> tokens) {
        this.source = source;
        this.tokens = tokens;
    }

    Source source() {
        return source;
    }

    Token peek() {
        return tokens.get(index);
    }

    /** The token so many places ahead, or behind if negative, as far as the text goes. */
    Token peek(int ahead) {
        return tokens.get(Math.max(0, Math.min(tokens.size() - 1, index + ahead)));
    }

    Token next() {
        Token token = peek();
        index = Math.min(tokens.size() - 1, index + 1);
        return token;
    }

    boolean at(Kind kind) {
        return peek().is(kind);
    }

    boolean accept(Kind kind) {
        return at(kind) && next().is(kind);
    }

    /** Whether the next token is a comma with digits hard on both sides, as in {@code 0,5}. */
    boolean atDecimalComma() {
        Token before = peek(-1);
        Token after = peek(1);
        return at(Kind.COMMA)
                && !peek().spaced()
                && !after.spaced()
                && before.is(Kind.NUMBER)
                && after.is(Kind.NUMBER)
                && before.text().chars().allMatch(Character::isDigit)
                && !after.text().contains(".");
    }

    /** The error for a comma at which {@link #atDecimalComma} holds. */
    FormulaException decimalComma() {
        String number = Source.brief(peek(-1).text() + "." + peek(1).text());
        return error(
                peek(),
                "what looks like a decimal comma",
                "Write numbers with a decimal point (" + number + ") and without thousands separators,"
                        + " and put a space after a comma that separates.");
    }

    /** The error for finding the next token where a formula or a bracket should end. */
    FormulaException surplus() {
        Token token = peek();
        if (atDecimalComma()) {
            return decimalComma();
        }
        String cure =
                switch (token.kind()) {
                    case CLOSE -> "Remove it, or add the opening bracket.";
                    case COMMA -> "Commas only separate the arguments of a function, as in max(u, 0).";
                    case SEMICOLON -> "Remove it, or separate the arguments of a function with commas.";
                    case ASSIGN -> "Write only the right-hand side of an equation, or == to compare.";
                    default -> "Put an operator such as * before it. Numbers hold no spaces and one point at most.";
                };
        return error(token, "unexpected " + token.quoted(), cure);
    }

    /** The error for finding the next token where a value should start. */
    FormulaException missingValue() {
        Token token = peek();
        if (token.is(Kind.ASSIGN)) {
            return surplus();
        }
        String what = token.is(Kind.END) ? "a value is missing" : "a value is missing before " + token.quoted();
        return error(token, what, "Add a number, a name or a bracket, or remove the operator or comma.");
    }

    FormulaException error(Token token, String what, String cure) {
        return source.error(token.position(), what, cure);
    }
}
