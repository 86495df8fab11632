package org.gradflow.formula;

import java.util.ArrayList;
import java.util.List;
import org.gradflow.formula.Token.Kind;

/**
 * Recursive descent from tokens to a {@link Graph}.
 *
 * <pre>
 * comparison = sum {("&lt;" | "&lt;=" | "&gt;" | "&gt;=" | "==" | "!=") sum}
 * sum        = product {("+" | "-") product}
 * product    = signed {("*" | "/") signed | power}
 * signed     = ("+" | "-") signed | power
 * power      = primary ["^" signed]
 * primary    = number | name | function ["^" whole number] "(" arguments ")" | "(" comparison ")" | "√" signed
 *            | table "(" comparison ")" | "in" "(" region ")"
 * </pre>
 *
 * A product without a sign is refused wherever readers disagree about its reach, as in {@code 1/2u} and {@code e^2x}.
 */
final class Parser {
    static final int MAX_DEPTH = 200;

    private final Tokens tokens;
    private final Names names;
    private final Graph graph;
    private int depth;

    Parser(Tokens tokens, Names names, Graph graph) {
        this.tokens = tokens;
        this.names = names;
        this.graph = graph;
    }

    /** Parses all tokens and returns the root. */
    int formula() {
        if (tokens.at(Kind.END)) {
            throw new FormulaException(tokens.source().setting(), "the formula is empty. Enter one, or a number.", 0);
        }
        int root = comparison();
        if (!tokens.at(Kind.END)) {
            throw tokens.surplus();
        }
        return root;
    }

    /** A chain such as {@code 0 < x < 1} holds if each link does. */
    private int comparison() {
        int left = sum();
        int chain = Graph.NONE;
        while (tokens.at(Kind.COMPARISON)) {
            String relation = tokens.next().text();
            int right = sum();
            int link = compare(relation, left, right);
            chain = chain == Graph.NONE ? link : graph.multiply(chain, link);
            left = right;
        }
        return chain == Graph.NONE ? left : chain;
    }

    private int compare(String relation, int left, int right) {
        return switch (relation) {
            case "<" -> graph.apply(Op.LESS, left, right);
            case ">" -> graph.apply(Op.LESS, right, left);
            case "<=" -> graph.apply(Op.LESS_OR_EQUAL, left, right);
            case ">=" -> graph.apply(Op.LESS_OR_EQUAL, right, left);
            case "==" -> graph.apply(Op.EQUAL, left, right);
            default -> graph.subtract(graph.constant(1), graph.apply(Op.EQUAL, left, right));
        };
    }

    private int sum() {
        int sum = product();
        while (tokens.at(Kind.PLUS) || tokens.at(Kind.MINUS)) {
            sum = tokens.next().is(Kind.PLUS) ? graph.add(sum, product()) : graph.subtract(sum, product());
        }
        return sum;
    }

    private int product() {
        int product = signed();
        while (true) {
            if (tokens.accept(Kind.DIVIDE)) {
                product = graph.divide(product, signed());
                if (atImplicitFactor()) {
                    throw ambiguous("in the denominator", "Write (1/2)*u or 1/(2*u), not 1/2u.");
                }
            } else if (tokens.accept(Kind.TIMES)) {
                product = graph.multiply(product, signed());
            } else if (atImplicitFactor()) {
                refuseMixedNumber();
                product = graph.multiply(product, power());
            } else {
                return product;
            }
        }
    }

    /** Whether a factor follows without a sign, as in {@code 2u}. A number never does: {@code 1 000} is no product. */
    private boolean atImplicitFactor() {
        return tokens.at(Kind.NAME) || tokens.at(Kind.OPEN) || tokens.at(Kind.ROOT);
    }

    /** A vulgar fraction reaches the parser as a bracket whose tokens all come from one character. */
    private void refuseMixedNumber() {
        Token token = tokens.peek();
        if (tokens.peek(-1).is(Kind.NUMBER)
                && token.position() == tokens.peek(2).position()) {
            throw tokens.error(
                    token, "a mixed number", "Write it as a decimal, such as 1.5, or put * between the two.");
        }
    }

