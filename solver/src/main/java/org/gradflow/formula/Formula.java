package org.gradflow.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A function parsed from text, with its parameters filled in. Immutable and thread-safe.
 *
 * <p>Each of its inputs has a name: {@code x}, {@code y}, {@code t}, {@code u}, that of a further species, or
 * {@code in(NAME)} for a region.
 */
public final class Formula {
    /** One term of a {@link #separate separated} formula: {@code inner * outer}. */
    public record Product(Formula inner, Formula outer) {}

    private final String text;
    private final Set<String> parametersUsed;
    private final Graph graph = new Graph();
    private final int root;

    /** Built on first use. Threads may race to build it: its fields are final and any copy will do. */
    private @Nullable Program program;

    /** Keeps only those nodes of {@code source} that the expression needs. */
    Formula(String text, Set<String> parametersUsed, Graph source, int sourceRoot) {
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
        return parse(text, Scope.of(parameters, allowed));
    }

    /** Parses a formula that may also use the species, regions and table functions of a scope. */
    public static Formula parse(String text, Scope scope) {
        Graph graph = new Graph();
        Names names = new Names(scope);
        int root = new Parser(new Tokens(new Source("formula", text)), names, graph).formula();
        return new Formula(text, Collections.unmodifiableSet(names.used()), graph, root);
    }

    /** The formula with the same value everywhere. */
    public static Formula constant(double value) {
        Graph graph = new Graph();
        String text = value == (int) value ? Integer.toString((int) value) : Double.toString(value);
        return new Formula(text, Set.of(), graph, graph.constant(value));
    }

