package org.gradflow.solver.internal.linalg;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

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

    /** The place of the mean within a block. */
    private final int mean;

    private final boolean[] included;

    /** For each block, its column of the mean: all that a change of the means needs. */
    private final double[][] columnsOfMean;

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
        included = new boolean[jacobian.cells()];
        multigrid = new Multigrid(
                IntStream.range(0, jacobian.cells()).mapToObj(jacobian::coupled).toArray(int[][]::new));
        columnsOfMean = IntStream.range(0, jacobian.cells())
                .mapToObj(cell -> new double[jacobian.coupled(cell).length * n])
                .toArray(double[][]::new);
    }

    /** @param smooth the cells that take part */
    void prepare(double step, IntPredicate smooth) {
        for (int cell = 0; cell < included.length; cell++) {
            included[cell] = jacobian.filled(cell) && smooth.test(cell);
        }
        workers.forCells(jacobian.cells(), (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                int[] coupled = jacobian.coupled(cell);
                double[] columns = columnsOfMean[cell];
                for (int i = 0; i < columns.length; i++) {
                    columns[i] = (i < n ? diagonal.entry(cell, i, mean) : 0) + step * jacobian.row(cell)[i * n + mean];
                }
                for (int slot = 0; slot < coupled.length; slot++) {
                    boolean both = included[cell] && included[coupled[slot]];
                    multigrid.entries[multigrid.start(cell) + slot] =
                            both ? volumes[cell] * columns[slot * n + mean] : 0;
                }
            }
        });
        multigrid.prepare(overstated);
    }

    /** Solves for the means, and takes what they explain out of the residual. */
    void reduce(double[] residual) {
        workers.forCells(jacobian.cells(), (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                multigrid.rightSide[cell] = included[cell] ? volumes[cell] * residual[cell * n + mean] : 0;
            }
        });
        multigrid.solve();
        workers.forCells(jacobian.cells(), (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                int[] coupled = jacobian.coupled(cell);
                for (int slot = 0; slot < coupled.length; slot++) {
                    if (included[coupled[slot]]) {
                        double change = multigrid.solution[coupled[slot]];
                        Dense.add(n, -change, columnsOfMean[cell], slot * n, residual, cell * n);
                    }
                }
            }
        });
    }

    /** Adds the means that {@link #reduce} found. */
    void addTo(double[] x) {
        workers.forCells(jacobian.cells(), (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                x[cell * n + mean] += multigrid.solution[cell];
            }
        });
    }
}