    private int signed() {
        if (!tokens.at(Kind.PLUS) && !tokens.at(Kind.MINUS)) {
            return power();
        }
        return tokens.next().is(Kind.MINUS) ? graph.negate(nestedSigned()) : nestedSigned();
    }

    private int nestedSigned() {
        descend();
        int node = signed();
        depth--;
        return node;
    }

    private int power() {
        boolean euler = tokens.peek().text().equals("e") && tokens.peek(1).is(Kind.POWER) && !names.isParameter("e");
        if (euler) {
            tokens.next();
            tokens.next();
            return graph.apply(Op.EXP, exponent(true));
        }
        int base = primary();
        return tokens.accept(Kind.POWER) ? graph.power(base, exponent(false)) : base;
    }

    /** Accepts {@code u^2 x} and {@code u^2(1 - u)}, but not {@code u^2x}, {@code u^-k(x)} or {@code e^k x}. */
    private int exponent(boolean euler) {
        boolean bracketed = tokens.at(Kind.OPEN);
        boolean negative = tokens.at(Kind.MINUS);
        int exponent = nestedSigned();
        if (!bracketed && atImplicitFactor()) {
            boolean setOff = tokens.peek().spaced() || tokens.at(Kind.OPEN) && !negative;
            if (euler || !setOff) {
                throw ambiguous("in the exponent", "Write a^(2*x) or a^2*x, not a^2x.");
            }
        }
        return exponent;
    }

    private int primary() {
        return switch (tokens.peek().kind()) {
            case NUMBER -> number(tokens.next());
            case NAME -> name(tokens.next());
            case OPEN -> {
                Token open = open();
                int inside = comparison();
                close(open);
                yield inside;
            }
            case ROOT -> root();
            default -> throw tokens.missingValue();
        };
    }

    private int root() {
        tokens.next();
        boolean bracketed = tokens.at(Kind.OPEN);
        descend();
        int radicand = primary();
        depth--;
        if (!bracketed && (atImplicitFactor() || tokens.at(Kind.POWER))) {
            throw ambiguous("under the root", "Write sqrt(2*x) or sqrt(2)*x.");
        }
        return graph.raise(radicand, 0.5);
    }

