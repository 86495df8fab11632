package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Band;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Law;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.ReferenceCell;

/** The rate of change {@code M^-1 (source - R(U))} of a state. Queries refer to the last evaluation. */
public final class LdgOperator {
    final Cells cells;
    final Equation equation;
    final Metric metric;
    final Faces faces;
    final Fields fields;
    final Potential potential;
    final Source source;
    final List<OpenSide> sides;

    private final ReferenceCell reference;
    private final Band band;
    private final Workers workers;

    private final boolean gradientForm;

    private final List<Scratch> scratch;
    private final List<CellFlux> fluxes;
    private final double[] drain;
    /** By cell: whether the mobility is zero throughout. */
    private final boolean[] dry;

    private double time;
    private double dissipation;
    private double inflow;
    private double production;

    public LdgOperator(Cells cells, Equation equation, Orientation orientation, Band band, Workers workers) {
        this.cells = cells;
        this.equation = equation;
        this.band = band;
        this.workers = workers;
        reference = cells.reference;
        gradientForm = equation.form() == Equation.Form.GRADIENT;
        metric = new Metric(cells);
        workers.checkpoint();
        faces = new Faces(cells, equation, orientation);
        workers.checkpoint();
        fields = new Fields(cells, faces, equation.form());
        potential = new Potential(cells, faces, equation, workers);
        source = new Source(cells, equation.source(), equation.vacuum(), workers);
        sides = IntStream.range(0, equation.sides().size())
                .mapToObj(index ->
                        new OpenSide(cells, faces, index, equation.sides().get(index)))
                .toList();
        scratch = workers.each(() -> new Scratch(cells.reference, equation));
        fluxes = workers.each(() -> new CellFlux(this));
        drain = new double[cells.count];
        dry = new boolean[cells.count];
    }

    /** Like {@link #evaluate}, and also works out the {@link #dissipation}. */
    public boolean measure(double[] state, double t, double[] rate) {
        return evaluate(state, t, rate, true);
    }

    /** Writes the rate of change, and returns whether it is finite. */
    public boolean evaluate(double[] state, double t, double[] rate) {
        return evaluate(state, t, rate, false);
    }

