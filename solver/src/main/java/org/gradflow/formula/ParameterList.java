package org.gradflow.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gradflow.formula.Token.Kind;

/** Reads definitions such as {@code m = 2, a = 2*m}. */
final class ParameterList {
    private static final String FORM = "Write definitions like m = 2, a = 0.5*m.";

    private ParameterList() {}

    static Map<String, Double> parse(Source source, Map<String, Double> outer) {
        Tokens tokens = new Tokens(source);
        Map<String, Double> parameters = new LinkedHashMap<>(outer);
        Set<String> defined = new HashSet<>();
        while (!tokens.at(Kind.END)) {
            if (tokens.accept(Kind.COMMA) || tokens.accept(Kind.SEMICOLON)) {
                continue;
            }
            Token name = name(tokens);
            if (!defined.add(name.text())) {
                throw tokens.error(name, name.quoted() + " is defined again", "Keep one of the two definitions.");
            }
            parameters.put(name.text(), value(tokens, name, parameters));
        }
        return Collections.unmodifiableMap(parameters);
    }

    /** Reads the name and its equals sign. */
    private static Token name(Tokens tokens) {
        Token name = tokens.next();
        if (!name.is(Kind.NAME)) {
            throw tokens.error(name, "a name is missing before " + name.quoted(), FORM);
        }
        Function function = Function.named(name.text());
        if (Names.isReserved(name.text())
                || function != null && function.symbol().equals(name.text())) {
            throw tokens.error(
                    name,
                    name.quoted() + " is a built-in name",
                    "Choose another, such as " + (name.text().equals("π") ? "pi" : name.text()) + "_0.");
        }
        if (!tokens.accept(Kind.ASSIGN)) {
            throw tokens.error(tokens.peek(), "'=' is missing after " + name.quoted(), FORM);
        }
        return name;
    }

    private static double value(Tokens tokens, Token name, Map<String, Double> parameters) {
        List<Token> definition = new ArrayList<>();
        for (int depth = 0; !atEndOfDefinition(tokens, depth); ) {
            if (tokens.at(Kind.NAME) && tokens.peek(1).is(Kind.ASSIGN) && depth == 0) {
                throw tokens.error(
                        tokens.peek(),
                        "a comma is missing before " + tokens.peek().quoted(),
                        FORM);
            }
            depth += tokens.at(Kind.OPEN) ? 1 : tokens.at(Kind.CLOSE) ? -1 : 0;
            definition.add(tokens.next());
        }
        if (tokens.atDecimalComma()) {
            throw tokens.decimalComma();
        }
        if (definition.isEmpty()) {
            throw tokens.error(name, name.quoted() + " has no value", FORM);
        }
        definition.add(new Token(Kind.END, "", tokens.peek().position(), false, false));
        Graph graph = new Graph();
        Names names = new Names(Scope.of(parameters, Set.of()));
        double value = graph.value(new Parser(new Tokens(tokens.source(), definition), names, graph).formula());
        if (!Double.isFinite(value)) {
            throw tokens.error(
                    name,
                    name.quoted() + " has no finite value",
                    "Look for a division by zero, or a root or logarithm of a negative number.");
        }
        return value;
    }

    /** A line break ends a definition only if the next line starts one, so that a long value may be wrapped. */
    private static boolean atEndOfDefinition(Tokens tokens, int depth) {
        return tokens.at(Kind.END)
                || depth <= 0 && (tokens.at(Kind.COMMA) || tokens.at(Kind.SEMICOLON))
                || tokens.peek().startsLine() && tokens.peek(1).is(Kind.ASSIGN);
    }
}
