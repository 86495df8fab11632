package org.gradflow.solver.internal.ldg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Law;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.gradflow.solver.internal.system.Budget;
import org.gradflow.solver.internal.system.ConstrainedSystem.Lag;
import org.gradflow.solver.internal.system.Stage;
import org.jspecify.annotations.Nullable;

/** One species' amount and rate, the paper's (2.1a): the divergence of its {@link Fluxes}, and its source. */
final class SpeciesOperator {
    final Fluxes fluxes;
    final Boundary boundary;
    final @Nullable Field storage;
    final @Nullable Supplied source;
    final @Nullable SinkCutoff cutoff;

    private final Nodes nodes;
    private final Cells cells;
    private final ReferenceCell reference;
    private final Equation equation;
    private final int species;
    private final int n;
    private final Budget budget;
    private final List<Supplied> supplies = new ArrayList<>();

    private final RateKernels.Collect collect;

    /** By face point: the cell's own part of what flows into it. */
    private final double[] inflows;

    /** By cell: whether it has any such part. */
    private final boolean[] flowing;

    private double stepSize;

    SpeciesOperator(
            Nodes nodes,
            int species,
            Budget budget,
            Orientation orientation,
            boolean limited,
            double[] interaction,
            Workers workers) {
        this.nodes = nodes;
        this.species = species;
        this.budget = budget;
        cells = nodes.cells();
        reference = cells.reference;
        n = reference.modes;
        equation = nodes.equations().species().get(species);
        boundary = new Boundary(nodes, equation, species, nodes.equations().openSides());
        fluxes = new Fluxes(nodes, species, equation, boundary, orientation, limited, interaction);
        Law stored = equation.storage();
        storage = stored == null
                ? null
                : new Field(stored, nodes.inner().density, nodes.inner().density, nodes.species());
        source = equation.source().isZero()
                ? null
                : new Supplied(equation.source(), nodes.inner(), nodes.species(), Shapes.onCells(cells, workers));
        supplies.addAll(boundary.inflows());
        if (source != null) {
            supplies.add(source);
        }
        LimiterFlux limiter = fluxes.limiter;
        cutoff = limiter != null && equation.drains()
                ? new SinkCutoff(cells, limiter.numerical.metric, budget, species, fluxes.typicalLimiterConductance())
                : null;
        collect = RateKernels.of(reference).collect;
        inflows = new double[cells.count * reference.facePoints];
        flowing = new boolean[cells.count];
    }

    /** Whether the Jacobian may change with time alone. */
    boolean dependsOnTime() {
        return fluxes.dependsOnTime()
                || supplies.stream()
                        .anyMatch(supply -> supply.field.law.dependsOnTime() && !supply.field.law.isLinear());
    }

    void beginStep(double start, double end, double[] times, double[] weights, int firstImplicit) {
        supplies.forEach(supply -> supply.beginStep(start, end, times, weights, firstImplicit));
        stepSize = end - start;
        if (cutoff != null) {
            cutoff.beginStep((end - start) / weights[weights.length - 1]);
        }
    }

    /** Before anything else of an evaluation. */
    void moveTo(double t, Lag lag) {
        if (lag == Lag.STEP) {
            supplies.forEach(Supplied::endStep);
        }
        supplies.forEach(supply -> supply.moveTo(t));
    }

    /** Evaluates the laws in some cells, whose densities are loaded. */
    void evaluatePoints(Stage stage, boolean constrained, int from, int to) {
        fluxes.evaluate(stage.time, constrained ? stage.multiplier : new double[0], from, to);
        if (source != null) {
            source.evaluate(from * reference.points, to * reference.points);
        }
        store(stage.amount, from, to);
    }

    /** Replaces U by S(U) in some cells, whose densities are loaded. */
    void store(double[] amount, int from, int to) {
        if (storage != null) {
            storage.evaluate(0, from * reference.points, to * reference.points);
        }
        for (int cell = from; cell < to && storage != null; cell++) {
            cells.coordinates(cell, storage.values, cell * reference.points, amount, at(cell));
        }
    }

    void evaluateGhosts(double t) {
        fluxes.evaluateGhosts(t);
        boundary.inflows().forEach(inflow -> inflow.evaluate(0, nodes.ghosts().sample.size));
    }

