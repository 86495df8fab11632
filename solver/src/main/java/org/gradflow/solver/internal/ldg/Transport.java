package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.jspecify.annotations.Nullable;

/**
 * The flux {@code f grad phi - u v} of a given potential and a velocity. Within the cells it is central. On the faces a
 * term in the jump of u takes it from upwind, and so it does for the drift that other species cause.
 */
final class Transport implements Conveyance {
    private final Cells cells;
    private final ReferenceCell reference;
    private final Ghosts ghosts;
    private final NumericalFlux numerical;
    private final int species;
    private final Outflow outflow;
    private final List<Conveyance> alone = List.of(this);
    private final RateKernels rates;
    private final double[] density;
    private final double[] ghostDensity;
    private final @Nullable Field mobility;
    private final @Nullable Field potential;
    private final @Nullable Diffusion attraction;
    private final List<Field> velocity;

    /** By cell, direction and point: the reference gradient of the potential. */
    private final double[] slopes;

    /** By direction, component and point: what turns the velocity into a flux across that direction. */
    private final double[][][] normals;

    /** By face point: the speed at which a small change of u leaves through it, per unit of area. */
    private final double[] speeds;

    private final double[] areas;

    /** By face point: the factor of the jump of u. */
    private final double[] upwind;

    /**
     * @param mobility f, unless neither a potential nor an attraction is transported
     * @param velocity its components; none if it is zero
     */
    Transport(
            Nodes nodes,
            int species,
            NumericalFlux numerical,
            Outflow outflow,
            @Nullable Field mobility,
            @Nullable Field potential,
            @Nullable Diffusion attraction,
            List<Field> velocity) {
        this.species = species;
        this.numerical = numerical;
        this.outflow = outflow;
        this.mobility = mobility;
        this.potential = potential;
        this.attraction = attraction;
        this.velocity = velocity;
        cells = nodes.cells();
        reference = cells.reference;
        ghosts = nodes.ghosts();
        rates = RateKernels.of(reference);
        density = nodes.inner().excess.fields()[species];
        ghostDensity = ghosts.sample.excess.fields()[species];
        slopes = new double[potential == null ? 0 : reference.dimension * density.length];
        normals = new double[reference.dimension][velocity.size()][density.length];
        speeds = new double[cells.count * reference.faces * reference.lines];
        areas = new double[speeds.length];
        upwind = new double[speeds.length];
        for (int cell = 0; cell < cells.count; cell++) {
            measure(cell, cells.shape(cell).map);
        }
    }

    private void measure(int cell, CellMap map) {
        for (int q = 0, at = cell * reference.points; q < reference.points && !velocity.isEmpty(); q++, at++) {
            double weight = cells.points.weights()[at] / map.determinant(reference.xi(q), reference.eta(q));
            normals[0][0][at] = weight * map.tangentY(1, reference.xi(q));
            if (reference.dimension == 2) {
                normals[0][1][at] = -weight * map.tangentX(1, reference.xi(q));
                normals[1][0][at] = -weight * map.tangentY(0, reference.eta(q));
                normals[1][1][at] = weight * map.tangentX(0, reference.eta(q));
            }
        }
        for (int i = 0; i < reference.faces * reference.lines; i++) {
            int line = i % reference.lines;
            double weight = reference.dimension == 2 ? reference.lineWeights[line] : 1;
            areas[cell * reference.faces * reference.lines + i] =
                    weight * map.area(i / reference.lines, reference.dimension == 2 ? reference.xi(line) : 0);
        }
    }

    /** Takes up the potential's values in a cell. */
    void differentiatePotential(int cell) {
        if (potential != null) {
            int first = cell * reference.points;
            cells.kernels.gradient().run(potential.values, first, slopes, reference.dimension * first);
        }
    }

    /** The first pass of upwinding, which needs the derivatives of the mobility and of the velocity. */
    void measureSpeeds(int cell, CellFlux scratch) {
        differentiate(cell, species, scratch);
        if (attraction != null && mobility != null) {
            attraction.gradient(cell, scratch);
            for (int i = 0; i < scratch.force.length; i++) {
                scratch.force[i] +=
                        mobility.slope(species, cell * reference.points + i % reference.points) * scratch.gradient[i];
            }
        }
        for (int side = 0, point = cell * reference.facePoints; side < reference.faces; side++) {
            for (int line = 0; line < reference.lines; line++, point++) {
                double flux = scratch.flux(cell, numerical.metric, side / 2, reference.facePoint(side, line));
                speeds[point] =
                        areas[point] == 0 ? 0 : (1 - 2 * (side % 2)) * flux / reference.lineWeights[0] / areas[point];
            }
        }
    }

    /** The second pass: Rusanov's flux, which for a linear drift is the upwind one. */
    void upwind(int cell) {
        for (int face = cell * reference.faces; face < (cell + 1) * reference.faces; face++) {
            for (int point = face * reference.lines; point < (face + 1) * reference.lines; point++) {
                double there = ghosts.first[face] < 0 ? speeds[cells.faces.facing[point]] : 0;
                double fastest = Math.max(Math.abs(speeds[point]), Math.abs(there));
                upwind[point] = Math.abs(numerical.share(face)) * areas[point] * (fastest - speeds[point]) / 2;
            }
        }
    }

