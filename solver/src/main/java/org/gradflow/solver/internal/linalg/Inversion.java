package org.gradflow.solver.internal.linalg;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gradflow.solver.internal.codelet.Codelet;
import org.gradflow.solver.internal.codelet.Value;
import org.jspecify.annotations.Nullable;

/**
 * Inverts square matrices of one order by Gauss-Jordan elimination. A small one is first tried without exchanges, which
 * needs no branch. As in threshold pivoting, that stands unless a pivot was much smaller than an entry below it.
 */
final class Inversion {
    private static final int MOST_UNROLLED = 10;
    private static final double MOST_MULTIPLIER = 100;
    private static final Map<List<Integer>, Inversion> KNOWN = new ConcurrentHashMap<>();

    /** Returns the sum of the squared multipliers. */
    public interface Unpivoted {
        double invert(double[] matrix, double[] inverse, int at);
    }

    private final int n;
    private final int group;
    private final @Nullable Unpivoted unpivoted;

    private Inversion(int n, int group) {
        this.n = n;
        this.group = group;
        unpivoted = n <= MOST_UNROLLED ? compile() : null;
    }

    /** @param group exchanges stay within runs of this length, so that the units of the runs do not matter */
    static Inversion of(int n, int group) {
        return KNOWN.computeIfAbsent(List.of(n, group), key -> new Inversion(n, group));
    }

    /**
     * A singular matrix leaves entries that are not finite.
     *
     * @param matrix column by column; it is overwritten
     */
    void invert(double[] matrix, int[] scratch, double[] inverse, int at) {
        if (unpivoted == null || !(unpivoted.invert(matrix, inverse, at) <= MOST_MULTIPLIER * MOST_MULTIPLIER)) {
            Dense.invert(n, group, matrix, scratch);
            System.arraycopy(matrix, 0, inverse, at, n * n);
        }
    }

    private Unpivoted compile() {
        Codelet<Unpivoted> code = new Codelet<>(Unpivoted.class);
        Value[] a = code.slice().get(0, n * n);
        Value squares = Value.ZERO;
        for (int k = 0; k < n; k++) {
            Value reciprocal = Value.of(1).over(a[k * n + k]);
            a[k * n + k] = Value.of(1);
            for (int i = 0; i < n; i++) {
                a[k * n + i] = a[k * n + i].times(reciprocal);
                boolean rival = i > k && i / group == k / group;
                squares = rival ? squares.plus(a[k * n + i].times(a[k * n + i])) : squares;
            }
            for (int column = 0; column < n; column++) {
                if (column != k) {
                    Value factor = a[column * n + k];
                    a[column * n + k] = Value.ZERO;
                    for (int i = 0; i < n; i++) {
                        a[column * n + i] = a[column * n + i].minus(factor.times(a[k * n + i]));
                    }
                }
            }
        }
        code.slice().set(0, a);
        return code.returning(squares);
    }
}
