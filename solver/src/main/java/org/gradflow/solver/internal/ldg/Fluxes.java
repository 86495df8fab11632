package org.gradflow.solver.internal.ldg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Inputs;
import org.gradflow.solver.internal.model.Law;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.system.ConstrainedSystem.Lag;
import org.jspecify.annotations.Nullable;

/** The terms of one species' flux, put together for the form of its equation, and the coefficients that they use. */
final class Fluxes {
    /** The equation's terms, and then the limiter's if that is a term of its own. */
    final List<Term> terms = new ArrayList<>();

    /** The numerical fluxes before any face is narrowed, which set the pattern of the Jacobian. */
    private final List<NumericalFlux> patterns = new ArrayList<>();

    final Pressure pressure;
    final Metric metric;
    final @Nullable LimiterFlux limiter;

    private final Nodes nodes;
    private final Cells cells;
    private final int species;
    private final Equation equation;
    private final List<Coefficient> coefficients = new ArrayList<>();
    private final List<Pressure> pressures = new ArrayList<>();
    private final List<Field> ofSpeeds = new ArrayList<>();
    private final Diffusion diffusion;

    /** The drifts, and the diffusion. */
    private final List<Conveyance> physical = new ArrayList<>();

    private final boolean shared;
    private @Nullable Transport transport;
    private @Nullable Diffusion attraction;
    private @Nullable Partition partition;
    private @Nullable Field mobility;
    private double upwindTime = Double.NaN;

    /**
     * @param limited whether the multipliers act as a flux
     * @param interaction W*u at the points; empty if there is none
     */
    Fluxes(
            Nodes nodes,
            int species,
            Equation equation,
            Boundary boundary,
            Orientation orientation,
            boolean limited,
            double[] interaction) {
        this.nodes = nodes;
        this.species = species;
        this.equation = equation;
        cells = nodes.cells();
        Equation.Diffusion laws = equation.diffusion();
        boolean gradient = laws.form() == Equation.Form.GRADIENT;
        metric = new Metric(nodes, equation.anisotropy());
        boolean donorsOnly = gradient && cells.reference.degree == 0 && orientation == Orientation.BOTH;
        NumericalFlux whole = NumericalFlux.of(cells, metric, orientation, material(), boundary.held, donorsOnly);
        patterns.add(whole);
        List<Coefficient> parts = new ArrayList<>(List.of(coefficient(laws.pressure(), !gradient)));
        // In the gradient form every potential is part of the pressure.
        for (Law potential :
                List.of(equation.drift().potential(), equation.drift().coupling())) {
            if (gradient && !potential.isZero()) {
                parts.add(coefficient(potential, true));
            }
        }
        pressure = new Pressure(
                nodes,
                coefficient(laws.conductance(), true),
                parts,
                face -> boundary.held[face]
                        || (laws.partition() != null
                                && nodes.ghosts().first[face] >= 0
                                && nodes.ghosts().isInner(face)));
        pressures.add(pressure);
        shared = limited && gradient && !equation.drift().hasVelocity();
        limiter = limited ? limiter(whole, boundary) : null;
        NumericalFlux numerical = limiter != null && shared ? limiter.numerical : whole;
        if (gradient) {
            completeGradientForm(parts, interaction);
        }
        Outflow outflow = new Outflow(cells.reference, metric, boundary);
        addDrifts(outflow, numerical, gradient, interaction);
        diffusion = new Diffusion(nodes, pressure, numerical, null);
        physical.addAll(outflow.drifts);
        physical.add(diffusion);
        terms.addAll(physical);
        if (outflow.exists()) {
            terms.add(outflow);
        }
        if (!boundary.inflows().isEmpty()) {
            terms.add(boundary);
        }
        if (limiter != null && !shared) {
            terms.add(new Diffusion(nodes, limiter, limiter.numerical, null));
        }
    }