    @Override
    public NumericalFlux numerical() {
        return numerical;
    }

    @Override
    public boolean add(int cell, CellFlux flux, double[] inflows) {
        flux.sum(cell, alone);
        Metric metric = numerical.metric;
        int at = cell * reference.facePoints;
        rates.spread
                .get(metric.isSkewed(cell) ? Feature.SKEWED : 0)
                .run(
                        metric.of(cell),
                        numerical.coefficients,
                        numerical.at(cell),
                        flux.force,
                        flux.carried,
                        flux.gain,
                        inflows,
                        at);
        cells.faces.beyond(cell, density, flux.beyond, 0);
        for (int side = 0, i = 0; side < reference.faces; side++) {
            int ghost = ghosts.first[cell * reference.faces + side];
            for (int line = 0; line < reference.lines; line++, i++) {
                double there = ghost < 0 ? flux.beyond[i] : ghostDensity[ghost + line];
                double jump = there - density[cell * reference.points + reference.facePoint(side, line)];
                inflows[at + i] += upwind[at + i] * jump;
            }
        }
        return true;
    }

    @Override
    public void addForces(int cell, CellFlux flux) {
        int first = cell * reference.points;
        for (int direction = 0, at = 0; direction < reference.dimension; direction++, at += reference.points) {
            if (mobility != null && potential != null) {
                double[] f = mobility.values;
                for (int q = 0, slope = reference.dimension * first + at; q < reference.points; q++) {
                    flux.force[at + q] += f[first + q] * slopes[slope + q];
                }
            }
            for (int axis = 0; axis < velocity.size(); axis++) {
                double[] normal = normals[direction][axis];
                double[] component = velocity.get(axis).values;
                for (int q = 0; q < reference.points; q++) {
                    flux.carried[at + q] -= density[first + q] * normal[first + q] * component[first + q];
                }
            }
        }
    }

    @Override
    public void vary(Column column, int row) {
        int varied = column.variation.species;
        boolean varies = varied == species || (mobility != null && mobility.dependsOn(varied));
        for (Field component : velocity) {
            varies |= component.dependsOn(varied);
        }
        if (varies) {
            column.propagation.follow(column, this, Feature.DENSITY);
        }
    }

    @Override
    public int linearize(Column column, int cell, int changing, Tangent tangent) {
        int varied = column.variation.species;
        double[] values = tangent.values;
        Arrays.fill(values, 0);
        if (changing == Feature.BEYOND) {
            return changing;
        }
        differentiate(cell, varied, column.flux);
        for (int direction = 0; direction < reference.dimension; direction++) {
            for (int q = 0; q < reference.points; q++) {
                values[tangent.drift(direction, q)] = column.flux.flux(cell, numerical.metric, direction, q);
            }
        }
        int p = reference.linePoints;
        for (int side = 0, i = 0; side < reference.faces; side++) {
            int lift = Metric.liftAt(reference, side / 2, side % 2);
            double share = numerical.share(cell * reference.faces + side);
            Dense.scale(p, share, numerical.metric.of(cell), lift, values, tangent.lift(side));
            for (int line = 0; line < reference.lines && varied == species; line++, i++) {
                values[tangent.pull(i) + side % 2 * (p - 1)] = -upwind[cell * reference.facePoints + i];
            }
        }
        return changing | outflow.linearize(cell, tangent);
    }

    @Override
    public boolean isCompact(int cell) {
        return true;
    }

    @Override
    public void cross(Column column, int cell, int side, Response response) {
        int face = cell * reference.faces + side;
        response.byNearest = false;
        response.byGhosts = false;
        for (int line = 0; line < reference.lines; line++) {
            double gain = ghosts.first[face] < 0 ? 1 : ghosts.gain[species][ghosts.first[face] + line];
            response.values[response.direct(line)] =
                    column.variation.species == species ? gain * upwind[face * reference.lines + line] : 0;
        }
    }

    @Override
    public void respond(int cell, int side, Response response) {
        // The density beyond a face counts at that face alone.
    }

    /** Writes the derivatives of the force and of what is carried by a species. */
    private void differentiate(int cell, int varied, CellFlux flux) {
        int first = cell * reference.points;
        for (int direction = 0, i = 0; direction < reference.dimension; direction++) {
            for (int point = first; point < first + reference.points; point++, i++) {
                flux.force[i] = mobility == null || potential == null
                        ? 0
                        : mobility.slope(varied, point) * slopes[reference.dimension * first + i];
                flux.carried[i] = carriedSlope(varied, direction, point);
            }
        }
    }

    /** The derivative by a species of what the velocity carries across a direction. */
    private double carriedSlope(int varied, int direction, int point) {
        double sum = 0;
        for (int axis = 0; axis < velocity.size(); axis++) {
            Field component = velocity.get(axis);
            double own = varied == species ? component.values[point] : 0;
            sum -= normals[direction][axis][point] * (own + density[point] * component.slope(varied, point));
        }
        return sum;
    }
}
