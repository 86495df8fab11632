package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.Adjacency;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.jspecify.annotations.Nullable;

/** The fields of a {@link Diffusion} whose pressure is the projection of a sum of laws, the paper's (2.1d). */
final class Pressure implements Diffusion.Fields {
    private static final double[] NONE = {};

    final Coefficient conductance;

    private final Cells cells;
    private final ReferenceCell reference;
    private final Ghosts ghosts;
    private final List<Coefficient> parts;

    /** By species: the derivatives of those parts that depend on it. */
    private final double[][][] slopes;

    private final IntPredicate ghostly;
    private final double[] pressure;
    private final boolean[] zero;

    /** By point: W*u, which is part of the pressure too. */
    private double[] interaction = NONE;

    /** The step of this across a periodic seam is no jump of the pressure, but a steady drift round the ring. */
    private double[] tilt = NONE;

    /** By cell: the least conductance. */
    private double[] floors = NONE;

    /** By point: minus Λ, which is part of the pressure too. */
    private double[] push = NONE;

    private double[] floored;
    private @Nullable Capacity capacity;

    /** @param ghostly the faces beyond which the pressure is that of the ghosts */
    Pressure(Nodes nodes, Coefficient conductance, List<Coefficient> parts, IntPredicate ghostly) {
        this.conductance = conductance;
        this.parts = List.copyOf(parts);
        slopes = new double[nodes.species()][][];
        Arrays.setAll(
                slopes,
                s -> parts.stream()
                        .filter(part -> part.dependsOn(s))
                        .map(part -> part.inner().slopes[s])
                        .toArray(double[][]::new));
        this.ghostly = ghostly;
        cells = nodes.cells();
        reference = cells.reference;
        ghosts = nodes.ghosts();
        pressure = new double[cells.count * reference.points];
        zero = new boolean[cells.count];
        floored = conductance.inner().values;
    }

    void addInteraction(double[] field) {
        interaction = field;
    }

    void tiltBy(double[] potential) {
        tilt = potential;
    }

    /** Projects the first part, on which alone the species act, with a storage's weight. */
    void weighBy(Capacity weight) {
        capacity = weight;
    }

    /** Lets the limiter act through this term. */
    void limitBy(double[] cellFloors, double[] minusMultiplier) {
        floors = cellFloors;
        push = minusMultiplier;
        floored = new double[pressure.length];
    }

    /** Sums and projects the pressure in some cells, once its laws have been evaluated, and applies the floors. */
    void evaluate(int from, int to) {
        int points = reference.points;
        System.arraycopy(parts.get(0).inner().values, from * points, pressure, from * points, (to - from) * points);
        for (int cell = from; cell < to && capacity != null; cell++) {
            capacity.weigh(cell, pressure, cell * points);
        }
        add(push, from, to);
        for (int cell = from; cell < to && capacity != null; cell++) {
            capacity.solve(cell, pressure, cell * points);
        }
        for (int i = 1; i < parts.size(); i++) {
            add(parts.get(i).inner().values, from, to);
        }
        add(interaction, from, to);
        for (int cell = from; cell < to; cell++) {
            zero[cell] = floors.length == 0 && Dense.isZero(pressure, cell * points, (cell + 1) * points);
            if (!zero[cell]) {
                cells.project(cell, pressure, cell * points);
            }
            if (floors.length > 0) {
                raiseToFloor(cell);
            }
        }
    }

    private void add(double[] part, int from, int to) {
        double[] sum = pressure;
        for (int q = from * reference.points, end = part.length == 0 ? 0 : to * reference.points; q < end; q++) {
            sum[q] += part[q];
        }
    }

    /** Puts the floor under a cell's conductance. */
    void raiseToFloor(int cell) {
        double[] given = conductance.inner().values;
        double floor = floors[cell];
        for (int q = cell * reference.points, end = q + reference.points; q < end; q++) {
            floored[q] = given[q] < floor || floor == 0 ? floor : given[q];
        }
    }

    /** Whether there is a potential beside H'. */
    boolean drifts() {
        return parts.size() > 1 || interaction.length > 0;
    }