    /** The formula that is the input of this name. */
    public static Formula input(String name) {
        Graph graph = new Graph();
        return new Formula(name, Set.of(), graph, graph.input(name));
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

    /** Whether the input of this name is left once constants are folded. */
    public boolean dependsOn(String input) {
        return nodeOf(input) != Graph.NONE;
    }

    /** The names of the inputs that are left once constants are folded. */
    public Set<String> inputs() {
        Set<String> inputs = new LinkedHashSet<>();
        nodes(Op.VARIABLE).forEach(node -> inputs.add(graph.inputName(node)));
        return Collections.unmodifiableSet(inputs);
    }

    /** The tables that the formula calls, or whose slopes it uses. A call with a constant argument is folded away. */
    public Set<TableFunction> functions() {
        Set<TableFunction> functions = new LinkedHashSet<>();
        nodes(Op.TABLE).forEach(node -> functions.add(graph.table(node).given()));
        return Collections.unmodifiableSet(functions);
    }

    /** The distinct expressions at which a table is looked up. */
    public List<Formula> argumentsOf(TableFunction function) {
        return nodes(Op.TABLE)
                .filter(node -> graph.table(node).given().equals(function))
                .map(node -> graph.operand(node, 0))
                .distinct()
                .mapToObj(node -> part("argument of " + function.name(), graph, node))
                .toList();
    }

    /** Whether the formula has no inputs. */
    public boolean isConstant() {
        return graph.isConstant(root);
    }

    /** Whether the formula holds a comparison, a choice, a sign, a step table or a region. */
    public boolean mayJump() {
        return graph.mayJump(root);
    }

    /** Whether both do the same operations, up to the order of two summands or factors. The texts may differ. */
    public boolean sameAs(Formula other) {
        Graph work = new Graph();
        return copyInto(work) == other.copyInto(work);
    }

    /** Whether the formula folds to the constant 0. */
    public boolean isZero() {
        return graph.is(root, 0);
    }

    /** The partial derivative. At a kink it lies between the one-sided ones, and a jump contributes nothing. */
    public Formula derivative(Variable variable) {
        return derivative(variable.symbol());
    }

    /** The partial derivative by the input of this name. */
    public Formula derivative(String input) {
        Graph work = new Graph();
        int slope = Derivative.of(work, work.copy(graph, root), input);
        return new Formula("d/d" + input + "(" + text + ")", parametersUsed, work, slope);
    }

    /** The formula with another in the place of an input, and constants folded again. */
    public Formula substitute(String input, Formula replacement) {
        int replaced = nodeOf(input);
        if (replaced == Graph.NONE) {
            return this;
        }
        Graph work = new Graph();
        int result = work.copy(graph, root, work::rebuild, replaced, replacement.copyInto(work));
        return combined(" with " + input + " = ", replacement, work, result);
    }

    /** The sum. */
    public Formula plus(Formula other) {
        Graph work = new Graph();
        return combined("+", other, work, work.add(copyInto(work), other.copyInto(work)));
    }

    /** What the outermost operation is applied to; nothing for a constant or an input. */
    public List<Formula> operands() {
        return IntStream.range(0, 3)
                .map(k -> graph.operand(root, k))
                .filter(node -> node != Graph.NONE)
                .distinct()
                .mapToObj(node -> new Formula(text, parametersUsed, graph, node))
                .toList();
    }

    /** The terms of the outermost sum, from which a subtracted one comes negated. Zero has none. */
    public List<Formula> summands() {
        record Signed(int node, boolean negative) {}
        Graph work = new Graph();
        List<Formula> terms = new ArrayList<>();
        Deque<Signed> pending = new ArrayDeque<>(List.of(new Signed(copyInto(work), false)));
        boolean[] opened = new boolean[work.size()]; // a shared sum is opened once, which keeps the list short
        while (!pending.isEmpty()) {
            Signed term = pending.pop();
            Op op = work.op(term.node);
            if (op == Op.NEGATE) {
                pending.push(new Signed(work.operand(term.node, 0), !term.negative));
            } else if ((op == Op.ADD || op == Op.SUBTRACT) && !opened[term.node]) {
                opened[term.node] = true;
                pending.push(new Signed(work.operand(term.node, 1), term.negative != (op == Op.SUBTRACT)));
                pending.push(new Signed(work.operand(term.node, 0), term.negative));
            } else if (!work.is(term.node, 0)) {
                terms.add(part("term", work, term.negative ? work.negate(term.node) : term.node));
            }
        }
        return List.copyOf(terms);
    }

    /**
     * The formula as a sum of at most 16 products, each of an inner factor that depends only on the named inputs and an
     * outer one that depends on none of them. No two share a factor, and a formula of one side alone is one product
     * with 1. The factors of an exponential can overflow where it does not, as in {@code exp(1000*(u - x))}; their
     * {@link #range} tells.
     *
     * @return empty if no such form is found, or if a factor might be undefined where a condition shields the formula
     */
    public Optional<List<Product>> separate(Set<String> names) {
        Graph work = new Graph();
        List<Separation.Term> terms = Separation.of(work, copyInto(work), names);
        if (terms == null) {
            return Optional.empty();
        }
        List<Product> products = new ArrayList<>();
        for (Separation.Term term : terms) {
            int outer = work.multiply(work.constant(term.coefficient()), term.outer());
            products.add(new Product(part("factor", work, term.inner()), part("factor", work, outer)));
        }
        return Optional.of(List.copyOf(products));
    }

    /**
     * An interval that holds every value within a box of inputs. It may be wider than they are, by an amount that
     * shrinks with the box. An input that the box lacks is {@link Interval#ofInput unknown}.
     */
    public Interval range(Map<String, Interval> box) {
        List<String> names = List.copyOf(inputs());
        RangeEvaluator evaluator = RangeEvaluator.of(names, this);
        for (int k = 0; k < names.size(); k++) {
            Interval input = box.getOrDefault(names.get(k), Interval.ofInput(names.get(k)));
            evaluator.set(k, input.low(), input.high());
        }
        evaluator.evaluate();
        return evaluator.range(0);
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
        int quotient = new Algebra(work, false).reducedQuotient(work.copy(graph, root), other.copyInto(work));
        return combined("/", other, work, quotient);
    }

    /**
     * The value at one point: NaN or infinite where it is undefined. An {@link Evaluator} is faster for many.
     *
     * @throws IllegalStateException if the formula uses a further species or a region: {@link #substitute} them first
     */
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

    private IntStream nodes(Op op) {
        return IntStream.rangeClosed(0, root).filter(node -> graph.op(node) == op);
    }

    private int nodeOf(String input) {
        return nodes(Op.VARIABLE)
                .filter(node -> graph.inputName(node).equals(input))
                .findAny()
                .orElse(Graph.NONE);
    }

    private Formula part(String role, Graph source, int node) {
        return new Formula(role + " in " + text, parametersUsed, source, node);
    }

    private Formula combined(String operator, Formula other, Graph work, int result) {
        Set<String> used = new LinkedHashSet<>(parametersUsed);
        used.addAll(other.parametersUsed);
        String description = "(" + text + ")" + operator + "(" + other.text + ")";
        return new Formula(description, Collections.unmodifiableSet(used), work, result);
    }
}
