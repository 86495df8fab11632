package org.gradflow.solver.internal.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One level of an aggregation multigrid for a sparse matrix of numbers, with a symmetric pattern whose rows start with
 * their diagonal entry.
 */
final class Multigrid {
    private static final int COARSEST = 8;

    /** Gauss-Seidel sweeps runs of so many rows at the same time. Each sees the others as they were before. */
    private static final int RUN = 4096;
    /** Constants on an aggregate jump where the solution slopes, which overstates diffusion by about this factor. */
    private static final double OVERSTATED = 2;

    /** Row by row, in the order of the pattern. */
    final double[] entries;

    final double[] rightSide;
    final double[] solution;

    private final int[] starts;
    private final int[] columns;
    /** For each entry, the index of the transposed one. */
    private final int[] mirrors;

    private final int[] aggregates;
    /** For each entry, the entry of the coarser level that it adds to. */
    private final int[] targets;

    private final double[] reciprocals;
    private final double[] earlier;
    private final @Nullable Multigrid coarser;

    Multigrid(int[][] pattern) {
        int size = pattern.length;
        starts = new int[size + 1];
        for (int row = 0; row < size; row++) {
            starts[row + 1] = starts[row] + pattern[row].length;
        }
        columns = Arrays.stream(pattern).flatMapToInt(Arrays::stream).toArray();
        entries = new double[columns.length];
        rightSide = new double[size];
        solution = new double[size];
        earlier = new double[size];
        reciprocals = new double[size];
        int[] pairs = pair(pattern);
        int[] fours = pair(merge(pattern, pairs));
        aggregates = IntStream.of(pairs).map(pair -> fours[pair]).toArray();
        int[][] coarse = merge(pattern, aggregates);
        Multigrid next = size > COARSEST && coarse.length < size ? new Multigrid(coarse) : null;
        coarser = next;
        mirrors = new int[columns.length];
        targets = new int[columns.length];
        for (int row = 0; row < size; row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                mirrors[at] = find(starts, columns, columns[at], row);
                targets[at] =
                        next == null ? 0 : find(next.starts, next.columns, aggregates[row], aggregates[columns[at]]);
            }
        }
    }

    int start(int row) {
        return starts[row];
    }

    /**
     * Takes up new entries. The diffusion in them, which is the coupling that two unknowns have in common, is divided
     * by {@code overstated}; mass, drift and reaction are right as they are.
     */
    void prepare(double overstated) {
        for (int row = 0; row < solution.length; row++) {
            for (int at = starts[row] + 1; at < starts[row + 1]; at++) {
                if (columns[at] > row) {
                    double excess = (1 - 1 / overstated) * Math.max(0, -Math.max(entries[at], entries[mirrors[at]]));
                    entries[at] += excess;
                    entries[mirrors[at]] += excess;
                    entries[starts[row]] -= excess;
                    entries[starts[columns[at]]] -= excess;
                }
            }
        }
        for (int row = 0; row < solution.length; row++) {
            double others = 0;
            for (int at = starts[row] + 1; at < starts[row + 1]; at++) {
                others += Math.abs(entries[mirrors[at]]);
            }
            // Gauss-Seidel needs a dominant diagonal, and drift can take that away.
            reciprocals[row] = entries[starts[row]] > 0 ? 1 / Math.max(entries[starts[row]], others) : 0;
        }
        if (coarser != null) {
            Arrays.fill(coarser.entries, 0);
            for (int at = 0; at < entries.length; at++) {
                coarser.entries[targets[at]] += entries[at];
            }
            coarser.prepare(OVERSTATED);
        }
    }

    /** One V-cycle from zero. */
    void solve(Workers workers) {
        int runs = (solution.length + RUN - 1) / RUN;
        Arrays.fill(earlier, 0);
        workers.forPieces(runs, (worker, run) -> {
            Arrays.fill(solution, run * RUN, end(run), 0);
            for (int sweep = 0; sweep < (coarser == null ? 10 : 1); sweep++) {
                for (int row = run * RUN; row < end(run); row++) {
                    solution[row] += reciprocals[row] * residual(row, run * RUN, end(run));
                }
            }
        });
        Multigrid next = coarser;
        if (next != null) {
            workers.forPieces(runs, (worker, run) -> {
                for (int row = run * RUN; row < end(run); row++) {
                    earlier[row] = residual(row, 0, solution.length);
                }
            });
            Arrays.fill(next.rightSide, 0);
            for (int row = 0; row < solution.length; row++) {
                next.rightSide[aggregates[row]] += earlier[row];
            }
            next.solve(workers);
        }
        workers.forPieces(runs, (worker, run) -> {
            for (int row = run * RUN; row < end(run); row++) {
                solution[row] += next == null || reciprocals[row] == 0 ? 0 : next.solution[aggregates[row]];
                earlier[row] = solution[row];
            }
        });
        workers.forPieces(runs, (worker, run) -> {
            for (int row = end(run) - 1; row >= run * RUN; row--) {
                solution[row] += reciprocals[row] * residual(row, run * RUN, end(run));
            }
        });
    }

    private int end(int run) {
        return Math.min(solution.length, (run + 1) * RUN);
    }

    /** With the present solution in a range of rows, and the earlier one elsewhere. */
    private double residual(int row, int from, int to) {
        double sum = rightSide[row];
        for (int at = starts[row]; at < starts[row + 1]; at++) {
            int column = columns[at];
            sum -= entries[at] * (column >= from && column < to ? solution[column] : earlier[column]);
        }
        return sum;
    }

    private static int find(int[] starts, int[] columns, int row, int column) {
        int at = starts[row];
        while (columns[at] != column) {
            at++;
        }
        return at;
    }

    /** Pairs each unknown with the free neighbour that it has most links to. On a rectangle, twice gives squares. */
    private static int[] pair(int[][] pattern) {
        int[] groups = new int[pattern.length];
        Arrays.fill(groups, -1);
        int count = 0;
        for (int row = 0; row < pattern.length; row++) {
            if (groups[row] < 0) {
                groups[row] = count++;
                for (int other : pattern[row]) {
                    if (groups[other] < 0) {
                        groups[other] = groups[row];
                        break;
                    }
                }
            }
        }
        return groups;
    }

    /** The pattern of the groups. A group's neighbours are listed by how many of its members' links lead to them. */
    private static int[][] merge(int[][] pattern, int[] groups) {
        int[][] links = new int[IntStream.of(groups).max().orElse(-1) + 1][0];
        for (int row = 0; row < pattern.length; row++) {
            int[] before = links[groups[row]];
            int[] after = Arrays.copyOf(before, before.length + pattern[row].length);
            for (int slot = 0; slot < pattern[row].length; slot++) {
                after[before.length + slot] = groups[pattern[row][slot]];
            }
            links[groups[row]] = after;
        }
        Arrays.setAll(links, group -> byFrequency(links[group]));
        return links;
    }

    /** The distinct values: the first one first, then the others from the most frequent. */
    private static int[] byFrequency(int[] values) {
        int[] distinct = new int[values.length];
        int[] counts = new int[values.length];
        int size = 0;
        for (int value : values) {
            int at = 0;
            while (at < size && distinct[at] != value) {
                at++;
            }
            size = Math.max(size, at + 1);
            int count = counts[at] + 1;
            for (; at > 1 && counts[at - 1] < count; at--) {
                distinct[at] = distinct[at - 1];
                counts[at] = counts[at - 1];
            }
            distinct[at] = value;
            counts[at] = count;
        }
        return Arrays.copyOf(distinct, size);
    }
}
