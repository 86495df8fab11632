package org.gradflow.solver.internal.linalg;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gradflow.solver.internal.codelet.Codelet;
import org.gradflow.solver.internal.codelet.Slice;
import org.gradflow.solver.internal.codelet.Value;

/** The kernels of {@link Dense} for one short length, without a loop. */
public final class Vectors {
    private static final Map<Integer, Vectors> KNOWN = new ConcurrentHashMap<>();

    /** Writes {@code factor x} to y, or adds it. */
    public interface Multiple {
        void run(double factor, double[] x, int xAt, double[] y, int yAt);
    }

    /** A sum over two vectors. */
    public interface Sum {
        double of(double[] x, int xAt, double[] y, int yAt);
    }

    /** {@code y += factor x}. */
    public final Multiple add;

    /** {@code y = factor x}. The two may be the same. */
    public final Multiple scale;

    public final Sum dot;

    /** The squared distance. */
    public final Sum distance;

    private Vectors(int length) {
        add = multiple(length, true);
        scale = multiple(length, false);
        dot = sum(length, false);
        distance = sum(length, true);
    }

    public static Vectors of(int length) {
        return KNOWN.computeIfAbsent(length, Vectors::new);
    }

    private static Sum sum(int length, boolean ofDifference) {
        Codelet<Sum> code = new Codelet<>(Sum.class);
        Value[] x = code.slice().get(0, length);
        Value[] y = code.slice().get(0, length);
        for (int i = 0; i < length && ofDifference; i++) {
            x[i] = x[i].minus(y[i]);
            y[i] = x[i];
        }
        return code.returning(Value.dot(x, y));
    }

    private static Multiple multiple(int length, boolean adds) {
        Codelet<Multiple> code = new Codelet<>(Multiple.class);
        Value factor = code.number();
        Slice x = code.slice();
        Slice y = code.slice();
        for (int i = 0; i < length; i++) {
            y.set(i, (adds ? y.get(i) : Value.ZERO).plus(factor.times(x.get(i))));
        }
        return code.compile();
    }
}
