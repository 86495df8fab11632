package org.gradflow.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The functions that formulas can call, in any letter case. */
enum Function {
    IF(Op.SELECT, 3, "if(x < 0, 1, 2)"),
    MIN(Op.MIN, 2, "min(u, 1)"),
    MAX(Op.MAX, 2, "max(u, 0)"),
    POW(Op.POWER, 2, "pow(u, 2)"),
    ABS(Op.ABS),
    SIGN(Op.SIGN),
    SQRT(Op.SQRT),
    EXP(Op.EXP),
    LOG(Op.LOG),
    LN(Op.LOG),
    LOG10(Op.LOG10),
    SIN(Op.SIN),
    COS(Op.COS),
    TAN(Op.TAN),
    ATAN(Op.ATAN),
    SINH(Op.SINH),
    COSH(Op.COSH),
    TANH(Op.TANH),
    ERF(Op.ERF),
    ERFC(Op.ERFC);

    private static final Map<String, Function> BY_SYMBOL = new HashMap<>();

    static {
        for (Function function : values()) {
            BY_SYMBOL.put(function.symbol(), function);
        }
    }

    private final Op op;
    private final int arity;
    private final String example;

    Function(Op op) {
        this.op = op;
        this.arity = 1;
        this.example = symbol() + "(x)";
    }

    Function(Op op, int arity, String example) {
        this.op = op;
        this.arity = arity;
        this.example = example;
    }

    static @Nullable Function named(String name) {
        return BY_SYMBOL.get(name.toLowerCase(Locale.ROOT));
    }

    String symbol() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The number of arguments; the least number, if it {@link #takesMore}. */
    int arity() {
        return arity;
    }

    boolean takesMore() {
        return this == MIN || this == MAX;
    }

    String example() {
        return example;
    }

    int call(Graph graph, List<Integer> arguments) {
        int first = arguments.get(0);
        return switch (this) {
            case IF -> graph.select(first, arguments.get(1), arguments.get(2));
            case POW -> graph.power(first, arguments.get(1).intValue());
            case SQRT -> graph.raise(first, 0.5);
            case LOG, LN -> graph.log(first);
            case MIN, MAX -> {
                int extreme = first;
                for (int argument : arguments.subList(1, arguments.size())) {
                    extreme = graph.apply(op, extreme, argument);
                }
                yield extreme;
            }
            default -> graph.apply(op, first);
        };
    }
}
