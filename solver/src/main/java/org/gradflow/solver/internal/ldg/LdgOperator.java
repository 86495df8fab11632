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
    final Source source;
    final List<OpenSide> sides;

    private final ReferenceCell reference;
    private final Band band;
    private final Workers workers;
    private final Potential potential;
    private final boolean gradientForm;
    private final boolean upwinds;
    private final List<Scratch> scratch;
    /** By point: what its test function gains. */
    private final double[] gain;
    /** By face point: the cell's own part of the flux into it. */
    private final double[] faceFlux;

    private final double[] drain;
    private boolean measuring;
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
        upwinds = !gradientForm && !equation.potential().isZero();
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
        gain = new double[cells.count * reference.points];
        faceFlux = new double[faces.outside.length];
        drain = new double[cells.count];
    }

    /** Like {@link #evaluate}, and also works out the {@link #dissipation}. */
    public boolean measure(double[] state, double t, double[] rate) {
        measuring = true;
        boolean finite = evaluate(state, t, rate);
        measuring = false;
        return finite;
    }

    /** Writes the rate of change, and returns whether it is finite. */
    public boolean evaluate(double[] state, double t, double[] rate) {
        time = t;
        if (potential.update(t) && !gradientForm) {
            workers.forCells(cells.count, (worker, from, to) -> differentiatePotential(from, to, scratch.get(worker)));
        }
        workers.forCells(cells.count, (worker, from, to) -> evaluatePoints(worker, state, from, to));
        sides.forEach(this::evaluateSide);
        dissipation = workers.sum(cells.count, (worker, from, to) -> {
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                sum += fluxes(cell, scratch.get(worker));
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
        }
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

    /** Writes a cell's own part of the weak form to its points and faces, and returns its dissipation. */
    private double fluxes(int cell, Scratch s) {
        int first = cell * reference.points;
        for (int direction = 0; direction < reference.dimension; direction++) {
            gradient(cell, direction, s.gradient[direction]);
        }
        double sum = 0;
        for (int direction = 0; direction < reference.dimension; direction++) {
            double[] drive = fields.drive[direction];
            double[] along = metric.along[direction];
            double[] g = s.gradient[direction];
            double[] other = s.gradient[1 - direction];
            double[] flux = s.flux[direction];
            for (int q = 0, at = first; q < reference.points; q++, at++) {
                double force = along[at] * g[q] + metric.across[at] * other[q];
                if (gradientForm) {
                    drive[at] = force;
                }
                flux[q] = fields.mobility[at] * drive[at] + (gradientForm ? 0 : force);
                sum += flux[q] * g[q];
            }
        }
        Arrays.fill(gain, first, first + reference.points, 0);
        for (int direction = 0; direction < reference.dimension; direction++) {
            sum += divergence(cell, direction, s.flux[direction]);
        }
        if (upwinds) {
            addUpwinding(cell);
        }
        return gradientForm || !measuring ? sum : kirchhoffDissipation(cell, s);
    }

    /** The discrete gradient of the pressure along one direction. Also records the jumps at the lines' ends. */
    private void gradient(int cell, int direction, double[] g) {
        int p = reference.linePoints;
        int stride = reference.stride(direction);
        int face = cell * reference.faces + 2 * direction;
        double[] pressure = fields.pressure;
        double[] lifts = faces.lifts(cell);
        for (int line = 0; line < reference.lines; line++) {
            int start = reference.lineStart(direction, line);
            int at = cell * reference.points + start;
            double first = faces.share[face] * jump(face * reference.lines + line, at);
            double last = faces.share[face + 1] * jump((face + 1) * reference.lines + line, at + (p - 1) * stride);
            for (int a = 0; a < p; a++) {
                double sum = lifts[a] * first + lifts[p + a] * last;
                for (int b = 0; b < p; b++) {
                    sum += reference.derivative[a * p + b] * pressure[at + b * stride];
                }
                g[start + a * stride] = sum;
            }
        }
    }

    private double jump(int facePoint, int inside) {
        double step = gradientForm ? potential.seamStep[facePoint] : 0;
        fields.jump[facePoint] = fields.pressure[faces.outside[facePoint]] - fields.pressure[inside] - step;
        return fields.jump[facePoint];
    }

    /** The transpose of {@link #gradient}, with the terms in the jumps. Returns what those terms dissipate. */
    private double divergence(int cell, int direction, double[] flux) {
        int p = reference.linePoints;
        int stride = reference.stride(direction);
        int face = cell * reference.faces + 2 * direction;
        double[] lifts = faces.lifts(cell);
        double[] along = metric.along[direction];
        double dissipated = 0;
        for (int line = 0; line < reference.lines; line++) {
            int start = reference.lineStart(direction, line);
            int at = cell * reference.points + start;
            int firstPoint = face * reference.lines + line;
            int lastPoint = firstPoint + reference.lines;
            double firstSplit = faces.split[face] * fields.jump[firstPoint];
            double lastSplit = faces.split[face + 1] * fields.jump[lastPoint];
            double first = 0;
            double last = 0;
            for (int a = 0; a < p; a++) {
                double sum = 0;
                for (int b = 0; b < p; b++) {
                    sum += reference.derivative[b * p + a] * flux[start + b * stride];
                }
                int q = at + a * stride;
                gain[q] -= sum;
                double h = lifts[a] * firstSplit + lifts[p + a] * lastSplit;
                double damping = fields.conductance[q] * along[q] * h;
                dissipated += damping * h;
                first += lifts[a] * (faces.share[face] * flux[start + a * stride] + faces.split[face] * damping);
                last += lifts[p + a]
                        * (faces.share[face + 1] * flux[start + a * stride] + faces.split[face + 1] * damping);
            }
            dissipated += penalize(firstPoint, at, first) + penalize(lastPoint, at + (p - 1) * stride, last);
        }
        return dissipated;
    }

    private double penalize(int facePoint, int inside, double flux) {
        double jump = fields.jump[facePoint];
        double penalty = faces.penalty[facePoint] * fields.donor(jump, inside, faces.outside[facePoint]) * jump;
        faceFlux[facePoint] = flux + penalty;
        return penalty * jump;
    }

    /** Roe's flux for the drift: the cell downstream of a face takes the mobility from the other side. */
    private void addUpwinding(int cell) {
        for (int side = 0; side < reference.faces; side++) {
            int face = cell * reference.faces + side;
            for (int line = 0, point = face * reference.lines; line < reference.lines; line++, point++) {
                int inside = cell * reference.points + reference.facePoint(side, line);
                double step = fields.mobility[faces.outside[point]] - fields.mobility[inside];
                double rising = step * (fields.density[faces.outside[point]] - fields.density[inside]) < 0 ? -1 : 1;
                double speed = faces.share[face] * fields.drive[side / 2][inside] / reference.lineWeights[0];
                fields.upwind[point] = speed * rising > 0 ? speed : 0;
                faceFlux[point] += fields.upwind[point] * step;
            }
        }
    }

    private void addInflow(OpenSide side) {
        for (int i = 0; i < side.facePoints.length; i++) {
            int point = side.facePoints[i];
            if (!side.held) {
                faceFlux[point] = faces.area[point] * side.values[i];
            }
            inflow += faceFlux[point];
            drain[side.inside[i] / reference.points] += Math.max(0, -faceFlux[point]);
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
            s.values[q] = gain[first + q] + amount;
            produced += amount;
        }
        drain[cell] += Math.max(0, -produced);
        int point = cell * reference.faces * reference.lines;
        for (int face = 0; face < reference.faces; face++) {
            for (int line = 0; line < reference.lines; line++, point++) {
                int opposite = faces.opposite[point];
                s.values[reference.facePoint(face, line)] += faceFlux[point] - (opposite < 0 ? 0 : faceFlux[opposite]);
            }
        }
        int at = cell * reference.modes;
        Arrays.fill(rate, at, at + reference.modes, 0);
        Dense.apply(reference.modes, reference.points, 1, reference.testBasis, 0, s.values, 0, rate, at);
        cells.fromIntegrals(cell, 1, rate, at);
        return Double.isFinite(rate[at]) ? produced : Double.NaN;
    }

    /** The integral of |q|^2 / f, which is f |grad p|^2. A point that lies on a bound must not dominate it. */
    private double kirchhoffDissipation(int cell, Scratch s) {
        double least = 0;
        for (int at = cell * reference.points; at < (cell + 1) * reference.points; at++) {
            least += 0.01 * fields.mobility[at] / reference.points;
        }
        double sum = 0;
        for (int q = 0, at = cell * reference.points; q < reference.points; q++, at++) {
            double a = metric.along[0][at];
            double b = metric.across[at];
            double x = s.flux[0][q];
            if (fields.mobility[at] > 0 && a > 0) {
                double rest = s.flux[1][q] - b / a * x;
                double second = reference.dimension == 2 ? rest * rest / (metric.along[1][at] - b / a * b) : 0;
                sum += (x / a * x + second) / Math.max(least, fields.mobility[at]);
            }
        }
        return sum;
    }

    private void differentiatePotential(int from, int to, Scratch s) {
        int p = reference.linePoints;
        for (int cell = from; cell < to; cell++) {
            int first = cell * reference.points;
            for (int direction = 0; direction < reference.dimension; direction++) {
                int stride = reference.stride(direction);
                Arrays.fill(s.gradient[direction], 0);
                for (int line = 0; line < reference.lines; line++) {
                    int start = reference.lineStart(direction, line);
                    Dense.multiplyAdd(
                            p,
                            p,
                            1,
                            reference.derivative,
                            0,
                            p,
                            1,
                            potential.values,
                            first + start,
                            stride,
                            s.gradient[direction],
                            start,
                            stride);
                }
            }
            for (int direction = 0; direction < reference.dimension; direction++) {
                for (int q = 0; q < reference.points; q++) {
                    fields.drive[direction][first + q] = metric.along[direction][first + q] * s.gradient[direction][q]
                            + metric.across[first + q] * s.gradient[1 - direction][q];
                }
            }
        }
    }

    private static final class Scratch {
        final Law mobility;
        final Law pressure;
        /** By direction; the second stays zero on an interval. */
        final double[][] gradient;

        final double[][] flux;
        final double[] values;
        final double[] spare;

        Scratch(ReferenceCell reference, Equation equation) {
            mobility = equation.mobility().fork();
            pressure = equation.pressure().fork();
            gradient = new double[2][reference.points];
            flux = new double[2][reference.points];
            values = new double[reference.points];
            spare = new double[reference.points];
        }
    }
}
