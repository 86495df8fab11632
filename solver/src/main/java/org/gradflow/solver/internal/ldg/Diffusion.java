package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.Link;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.jspecify.annotations.Nullable;

/**
 * The flux {@code c grad P} of a conductance and a projected pressure: the form {@code a} of the package description,
 * which is the paper's (2.1) with its auxiliary variables eliminated.
 */
final class Diffusion implements Term {
    /** The two fields of the term. */
    interface Fields {
        /** At the points of the cells. */
        double[] conductance();

        double[] pressure();

        /** Writes the pressure beyond a face. */
        void pressureBeyond(int face, double[] seen, int at);

        /** The conductance beyond a face point. */
        double conductanceBeyond(int face, int line);

        boolean isIdle(int cell);

        /** The derivative of the conductance by a species. */
        double conductanceSlope(int species, int point);

        /** The same at a ghost. */
        double ghostConductanceSlope(int species, int ghost);

        /** Writes the change of one species' pressure at the varied cell's points, and returns whether there is any. */
        boolean varyPressure(Variation variation, int species, double[] rows);

        /** Whether the pressure beyond a face is that of its ghosts. */
        boolean usesGhosts(int face);

        /** The derivative of the pressure at a ghost by a species. */
        double ghostPressureSlope(int species, int ghost);
    }

    private final Fields fields;
    private final NumericalFlux numerical;
    private final Metric metric;
    private final Ghosts ghosts;
    private final ReferenceCell reference;
    private final int slot;
    private final boolean penalized;
    private final boolean volume;
    private final int n;
    private final int p;
    private final int lines;

    /**
     * @param slot its place among {@link Variation#pressures}
     * @param penalized whether jumps of the pressure are penalized
     */
    Diffusion(Nodes nodes, Fields fields, NumericalFlux numerical, int slot, boolean penalized) {
        this.fields = fields;
        this.numerical = numerical;
        this.slot = slot;
        this.penalized = penalized;
        volume = numerical.volume;
        metric = numerical.metric;
        ghosts = nodes.ghosts();
        reference = nodes.cells().reference;
        n = reference.modes;
        p = reference.linePoints;
        lines = reference.lines;
    }

    @Override
    public boolean isIdle(int cell) {
        return fields.isIdle(cell);
    }

    @Override
    public void add(int cell, CellFlux flux) {
        gradient(cell, flux);
        double[] c = fields.conductance();
        int first = cell * reference.points;
        for (int direction = 0; direction < reference.dimension; direction++) {
            double[] force = flux.force[direction];
            double[] g = flux.gradient[direction];
            for (int q = 0; q < reference.points && volume; q++) {
                force[q] += c[first + q] * g[q];
            }
            addJumps(cell, direction, flux);
        }
    }

    /** The rate at which the term dissipates in a cell, {@code a(P, P)}. */
    double dissipation(int cell, CellFlux flux) {
        flux.clear();
        add(cell, flux);
        double sum = Dense.dot(flux.jumps.length, flux.jumps, 0, flux.inflow, 0);
        for (int direction = 0; direction < reference.dimension; direction++) {
            for (int q = 0; q < reference.points; q++) {
                sum += flux.flux(cell, metric, direction, q) * flux.gradient[direction][q];
            }
        }
        flux.discard();
        return sum;
    }

    /** Writes the pressure's jumps and its discrete gradient to the scratch of a cell's flux. */
    void gradient(int cell, CellFlux flux) {
        double[] pressure = fields.pressure();
        double[] jumps = flux.jumps;
        for (int side = 0; side < reference.faces; side++) {
            fields.pressureBeyond(cell * reference.faces + side, jumps, side * lines);
            for (int line = 0; line < lines; line++) {
                jumps[side * lines + line] -= pressure[cell * reference.points + reference.facePoint(side, line)];
            }
        }
        flux.differentiate(cell, pressure, flux.gradient);
        for (int direction = 0; direction < reference.dimension; direction++) {
            double[] g = flux.gradient[direction];
            double[] lifts = metric.lifts(cell, direction);
            int stride = reference.stride(direction);
            int face = cell * reference.faces + 2 * direction;
            for (int line = 0; line < lines; line++) {
                double first = numerical.share[face] * jumps[2 * direction * lines + line];
                double last = numerical.share[face + 1] * jumps[(2 * direction + 1) * lines + line];
                for (int a = 0, q = reference.lineStart(direction, line); a < p; a++, q += stride) {
                    g[q] += lifts[a] * first + lifts[p + a] * last;
                }
            }
        }
    }

