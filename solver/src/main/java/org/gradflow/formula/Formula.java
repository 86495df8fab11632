package org.gradflow.formula;

import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A function of x, y, t and u, parsed from text with its parameters filled in. Immutable and thread-safe. */
public final class Formula {
    private final String text;
    private final Set<String> parametersUsed;
    private final Graph graph = new Graph();
    private final int root;

    /** Built on first use. Threads may race to build it: its fields are final and any copy will do. */
    private @Nullable Program program;

    /** Keeps only those nodes of {@code source} that the expression needs. */
    private Formula(String text, Set<String> parametersUsed, Graph source, int sourceRoot) {
        this.text = text;
        this.parametersUsed = parametersUsed;
        this.root = graph.copy(source, sourceRoot);
    }

    /** Parses a formula without parameters. */
    public static Formula parse(String text) {
        return parse(text, Map.of());
    }

    /** Parses a formula that may use all four variables. */
    public static Formula parse(String text, Map<String, Double> parameters) {
        return parse(text, parameters, EnumSet.allOf(Variable.class));
    }

    /**
     * Parses a formula of at most 10,000 characters and 200 levels of nesting.
     *
     * @param parameters values by case-sensitive name; entries named like a variable or {@code pi} are ignored
     * @param allowed the variables that the formula may use
     * @throws FormulaException with the setting {@code formula}, for the caller to rename
     */
    public static Formula parse(String text, Map<String, Double> parameters, Set<Variable> allowed) {
        Graph graph = new Graph();
        Names names = new Names(parameters, allowed);
        int root = new Parser(new Tokens(new Source("formula", text)), names, graph).formula();
        return new Formula(text, Collections.unmodifiableSet(names.used()), graph, root);
    }

    /** The formula with the same value everywhere. */
    public static Formula constant(double value) {
        Graph graph = new Graph();
        String text = value == (int) value ? Integer.toString((int) value) : Double.toString(value);
        return new Formula(text, Set.of(), graph, graph.constant(value));
    }

    /**
     * Parses definitions such as {@code m = 2, M = 10, a = 2*m}, separated by commas, semicolons or line breaks. A
     * value may use the names before it and those in {@code outer}.
     *
     * @return {@code outer} overlaid by the definitions, unmodifiable
     * @throws FormulaException with the setting {@code parameters}
     */
    public static Map<String, Double> parseParameters(String text, Map<String, Double> outer) {
        return ParameterList.parse(new Source("parameters", text), outer);
    }

    /** The text as it was typed. For a derived formula, a description that need not parse. */
    public String text() {
        return text;
    }

    /** The parameters that the text names, in order of first use. */
    public Set<String> parametersUsed() {
        return parametersUsed;
    }

    /** Whether the variable is left once constants are folded: {@code k*u} with k = 0 does not depend on u. */
    public boolean dependsOn(Variable variable) {
        return graph.dependsOn(root, variable);
    }

    /** Whether the formula folds to the constant 0. */
    public boolean isZero() {
        return graph.is(root, 0);
    }

    /** The partial derivative. At a kink it lies between the one-sided ones, and a jump contributes nothing. */
    public Formula derivative(Variable variable) {
        Graph work = new Graph();
        int slope = Derivative.of(work, work.copy(graph, root), variable);
        return new Formula("d/d" + variable.symbol() + "(" + text + ")", parametersUsed, work, slope);
    }

    /** The product, with common factors cancelled: u times 1/u is 1, also at u = 0. */
    public Formula times(Formula other) {
        Graph work = new Graph();
        int product = new Algebra(work, false).expandedProduct(work.copy(graph, root), other.copyInto(work));
        return combined("*", other, work, product);
    }

    /** The quotient, with common factors cancelled: u^2 over u is u, also at u = 0. */
    public Formula dividedBy(Formula other) {
        Graph work = new Graph();
        int quotient = new Algebra(work, false).quotient(work.copy(graph, root), other.copyInto(work));
        return combined("/", other, work, quotient);
    }

    /** The value at one point: NaN or infinite where it is undefined. An {@link Evaluator} is faster for many. */
    public double value(double x, double y, double t, double u) {
        Program ready = program;
        if (ready == null) {
            ready = new Program(this);
            program = ready;
        }
        return ready.value(x, y, t, u);
    }

    @Override
    public String toString() {
        return text;
    }

    int copyInto(Graph target, Graph.Factory factory) {
        return target.copy(graph, root, factory);
    }

    private int copyInto(Graph target) {
        return target.copy(graph, root);
    }

    private Formula combined(String operator, Formula other, Graph work, int result) {
        Set<String> used = new LinkedHashSet<>(parametersUsed);
        used.addAll(other.parametersUsed);
        String description = "(" + text + ")" + operator + "(" + other.text + ")";
        return new Formula(description, Collections.unmodifiableSet(used), work, result);
    }
}