    private int number(Token token) {
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value) || value == 0 && token.text().matches("[0.]*[1-9].*")) {
            throw tokens.error(
                    token,
                    "the number " + token.quoted() + " is out of range",
                    "Choose units in which it lies between 1e-300 and 1e300.");
        }
        return graph.constant(value);
    }

    private int name(Token name) {
        Function function = Function.named(name.text());
        boolean called = tokens.at(Kind.OPEN);
        if (called
                && name.text().equalsIgnoreCase(Names.IN)
                && (!names.isParameter(name.text()) || names.region(tokens.peek(1)) != null)) {
            return region();
        }
        TableFunction table = names.table(name, tokens.source());
        if (table != null) {
            return lookUp(table, name);
        }
        if (function != null && !names.isParameter(name.text())) {
            return call(function, name);
        }
        if (function != null && called) {
            if (name.text().equals(function.symbol())) {
                return call(function, name);
            }
            throw tokens.error(
                    name,
                    name.quoted() + " is both a parameter and a function",
                    "Put * after the parameter, or write the function in lower case.");
        }
        if (called && !names.isValue(name.text())) {
            throw names.unknownCall(name, tokens.source());
        }
        if (called && atArgumentList()) {
            throw tokens.error(
                    name,
                    name.quoted() + " is not a function",
                    "Leave out the bracket after it, or put * between them for a product.");
        }
        return names.resolve(name, tokens.source(), graph);
    }

    private int region() {
        Token open = open();
        Token name = tokens.next();
        boolean word = name.is(Kind.NAME) || name.is(Kind.NUMBER) || name.is(Kind.QUOTED);
        if (!word || !tokens.at(Kind.CLOSE) && !tokens.at(Kind.END)) {
            throw tokens.error(
                    name,
                    "'in' needs the name of one region",
                    "Write in(sand), or in(\"wet sand\") if the name holds spaces or signs.");
        }
        close(open);
        String region = names.region(name);
        if (region == null) {
            throw names.unknownRegion(name, tokens.source());
        }
        return graph.input(Scope.regionInput(region));
    }

    private int lookUp(TableFunction table, Token name) {
        String cure = "Write it like " + Source.brief(name.text()) + "(t).";
        if (!tokens.at(Kind.OPEN)) {
            throw tokens.error(name, "the table function " + name.quoted() + " needs brackets", cure);
        }
        Token open = open();
        int argument = comparison();
        if (tokens.at(Kind.COMMA) && !tokens.atDecimalComma()) {
            throw tokens.error(name, "the table function " + name.quoted() + " takes one argument", cure);
        }
        close(open);
        return graph.lookUp(table, argument);
    }

    /** Whether the bracket ahead reads like that of {@code u(x, t)} or {@code D(u)}, rather than like a factor. */
    private boolean atArgumentList() {
        return Names.variable(tokens.peek(1).text()) != null
                && (tokens.peek(2).is(Kind.CLOSE) || tokens.peek(2).is(Kind.COMMA));
    }

    private int call(Function function, Token name) {
        double exponent = tokens.at(Kind.POWER) ? exponentOfFunction(function) : 1;
        if (!tokens.at(Kind.OPEN)) {
            throw tokens.error(name, name.quoted() + " needs brackets", "Write it like " + function.example() + ".");
        }
        Token open = open();
        List<Integer> arguments = new ArrayList<>();
        FormulaException decimalComma = null;
        arguments.add(comparison());
        while (tokens.at(Kind.COMMA)) {
            if (decimalComma == null && tokens.atDecimalComma()) {
                decimalComma = tokens.decimalComma();
            }
            tokens.next();
            arguments.add(comparison());
        }
        close(open);
        int surplus = arguments.size() - function.arity();
        if (surplus > 0 && decimalComma != null) {
            throw decimalComma;
        }
        if (surplus < 0 || surplus > 0 && !function.takesMore()) {
            String expected = function.arity() + (function.takesMore() ? " or more" : "");
            throw tokens.error(
                    name,
                    name.quoted() + " has " + arguments.size() + " argument" + (arguments.size() == 1 ? "" : "s"),
                    "It takes " + expected + ", as in " + function.example() + ".");
        }
        return graph.raise(function.call(graph, arguments), exponent);
    }

    /** The 2 of {@code sin^2(x)}. The -1 of {@code sin^-1(x)} could mean the inverse function. */
    private double exponentOfFunction(Function function) {
        Token caret = tokens.next();
        int exponent = tokens.at(Kind.NUMBER) || tokens.at(Kind.OPEN) ? primary() : graph.constant(0);
        double value = graph.isConstant(exponent) ? graph.value(exponent) : 0;
        if (!(value >= 2 && value % 1 == 0)) {
            throw tokens.error(
                    caret,
                    "an ambiguous power of a function",
                    "Put it after the bracket: " + function.example() + "^2.");
        }
        return value;
    }

    private Token open() {
        descend();
        return tokens.next();
    }

    private void close(Token open) {
        String closing = String.valueOf(")]}".charAt("([{".indexOf(open.text())));
        if (tokens.at(Kind.END)) {
            throw tokens.error(open, "unclosed " + open.quoted(), "Add the '" + closing + "' that ends it.");
        }
        if (!tokens.at(Kind.CLOSE)) {
            throw tokens.surplus();
        }
        Token close = tokens.next();
        if (!close.text().equals(closing)) {
            throw tokens.error(close, close.quoted() + " does not match " + open.quoted(), "Write '" + closing + "'.");
        }
        depth--;
    }

    private void descend() {
        if (++depth > MAX_DEPTH) {
            throw tokens.error(
                    tokens.peek(),
                    "more than " + MAX_DEPTH + " levels of nesting",
                    "Remove needless brackets, or name constant parts under parameters.");
        }
    }

    private FormulaException ambiguous(String where, String cure) {
        Token token = tokens.peek();
        if (token.is(Kind.NAME)
                && Function.named(token.text()) == null
                && !token.text().equals("e")) {
            names.resolve(token, tokens.source(), graph); // an unknown name is the plainer mistake
        }
        return tokens.error(token, "it is ambiguous whether " + token.quoted() + " belongs " + where, cure);
    }
}
