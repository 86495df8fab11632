package org.gradflow.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes an expression as a sum of products whose two factors depend on disjoint sets of inputs, in one pass from the
 * operands to the root. Constant factors are kept apart on the way, so that {@code 2*u} and {@code 5*u} are seen to be
 * alike.
 */
final class Separation {
    /** A longer sum would be no cheaper to work with than the expression itself. */
    private static final int MOST_TERMS = 16;

    /** {@code coefficient * inner * outer}. */
    record Term(double coefficient, int inner, int outer) {
        int factor(boolean ofInner) {
            return ofInner ? inner : outer;
        }

        Term with(boolean ofInner, int factor) {
            return new Term(1, ofInner ? factor : inner, ofInner ? outer : factor);
        }
    }

    private final Graph graph;
    private final boolean[] inside;
    private final boolean[] outside;
    private final int one;

    /** The terms of each node, or null where it cannot be separated. */
    private final List<@Nullable List<Term>> sums = new ArrayList<>();

    private Separation(Graph graph, Set<String> names) {
        this.graph = graph;
        inside = graph.dependence(names::contains);
        outside = graph.dependence(name -> !names.contains(name));
        one = graph.constant(1);
    }

    /** The terms of {@code root}, whose factors are added to the graph; or null. */
    static @Nullable List<Term> of(Graph graph, int root, Set<String> names) {
        Separation separation = new Separation(graph, names);
        for (int node = 0; node <= root; node++) {
            List<Term> terms = separation.inside[node] && separation.outside[node]
                    ? separation.mixed(node)
                    : List.of(separation.pure(node));
            boolean usable = terms != null && terms.size() <= MOST_TERMS;
            separation.sums.add(usable ? terms : null);
        }
        return separation.inside[root] && separation.outside[root]
                ? separation.sums.get(root)
                : List.of(separation.whole(root));
    }

    private Term whole(int node) {
        return inside[node] ? new Term(1, node, one) : new Term(1, one, node);
    }

    /** A node on one side, with its constant factors taken out unless their product would leave the doubles. */
    private Term pure(int node) {
        if (graph.isConstant(node)) {
            return new Term(graph.value(node), one, one);
        }
        Op op = graph.op(node);
        boolean scales = op == Op.MULTIPLY || op == Op.DIVIDE || op == Op.NEGATE || op == Op.MULTIPLY_ZERO_WINS;
        List<Term> terms = scales ? mixed(node) : null;
        return terms == null || terms.size() != 1 ? whole(node) : terms.get(0);
    }

    private @Nullable List<Term> mixed(int node) {
        Op op = graph.op(node);
        if (op == Op.SELECT) {
            return choice(node);
        }
        int second = graph.operand(node, 1);
        List<Term> a = sums.get(graph.operand(node, 0));
        List<Term> b = second == Graph.NONE ? a : sums.get(second);
        if (a == null || b == null) {
            return null;
        }
        return switch (op) {
            case ADD -> sum(a, b);
            case SUBTRACT -> sum(a, negated(b));
            case NEGATE -> negated(a);
            case MULTIPLY -> product(a, b, op);
            case MULTIPLY_ZERO_WINS -> inside[node] && outside[node] && hidesPole(a, b) ? null : product(a, b, op);
            case DIVIDE -> b.size() == 1 ? product(a, b, op) : null;
            case POWER -> graph.isConstant(second) ? power(a, graph.value(second)) : null;
            case ABS -> a.size() == 1 ? List.of(absolute(a.get(0))) : null;
            case EXP -> exponential(a);
            default -> null;
        };
    }

