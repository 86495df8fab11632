package org.gradflow.solver.internal.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves systems with {@code I + step J} between the given test and trial spaces: directly on an interval, and by
 * preconditioned GMRES elsewhere.
 */
public final class StageMatrix {
    /** More iterations than this for each digit are slow. */
    private static final double SLOW = 1.5;

    private static final int MOST_ITERATIONS = 200;
    private final BlockMatrix jacobian;
    private final Subspaces free;
    private final Handover handover;
    private final Workers workers;
    private final BlockIlu ilu;
    private final Gmres gmres;
    private final boolean direct;
    private final int n;
    private final double[] preconditioned;
    private final double[] volumes;
    private final double overstated;
    private @Nullable MeanCorrection means;
    private double step;
    /** The means are corrected for steps from this size on: the least at which the factorization alone was slow. */
    private double stiffStep = Double.POSITIVE_INFINITY;

    public StageMatrix(
            BlockMatrix jacobian,
            Subspaces free,
            Handover handover,
            double[] volumes,
            double overstated,
            Workers workers) {
        this.volumes = volumes;
        this.overstated = overstated;
        this.handover = handover;
        this.jacobian = jacobian;
        this.free = free;
        this.workers = workers;
        n = jacobian.blockSize();
        ilu = new BlockIlu(jacobian, free, handover, workers);
        gmres = new Gmres(jacobian.cells(), n, workers);
        direct = ilu.exact();
        preconditioned = new double[jacobian.cells() * n];
    }

    /** Takes up a step, and the cells that the subspaces mark as changed. */
    public void factor(double newStep) {
        step = newStep;
        ilu.factor(newStep);
        if (step >= stiffStep) {
            means = means != null ? means : new MeanCorrection(jacobian, free, volumes, overstated, workers);
            means.prepare(step);
        }
    }

    /**
     * Solves for the right-hand side {@code b} to about the relative error {@code tolerance}.
     *
     * @return an estimate of the relative error that is left
     */
    public double solve(double[] b, double tolerance, double[] x) {
        double[] first = direct ? x : preconditioned;
        System.arraycopy(b, 0, first, 0, b.length);
        precondition(first);
        if (direct) {
            return 0;
        }
        boolean corrected = step >= stiffStep;
        int most = corrected ? MOST_ITERATIONS : (int) (2 - SLOW * Math.log10(tolerance));
        double error = gmres.solve(this::applyPreconditioned, first, tolerance, most, x);
        if (!corrected && error > tolerance) {
            stiffStep = step;
            factor(step);
            return solve(b, tolerance, x);
        }
        return error;
    }

    /** Replaces a right-hand side by a rough solution. */
    public void approximate(double[] x) {
        ilu.solve(x);
    }

    /** Adds one block row of the product with {@code x}, which lies in the trial spaces. */
    public void applyRow(int cell, double[] x, double[] y, int yAt) {
        Dense.add(n, 1, x, cell * n, y, yAt);
        jacobian.applyRow(cell, step, x, free, y, yAt);
    }

    public long iterations() {
        return gmres.iterations();
    }

    private void applyPreconditioned(double[] x, double[] y) {
        workers.forCells(jacobian.cells(), (worker, from, to) -> {
            Arrays.fill(y, from * n, to * n, 0);
            for (int cell = from; cell < to; cell++) {
                if (free.moves(cell)) {
                    applyRow(cell, x, y, cell * n);
                    y[cell * n] += handover.receives(cell) ? received(cell, x) : 0;
                }
            }
        });
        precondition(y);
    }

    private void precondition(double[] x) {
        MeanCorrection correction = step >= stiffStep ? means : null;
        if (correction != null) {
            correction.reduce(x);
        }
        ilu.solve(x);
        if (correction != null) {
            correction.addTo(x);
        }
    }

    private double received(int cell, double[] x) {
        double sum = 0;
        for (int giver : jacobian.coupled(cell)) {
            double factor = handover.factor(giver, cell);
            int[] columns = jacobian.coupled(giver);
            for (int slot = 1; factor != 0 && slot < columns.length; slot++) {
                sum += factor * step * Dense.dot(n, jacobian.row(giver), slot * n * n, x, columns[slot] * n);
            }
        }
        return sum;
    }
}
