package org.gradflow.solver.internal.linalg;

import java.util.stream.IntStream;

/**
 * The coarse part of the preconditioner: the stage's equations for the means of the cells alone. The incomplete
 * factorization reaches only a few cells far, so without this the iterations would grow as the mesh is refined.
 */
final class MeanCorrection {
    private final BlockMatrix jacobian;
    private final Subspaces free;
    private final double[] volumes;
    private final double overstated;
    private final Workers workers;
    private final Multigrid multigrid;
    private final int n;
    /** For each block, its first column: all that a change of the means needs. */
    private final double[][] firstColumns;

    /** @param overstated how many times stiffer the operator is for piecewise constants than for smooth functions */
    MeanCorrection(BlockMatrix jacobian, Subspaces free, double[] volumes, double overstated, Workers workers) {
        this.jacobian = jacobian;
        this.free = free;
        this.volumes = volumes;
        this.overstated = overstated;
        this.workers = workers;
        n = jacobian.blockSize();
        multigrid = new Multigrid(
                IntStream.range(0, jacobian.cells()).mapToObj(jacobian::coupled).toArray(int[][]::new));
        firstColumns = IntStream.range(0, jacobian.cells())
                .mapToObj(cell -> new double[jacobian.coupled(cell).length * n])
                .toArray(double[][]::new);
    }

    /** Cells with active constraints take no part. */
    void prepare(double step) {
        workers.forCells(jacobian.cells(), (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                int[] coupled = jacobian.coupled(cell);
                double[] columns = firstColumns[cell];
                for (int i = 0; i < columns.length; i++) {
                    columns[i] = (i == 0 ? 1 : 0) + step * jacobian.row(cell)[i * n];
                }
                for (int slot = 0; slot < coupled.length; slot++) {
                    boolean both = free.whole(cell) && free.whole(coupled[slot]);
                    multigrid.entries[multigrid.start(cell) + slot] = both ? volumes[cell] * columns[slot * n] : 0;
                }
            }
        });
        multigrid.prepare(overstated);
    }

    /** Solves for the means, and takes what they explain out of the residual. */
    void reduce(double[] residual) {
        workers.forCells(jacobian.cells(), (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                multigrid.rightSide[cell] = free.whole(cell) ? volumes[cell] * residual[cell * n] : 0;
            }
        });
        multigrid.solve();
        workers.forCells(jacobian.cells(), (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                int[] coupled = jacobian.coupled(cell);
                for (int slot = 0; slot < coupled.length && free.moves(cell); slot++) {
                    Dense.add(n, -multigrid.solution[coupled[slot]], firstColumns[cell], slot * n, residual, cell * n);
                }
            }
        });
    }

    /** Adds the means that {@link #reduce} found. */
    void addTo(double[] x) {
        workers.forCells(jacobian.cells(), (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                x[cell * n] += multigrid.solution[cell];
            }
        });
    }
}