    private LimiterFlux limiter(NumericalFlux physical, Boundary boundary) {
        if (shared) {
            return new LimiterFlux(nodes, species, equation.bounds(), physical, boundary.held, pressure);
        }
        // The limiter must act also in a direction in which nothing diffuses.
        Metric even = equation.anisotropy().isEmpty() ? metric : new Metric(nodes, List.of());
        NumericalFlux own = NumericalFlux.of(cells, even, Orientation.BOTH, new double[0], boundary.held, false);
        patterns.add(own);
        return new LimiterFlux(nodes, species, equation.bounds(), own, boundary.held, null);
    }

    private void completeGradientForm(List<Coefficient> parts, double[] interaction) {
        Equation.Drift drift = equation.drift();
        if (!drift.potential().isZero() && drift.tilted()) {
            pressure.tiltBy(parts.get(1).inner().values);
        }
        pressure.addInteraction(interaction);
        Law storage = equation.storage();
        Law capacity = storage != null && storage.isLinear() ? storage.slope(species) : null;
        if (capacity != null && capacity.dependsOnPosition() && drift.coupling().isZero()) {
            pressure.weighBy(new Capacity(nodes, capacity));
        }
    }

    private void addDrifts(Outflow outflow, NumericalFlux numerical, boolean gradient, double[] interaction) {
        Equation.Drift drift = equation.drift();
        boolean given = !gradient && !drift.potential().isZero();
        boolean coupled = !gradient && (!drift.coupling().isZero() || interaction.length > 0);
        Field potential = given ? coefficient(drift.potential(), true).inner() : null;
        if (given || coupled) {
            Coefficient f = coefficient(drift.mobility(), true);
            mobility = f.inner();
            ofSpeeds.add(f.inner());
            if (coupled) {
                Pressure attracting =
                        new Pressure(nodes, f, List.of(coefficient(drift.coupling(), true)), face -> false);
                attracting.addInteraction(interaction);
                pressures.add(attracting);
                attraction = new Diffusion(nodes, attracting, numerical, outflow);
                outflow.drifts.add(attraction);
            }
        }
        List<Field> velocity = drift.hasVelocity()
                ? drift.velocity().stream()
                        .map(law -> coefficient(law, true).inner())
                        .toList()
                : List.of();
        ofSpeeds.addAll(velocity);
        if (given || coupled || drift.hasVelocity()) {
            transport = new Transport(nodes, species, numerical, outflow, mobility, potential, attraction, velocity);
            outflow.drifts.add(transport);
        }
        Equation.Chemical chemical = equation.diffusion().partition();
        if (chemical != null && potential != null) {
            partition = new Partition(nodes, species, equation, chemical, potential);
        }
    }

    private Coefficient coefficient(Law law, boolean shifted) {
        coefficients.add(Coefficient.of(law, nodes, shifted));
        return coefficients.get(coefficients.size() - 1);
    }

    /** The conductance at typical densities, which weighs the two sides of a face. */
    private double[] material() {
        return equation.diffusion().conductance().dependsOnPosition()
                ? typicalConductance(nodes.inner().size)
                : new double[0];
    }

    /** A typical conductance of the limiter's flux. */
    double typicalLimiterConductance() {
        double typical = shared
                ? Arrays.stream(typicalConductance(nodes.inner().size)).max().orElse(0)
                : 0;
        return typical > 0 && Double.isFinite(typical) ? typical : equation.unit();
    }

    private double[] typicalConductance(int points) {
        Law law = equation.diffusion().conductance();
        Inputs inputs = nodes.inner().density;
        double[] values = new double[points];
        double[][] fields = inputs.fields().clone();
        for (int s = 0; s < nodes.species(); s++) {
            fields[s] = new double[values.length];
            Arrays.fill(fields[s], nodes.equations().species().get(s).typical());
        }
        law.evaluate(
                new Inputs(inputs.x(), inputs.y(), fields), nodes.equations().start(), 0, values.length, values);
        return values;
    }

