package org.gradflow.solver.internal.space;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.gradflow.solver.internal.codelet.Value;

/**
 * The operators of a {@link ReferenceCell} on the values of a codelet. They work line by line, and since the points lie
 * symmetrically they treat the even and the odd part of a line apart, which halves the work.
 */
public final class TracedCell {
    private final ReferenceCell reference;
    private final int p;
    private final int m;

    public TracedCell(ReferenceCell reference) {
        this.reference = reference;
        p = reference.linePoints;
        m = reference.lineModes;
    }

    /** The values at the points of Legendre coefficients. */
    public Value[] values(Value[] coefficients) {
        return inEachDirection(coefficients, m, p, this::valuesAlong);
    }

    /** For each mode, the sum over the points of that mode times the values. */
    public Value[] tested(Value[] values) {
        return inEachDirection(values, p, m, this::testedAlong);
    }

    /** The same along one line. */
    public Value[] testedAlong(Value[] line) {
        Value[][] parts = evenAndOdd(line);
        Value[] tested = Value.zeros(m);
        for (int i = 0; i < m; i++) {
            for (int a = 0; a < parts[i % 2].length; a++) {
                tested[i] = tested[i].plus(parts[i % 2][a].times(reference.lineBasis[a * m + i]));
            }
        }
        return tested;
    }

    /** The projection of values at the points onto the polynomials, which removes the top mode of each direction. */
    public Value[] filtered(Value[] values) {
        return inEachDirection(values, p, p, line -> {
            Value[] part = evenAndOdd(line)[m % 2];
            Value amplitude = Value.ZERO;
            for (int a = 0; a < part.length; a++) {
                amplitude = amplitude.plus(part[a].times(topMode(a) * reference.lineWeights[a]));
            }
            Value[] filtered = new Value[p];
            for (int a = 0; 2 * a < p; a++) {
                Value top = amplitude.times(topMode(a));
                filtered[p - 1 - a] = m % 2 == 0 ? line[p - 1 - a].minus(top) : line[p - 1 - a].plus(top);
                filtered[a] = line[a].minus(top);
            }
            return filtered;
        });
    }

    /** The derivative along a line, for a cell of width one. */
    public Value[] derivative(Value[] line) {
        return antisymmetric(line, p, 1, 1);
    }

    /** Minus its transpose, which is the weak divergence. */
    public Value[] divergence(Value[] line) {
        return antisymmetric(line, 1, p, -1);
    }

    /** One line of a field over the points. */
    public Value[] line(Value[] field, int direction, int line) {
        Value[] values = new Value[p];
        Arrays.setAll(values, a -> field[reference.point(direction, line, a)]);
        return values;
    }

    /** The one function on a line's points that is orthogonal to all its modes, with mean square one. */
    private double topMode(int a) {
        return (a % 2 == 0 ? 1 : -1) / Math.sqrt(p * reference.lineWeights[a]);
    }

    private Value[] valuesAlong(Value[] coefficients) {
        Value[] values = new Value[p];
        for (int a = 0; 2 * a < p; a++) {
            Value[] parts = Value.zeros(2);
            for (int i = 0; i < m; i++) {
                parts[i % 2] = parts[i % 2].plus(coefficients[i].times(reference.lineBasis[a * m + i]));
            }
            values[p - 1 - a] = parts[0].minus(parts[1]);
            values[a] = parts[0].plus(parts[1]);
        }
        return values;
    }

    /** The derivative's matrix, read with the given strides, times a line. It changes sign when that is reversed. */
    private Value[] antisymmetric(Value[] line, int rowStride, int columnStride, int sign) {
        Value[][] parts = evenAndOdd(line);
        Value[] result = new Value[p];
        for (int a = 0; 2 * a < p; a++) {
            Value even = Value.ZERO;
            Value odd = Value.ZERO;
            for (int b = 0; 2 * b < p; b++) {
                double near = sign * reference.derivative[a * rowStride + b * columnStride];
                double far = sign * reference.derivative[a * rowStride + (p - 1 - b) * columnStride];
                even = even.plus(parts[0][b].times((near + far) / 2));
                odd = b < parts[1].length ? odd.plus(parts[1][b].times((near - far) / 2)) : odd;
            }
            result[p - 1 - a] = odd.minus(even);
            result[a] = odd.plus(even);
        }
        return result;
    }

    /** The sums and the differences of mirrored points. A point in the middle counts once among the sums. */
    private Value[][] evenAndOdd(Value[] line) {
        Value[][] parts = {new Value[(p + 1) / 2], new Value[p / 2]};
        Arrays.setAll(parts[0], a -> 2 * a + 1 == p ? line[a] : line[a].plus(line[p - 1 - a]));
        Arrays.setAll(parts[1], a -> line[a].minus(line[p - 1 - a]));
        return parts;
    }

    /** Applies a map of lines, which takes {@code from} numbers to {@code to}, along the first and second direction. */
    private Value[] inEachDirection(Value[] field, int from, int to, UnaryOperator<Value[]> map) {
        if (reference.dimension == 1) {
            return map.apply(field);
        }
        Value[][] rows = new Value[from][];
        Arrays.setAll(rows, j -> map.apply(Arrays.copyOfRange(field, j * from, (j + 1) * from)));
        Value[] result = new Value[to * to];
        for (int i = 0; i < to; i++) {
            Value[] column = new Value[from];
            for (int j = 0; j < from; j++) {
                column[j] = rows[j][i];
            }
            Value[] mapped = map.apply(column);
            for (int j = 0; j < to; j++) {
                result[j * to + i] = mapped[j];
            }
        }
        return result;
    }
}