    /** The range within a cell of H', or of the sum of the potentials. */
    double span(int cell, boolean ofPotentials) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int q = cell * reference.points; q < (cell + 1) * reference.points; q++) {
            double value = !ofPotentials ? parts.get(0).inner().values[q] : interaction.length > 0 ? interaction[q] : 0;
            for (int i = 1; i < parts.size() && ofPotentials; i++) {
                value += parts.get(i).inner().values[q];
            }
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return high - low;
    }

    /** The mean over a cell of the conductance times the pressure's derivative by a species. */
    double diffusivity(int cell, int species) {
        double sum = 0;
        for (double[] part : slopes[species]) {
            for (int q = cell * reference.points, end = q + reference.points; q < end; q++) {
                sum += Math.abs(floored[q] * part[q]);
            }
        }
        return sum / reference.points;
    }

    @Override
    public double[] conductance() {
        return floored;
    }

    @Override
    public double[] pressure() {
        return pressure;
    }

    @Override
    public void amend(int face, double[] seen, int pressureAt, int conductanceAt) {
        int lines = reference.lines;
        if (ghosts.first[face] >= 0) {
            System.arraycopy(conductance.ghost().values, ghosts.first[face], seen, conductanceAt, lines);
        }
        if (ghostly.test(face)) {
            for (int line = 0, ghost = ghosts.first[face]; line < lines; line++, ghost++) {
                seen[pressureAt + line] = interaction.length == 0 ? 0 : interaction[ghosts.inside[ghost]];
                for (Coefficient part : parts) {
                    seen[pressureAt + line] += part.ghost().values[ghost];
                }
            }
        } else if (tilt.length > 0 && cells.forest.isSeam(face / reference.faces, face % reference.faces)) {
            double[] beyond = new double[lines];
            ghosts.trace(face, tilt, beyond, 0);
            for (int line = 0; line < lines; line++) {
                seen[pressureAt + line] -= beyond[line] - tilt[ghosts.own(face, line)];
            }
        }
    }

    @Override
    public boolean isIdle(int cell) {
        if (!zero[cell] || ghosts.hasAny(cell)) {
            return isDry(cell);
        }
        Adjacency neighbours = cells.faces.neighbours;
        for (int i = neighbours.starts()[cell]; i < neighbours.starts()[cell + 1]; i++) {
            if (!zero[neighbours.cells()[i]]) {
                return false;
            }
        }
        return true;
    }

    /** Without a floor a cell has no conductance, and its faces are shut. */
    @Override
    public boolean isDry(int cell) {
        return floors.length > 0 && floors[cell] == 0;
    }

    @Override
    public boolean conductsBy(int species) {
        return conductance.dependsOn(species);
    }

    @Override
    public void writeSlopes(int species, int cell, double[] slopes) {
        double[] given = conductance.inner().values;
        double[] all = conductance.inner().slopes[species];
        for (int q = 0, first = cell * reference.points; q < slopes.length; q++) {
            slopes[q] = floored[first + q] != given[first + q] ? 0 : all[first + q];
        }
    }

    @Override
    public double ghostConductanceSlope(int species, int ghost) {
        return conductance.ghost().slope(species, ghost);
    }

    @Override
    public boolean varyPressure(Variation variation, int species) {
        int cell = variation.cell;
        int points = reference.points;
        double[] factors = variation.slopes;
        double[] changes = variation.pressure;
        boolean even = sumSlopes(variation.species, cell, factors);
        boolean limited = push.length > 0 && !variation.free && variation.species == species;
        if (even) {
            double[] density = variation.density;
            double slope = factors[0];
            for (int i = 0; i < changes.length; i++) {
                changes[i] = slope * density[i];
            }
        } else {
            variation.weighDensity(factors, changes);
        }
        for (int at = 0; at < changes.length && capacity != null; at += points) {
            capacity.weigh(cell, changes, at);
        }
        if (limited) {
            variation.subtractMultiplier();
        }
        for (int at = 0; at < changes.length && capacity != null; at += points) {
            capacity.solve(cell, changes, at);
        }
        for (int at = 0; at < changes.length && !even; at += points) {
            cells.project(cell, changes, at);
        }
        return limited || !even || factors[0] != 0;
    }

    /** Writes the pressure's derivative by a species at a cell's points, and returns whether it is the same at all. */
    private boolean sumSlopes(int species, int cell, double[] sums) {
        double[][] all = slopes[species];
        boolean even = true;
        for (int q = 0, first = cell * reference.points; q < sums.length; q++) {
            double sum = all.length == 0 ? 0 : all[0][first + q];
            for (int i = 1; i < all.length; i++) {
                sum += all[i][first + q];
            }
            sums[q] = sum;
            even &= sum == sums[0];
        }
        return even;
    }

    @Override
    public boolean usesGhosts(int face) {
        return ghostly.test(face);
    }

    @Override
    public double ghostPressureSlope(int species, int ghost) {
        double sum = 0;
        for (Coefficient part : parts) {
            sum += part.ghost().slope(species, ghost);
        }
        return sum;
    }
}