    private boolean evaluate(double[] state, double t, double[] rate, boolean measuring) {
        time = t;
        if (potential.update(t) && !gradientForm) {
            workers.forCells(
                    cells.count, (worker, from, to) -> fluxes.get(worker).differentiatePotential(from, to));
        }
        workers.forCells(cells.count, (worker, from, to) -> evaluatePoints(worker, state, from, to));
        sides.forEach(this::evaluateSide);
        dissipation = workers.sum(cells.count, (worker, from, to) -> {
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                if (isStill(cell)) {
                    fluxes.get(worker).clear(cell);
                } else {
                    sum += fluxes.get(worker).evaluate(cell, measuring);
                }
            }
            return sum;
        });
        inflow = 0;
        sides.forEach(this::addInflow);
        production = workers.sum(cells.count, (worker, from, to) -> {
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                sum += collect(cell, rate, scratch.get(worker));
            }
            return sum;
        });
        return Double.isFinite(production + inflow + dissipation);
    }

    public Equation equation() {
        return equation;
    }

    public double time() {
        return time;
    }

    /** The rate at which the flux lowers the entropy. */
    public double dissipation() {
        return dissipation;
    }

    /** Whether the inflow or the source can depend on the state. */
    public boolean open() {
        return !sides.isEmpty() || source.slopes.length > 0;
    }

    /** The net flow in through the boundary. */
    public double inflow() {
        return inflow;
    }

    /** The integral of the source. */
    public double production() {
        return production;
    }

    /** The rate at which sinks and outflow take mass from a cell. */
    public double drain(int cell) {
        return drain[cell];
    }

    /** The mobility at the points. The array is not a copy. */
    public double[] mobility() {
        return fields.mobility;
    }

    /** The projected pressure at the points. The array is not a copy. */
    public double[] pressure() {
        return fields.pressure;
    }

    /** The potential at the points. The array is not a copy. */
    public double[] potential() {
        return potential.values;
    }

    /** Whether the potential steps across a periodic seam, and so drives a current round the ring. */
    public boolean tilted() {
        return potential.tilted();
    }

    private void evaluatePoints(int worker, double[] state, int from, int to) {
        Scratch s = scratch.get(worker);
        int count = reference.points;
        double[] u = fields.density;
        for (int cell = from; cell < to; cell++) {
            cells.values(cell, state, cell * reference.modes, u, cell * count);
            // Round-off must not reach a logarithm: a value on a bound is put a definite margin inside it.
            double margin = band.margin(state[cell * reference.modes]);
            double least = band.lower() + margin;
            double greatest = band.upper() - margin;
            for (int q = cell * count; q < (cell + 1) * count; q++) {
                u[q] = u[q] < least ? least : u[q] > greatest ? greatest : u[q];
            }
        }
        evaluateLaws(s, from * count, to * count);
        source.evaluate(worker, time, u, from * count, to * count);
        if (gradientForm) {
            Dense.add((to - from) * count, 1, potential.values, from * count, fields.pressure, from * count);
        }
        for (int cell = from; cell < to; cell++) {
            cells.project(cell, 1, fields.pressure, cell * count, s.spare);
            drain[cell] = 0;
            dry[cell] = gradientForm && isZero(fields.mobility, cell * count, (cell + 1) * count);
        }
    }

    private static boolean isZero(double[] values, int from, int to) {
        int at = from;
        while (at < to && values[at] == 0) {
            at++;
        }
        return at == to;
    }

    private void evaluateLaws(Scratch s, int from, int to) {
        s.mobility.value().evaluate(fields.density, from, to, fields.mobility);
        s.pressure.value().evaluate(fields.density, from, to, fields.pressure);
    }

    private void evaluateSide(OpenSide side) {
        side.evaluate(time, fields.density);
        for (int i = 0; side.held && i < side.values.length; i++) {
            int ghost = faces.outside[side.facePoints[i]];
            fields.density[ghost] = band.clamp(side.values[i]);
            evaluateLaws(scratch.get(0), ghost, ghost + 1);
            fields.pressure[ghost] += gradientForm ? potential.values[side.inside[i]] : 0;
        }
    }

    /** Whether a cell lies deep in a vacuum, where there is no flux to work out. */
    private boolean isStill(int cell) {
        for (int face = 0; dry[cell] && face < reference.faces; face++) {
            int neighbour = cells.mesh.neighbour(cell, face);
            if (neighbour < 0 ? faces.side[cell * reference.faces + face] >= 0 : !dry[neighbour]) {
                return false;
            }
        }
        return dry[cell];
    }

    private void addInflow(OpenSide side) {
        for (int i = 0; i < side.facePoints.length; i++) {
            int point = side.facePoints[i];
            if (!side.held) {
                fields.faceFlux[point] = faces.area[point] * side.values[i];
            }
            inflow += fields.faceFlux[point];
            drain[side.inside[i] / reference.points] += Math.max(0, -fields.faceFlux[point]);
        }
    }

    /**
     * Adds a cell's face fluxes and source and writes its rate. Returns the source's integral, or NaN for a bad rate.
     */
    private double collect(int cell, double[] rate, Scratch s) {
        int first = cell * reference.points;
        double produced = 0;
        for (int q = 0; q < reference.points; q++) {
            double amount = cells.points.weights()[first + q] * source.values[first + q];
            s.values[q] = fields.gain[first + q] + amount;
            produced += amount;
        }
        drain[cell] += Math.max(0, -produced);
        int point = cell * reference.faces * reference.lines;
        for (int face = 0; face < reference.faces; face++) {
            for (int line = 0; line < reference.lines; line++, point++) {
                int opposite = faces.opposite[point];
                s.values[reference.facePoint(face, line)] +=
                        fields.faceFlux[point] - (opposite < 0 ? 0 : fields.faceFlux[opposite]);
            }
        }
        int at = cell * reference.modes;
        Arrays.fill(rate, at, at + reference.modes, 0);
        Dense.apply(reference.modes, reference.points, 1, reference.testBasis, 0, s.values, 0, rate, at);
        cells.fromIntegrals(cell, 1, rate, at);
        return Double.isFinite(rate[at]) ? produced : Double.NaN;
    }

    private static final class Scratch {
        final Law mobility;
        final Law pressure;
        final double[] values;
        final double[] spare;

        Scratch(ReferenceCell reference, Equation equation) {
            mobility = equation.mobility().fork();
            pressure = equation.pressure().fork();

            values = new double[reference.points];
            spare = new double[reference.points];
        }
    }
}
