package org.gradflow.solver.internal.adapt;

import java.util.Arrays;
import org.gradflow.solver.internal.ldg.LdgSystem;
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
            for (int cell = from; cell < to; cell++) {
                cells.values(cell, state, layout.at(cell, species), values, cell * reference.points);
                differentiate(cell);
            }
        });
        double[] errors = new double[cells.count];
        workers.forCells(cells.count, (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                double amplitude = 0;
                for (int direction = 0; direction < reference.dimension; direction++) {
                    amplitude += missingMode(state, layout.at(cell, species), cell, direction);
                }
                // At the Lobatto points, where errors are measured, such a polynomial averages half its amplitude.
                errors[cell] = cells.volumes[cell] * amplitude / 2;
            }
        });
        return errors;
    }

    /** The amplitude of the first missing polynomial along a direction. */
    private double missingMode(double[] state, int at, int cell, int direction) {
        double width = cells.forest.map(cell).length(direction, 0);
        double steepness = (reference.degree + 1) * (reference.degree + 2);
        double sum = 0;
        int seen = 0;
        for (int side = 2 * direction; side < 2 * direction + 2; side++) {
            if (cells.links(cell, side).length > 0 && !system.isInterface(cell, side)) {
                double kink = 0;
                for (double[] slope : slopes) {
                    kink += jump(cell, side, slope);
                }
                // A finer neighbour has less of the error, so the jump is mostly this cell's own.
                sum += share(cell, side) * (jump(cell, side, values) + width * kink / steepness);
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
        return 1 / (1 + Math.scalb(1.0, -finer * 2));
    }

    private double jump(int cell, int side, double[] field) {
        double[] beyond = new double[reference.lines];
        cells.beyond(cell, side, field, beyond, 0);
        double sum = 0;
        for (int line = 0; line < reference.lines; line++) {
            sum += Math.abs(beyond[line] - field[cell * reference.points + reference.facePoint(side, line)]);
        }
        return sum / reference.lines;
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

    private void differentiate(int cell) {
        int first = cell * reference.points;
        double[] line = new double[reference.linePoints];
        for (int direction = 0; direction < reference.dimension; direction++) {
            int stride = reference.stride(direction);
            for (int index = 0; index < reference.lines; index++) {
                int start = first + reference.lineStart(direction, index);
                reference.differentiate(false, values, start, stride, line);
                for (int a = 0; a < line.length; a++) {
                    slopes[direction][start + a * stride] = line[a];
                }
            }
        }
        CellMap map = cells.forest.map(cell);
        for (int q = 0; q < reference.points; q++) {
            double xi = reference.xi(q);
            double eta = reference.eta(q);
            double determinant = map.determinant(xi, eta);
            double alongXi = slopes[0][first + q];
            double alongEta = reference.dimension == 2 ? slopes[1][first + q] : 0;
            slopes[0][first + q] = (alongXi * map.tangentY(1, xi) - alongEta * map.tangentY(0, eta)) / determinant;
            if (reference.dimension == 2) {
                slopes[1][first + q] = (alongEta * map.tangentX(0, eta) - alongXi * map.tangentX(1, xi)) / determinant;
            }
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
