package org.gradflow.solver.internal.ldg;

import java.util.List;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Link;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.jspecify.annotations.Nullable;

/**
 * The flux {@code f grad phi - u v} of a given potential and a velocity. Within the cells it is central. On the faces a
 * term in the jump of u takes it from upwind, and so it does for the drift that other species cause.
 */
final class Transport implements Term {
    private final Cells cells;
    private final ReferenceCell reference;
    private final Ghosts ghosts;
    private final NumericalFlux numerical;
    private final int species;
    private final int n;
    private final double[] density;
    private final double[] ghostDensity;
    private final @Nullable Field mobility;
    private final @Nullable Field potential;
    private final @Nullable Diffusion attraction;
    private final List<Field> velocity;

    /** By direction and point: the reference gradient of the potential. */
    private final double[][] slopes;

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
            @Nullable Field mobility,
            @Nullable Field potential,
            @Nullable Diffusion attraction,
            List<Field> velocity) {
        this.species = species;
        this.numerical = numerical;
        this.mobility = mobility;
        this.potential = potential;
        this.attraction = attraction;
        this.velocity = velocity;
        cells = nodes.cells();
        reference = cells.reference;
        ghosts = nodes.ghosts();
        n = reference.modes;
        density = nodes.inner().excess.fields()[species];
        ghostDensity = ghosts.sample.excess.fields()[species];
        slopes = new double[reference.dimension][potential == null ? 0 : density.length];
        normals = new double[reference.dimension][velocity.size()][density.length];
        speeds = new double[cells.count * reference.faces * reference.lines];
        areas = new double[speeds.length];
        upwind = new double[speeds.length];
        for (int cell = 0; cell < cells.count; cell++) {
            measure(cell, cells.forest.map(cell));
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
    void differentiatePotential(int cell, CellFlux scratch) {
        if (potential != null) {
            scratch.differentiate(cell, potential.values, scratch.gradient);
            for (int direction = 0; direction < reference.dimension; direction++) {
                System.arraycopy(
                        scratch.gradient[direction], 0, slopes[direction], cell * reference.points, reference.points);
            }
        }
    }

    /** The first pass of upwinding, which needs the derivatives of the mobility and of the velocity. */
    void measureSpeeds(int cell, CellFlux scratch) {
        if (attraction != null) {
            attraction.gradient(cell, scratch);
        }
        for (int direction = 0; direction < reference.dimension; direction++) {
            for (int q = 0, at = cell * reference.points; q < reference.points; q++, at++) {
                double drive = (potential == null ? 0 : slopes[direction][at])
                        + (attraction == null ? 0 : scratch.gradient[direction][q]);
                scratch.force[direction][q] = mobility == null ? 0 : mobility.slope(species, at) * drive;
                scratch.carried[direction][q] = carriedSlope(species, direction, at);
            }
        }
        for (int i = 0, point = cell * reference.faces * reference.lines; i < scratch.inflow.length; i++, point++) {
            int side = i / reference.lines;
            double flux =
                    scratch.flux(cell, numerical.metric, side / 2, reference.facePoint(side, i % reference.lines));
            speeds[point] =
                    areas[point] == 0 ? 0 : (1 - 2 * (side % 2)) * flux / reference.lineWeights[0] / areas[point];
        }
        scratch.discard();
    }

    /** The second pass: Rusanov's flux, which for a linear drift is the upwind one. */
    void upwind(int cell) {
        for (int side = 0; side < reference.faces; side++) {
            int face = cell * reference.faces + side;
            for (int line = 0, point = face * reference.lines; line < reference.lines; line++, point++) {
                double fastest = Math.abs(speeds[point]);
                for (Link link : cells.links(cell, side)) {
                    if (link.covers(line) && ghosts.first[face] < 0) {
                        int there =
                                (link.cell * reference.faces + link.face) * reference.lines + link.nearestLine(line);
                        fastest = Math.max(fastest, Math.abs(speeds[there]));
                    }
                }
                upwind[point] = Math.abs(numerical.share[face]) * areas[point] * (fastest - speeds[point]) / 2;
            }
        }
    }

    @Override
    public boolean isIdle(int cell) {
        return false;
    }

    @Override
    public void add(int cell, CellFlux flux) {
        int first = cell * reference.points;
        for (int direction = 0; direction < reference.dimension; direction++) {
            for (int q = 0; q < reference.points && mobility != null && potential != null; q++) {
                flux.force[direction][q] += mobility.values[first + q] * slopes[direction][first + q];
            }
            for (int axis = 0; axis < velocity.size(); axis++) {
                double[] normal = normals[direction][axis];
                double[] component = velocity.get(axis).values;
                for (int q = 0, at = first; q < reference.points; q++, at++) {
                    flux.carried[direction][q] -= density[at] * normal[at] * component[at];
                }
            }
        }
        int lines = reference.lines;
        for (int side = 0; side < reference.faces; side++) {
            int face = cell * reference.faces + side;
            if (ghosts.first[face] >= 0) {
                System.arraycopy(ghostDensity, ghosts.first[face], flux.jumps, 0, lines);
            } else {
                ghosts.trace(face, density, flux.jumps, 0);
            }
            for (int line = 0; line < lines; line++) {
                double jump = flux.jumps[line] - density[first + reference.facePoint(side, line)];
                flux.inflow[side * lines + line] += upwind[face * lines + line] * jump;
            }
        }
    }

    @Override
    public boolean prepare(Column column, int row) {
        int varied = column.variation.species;
        boolean varies = varied == species || (mobility != null && mobility.dependsOn(varied));
        for (Field component : velocity) {
            varies |= component.dependsOn(varied);
        }
        return varies;
    }

    @Override
    public void vary(Column column) {
        Variation variation = column.variation;
        int first = variation.cell * reference.points;
        for (int direction = 0; direction < reference.dimension; direction++) {
            for (int q = 0; q < reference.points && mobility != null && potential != null; q++) {
                double slope = mobility.slope(variation.species, first + q) * slopes[direction][first + q];
                Dense.add(n, slope, variation.density, q * n, column.rows.force(direction), q * n);
            }
            for (int q = 0; q < reference.points && !velocity.isEmpty(); q++) {
                double slope = carriedSlope(variation.species, direction, first + q);
                Dense.add(n, slope, variation.density, q * n, column.rows.carried(direction), q * n);
            }
        }
        for (int i = 0; i < reference.faces * reference.lines && variation.species == species; i++) {
            int q = reference.facePoint(i / reference.lines, i % reference.lines);
            double factor = upwind[variation.cell * reference.faces * reference.lines + i];
            Dense.add(n, -factor, variation.density, q * n, column.rows.inflow, i * n);
        }
    }

    @Override
    public void varyBeyond(Column column, int cell, int side, Link link) {
        Variation variation = column.variation;
        if (variation.species != species) {
            return;
        }
        int face = cell * reference.faces + side;
        link.trace(n, variation.density, variation.trace);
        for (int line = 0; line < reference.lines; line++) {
            double gain = ghosts.first[face] < 0 ? 1 : ghosts.gain[species][ghosts.first[face] + line];
            double factor = gain * upwind[face * reference.lines + line];
            Dense.add(n, factor, variation.trace, line * n, column.rows.inflow, (side * reference.lines + line) * n);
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