    /** Writes the rate and the budget, once all points are evaluated. */
    void evaluateRate(Stage stage, boolean constrained, Lag lag, Workers workers, List<CellFlux> scratch) {
        fluxes.follow(stage.time, stage.multiplier, lag, workers, scratch);
        addFluxes(fluxes.terms, stage.rate, workers, scratch);
        stage.budget[budget.source(species)] = workers.sum(cells.count, (worker, from, to) -> {
            CellFlux flux = scratch.get(worker);
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                sum += collect(cell, stage.rate, flux);
            }
            return sum;
        });
        for (int face : boundary.open) {
            for (int line = 0; line < reference.lines; line++) {
                stage.budget[budget.inflow(species, boundary.booked[face])] += inflows[face * reference.lines + line];
            }
        }
        if (cutoff != null && constrained) {
            if (lag == Lag.STEP || lag == Lag.STAGE) {
                cutoff.renew(lag == Lag.STEP, demands -> ask(stage, demands));
            }
            cutoff.refuse(stage.multiplier, stage.rate, stage.budget);
        }
    }

    /** Writes the inflows, and adds the integrals of the flux within the cells to a rate. */
    private void addFluxes(List<Term> terms, double[] rate, Workers workers, List<CellFlux> scratch) {
        workers.forCells(cells.count, (worker, from, to) -> {
            CellFlux flux = scratch.get(worker);
            Arrays.fill(inflows, from * reference.facePoints, to * reference.facePoints, 0);
            for (int cell = from; cell < to; cell++) {
                boolean any = false;
                for (int i = 0; i < terms.size(); i++) {
                    any |= terms.get(i).add(cell, flux, inflows);
                }
                flowing[cell] = any;
                if (any) {
                    cells.kernels.drain.run(1, flux.gain, 0, rate, at(cell));
                }
            }
        });
    }

    /** Completes a cell's rate, and returns the integral of its source; not a number if the rate is not finite. */
    private double collect(int cell, double[] rate, CellFlux flux) {
        double produced = 0;
        if (source != null) {
            double[] weights = cells.shape(cell).weights;
            for (int q = 0; q < weights.length; q++) {
                flux.gain[q] = weights[q] * source.field.values[cell * reference.points + q];
                produced += flux.gain[q];
            }
            cells.kernels.drain.run(1, flux.gain, 0, rate, at(cell));
        } else if (!cells.faces.neighbours.touches(cell, flowing)) {
            return 0;
        }
        cells.faces.taken(cell, inflows, flux.beyond);
        double all = collect.run(
                cells.volumes[cell], produced, inflows, cell * reference.facePoints, flux.beyond, rate, at(cell));
        cells.fromAverages(cell, rate, at(cell));
        return produced + 0 * all;
    }

    /**
     * A sink asks too much if it goes on in an empty cell, or if it would empty the cell within the step. A later stage
     * reuses its rate, whatever it does by then.
     */
    private void ask(Stage stage, SinkCutoff.Demands demands) {
        double level = equation.vacuum() > 0 ? 0 : equation.bounds().lower();
        boundary.demands(level, demands);
        if (source == null) {
            return;
        }
        double[] levels = new double[cells.count * reference.points];
        double[] values = new double[cells.count * reference.points];
        Arrays.fill(levels, level);
        source.evaluateWith(species, levels, 0, values.length, values);
        for (int cell = 0; cell < cells.count; cell++) {
            double whenEmpty = 0;
            double beyondStock = -cells.volumes[cell] * Math.abs(stage.amount[at(cell)]) / stepSize;
            for (int q = cell * reference.points; q < (cell + 1) * reference.points; q++) {
                whenEmpty += Math.max(0, -cells.points.weights()[q] * values[q]);
                beyondStock -= cells.points.weights()[q] * source.field.values[q];
            }
            demands.add(cell, budget.sides(), beyondStock > whenEmpty ? beyondStock : whenEmpty);
        }
    }

    /** The rate at which the limiter's flux of the last evaluation moves mass between cells. */
    double limiterTraffic(Workers workers, List<CellFlux> scratch) {
        Term alone = fluxes.limiterAlone();
        if (alone == null) {
            return 0;
        }
        addFluxes(List.of(alone), new double[at(cells.count)], workers, scratch);
        return workers.sum(cells.count, (worker, from, to) -> {
            double[] taken = scratch.get(worker).beyond;
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                if (cells.faces.neighbours.touches(cell, flowing)) {
                    cells.faces.taken(cell, inflows, taken);
                    double net = 0;
                    for (int i = 0; i < reference.facePoints; i++) {
                        net += inflows[cell * reference.facePoints + i] - taken[i];
                    }
                    sum += Math.abs(net) / 2;
                }
            }
            return sum;
        });
    }

    void differentiate(double t, int from, int to) {
        fluxes.differentiate(t, from * reference.points, to * reference.points);
        if (source != null) {
            source.field.differentiate(t, from * reference.points, to * reference.points);
        }
        if (storage != null) {
            storage.differentiate(t, from * reference.points, to * reference.points);
        }
    }

    void differentiateGhosts(double t) {
        fluxes.differentiateGhosts(t);
        boundary.inflows().forEach(inflow -> inflow.field.differentiate(t, 0, nodes.ghosts().sample.size));
    }

    /** A sink's cutoff has kinks of its own, so it always counts as changed. */
    boolean hasNewFloor(int cell) {
        LimiterFlux limiter = fluxes.limiter;
        return (limiter != null && limiter.renewed[cell]) || (cutoff != null && cutoff.response(cell) > 0);
    }

    void forgetChanges() {
        LimiterFlux limiter = fluxes.limiter;
        if (limiter != null) {
            Arrays.fill(limiter.renewed, false);
        }
    }

    double stiffness(int cell, double step) {
        double local = storage == null ? 1 : storage.meanSlope(species, cell, reference.points);
        local += source == null ? 0 : step * source.field.meanSlope(species, cell, reference.points);
        double sum = local + step * fluxes.metric.stiffness(cell) * fluxes.pressure.diffusivity(cell, species);
        return sum > 0 ? sum : 1;
    }

    double response(int cell) {
        LimiterFlux limiter = fluxes.limiter;
        return (limiter == null ? 0 : limiter.meanConductance(cell) * limiter.numerical.metric.stiffness(cell))
                + (cutoff == null || !cutoff.responds(cell) ? 0 : cutoff.response(cell));
    }

    private int at(int cell) {
        return (cell * nodes.species() + species) * n;
    }
}
