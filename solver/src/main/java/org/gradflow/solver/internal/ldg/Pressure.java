package org.gradflow.solver.internal.ldg;

import java.util.List;
import java.util.function.IntPredicate;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Link;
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
    private final IntPredicate ghostly;
    private final double[] pressure;
    private final boolean[] zero;

    /** By point: W*u, which is part of the pressure too. */
    private double[] interaction = NONE;

    /** The step of this across a periodic seam is no jump of the pressure, but a steady drift round the ring. */
    private double[] tilt = NONE;

    /** By cell: the least conductance. */
    private double[] floors = NONE;

    /** By point: Λ, which is taken from the pressure. */
    private double[] multiplier = NONE;

    private double[] floored;
    private @Nullable Capacity capacity;

    /** @param ghostly the faces beyond which the pressure is that of the ghosts */
    Pressure(Nodes nodes, Coefficient conductance, List<Coefficient> parts, IntPredicate ghostly) {
        this.conductance = conductance;
        this.parts = parts;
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
    void limitBy(double[] cellFloors, double[] pointMultiplier) {
        floors = cellFloors;
        multiplier = pointMultiplier;
        floored = new double[pressure.length];
    }

    /** Sums and projects the pressure in a cell, once its laws have been evaluated. */
    void project(int cell, double[] scratch) {
        int first = cell * reference.points;
        int count = reference.points;
        System.arraycopy(parts.get(0).inner().values, first, pressure, first, count);
        if (capacity != null && capacity.varies(cell)) {
            capacity.weigh(cell, 1, pressure, first);
        }
        Dense.add(multiplier.length == 0 ? 0 : count, -1, multiplier, first, pressure, first);
        if (capacity != null && capacity.varies(cell)) {
            capacity.solve(cell, 1, pressure, first);
        }
        for (int i = 1; i < parts.size(); i++) {
            Dense.add(count, 1, parts.get(i).inner().values, first, pressure, first);
        }
        Dense.add(interaction.length == 0 ? 0 : count, 1, interaction, first, pressure, first);
        zero[cell] = Dense.isZero(pressure, first, first + count);
        if (!zero[cell]) {
            cells.project(cell, 1, pressure, first, scratch);
        }
    }

    /** Puts the floor under a cell's conductance. */
    void raiseToFloor(int cell) {
        double[] given = conductance.inner().values;
        for (int q = cell * reference.points; q < (cell + 1) * reference.points; q++) {
            floored[q] = given[q] < floors[cell] || floors[cell] == 0 ? floors[cell] : given[q];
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
        for (int q = cell * reference.points; q < (cell + 1) * reference.points; q++) {
            sum += Math.abs(floored[q] * slope(species, q));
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
    public void pressureBeyond(int face, double[] seen, int at) {
        int lines = reference.lines;
        if (ghostly.test(face)) {
            for (int line = 0, ghost = ghosts.first[face]; line < lines; line++, ghost++) {
                seen[at + line] = interaction.length == 0 ? 0 : interaction[ghosts.inside[ghost]];
                for (Coefficient part : parts) {
                    seen[at + line] += part.ghost().values[ghost];
                }
            }
            return;
        }
        ghosts.trace(face, pressure, seen, at);
        if (tilt.length > 0 && cells.forest.isSeam(face / reference.faces, face % reference.faces)) {
            double[] beyond = new double[lines];
            ghosts.trace(face, tilt, beyond, 0);
            for (int line = 0; line < lines; line++) {
                seen[at + line] -= beyond[line] - tilt[ghosts.own(face, line)];
            }
        }
    }

    @Override
    public double conductanceBeyond(int face, int line) {
        int ghost = ghosts.first[face];
        return ghost >= 0
                ? conductance.ghost().values[ghost + line]
                : floored[ghosts.nearest[face * reference.lines + line]];
    }

    @Override
    public boolean isIdle(int cell) {
        if (floors.length > 0 && floors[cell] == 0) {
            return Dense.isZero(floored, cell * reference.points, (cell + 1) * reference.points);
        }
        for (int side = 0; zero[cell] && side < reference.faces; side++) {
            if (ghostly.test(cell * reference.faces + side)) {
                return false;
            }
            for (Link link : cells.links(cell, side)) {
                if (!zero[link.cell]) {
                    return false;
                }
            }
        }
        return zero[cell];
    }

    @Override
    public double conductanceSlope(int species, int point) {
        Field field = conductance.inner();
        return floored[point] != field.values[point] ? 0 : field.slope(species, point);
    }

    @Override
    public double ghostConductanceSlope(int species, int ghost) {
        return conductance.ghost().slope(species, ghost);
    }

    @Override
    public boolean varyPressure(Variation variation, int species, double[] rows) {
        int n = reference.modes;
        int first = variation.cell * reference.points;
        boolean even = true;
        for (int q = 0; q < reference.points; q++) {
            double slope = slope(variation.species, first + q);
            even &= slope == slope(variation.species, first);
            Dense.scale(n, slope, variation.density, q * n, rows, q * n);
        }
        Capacity weight = capacity != null && capacity.varies(variation.cell) ? capacity : null;
        if (weight != null) {
            weight.weigh(variation.cell, n, rows, 0);
        } else if (!even) {
            cells.project(variation.cell, n, rows, 0, variation.spare);
        }
        boolean limited = multiplier.length > 0 && !variation.free && variation.species == species;
        Dense.add(limited ? rows.length : 0, -1, variation.multiplier, 0, rows, 0);
        if (weight != null) {
            weight.solve(variation.cell, n, rows, 0);
        }
        return limited || !even || slope(variation.species, first) != 0;
    }

    @Override
    public boolean usesGhosts(int face) {
        return ghostly.test(face);
    }

    @Override
    public double ghostPressureSlope(int species, int ghost) {
        return parts.stream()
                .mapToDouble(part -> part.ghost().slope(species, ghost))
                .sum();
    }

    /** Whether a cell has no conductance, and none of its neighbours has either. */
    boolean isDry(int cell) {
        return floors.length > 0 && floors[cell] == 0 && isIdle(cell);
    }

    private double slope(int species, int point) {
        double sum = 0;
        for (int i = 0; i < parts.size(); i++) {
            sum += parts.get(i).inner().slope(species, point);
        }
        return sum;
    }
}
