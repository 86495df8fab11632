package org.gradflow.solver.internal.adapt;

import java.util.Arrays;
import org.gradflow.solver.internal.ldg.LdgSystem;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Link;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.gradflow.solver.internal.system.Layout;

/**
 * Estimates each cell's L1 error from the state alone. The error of a resolved solution is mostly the first Legendre
 * polynomial that the cell lacks. If that is odd it shows as a jump of the value between cells, and if it is even as a
 * jump of the slope; a front or a layer that is not resolved shows in both.
 */
public final class Indicator {
    private final Cells cells;
    private final ReferenceCell reference;
    private final LdgSystem system;
    private final Layout layout;
    private final Workers workers;
    private final double[] values;

    /** By axis and point: the gradient. */
    private final double[][] slopes;

    public Indicator(Cells cells, LdgSystem system, Workers workers) {
        this.cells = cells;
        this.system = system;
        this.workers = workers;
        reference = cells.reference;
        layout = system.layout();
        values = new double[cells.count * reference.points];
        slopes = new double[reference.dimension][values.length];
    }

    /** The error of one species in each cell. */
    public double[] of(double[] state, int species) {
        workers.forCells(cells.count, (worker, from, to) -> {
            double[] gradient = new double[2 * reference.points];
            for (int cell = from; cell < to; cell++) {
                cells.values(cell, state, layout.at(cell, species), values, cell * reference.points);
                differentiate(cell, gradient);
            }
        });
        double[] errors = new double[cells.count];
        workers.forCells(cells.count, (worker, from, to) -> {
            double[] beyond = new double[reference.facePoints];
            double[] jumps = new double[2 * reference.faces];
            for (int cell = from; cell < to; cell++) {
                Arrays.fill(jumps, 0);
                addJumps(cell, values, beyond, jumps, 0);
                for (double[] slope : slopes) {
                    addJumps(cell, slope, beyond, jumps, reference.faces);
                }
                double amplitude = 0;
                for (int direction = 0; direction < reference.dimension; direction++) {
                    amplitude += missingMode(state, layout.at(cell, species), cell, direction, jumps);
                }
                // At the Lobatto points, where errors are measured, such a polynomial averages half its amplitude.
                errors[cell] = cells.volumes[cell] * amplitude / 2;
            }
        });
        return errors;
    }

    /**
     * The amplitude of the first missing polynomial along a direction.
     *
     * @param jumps by side those of the value, and then those of the gradient
     */
    private double missingMode(double[] state, int at, int cell, int direction, double[] jumps) {
        double width = cells.shape(cell).lengths[direction];
        double steepness = (reference.degree + 1) * (reference.degree + 2);
        double sum = 0;
        int seen = 0;
        for (int side = 2 * direction; side < 2 * direction + 2; side++) {
            if (cells.links(cell, side).length > 0 && !system.isInterface(cell, side)) {
                // A finer neighbour has less of the error, so the jump is mostly this cell's own.
                sum += share(cell, side) * (jumps[side] + width * jumps[reference.faces + side] / steepness);
                seen++;
            }
        }
        return seen == 2 ? sum / 2 : Math.max(sum, extrapolated(state, at, direction));
    }

    /** The part of a jump that is this cell's error: half among equals, and little beside a coarser cell. */
    private double share(int cell, int side) {
        Link link = cells.links(cell, side)[0];
        int finer = cells.forest.branch(link.cell).level()
                - cells.forest.branch(cell).level();
        return finer == 0 ? 0.5 : finer > 0 ? 0.8 : 0.2;
    }

    /** Adds the mean magnitude of a field's jump on each side of a cell. */
    private void addJumps(int cell, double[] field, double[] beyond, double[] jumps, int at) {
        cells.faces.beyond(cell, field, beyond, 0);
        for (int side = 0, i = 0; side < reference.faces; side++) {
            double sum = 0;
            for (int line = 0; line < reference.lines; line++, i++) {
                sum += Math.abs(beyond[i] - field[cell * reference.points + reference.facePoint(side, line)]);
            }
            jumps[at + side] += sum / reference.lines;
        }
    }

    /** Where no neighbour tells: the highest modes, times the rate at which the modes fall. */
    private double extrapolated(double[] state, int at, int direction) {
        double top = 0;
        double below = 0;
        for (int mode = 0; mode < reference.modes; mode++) {
            int degree = direction == 0 ? mode % reference.lineModes : mode / reference.lineModes;
            double square = state[at + mode] * state[at + mode];
            top += degree == reference.degree ? square : 0;
            below += degree < reference.degree && degree >= reference.degree - 2 ? square : 0;
        }
        return reference.degree == 0 || top == 0 ? 0 : Math.sqrt(top * Math.min(1, top / below));
    }

    private void differentiate(int cell, double[] gradient) {
        int points = reference.points;
        int first = cell * points;
        cells.kernels.gradient().run(values, first, gradient, 0);
        CellMap map = cells.shape(cell).map;
        if (map.isUpright()) {
            for (int axis = 0; axis < slopes.length; axis++) {
                double reciprocal = 1 / (axis == 0 ? map.tangentX(0, 0) : map.tangentY(1, 0));
                Dense.scale(points, reciprocal, gradient, axis * points, slopes[axis], first);
            }
            return;
        }
        for (int q = 0; q < points; q++) {
            double xi = reference.xi(q);
            double eta = reference.eta(q);
            double determinant = map.determinant(xi, eta);
            double alongXi = gradient[q];
            double alongEta = gradient[points + q];
            slopes[0][first + q] = (alongXi * map.tangentY(1, xi) - alongEta * map.tangentY(0, eta)) / determinant;
            slopes[1][first + q] = (alongEta * map.tangentX(0, eta) - alongXi * map.tangentX(1, xi)) / determinant;
        }
    }

    /** The cell with the largest error. */
    public static int worst(double[] errors) {
        double largest = Arrays.stream(errors).max().orElse(0);
        int cell = 0;
        while (cell < errors.length - 1 && errors[cell] < largest) {
            cell++;
        }
        return cell;
    }
}