    /** The terms in h and in the penalty, which flow through the faces only. */
    private void addJumps(int cell, int direction, CellFlux flux) {
        double[] c = fields.conductance();
        double[] along = metric.along[direction];
        double[] lifts = metric.lifts(cell, direction);
        int stride = reference.stride(direction);
        int face = cell * reference.faces + 2 * direction;
        for (int line = 0; line < lines; line++) {
            int start = cell * reference.points + reference.lineStart(direction, line);
            int firstPoint = 2 * direction * lines + line;
            double firstJump = flux.jumps[firstPoint];
            double lastJump = flux.jumps[firstPoint + lines];
            double firstSplit = numerical.split[face] * firstJump;
            double lastSplit = numerical.split[face + 1] * lastJump;
            double first = 0;
            double last = 0;
            for (int a = 0, q = start; a < p; a++, q += stride) {
                double damping = c[q] * along[q] * (lifts[a] * firstSplit + lifts[p + a] * lastSplit);
                first += lifts[a] * damping;
                last += lifts[p + a] * damping;
            }
            int end = start + (p - 1) * stride;
            flux.inflow[firstPoint] += numerical.split[face] * first
                    + penalty(face, direction, start) * donor(face, line, start, firstJump) * firstJump;
            flux.inflow[firstPoint + lines] += numerical.split[face + 1] * last
                    + penalty(face + 1, direction, end) * donor(face + 1, line, end, lastJump) * lastJump;
        }
    }

    private double penalty(int face, int direction, int point) {
        return penalized ? numerical.penalty[face] * metric.along[direction][point] : 0;
    }

    /** The conductance on the side of a face point where the pressure is higher, and mass comes from. */
    private double donor(int face, int line, int point, double jump) {
        return jump > 0 ? fields.conductanceBeyond(face, line) : fields.conductance()[point];
    }

    @Override
    public boolean prepare(Column column, int species) {
        Variation variation = column.variation;
        boolean changes = fields.varyPressure(variation, species, variation.pressures[slot]);
        return changes || variesConductance(variation);
    }

    private double conductanceSlope(Variation variation, int point) {
        return variation.settled ? fields.conductanceSlope(variation.species, point) : 0;
    }

