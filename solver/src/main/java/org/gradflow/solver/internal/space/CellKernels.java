package org.gradflow.solver.internal.space;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gradflow.solver.internal.codelet.Codelet;
import org.gradflow.solver.internal.codelet.Slice;
import org.gradflow.solver.internal.codelet.Value;
import org.gradflow.solver.internal.codelet.Variants;
import org.gradflow.solver.internal.linalg.Vectors;

/** The compiled operators of one {@link ReferenceCell}. */
public final class CellKernels {
    private static final Map<ReferenceCell, CellKernels> KNOWN = new ConcurrentHashMap<>();

    /** Writes one array from another. */
    public interface Mapping {
        void run(double[] from, int fromAt, double[] to, int toAt);
    }

    /** Changes an array in place. */
    public interface Change {
        void run(double[] values, int at);
    }

    /** Adds the product of a {@link Mortar}'s matrix, or of its transpose, with the values on a face. */
    public interface OnFace {
        void run(double[] matrix, double[] from, int fromAt, double[] to, int toAt);
    }

    /** From Legendre coefficients to the values at the points. */
    public final Mapping values;

    /** Adds a multiple of the sums over the points of each mode times some values, and sets those values to zero. */
    public final Vectors.Multiple drain;

    /** Projects values at the points onto the polynomials. */
    public final Change filter;

    private final ReferenceCell reference;
    private final TracedCell traced;
    private final Variants<Mapping> gradient = new Variants<>(1, variant -> compileGradient());
    private final Variants<Mapping> triangular = new Variants<>(1, variant -> compileTriangular());
    private final Variants<OnFace> onFace = new Variants<>(3, this::compileOnFace);

    private CellKernels(ReferenceCell reference) {
        this.reference = reference;
        traced = new TracedCell(reference);
        values = compileValues();
        drain = compileDrain();
        filter = compileFilter();
    }

    public static CellKernels of(ReferenceCell reference) {
        return KNOWN.computeIfAbsent(reference, CellKernels::new);
    }

    /** From values at the points to their derivatives, direction by direction. */
    public Mapping gradient() {
        return gradient.get(0);
    }

    /** Multiplies coordinates in place by a lower triangular matrix, which is stored row by row. */
    Mapping triangular() {
        return triangular.get(0);
    }

    /** From a field's points on a face across a direction, through a mortar. */
    public OnFace trace(int direction) {
        return onFace.get(direction);
    }

    /** From the inflows at a face's points, back through a mortar. */
    public OnFace withdrawal() {
        return onFace.get(2);
    }

    private OnFace compileOnFace(int variant) {
        Codelet<OnFace> code = new Codelet<>(OnFace.class);
        int lines = reference.lines;
        Slice matrix = code.slice();
        Value[] from = code.slice().get(0, lines, variant < 2 ? reference.lineStart(variant, 1) : 1);
        Slice to = code.slice();
        for (int i = 0; i < lines; i++) {
            to.add(i, Value.dot(variant < 2 ? matrix.get(i * lines, lines) : matrix.get(i, lines, lines), from));
        }
        return code.compile();
    }

    private Mapping compileValues() {
        Codelet<Mapping> code = new Codelet<>(Mapping.class);
        Value[] coefficients = code.slice().get(0, reference.modes);
        code.slice().set(0, traced.values(coefficients));
        return code.compile();
    }

    private Vectors.Multiple compileDrain() {
        Codelet<Vectors.Multiple> code = new Codelet<>(Vectors.Multiple.class);
        Value factor = code.number();
        Slice gains = code.slice();
        Slice sums = code.slice();
        Value[] tested = traced.tested(gains.get(0, reference.points));
        for (int i = 0; i < tested.length; i++) {
            sums.add(i, factor.times(tested[i]));
        }
        gains.set(0, Value.zeros(reference.points));
        return code.compile();
    }

    private Change compileFilter() {
        Codelet<Change> code = new Codelet<>(Change.class);
        Slice field = code.slice();
        field.set(0, traced.filtered(field.get(0, reference.points)));
        return code.compile();
    }

    private Mapping compileGradient() {
        Codelet<Mapping> code = new Codelet<>(Mapping.class);
        Value[] field = code.slice().get(0, reference.points);
        Slice result = code.slice();
        for (int direction = 0; direction < reference.dimension; direction++) {
            for (int line = 0; line < reference.lines; line++) {
                Value[] slopes = traced.derivative(traced.line(field, direction, line));
                for (int a = 0; a < slopes.length; a++) {
                    result.set(direction * reference.points + reference.point(direction, line, a), slopes[a]);
                }
            }
        }
        return code.compile();
    }

    private Mapping compileTriangular() {
        Codelet<Mapping> code = new Codelet<>(Mapping.class);
        Slice matrix = code.slice();
        Slice x = code.slice();
        for (int i = reference.modes - 1; i > 0; i--) {
            x.set(i, Value.dot(matrix.get(i * reference.modes, i + 1), x.get(0, i + 1)));
        }
        return code.compile();
    }
}
