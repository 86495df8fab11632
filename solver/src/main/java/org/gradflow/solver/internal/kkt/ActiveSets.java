package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Product;
import org.gradflow.solver.internal.linalg.Vectors;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.system.ConstrainedSystem;
import org.gradflow.solver.internal.system.Directions;
import org.gradflow.solver.internal.system.Layout;
import org.gradflow.solver.internal.system.Stage;
import org.jspecify.annotations.Nullable;

/**
 * The complementarity conditions, the paper's (4.2c), as a projection. They hold exactly if {@code U = Π(U - Λ/σ)},
 * where Π projects a cell onto the bounds and σ is any positive weight. So each Newton iterate is made from one vector
 * {@code Y = U - Λ/σ}, and is feasible and complementary. The derivative of Π is the cell's active set.
 */
final class ActiveSets implements Directions {
    /** A projection that moves a cell by less than this fraction of a typical value is round-off in the total mass. */
    private static final double NEGLIGIBLE = 1e-17;

    /**
     * A constrained cell has settled once an iteration moves it by less than this many times its distance from the
     * bound. Until then Newton's matrix leaves out how its mobility changes.
     */
    private static final double SETTLE = 3;

    /** A projection that keeps its active set moves a cell by less than this fraction of its mean. */
    private static final double KEPT_SET = 1e-12;

    private static final double[] NONE = {};

    /** Gives σ for a cell and species; infinite where a multiplier would have no effect. */
    @FunctionalInterface
    interface Weights {
        double of(int cell, int species);
    }

    private final ConstrainedSystem system;
    private final Layout layout;
    private final Weights weights;
    private final Workers workers;
    private final int n;
    private final Vectors vectors;
    private final Product product;
    private final List<CellProjection> projections;
    private final Limiting limiting;
    private final boolean[] active;
    private final boolean[] settled;
    private final double[] sigmas;
    private final double[][] projectors;
    private final double[] negligible;
    private final double[] signatures;

    /** Tells the state for which an active set was found. */
    private final double[] projected;

    private final double[] adopted;
    private final double[] probe;

    ActiveSets(ConstrainedSystem system, Weights weights, Workers workers) {
        this.system = system;
        this.weights = weights;
        this.workers = workers;
        layout = system.layout();
        n = layout.modes();
        vectors = Vectors.of(n);
        product = Product.byColumns(n, n);
        int points = system.basis(0).length / n;
        projections = workers.each(() -> new CellProjection(system.layout().modes(), points, false));
        limiting = new Limiting(system::basis, layout, system::bounds);
        active = new boolean[layout.cells() * layout.species()];
        settled = new boolean[active.length];
        sigmas = new double[active.length];
        projectors = new double[active.length][];
        Arrays.fill(projectors, NONE);
        signatures = new double[active.length];
        projected = new double[active.length];
        adopted = new double[active.length];
        probe = new double[n];
        Arrays.setAll(probe, i -> StrictMath.sin(1.0 + i * i));
        negligible = new double[layout.species()];
    }

    @Override
    public boolean isFree(int cell, int species) {
        return !active[cell * layout.species() + species];
    }

    @Override
    public boolean isSettled(int cell, int species) {
        return isFree(cell, species) || settled[cell * layout.species() + species];
    }

    /** Decides which constrained cells have settled, from the last change of the state; without one, as before. */
    void judge(double[] state, double @Nullable [] change) {
        for (int i = 0; i < active.length; i++) {
            if (active[i]) {
                Bounds bounds = system.bounds(i % layout.species());
                double room = Math.min(state[i * n] - bounds.lower(), bounds.upper() - state[i * n]);
                settled[i] = change == null
                        ? settled[i]
                        : Math.sqrt(vectors.dot.of(change, i * n, change, i * n)) < SETTLE * room;
            }
        }
    }

    @Override
    public double[] projector(int cell, int species) {
        return projectors[cell * layout.species() + species];
    }

    @Override
    public double weight(int cell, int species) {
        return sigmas[cell * layout.species() + species];
    }

    /** Whether no species of a cell has an active constraint. */
    boolean isFree(int cell) {
        for (int s = 0; s < layout.species(); s++) {
            if (!isFree(cell, s)) {
                return false;
            }
        }
        return true;
    }

    boolean areAllFree() {
        for (boolean constrained : active) {
            if (constrained) {
                return false;
            }
        }
        return true;
    }

    /** Takes the size of the solution, against which a projection can be negligible. */
    void rescale(double[] state) {
        double volume = layout.volume();
        Arrays.setAll(negligible, s -> NEGLIGIBLE * layout.norm(state, s) / volume);
    }

    /** Splits a change of Y into those of the state and of the multiplier. */
    void split(double[] change, double[] ofState, double[] ofMultiplier) {
        workers.forCells(layout.cells(), (worker, from, to) -> {
            int block = layout.block();
            System.arraycopy(change, from * block, ofState, from * block, (to - from) * block);
            Arrays.fill(ofMultiplier, from * block, to * block, 0);
            for (int i = from * layout.species(); i < to * layout.species(); i++) {
                if (active[i]) {
                    product.set(1, projectors[i], 0, change, i * n, ofState, i * n);
                    vectors.scale.run(1, ofState, i * n, ofMultiplier, i * n);
                    vectors.add.run(-1, change, i * n, ofMultiplier, i * n);
                    vectors.scale.run(sigmas[i], ofMultiplier, i * n, ofMultiplier, i * n);
                }
            }
        });
    }