    private boolean variesConductance(Variation variation) {
        int first = variation.cell * reference.points;
        for (int point = first; point < first + reference.points; point++) {
            if (conductanceSlope(variation, point) != 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void vary(Column column) {
        Variation variation = column.variation;
        int cell = variation.cell;
        gradient(cell, column.flux);
        for (int direction = 0; direction < reference.dimension; direction++) {
            for (int line = 0; line < lines; line++) {
                varyLine(column, direction, line);
            }
        }
        for (int side = 0; side < reference.faces; side++) {
            int face = cell * reference.faces + side;
            if (!ghosts.isInner(face) && numerical.share[face] != 0) {
                for (int line = 0; line < lines; line++) {
                    int from = reference.facePoint(side, line) * n;
                    System.arraycopy(variation.density, from, variation.otherTrace, line * n, n);
                    System.arraycopy(variation.pressures[slot], from, variation.trace, line * n, n);
                }
                varyFace(column, cell, side, null);
            }
        }
    }

    private void varyLine(Column column, int direction, int line) {
        Variation variation = column.variation;
        int cell = variation.cell;
        int stride = reference.stride(direction);
        int start = reference.lineStart(direction, line);
        int at = cell * reference.points + start;
        int face = cell * reference.faces + 2 * direction;
        int firstPoint = 2 * direction * lines + line;
        double[] dP = variation.pressures[slot];
        double[] dU = variation.density;
        double[] c = fields.conductance();
        double[] along = metric.along[direction];
        double[] lifts = metric.lifts(cell, direction);
        double[] jumps = column.flux.jumps;
        double[] inflow = column.rows.inflow;
        if (volume) {
            double[] force = column.rows.force(direction);
            double[] matrix = variation.spare;
            for (int a = 0; a < p; a++) {
                Dense.scale(p, c[at + a * stride], reference.derivative, a * p, matrix, a * p);
                matrix[a * p] -= c[at + a * stride] * numerical.share[face] * lifts[a];
                matrix[a * p + p - 1] -= c[at + a * stride] * numerical.share[face + 1] * lifts[p + a];
            }
            Dense.multiplyAdd(p, p, n, matrix, 0, p, 1, dP, start * n, stride * n, force, start * n, stride * n);
        }
        double firstSplit = numerical.split[face];
        double lastSplit = numerical.split[face + 1];
        double firstByFirst = 0;
        double firstByLast = 0;
        double lastByLast = 0;
        for (int a = 0, q = start; a < p; a++, q += stride) {
            int point = cell * reference.points + q;
            double first = firstSplit * lifts[a];
            double last = lastSplit * lifts[p + a];
            firstByFirst += c[point] * along[point] * first * first;
            firstByLast += c[point] * along[point] * first * last;
            lastByLast += c[point] * along[point] * last * last;
            double slope = conductanceSlope(variation, point);
            if (slope != 0) {
                double h = slope * along[point] * (first * jumps[firstPoint] + last * jumps[firstPoint + lines]);
                Dense.add(n, first * h, dU, q * n, inflow, firstPoint * n);
                Dense.add(n, last * h, dU, q * n, inflow, (firstPoint + lines) * n);
                if (volume) {
                    double g = column.flux.gradient[direction][q];
                    Dense.add(n, slope * g, dU, q * n, column.rows.force(direction), q * n);
                }
            }
        }
        for (int end = 0; end < 2; end++) {
            int q = start + end * (p - 1) * stride;
            int point = cell * reference.points + q;
            int row = (firstPoint + end * lines) * n;
            double jump = jumps[firstPoint + end * lines];
            double penalty = penalty(face + end, direction, point);
            double own = (end == 0 ? firstByFirst : lastByLast) + penalty * donor(face + end, line, point, jump);
            Dense.add(n, -own, dP, q * n, inflow, row);
            Dense.add(n, -firstByLast, dP, (start + (1 - end) * (p - 1) * stride) * n, inflow, row);
            if (jump < 0) {
                Dense.add(n, penalty * jump * conductanceSlope(variation, point), dU, q * n, inflow, row);
            }
        }
    }

    @Override
    public void varyBeyond(Column column, int cell, int side, Link link) {
        Variation variation = column.variation;
        int face = cell * reference.faces + side;
        if (numerical.share[face] == 0 && numerical.penalty[face] == 0) {
            return;
        }
        link.trace(n, variation.pressures[slot], variation.trace);
        if (ghosts.first[face] >= 0) {
            link.trace(n, variation.density, variation.otherTrace);
        }
        varyFace(column, cell, side, link);
    }

    /** Follows a change beyond a face, given the traces there of the pressure and, for ghosts, of the density. */
    private void varyFace(Column column, int cell, int side, @Nullable Link link) {
        Variation variation = column.variation;
        int face = cell * reference.faces + side;
        int direction = side / 2;
        int stride = reference.stride(direction);
        int ghost = ghosts.first[face];
        double[] c = fields.conductance();
        double[] lifts = metric.lifts(cell, direction);
        double[] jumps = column.flux.jumps;
        double[] inflow = column.rows.inflow;
        double[] dJump = variation.trace;
        double[] along = metric.along[direction];
        double[] forces = column.rows.factors;
        int first = cell * reference.points;
        fields.pressureBeyond(face, jumps, 0);
        for (int line = 0; line < lines; line++) {
            int point = first + reference.facePoint(side, line);
            double jump = jumps[line] - fields.pressure()[point];
            double gain = ghost < 0 ? 0 : ghosts.gain[variation.species][ghost + line];
            if (fields.usesGhosts(face)) {
                double slope = gain * fields.ghostPressureSlope(variation.species, ghost + line);
                Dense.scale(n, slope, variation.otherTrace, line * n, dJump, line * n);
            }
            double near = 0;
            double far = 0;
            for (int a = 0, at = first + reference.lineStart(direction, line); a < p; a++, at += stride) {
                double lifted = c[at] * lifts[side % 2 * p + a];
                near += lifted * along[at] * lifts[side % 2 * p + a];
                far += lifted * along[at] * lifts[(1 - side % 2) * p + a];
                forces[a] = volume ? numerical.share[face] * lifted : 0;
            }
            double split = numerical.split[face];
            double penalty = penalty(face, direction, point);
            double own = split * split * near + penalty * donor(face, line, point, jump);
            double opposite = split * numerical.split[face ^ 1] * far;
            forces[p + side % 2] = own;
            forces[p + 1 - side % 2] = opposite;
            // An outflow looks at the flux of a drift before that is spread.
            column.rows.addLine(cell, numerical, direction, line, dJump, line * n, penalized, column);
            int row = (side * lines + line) * n;
            if (jump > 0 && ghost >= 0) {
                double slope = gain * fields.ghostConductanceSlope(variation.species, ghost + line);
                Dense.add(n, penalty * jump * slope, variation.otherTrace, line * n, inflow, row);
            } else if (jump > 0 && link != null && link.covers(line)) {
                int donor = ghosts.nearest[face * lines + line];
                double slope = conductanceSlope(variation, donor);
                Dense.add(n, penalty * jump * slope, variation.density, donor % reference.points * n, inflow, row);
            }
        }
    }
}
