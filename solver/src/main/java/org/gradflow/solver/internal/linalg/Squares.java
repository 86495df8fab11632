package org.gradflow.solver.internal.linalg;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gradflow.solver.internal.codelet.Codelet;
import org.gradflow.solver.internal.codelet.Slice;
import org.gradflow.solver.internal.codelet.Value;
import org.gradflow.solver.internal.codelet.Variants;

/** Products of square matrices of one order, which are stored column by column. */
final class Squares {
    /** The most multiplications in one call. */
    private static final int MOST_TERMS = 250;

    private static final Map<Integer, Squares> KNOWN = new ConcurrentHashMap<>();

    private final int n;
    private final Product product;

    /** How many columns the kernels take at once. They exist if that is more than one. */
    private final int width;

    private final Variants<Product.Kernel> kernels = new Variants<>(2, this::compile);

    private Squares(int n) {
        this.n = n;
        product = Product.byColumns(n, n);
        width = Product.largestDivisor(n, MOST_TERMS / (n * n));
    }

    static Squares of(int n) {
        return KNOWN.computeIfAbsent(n, Squares::new);
    }

    /** Adds {@code factor A B} to C, or writes it there. */
    void multiply(boolean adds, double factor, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        for (int j = 0; j < n * n; j += width * n) {
            if (width > 1) {
                kernels.get(adds ? 1 : 0).run(factor, a, aAt, b, bAt + j, c, cAt + j);
            } else if (adds) {
                product.add(factor, a, aAt, b, bAt + j, c, cAt + j);
            } else {
                product.set(factor, a, aAt, b, bAt + j, c, cAt + j);
            }
        }
    }

    private Product.Kernel compile(int adds) {
        Codelet<Product.Kernel> code = new Codelet<>(Product.Kernel.class);
        Value factor = code.number();
        Slice a = code.slice();
        Slice b = code.slice();
        Slice c = code.slice();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < width * n; j += n) {
                Value sum = factor.times(Value.dot(a.get(i, n, n), b.get(j, n)));
                c.set(j + i, adds == 1 ? c.get(j + i).plus(sum) : sum);
            }
        }
        return code.compile();
    }
}
