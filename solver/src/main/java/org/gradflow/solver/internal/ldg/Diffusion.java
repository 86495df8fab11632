package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.internal.space.Faces;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.jspecify.annotations.Nullable;

/**
 * The flux {@code c grad P} of a conductance and a projected pressure: the form {@code a} of the package description,
 * which is the paper's (2.1) with its auxiliary variables eliminated.
 */
final class Diffusion implements Conveyance {
    /** The two fields of the term. */
    interface Fields {
        /** At the points of the cells. */
        double[] conductance();

        double[] pressure();

        /** Replaces the neighbours' pressure and conductance beyond an {@linkplain Ghosts#unusual unusual} face. */
        void amend(int face, double[] seen, int pressureAt, int conductanceAt);

        /** Whether the term is certain to add nothing in a cell. */
        boolean isIdle(int cell);

        /** Whether it stays so, whatever changes in the cell. */
        boolean isDry(int cell);

        /** Whether the conductance depends on a species. */
        boolean conductsBy(int species);

        /** Writes its derivative by that at the points of a cell. */
        void writeSlopes(int species, int cell, double[] slopes);

        /** The same at a ghost. */
        double ghostConductanceSlope(int species, int ghost);

        /** Writes {@link Variation#pressure} for one species' term, and returns whether there is any. */
        boolean varyPressure(Variation variation, int species);

        /** Whether the pressure beyond a face is that of its ghosts. */
        boolean usesGhosts(int face);

        /** The derivative of the pressure at a ghost by a species. */
        double ghostPressureSlope(int species, int ghost);
    }

    /** By cell: the rate at which the term dissipated when it was last added, {@code a(P, P)}. */
    final double[] dissipation;

    private final Fields fields;
    private final NumericalFlux numerical;
    private final Metric metric;
    private final Faces faces;
    private final Ghosts ghosts;
    private final ReferenceCell reference;
    private final RateKernels rates;
    private final TangentKernels tangents;
    private final ResponseKernels responses;
    private final @Nullable Outflow drift;
    private final int features;

    /** @param drift the outflow, if the term is a drift: that may leave, and its jumps are not penalized */
    Diffusion(Nodes nodes, Fields fields, NumericalFlux numerical, @Nullable Outflow drift) {
        this.fields = fields;
        this.numerical = numerical;
        this.drift = drift;
        features = (numerical.volume ? 0 : Feature.FACES_ONLY) | (drift == null ? 0 : Feature.UNPENALIZED);
        metric = numerical.metric;
        faces = nodes.cells().faces;
        ghosts = nodes.ghosts();
        reference = nodes.cells().reference;
        rates = RateKernels.of(reference);
        tangents = TangentKernels.of(reference);
        responses = ResponseKernels.of(reference, nodes.species());
        dissipation = new double[nodes.cells().count];
    }

    @Override
    public NumericalFlux numerical() {
        return numerical;
    }

    @Override
    public boolean add(int cell, CellFlux flux, double[] inflows) {
        if (fields.isIdle(cell)) {
            dissipation[cell] = 0;
            return false;
        }
        look(cell, flux.beyond);
        int first = cell * reference.points;
        dissipation[cell] = rates.diffuse
                .get(features | skewness(cell))
                .run(
                        metric.of(cell),
                        numerical.coefficients,
                        numerical.at(cell),
                        fields.pressure(),
                        first,
                        fields.conductance(),
                        first,
                        flux.beyond,
                        flux.gain,
                        inflows,
                        cell * reference.facePoints);
        return true;
    }

    @Override
    public void addForces(int cell, CellFlux flux) {
        gradient(cell, flux);
        double[] c = fields.conductance();
        for (int at = 0; at < flux.force.length && numerical.volume; at += reference.points) {
            for (int q = 0, first = cell * reference.points; q < reference.points; q++) {
                flux.force[at + q] += c[first + q] * flux.gradient[at + q];
            }
        }
    }

    /** Writes {@link CellFlux#gradient}. */
    void gradient(int cell, CellFlux flux) {
        look(cell, flux.beyond);
        rates.differentiate
                .get(0)
                .run(
                        metric.of(cell),
                        numerical.coefficients,
                        numerical.at(cell),
                        fields.pressure(),
                        cell * reference.points,
                        flux.beyond,
                        flux.gradient);
    }