    /** Evaluates the laws in some cells. The multiplier is empty if it does not count. */
    void evaluate(double t, double[] multiplier, int from, int to) {
        int points = cells.reference.points;
        for (Coefficient coefficient : coefficients) {
            coefficient.inner().evaluate(t, from * points, to * points);
        }
        for (int cell = from; cell < to && limiter != null; cell++) {
            int at = (cell * nodes.species() + species) * cells.reference.modes;
            limiter.load(cell, multiplier, multiplier.length == 0 ? -1 : at);
        }
        for (Pressure each : pressures) {
            each.evaluate(from, to);
        }
    }

    /** Changes the densities of the inner ghosts where the potential steps. */
    void equilibrate() {
        if (partition != null) {
            partition.equilibrate();
        }
    }

    void evaluateGhosts(double t) {
        coefficients.forEach(coefficient -> coefficient.ghost().evaluate(t, 0, nodes.ghosts().sample.size));
    }

    /** Brings the lagged coefficients up to date, as far as the evaluation allows. */
    void follow(double t, double[] multiplier, Lag lag, Workers workers, List<CellFlux> scratch) {
        if (limiter != null && lag != Lag.TRIAL) {
            limiter.survey(workers);
            int n = cells.reference.modes;
            limiter.follow(lag == Lag.STEP, multiplier, species * n, nodes.species() * n, workers);
        }
        Transport drift = transport;
        boolean first = Double.isNaN(upwindTime);
        if (drift == null || !(first || (!equation.hasFixedSpeeds() && (lag == Lag.STEP || lag == Lag.STAGE)))) {
            return;
        }
        boolean moved = first || equation.drift().potential().dependsOnTime();
        upwindTime = t;
        int points = cells.reference.points;
        workers.forCells(cells.count, (worker, from, to) -> {
            ofSpeeds.forEach(field -> field.differentiate(t, from * points, to * points));
            for (int cell = from; cell < to; cell++) {
                if (moved) {
                    drift.differentiatePotential(cell);
                }
                drift.measureSpeeds(cell, scratch.get(worker));
            }
        });
        workers.forCells(cells.count, (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                drift.upwind(cell);
            }
        });
    }

    void differentiate(double t, int from, int to) {
        for (Coefficient coefficient : coefficients) {
            coefficient.inner().differentiate(t, from, to);
        }
    }

    void differentiateGhosts(double t) {
        coefficients.forEach(coefficient -> coefficient.ghost().differentiate(t, 0, nodes.ghosts().sample.size));
    }

    /** Whether a coefficient of the flux changes with time. */
    boolean dependsOnTime() {
        return coefficients.stream()
                .anyMatch(coefficient -> coefficient.inner().law.dependsOnTime());
    }

    /** Whether a jump on one face of a cell drives a flux through another. */
    boolean links(int cell, int first, int second) {
        for (NumericalFlux pattern : patterns) {
            if (pattern.links(cell, first, second)) {
                return true;
            }
        }
        return false;
    }

    /** Whether no such jump does, between inner faces. */
    boolean isCompact(int cell) {
        for (NumericalFlux pattern : patterns) {
            if (!pattern.isCompact(cell)) {
                return false;
            }
        }
        return true;
    }

    /** The limiter's part of the flux alone; null without one. */
    @Nullable
    Term limiterAlone() {
        return limiter == null ? null : new Diffusion(nodes, limiter, limiter.numerical, null);
    }

    /** The rate at which the flux lowers the entropy in a cell: the integral of {@code f |grad p|^2}. */
    double dissipation(int cell, CellFlux flux) {
        Field f = mobility;
        if (f == null) {
            return diffusion.dissipation[cell];
        }
        flux.sum(cell, physical);
        int points = cells.reference.points;
        double total = 0;
        for (int q = cell * points; q < (cell + 1) * points; q++) {
            total += f.values[q];
        }
        // A point that lies on a bound must not dominate the integral.
        double least = total / points / 100;
        double sum = 0;
        for (int q = 0; q < points && least > 0; q++) {
            double square = 0;
            for (int direction = 0; direction < cells.reference.dimension; direction++) {
                square += metric.apply(cell, flux.force, direction, q) * flux.force[direction * points + q];
            }
            sum += square / Math.max(least, f.values[cell * points + q]);
        }
        return sum;
    }
}
