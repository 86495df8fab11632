package org.gradflow.solver.internal.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Solves systems with {@code D + step J}: directly on an interval, and by preconditioned GMRES elsewhere. */
public final class StageMatrix {
    /** More iterations than this for each digit are slow. */
    private static final double SLOW = 1.5;

    private static final int MOST_ITERATIONS = 200;

    /** Tells the unknowns on which the matrix acts as a diffusion does, so that a coarse correction helps. */
    @FunctionalInterface
    public interface Smooth {
        boolean test(int cell, int species);
    }

    /**
     * By cell and species, at most 1: how small its unknowns are beside the typical ones. The iteration measures errors
     * against that, so that a thin tail is solved for as well as the bulk.
     */
    public final double[] shares;

    private final BlockDiagonal diagonal;
    private final BlockMatrix jacobian;
    private final Smooth smooth;
    private final double[] volumes;
    private final double[] units;
    private final double overstated;
    private final Workers workers;
    private final BlockIlu ilu;
    private final Gmres gmres;
    private final int n;
    private final int modes;
    private final Vectors vectors;
    private final boolean[] changed;
    private final double[] preconditioned;
    private final double[] unscaled;
    private final List<MeanCorrection> means = new ArrayList<>();
    private double step;

    /** The means are corrected for steps from this size on: the least at which the factorization alone was slow. */
    private double stiffStep = Double.POSITIVE_INFINITY;

    /**
     * @param units for each species a typical size of its unknowns, which weighs them against each other
     * @param overstated how many times stiffer the operator is for piecewise constants than for smooth functions
     */
    public StageMatrix(
            BlockDiagonal diagonal,
            BlockMatrix jacobian,
            Smooth smooth,
            double[] volumes,
            double[] units,
            double overstated,
            Workers workers) {
        this.diagonal = diagonal;
        this.jacobian = jacobian;
        this.smooth = smooth;
        this.volumes = volumes;
        this.units = units;
        this.overstated = overstated;
        this.workers = workers;
        n = jacobian.blockSize();
        modes = n / units.length;
        vectors = Vectors.of(modes);
        ilu = new BlockIlu(diagonal, jacobian, modes, workers);
        gmres = new Gmres(jacobian.cells(), n, workers);
        changed = new boolean[jacobian.cells()];
        preconditioned = new double[ilu.exact() ? 0 : jacobian.cells() * n];
        unscaled = new double[preconditioned.length];
        shares = new double[jacobian.cells() * units.length];
        Arrays.fill(shares, 1);
    }

    /** Takes note that a column of either matrix has changed. */
    public void markChanged(int column) {
        for (int cell : jacobian.coupled(column)) {
            changed[cell] = true;
        }
    }

    /** Takes up a step, and the columns that were marked. */
    public void factor(double newStep) {
        step = newStep;
        ilu.factor(newStep, changed);
        for (int s = 0; s < units.length && step >= stiffStep; s++) {
            int species = s;
            if (means.size() == s) {
                means.add(new MeanCorrection(diagonal, jacobian, s * modes, volumes, overstated, workers));
            }
            means.get(s).prepare(step, cell -> smooth.test(cell, species));
        }
    }

    /**
     * Solves for the right-hand side {@code b} to about the relative error {@code tolerance}.
     *
     * @return an estimate of the relative error that is left; not a number if the matrix is singular
     */
    public double solve(double[] b, double tolerance, double[] x) {
        double[] first = ilu.exact() ? x : preconditioned;
        workers.forCells(
                jacobian.cells(),
                (worker, from, to) -> System.arraycopy(b, from * n, first, from * n, (to - from) * n));
        precondition(first);
        if (ilu.exact()) {
            return Double.isFinite(Dense.dot(x.length, x, 0, x, 0)) ? 0 : Double.NaN;
        }
        boolean corrected = step >= stiffStep;
        int most = corrected ? MOST_ITERATIONS : (int) (5 - SLOW * Math.log10(tolerance));
        rescale(first, -1, first);
        double error = gmres.solve(this::applyPreconditioned, first, tolerance, most, x);
        double emphasis = emphasis(x);
        rescale(x, 1, x);
        if (!corrected && error > tolerance) {
            stiffStep = step;
            factor(step);
            return solve(b, tolerance, x);
        }
        return error < 1 ? Math.min(Math.max(error, 0.5), error * emphasis) : error;
    }

    /** Replaces a right-hand side by a rough solution. */
    public void approximate(double[] x) {
        precondition(x);
    }

    public boolean isIterative() {
        return !ilu.exact();
    }

    public long iterations() {
        return gmres.iterations();
    }

    private void applyPreconditioned(double[] scaled, double[] y) {
        double[] x = rescale(scaled, 1, unscaled);
        corrections().forEach(correction -> correction.reduce(null, x));
        ilu.solveProduct(x, y);
        corrections().forEach(correction -> correction.add(1, y));
        rescale(y, -1, y);
    }

    private void precondition(double[] b) {
        if (!corrections().isEmpty()) {
            Arrays.fill(unscaled, 0);
            corrections().forEach(correction -> correction.reduce(b, unscaled));
            workers.forCells(jacobian.cells(), (worker, from, to) -> {
                double[] stored = new double[n];
                for (int cell = from; cell < to; cell++) {
                    diagonal.apply(cell, unscaled, cell * n, stored, 0);
                    Dense.add(n, 1, stored, 0, b, cell * n);
                    jacobian.applyRow(cell, step, unscaled, b, cell * n);
                }
            });
        }
        ilu.solve(b);
        corrections().forEach(correction -> correction.add(1, b));
    }

    private List<MeanCorrection> corrections() {
        return step >= stiffStep ? means : List.of();
    }

    /** Multiplies each unknown by a power of its scale, and returns the array that holds the result. */
    private double[] rescale(double[] x, int power, double[] result) {
        workers.forCells(jacobian.cells(), (worker, from, to) -> {
            for (int s = 0; s < units.length; s++) {
                for (int i = from * units.length + s; i < to * units.length; i += units.length) {
                    double scale = units[s] * shares[i];
                    vectors.scale.run(power > 0 ? scale : 1 / scale, x, i * modes, result, i * modes);
                }
            }
        });
        return result;
    }

    private double squares(double[] scaled, boolean byShares) {
        return workers.sum(jacobian.cells(), (worker, from, to) -> {
            double sum = 0;
            for (int i = from * units.length; i < to * units.length; i++) {
                sum += vectors.dot.of(scaled, i * modes, scaled, i * modes) * (byShares ? shares[i] * shares[i] : 1);
            }
            return sum;
        });
    }

    /** The length of a vector in which each cell counts by its share, over that in which all count alike. */
    private double emphasis(double[] scaled) {
        double weighted = squares(scaled, false);
        double plain = squares(scaled, true);
        return plain > 0 ? Math.sqrt(weighted / plain) : 1;
    }
}