    /** Whether a zero on one side may be what keeps an undefined factor on the other side out of the product. */
    private boolean hidesPole(List<Term> a, List<Term> b) {
        for (Term p : a) {
            for (Term q : b) {
                for (boolean side : new boolean[] {true, false}) {
                    if (guards(p.factor(side), q.factor(!side)) || guards(q.factor(side), p.factor(!side))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean guards(int guard, int factor) {
        return graph.mayJump(guard) && range(guard).contains(0) && !isTotal(factor);
    }

    private List<Term> negated(List<Term> terms) {
        return terms.stream()
                .map(term -> new Term(-term.coefficient, term.inner, term.outer))
                .toList();
    }

    private List<Term> sum(List<Term> a, List<Term> b) {
        List<Term> terms = new ArrayList<>(a);
        b.forEach(term -> add(terms, term));
        return terms;
    }

    /** Adds a term, merging it with one that shares a factor. */
    private void add(List<Term> terms, Term term) {
        for (boolean shared : new boolean[] {true, false}) {
            for (Term other : terms) {
                if (other.factor(shared) == term.factor(shared)) {
                    terms.remove(other);
                    Term merged = other.factor(!shared) == term.factor(!shared)
                            ? new Term(other.coefficient + term.coefficient, term.inner, term.outer)
                            : term.with(!shared, graph.add(scaled(other, !shared), scaled(term, !shared)));
                    add(terms, merged);
                    return;
                }
            }
        }
        terms.add(term);
    }

    private int scaled(Term term, boolean ofInner) {
        return graph.multiply(graph.constant(term.coefficient), term.factor(ofInner));
    }

    private @Nullable List<Term> product(List<Term> a, List<Term> b, Op op) {
        List<Term> terms = new ArrayList<>();
        for (Term p : a) {
            for (Term q : b) {
                double coefficient = op.apply(p.coefficient, q.coefficient, 0);
                if (!isNormal(coefficient) && p.coefficient != 0 && q.coefficient != 0) {
                    return null;
                }
                int inner = graph.rebuild(op, p.inner, q.inner, Graph.NONE);
                add(terms, new Term(coefficient, inner, graph.rebuild(op, p.outer, q.outer, Graph.NONE)));
            }
        }
        return terms;
    }

    /** A fractional power goes into a product only if one factor has a known sign: two negative ones have no roots. */
    private @Nullable List<Term> power(List<Term> base, double exponent) {
        if (base.size() != 1) {
            return exponent == 2 ? product(base, base, Op.MULTIPLY) : null;
        }
        Term term = base.get(0);
        if (exponent % 1 == 0) {
            return raised(term, exponent);
        }
        for (boolean side : new boolean[] {false, true}) {
            Interval range = range(term.factor(side));
            if (range.low() >= 0 || range.high() <= 0) {
                int known = signed(term.factor(side), range.low() < 0);
                int other = signed(term.factor(!side), range.low() < 0 != term.coefficient < 0);
                return raised(
                        new Term(Math.abs(term.coefficient), side ? known : other, side ? other : known), exponent);
            }
        }
        return null;
    }

    private @Nullable List<Term> raised(Term term, double exponent) {
        double coefficient = Math.pow(term.coefficient, exponent);
        return isNormal(coefficient)
                ? List.of(new Term(coefficient, graph.raise(term.inner, exponent), graph.raise(term.outer, exponent)))
                : null;
    }

    private int signed(int node, boolean negative) {
        return negative ? graph.negate(node) : node;
    }

    private Term absolute(Term term) {
        return new Term(Math.abs(term.coefficient), graph.apply(Op.ABS, term.inner), graph.apply(Op.ABS, term.outer));
    }

    private @Nullable List<Term> exponential(List<Term> exponent) {
        int inner = graph.constant(0);
        int outer = inner;
        for (Term term : exponent) {
            if (term.inner == one) {
                outer = graph.add(outer, scaled(term, false));
            } else if (term.outer == one) {
                inner = graph.add(inner, scaled(term, true));
            } else {
                return null;
            }
        }
        return List.of(new Term(1, graph.apply(Op.EXP, inner), graph.apply(Op.EXP, outer)));
    }

    /**
     * The choice goes into the factors on the condition's side. A factor on the other side is then also computed where
     * its branch is not taken, so it must be defined everywhere, or stand in both branches.
     */
    private @Nullable List<Term> choice(int node) {
        int condition = graph.operand(node, 0);
        List<Term> whenTrue = sums.get(graph.operand(node, 1));
        List<Term> whenFalse = sums.get(graph.operand(node, 2));
        if (inside[condition] && outside[condition] || whenTrue == null || whenFalse == null) {
            return null;
        }
        boolean side = inside[condition];
        int zero = graph.constant(0);
        List<Term> terms = new ArrayList<>();
        List<Term> unmatched = new ArrayList<>(whenFalse);
        for (Term term : whenTrue) {
            Term twin = unmatched.stream()
                    .filter(other -> other.factor(!side) == term.factor(!side))
                    .findAny()
                    .orElse(null);
            if (!unmatched.remove(twin) && !isTotal(term.factor(!side))) {
                return null;
            }
            int otherwise = twin == null ? zero : scaled(twin, side);
            addNonzero(terms, term.with(side, graph.select(condition, scaled(term, side), otherwise)));
        }
        for (Term term : unmatched) {
            if (!isTotal(term.factor(!side))) {
                return null;
            }
            addNonzero(terms, term.with(side, graph.select(condition, zero, scaled(term, side))));
        }
        return terms.isEmpty() ? List.of(new Term(0, one, one)) : terms;
    }

    private void addNonzero(List<Term> terms, Term term) {
        if (!graph.is(term.inner, 0) && !graph.is(term.outer, 0)) {
            add(terms, term);
        }
    }

    /** Whether a node has neither a pole nor a gap in its domain. Overflow far from the origin does not count. */
    private boolean isTotal(int node) {
        boolean[] needed = graph.neededBy(node);
        for (int part = 0; part <= node; part++) {
            if (needed[part] && !isDefinedForItsOperands(part)) {
                return false;
            }
        }
        return true;
    }

    private boolean isDefinedForItsOperands(int node) {
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1);
        return switch (graph.op(node)) {
            case CONSTANT -> Double.isFinite(graph.value(node));
            case DIVIDE -> !range(b).contains(0);
            case LOG, LOG10 -> range(a).low() > 0;
            case LOG1P -> range(a).low() > -1;
            case POWER -> {
                boolean whole = graph.isConstant(b) && graph.value(b) % 1 == 0;
                yield (whole || range(a).low() >= 0) && (range(b).low() >= 0 || !range(a).contains(0));
            }
            default -> true;
        };
    }

    private Interval range(int node) {
        return new Formula("", Set.of(), graph, node).range(Map.of());
    }

    private static boolean isNormal(double value) {
        return Double.isFinite(value) && Math.abs(value) >= Double.MIN_NORMAL;
    }
}
