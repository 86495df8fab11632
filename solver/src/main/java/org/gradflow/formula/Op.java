package org.gradflow.formula;

/** The operations of a {@link Graph}. {@link #apply} defines each one; {@link Kernels} repeats some over arrays. */
enum Op {
    CONSTANT,
    /** An input. The node's value is its index in the graph, which for a {@link Variable} is the ordinal. */
    VARIABLE,
    /** A {@link TableFunction} of one operand. The node's value is the table's index in the graph. */
    TABLE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    /** A product that is zero when either factor is, even if the other is infinite or undefined. */
    MULTIPLY_ZERO_WINS,
    DIVIDE,
    POWER,
    NEGATE,
    MIN,
    MAX,
    LESS,
    LESS_OR_EQUAL,
    EQUAL,
    /** {@code if(a, b, c)}: the branch that is not taken may be undefined. */
    SELECT,
    ABS,
    SIGN,
    SQRT,
    EXP,
    EXPM1,
    LOG,
    LOG1P,
    LOG10,
    SIN,
    COS,
    TAN,
    ATAN,
    SINH,
    COSH,
    TANH,
    ERF,
    ERFC;

    /** The result for the given operands, of which those that the operation lacks are ignored. */
    double apply(double a, double b, double c) {
        return switch (this) {
            case CONSTANT, VARIABLE -> throw new IllegalStateException(this + " has no operands");
            case TABLE -> throw new IllegalStateException("only the graph knows the table");
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case MULTIPLY_ZERO_WINS -> multiplyZeroWins(a, b);
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case NEGATE -> -a;
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case LESS -> less(a, b);
            case LESS_OR_EQUAL -> 1 - less(b, a);
            case EQUAL -> 1 - less(a, b) - less(b, a);
            case SELECT -> select(a, b, c);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case EXPM1 -> Math.expm1(a);
            case LOG -> Math.log(a);
            case LOG1P -> SpecialFunctions.log1p(a);
            case LOG10 -> Math.log10(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ERF -> SpecialFunctions.erf(a);
            case ERFC -> SpecialFunctions.erfc(a);
        };
    }

    /** Whether the order of the two operands matters neither to the value nor to the derivative. */
    boolean commutes() {
        return this == ADD || this == MULTIPLY || this == MULTIPLY_ZERO_WINS || this == EQUAL;
    }

    static double multiplyZeroWins(double a, double b) {
        double product = a * b;
        return Double.isNaN(product) && (a == 0 || b == 0) ? 0 : product;
    }

    /** 1 or 0. A comparison with an undefined value is undefined, so that it cannot hide a mistake. */
    static double less(double a, double b) {
        return a < b ? 1 : a >= b ? 0 : Double.NaN;
    }

    static double select(double condition, double whenTrue, double whenFalse) {
        return condition == 0 ? whenFalse : Double.isNaN(condition) ? Double.NaN : whenTrue;
    }
}
