package org.gradflow.solver.internal.codelet;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/** A number that a {@link Codelet} will compute. A factor that is the constant zero removes its term. */
public final class Value {
    private static final AtomicLong CLOCK = new AtomicLong();
    private static final Value[] NONE = {};

    public static final Value ZERO = of(0);

    /** How a value comes about. */
    enum Kind {
        CONSTANT,
        /** A parameter that is a number. */
        NUMBER,
        LOAD,
        /** Not a number, but the writing of one. */
        STORE,
        PLUS,
        MINUS,
        TIMES,
        OVER,
        NEGATIVE,
        MIN,
        MAX,
        IF_POSITIVE,
        /** Its operand, in a statement of its own. */
        NOW
    }

    final Kind kind;
    final Value[] operands;
    final double constant;

    /** The parameter that it is, reads or writes, and the place in that. */
    final int parameter;

    final int index;

    /** Operations are done in the order in which they were written. */
    final long time = CLOCK.getAndIncrement();

    Value(Kind kind, int parameter, int index, Value... operands) {
        this(kind, operands, 0, parameter, index);
    }

    private Value(Kind kind, Value[] operands, double constant, int parameter, int index) {
        this.kind = kind;
        this.operands = operands;
        this.constant = constant;
        this.parameter = parameter;
        this.index = index;
    }

    public static Value of(double constant) {
        return new Value(Kind.CONSTANT, NONE, constant, 0, 0);
    }

    public static Value[] zeros(int count) {
        Value[] zeros = new Value[count];
        Arrays.fill(zeros, ZERO);
        return zeros;
    }

    public static Value dot(Value[] first, Value[] second) {
        Value sum = ZERO;
        for (int i = 0; i < first.length; i++) {
            sum = sum.plus(first[i].times(second[i]));
        }
        return sum;
    }

    public static Value sum(Value[] terms) {
        Value sum = ZERO;
        for (Value term : terms) {
            sum = sum.plus(term);
        }
        return sum;
    }

    public Value plus(Value other) {
        if (is(0) || other.is(0)) {
            return is(0) ? other : this;
        }
        return other.kind == Kind.NEGATIVE ? minus(other.operands[0]) : with(Kind.PLUS, other);
    }

    public Value minus(Value other) {
        if (is(0) || other.is(0)) {
            return is(0) ? other.negative() : this;
        }
        return other.kind == Kind.NEGATIVE ? plus(other.operands[0]) : with(Kind.MINUS, other);
    }

    public Value times(Value other) {
        if (kind == Kind.CONSTANT) {
            return other.times(constant);
        }
        return other.kind == Kind.CONSTANT ? times(other.constant) : with(Kind.TIMES, other);
    }

    public Value times(double factor) {
        if (kind == Kind.CONSTANT || factor == 0) {
            return of(factor == 0 ? 0 : constant * factor);
        }
        return factor == 1 ? this : factor == -1 ? negative() : with(Kind.TIMES, of(factor));
    }

    public Value over(Value other) {
        return with(Kind.OVER, other);
    }

    public Value negative() {
        if (kind == Kind.CONSTANT) {
            return of(0 - constant);
        }
        return kind == Kind.NEGATIVE ? operands[0] : new Value(Kind.NEGATIVE, 0, 0, this);
    }

    /** The other if that is less, and else this, also if either is not a number. */
    public Value min(Value other) {
        return with(Kind.MIN, other);
    }

    /** The other if that is greater, and else this. */
    public Value max(Value other) {
        return with(Kind.MAX, other);
    }

    /** The same, computed here. Otherwise a value that is used once is computed where it is used. */
    public Value now() {
        return new Value(Kind.NOW, 0, 0, this);
    }

    /** The first if this is above zero, and else the second. */
    public Value ifPositive(Value first, Value second) {
        return new Value(Kind.IF_POSITIVE, 0, 0, this, first, second);
    }

    private boolean is(double number) {
        return kind == Kind.CONSTANT && constant == number;
    }

    private Value with(Kind operation, Value other) {
        return new Value(operation, 0, 0, this, other);
    }
}