    /** Replaces any state and multiplier by the feasible and complementary pair with the same Y. */
    void project(Stage stage) {
        for (int s = 0; s < layout.species(); s++) {
            int species = s;
            Bounds bounds = system.bounds(s);
            workers.forCells(bounds.equals(Bounds.NONE) ? 0 : layout.cells(), (worker, from, to) -> {
                for (int cell = from; cell < to; cell++) {
                    project(cell, species, bounds, stage, projections.get(worker));
                }
            });
        }
    }

    /**
     * Takes the state of each cell that was pushed most of the way back to another, and projects it again.
     *
     * @param kept the part of their difference that stays
     * @param pushes the multipliers that tell which cells were pushed
     */
    void blend(Stage stage, double[] other, double kept, double[] pushes) {
        workers.forCells(layout.cells(), (worker, from, to) -> {
            for (int i = from * layout.species(); i < to * layout.species(); i++) {
                if (!Dense.isZero(pushes, i * n, (i + 1) * n) && differs(stage.state, other, i * n)) {
                    for (int at = i * n; at < (i + 1) * n; at++) {
                        stage.state[at] = other[at] + kept * (stage.state[at] - other[at]);
                    }
                    int s = i % layout.species();
                    project(i / layout.species(), s, system.bounds(s), stage, projections.get(worker));
                }
            }
        });
    }

    /** Whether a projection has moved a cell by more than round-off. */
    private boolean differs(double[] state, double[] other, int at) {
        double distance = 0;
        for (int i = at; i < at + n; i++) {
            distance += Math.abs(state[i] - other[i]);
        }
        return distance > KEPT_SET * Math.abs(state[at]);
    }

    /** Projects the cells that have no multiplier, and keeps their means. It is meant for a change by very little. */
    void keepFreeCellsInside(double[] state, int species) {
        limiting.limitCells(state, species, cell -> isFree(cell, species));
    }

    /**
     * Finds the active sets of a stage's guess, which is feasible and complementary already, and leaves it as it is.
     */
    void identify(Stage stage) {
        workers.forCells(layout.cells(), (worker, from, to) -> {
            for (int i = from * layout.species(); i < to * layout.species(); i++) {
                boolean pushed = !Dense.isZero(stage.multiplier, i * n, (i + 1) * n);
                active[i] &= pushed;
                if (pushed && !(active[i] && projected[i] == fingerprint(stage.state, i))) {
                    int s = i % layout.species();
                    project(i / layout.species(), s, system.bounds(s), stage, projections.get(worker));
                }
            }
        });
    }

    /**
     * Whether a cell's directions differ from those that were last {@linkplain #adopt adopted}. Any σ is valid, so the
     * old one is kept while it is about right.
     */
    boolean hasChanged(int cell) {
        for (int i = cell * layout.species(); i < (cell + 1) * layout.species(); i++) {
            double ratio = active[i] ? weights.of(cell, i % layout.species()) / sigmas[i] : 1;
            if (!(Math.abs(signature(i) - adopted[i]) < 1e-9 && ratio > 0.5 && ratio < 2)) {
                return true;
            }
        }
        return false;
    }

    /** Sets σ afresh, right before a cell's column of the Jacobian is assembled. */
    void adopt(int cell) {
        for (int i = cell * layout.species(); i < (cell + 1) * layout.species(); i++) {
            double sigma = active[i] ? weights.of(cell, i % layout.species()) : 0;
            sigmas[i] = Double.isFinite(sigma) ? sigma : 0;
            active[i] &= Double.isFinite(sigma);
            adopted[i] = signature(i);
        }
    }

    private double fingerprint(double[] state, int i) {
        return vectors.dot.of(state, i * n, probe, 0);
    }

    /** A number that tells active sets apart. */
    private double signature(int i) {
        return active[i] ? signatures[i] + (settled[i] ? Math.PI : Math.E) : 0;
    }

    private void project(int cell, int s, Bounds bounds, Stage stage, CellProjection projection) {
        int i = cell * layout.species() + s;
        int at = i * n;
        double[] state = stage.state;
        double[] multiplier = stage.multiplier;
        boolean pushed = !Dense.isZero(multiplier, at, at + n);
        double sigma = pushed ? weights.of(cell, s) : Double.NaN;
        if (pushed) {
            vectors.add.run(-1 / sigma, multiplier, at, state, at);
        }
        vectors.scale.run(-1, state, at, multiplier, at);
        CellProjection.Outcome outcome = projection.project(system.basis(cell), bounds, state, at);
        vectors.add.run(1, state, at, multiplier, at);
        if (outcome == CellProjection.Outcome.INSIDE) {
            active[i] = false;
            return;
        }
        active[i] = Math.sqrt(vectors.dot.of(multiplier, at, multiplier, at)) > negligible[s];
        sigma = active[i] && !pushed ? weights.of(cell, s) : sigma;
        active[i] &= Double.isFinite(sigma);
        vectors.scale.run(active[i] ? sigma : 0, multiplier, at, multiplier, at);
        if (active[i]) {
            projectors[i] = projectors[i].length == 0 ? new double[n * n] : projectors[i];
            if (outcome == CellProjection.Outcome.FLAT) {
                Arrays.fill(projectors[i], 0);
            } else {
                projection.writeProjector(projectors[i]);
            }
            projected[i] = fingerprint(state, i);
            signatures[i] = 0;
            for (int j = 0; j < n; j++) {
                signatures[i] += probe[j] * vectors.dot.of(projectors[i], j * n, probe, 0);
            }
        }
    }
}