    /** Writes the pressure beyond each face point of a cell, and then the conductance. */
    private void look(int cell, double[] seen) {
        double[] pressure = fields.pressure();
        double[] c = fields.conductance();
        int count = reference.facePoints;
        for (int i = 0; i < count; i++) {
            int there = faces.nearest[cell * count + i];
            seen[i] = pressure[there];
            seen[count + i] = c[there];
        }
        for (int sides = faces.hanging[cell] | ghosts.unusual[cell]; sides != 0; sides &= sides - 1) {
            amend(cell, Integer.numberOfTrailingZeros(sides), seen);
        }
    }

    private void amend(int cell, int side, double[] seen) {
        int at = side * reference.lines;
        if ((faces.hanging[cell] >> side & 1) != 0) {
            faces.beyond(cell, side, fields.pressure(), seen, at);
        }
        if ((ghosts.unusual[cell] >> side & 1) != 0) {
            fields.amend(cell * reference.faces + side, seen, at, reference.facePoints + at);
        }
    }

    private int skewness(int cell) {
        return metric.isSkewed(cell) ? Feature.SKEWED : 0;
    }

    @Override
    public void vary(Column column, int species) {
        Variation variation = column.variation;
        if (fields.isDry(variation.cell)) {
            return;
        }
        int changing = fields.varyPressure(variation, species) ? Feature.PRESSURE : 0;
        if (fields.conductsBy(variation.species)) {
            changing |= Feature.DENSITY;
            if (variation.settled) {
                fields.writeSlopes(variation.species, variation.cell, variation.slopes);
            } else {
                Arrays.fill(variation.slopes, 0);
            }
        }
        if (changing != 0) {
            column.propagation.follow(column, this, changing);
        }
    }

    @Override
    public int linearize(Column column, int cell, int changing, Tangent tangent) {
        look(cell, column.flux.beyond);
        int first = cell * reference.points;
        tangents.linearize
                .get(features | skewness(cell) | (changing & Feature.DENSITY))
                .run(
                        metric.of(cell),
                        numerical.coefficients,
                        numerical.at(cell),
                        fields.pressure(),
                        first,
                        fields.conductance(),
                        first,
                        column.flux.beyond,
                        column.variation.slopes,
                        tangent.values);
        return changing | skewness(cell) | (drift == null ? 0 : drift.linearize(cell, tangent));
    }

    @Override
    public boolean isCompact(int cell) {
        return numerical.isCompact(cell) && !ghosts.hasAny(cell);
    }

    @Override
    public void cross(Column column, int cell, int side, Response response) {
        Variation variation = column.variation;
        int face = cell * reference.faces + side;
        int lines = reference.lines;
        double[] pressure = fields.pressure();
        double[] c = fields.conductance();
        double[] seen = column.flux.beyond;
        for (int line = 0, i = side * lines; line < lines; line++, i++) {
            seen[i] = pressure[faces.nearest[face * lines + line]];
            seen[reference.facePoints + i] = c[faces.nearest[face * lines + line]];
        }
        amend(cell, side, seen);
        int ghost = ghosts.first[face];
        response.byNearest = ghost < 0;
        response.byGhosts = ghost >= 0 && fields.usesGhosts(face);
        double penalty = drift == null ? numerical.penalty(face) : 0;
        boolean conducts = fields.conductsBy(variation.species);
        for (int line = 0, i = side * lines; line < lines; line++, i++) {
            int q = reference.facePoint(side, line);
            double jump = seen[i] - pressure[cell * reference.points + q];
            double factor = penalty * metric.along(cell, side / 2, q);
            double slope = 0;
            if (ghost >= 0) {
                double gain = ghosts.gain[variation.species][ghost + line];
                slope = gain * fields.ghostConductanceSlope(variation.species, ghost + line);
                response.values[response.ghost(line)] =
                        gain * fields.ghostPressureSlope(variation.species, ghost + line);
            } else if (conducts) {
                int donor = faces.nearest[face * lines + line] - variation.cell * reference.points;
                slope = donor >= 0 && donor < reference.points ? variation.slopes[donor] : 0;
            }
            double donor = jump > 0 ? seen[reference.facePoints + i] : c[cell * reference.points + q];
            response.values[response.near(line)] = factor * donor;
            response.values[response.direct(line)] = jump > 0 ? factor * jump * slope : 0;
        }
    }

    @Override
    public void respond(int cell, int side, Response response) {
        responses
                .respond(side, numerical.volume)
                .run(
                        metric.of(cell),
                        numerical.coefficients,
                        numerical.at(cell),
                        fields.conductance(),
                        cell * reference.points,
                        response.values);
    }
}
