package org.gradflow.solver.internal.linalg;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The coarse part of the preconditioner: the stage's equations for the cell means of one species alone. The incomplete
 * factorization reaches only a few cells far, so without this the iterations would grow as the mesh is refined.
 */
final class MeanCorrection {
    private final BlockDiagonal diagonal;
    private final BlockMatrix jacobian;
    private final double[] volumes;
    private final double overstated;
    private final Workers workers;
    private final Multigrid multigrid;
    private final int n;
    private final Vectors.Sum dot;

    /** The place of the mean within a block. */
    private final int mean;

    private final boolean[] included;

    /** For each block, its row of the mean. The copy is read far faster than the rows scattered through the matrix. */
    private final double[] rowsOfMean;

    /** @param overstated how many times stiffer the operator is for piecewise constants than for smooth functions */
    MeanCorrection(
            BlockDiagonal diagonal,
            BlockMatrix jacobian,
            int mean,
            double[] volumes,
            double overstated,
            Workers workers) {
        this.diagonal = diagonal;
        this.jacobian = jacobian;
        this.mean = mean;
        this.volumes = volumes;
        this.overstated = overstated;
        this.workers = workers;
        n = jacobian.blockSize();
        dot = Vectors.of(n).dot;
        included = new boolean[jacobian.cells()];
        multigrid = new Multigrid(
                IntStream.range(0, jacobian.cells()).mapToObj(jacobian::coupled).toArray(int[][]::new));
        rowsOfMean = new double[multigrid.entries.length * n];
    }

    /** @param smooth the cells that take part */
    void prepare(double step, IntPredicate smooth) {
        for (int cell = 0; cell < included.length; cell++) {
            included[cell] = jacobian.filled(cell) && jacobian.row(cell).length > 0 && smooth.test(cell);
        }
        workers.forCells(jacobian.cells(), (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                int[] coupled = jacobian.coupled(cell);
                double[] row = jacobian.row(cell);
                for (int slot = 0; slot < coupled.length; slot++) {
                    int at = multigrid.start(cell) + slot;
                    if (included[cell]) {
                        for (int i = 0, entry = jacobian.start(cell, slot) + mean; i < n; i++, entry += n) {
                            rowsOfMean[at * n + i] =
                                    step * row[entry] + (slot == 0 ? diagonal.entry(cell, mean, i) : 0);
                        }
                    }
                    boolean both = included[cell] && included[coupled[slot]];
                    multigrid.entries[at] = both ? volumes[cell] * rowsOfMean[at * n + mean] : 0;
                }
            }
        });
        multigrid.prepare(overstated);
    }

    /** Solves for the means, for the right-hand side {@code b + (D + step J) x}, and takes them out of {@code x}. */
    void reduce(double @Nullable [] b, double[] x) {
        workers.forCells(jacobian.cells(), (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                double residual = 0;
                if (included[cell]) {
                    residual = b == null ? 0 : b[cell * n + mean];
                    int[] coupled = jacobian.coupled(cell);
                    for (int slot = 0, at = multigrid.start(cell) * n; slot < coupled.length; slot++, at += n) {
                        residual += dot.of(rowsOfMean, at, x, coupled[slot] * n);
                    }
                }
                multigrid.rightSide[cell] = volumes[cell] * residual;
            }
        });
        multigrid.solve(workers);
        add(-1, x);
    }

    /** Adds a multiple of the means that {@link #reduce} found. */
    void add(double factor, double[] x) {
        workers.forCells(included.length, (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                x[cell * n + mean] += factor * multigrid.solution[cell];
            }
        });
    }
}
