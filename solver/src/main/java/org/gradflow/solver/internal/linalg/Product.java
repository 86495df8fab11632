package org.gradflow.solver.internal.linalg;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gradflow.solver.internal.codelet.Codelet;
import org.gradflow.solver.internal.codelet.Slice;
import org.gradflow.solver.internal.codelet.Value;

/** The product of a dense matrix of a fixed size with a vector. A large one is taken a few runs at a time. */
public final class Product {
    /** More entries would not fit into the processor's cache of instructions. */
    private static final int MOST_ENTRIES = 350;

    private static final Map<List<Integer>, Product> KNOWN = new ConcurrentHashMap<>();

    /** Writes {@code factor A x} to y, or adds it. */
    public interface Kernel {
        void run(double factor, double[] a, int aAt, double[] x, int xAt, double[] y, int yAt);
    }

    private final boolean byRows;

    /** The length of a run of the matrix in memory, how many of them it has, and how many one call takes. */
    private final int length;

    private final int runs;
    private final int width;
    private final Kernel adding;
    private final Kernel setting;

    private Product(int length, int runs, boolean byRows) {
        this.length = length;
        this.runs = runs;
        this.byRows = byRows;
        width = largestDivisor(runs, MOST_ENTRIES / Math.max(1, length));
        adding = compile(true);
        setting = compile(false);
    }

    /** For a matrix that is stored column by column. */
    public static Product byColumns(int rows, int columns) {
        return KNOWN.computeIfAbsent(List.of(rows, columns, 0), key -> new Product(rows, columns, false));
    }

    /** For a matrix that is stored row by row. */
    public static Product byRows(int rows, int columns) {
        return KNOWN.computeIfAbsent(List.of(rows, columns, 1), key -> new Product(columns, rows, true));
    }

    /** {@code y += factor A x}. */
    public void add(double factor, double[] a, int aAt, double[] x, int xAt, double[] y, int yAt) {
        adding.run(factor, a, aAt, x, xAt, y, yAt);
        if (width < runs) {
            finish(adding, factor, a, aAt, x, xAt, y, yAt);
        }
    }

    /** {@code y = factor A x}. */
    public void set(double factor, double[] a, int aAt, double[] x, int xAt, double[] y, int yAt) {
        setting.run(factor, a, aAt, x, xAt, y, yAt);
        if (width < runs) {
            finish(byRows ? setting : adding, factor, a, aAt, x, xAt, y, yAt);
        }
    }

    /** The largest divisor of a count that is within a limit, and at least 1. */
    static int largestDivisor(int count, int limit) {
        int divisor = Math.max(1, Math.min(count, limit));
        while (count % divisor != 0) {
            divisor--;
        }
        return divisor;
    }

    private void finish(Kernel kernel, double factor, double[] a, int aAt, double[] x, int xAt, double[] y, int yAt) {
        for (int run = width; run < runs; run += width) {
            kernel.run(factor, a, aAt + run * length, x, xAt + (byRows ? 0 : run), y, yAt + (byRows ? run : 0));
        }
    }

    private Kernel compile(boolean adds) {
        Codelet<Kernel> code = new Codelet<>(Kernel.class);
        Value factor = code.number();
        Slice a = code.slice();
        Value[] x = code.slice().get(0, byRows ? length : width);
        Slice y = code.slice();
        // The matrix is read in the order in which it lies, or the processor would not fetch it ahead.
        Value[] sums = Value.zeros(byRows ? width : length);
        for (int at = 0; at < width * length; at++) {
            int i = byRows ? at / length : at % length;
            Value sum = sums[i].plus(a.get(at).times(x[byRows ? at % length : at / length]));
            sums[i] = byRows ? sum : sum.now();
        }
        for (int i = 0; i < sums.length; i++) {
            y.set(i, (adds ? y.get(i) : Value.ZERO).plus(factor.times(sums[i])));
        }
        return code.compile();
    }
}
