package org.gradflow.solver.internal.data;

import java.util.List;
import org.gradflow.formula.Inspector;

/** Shows tiles of a cell to an {@link Inspector}, which knows only boxes and directions in x and y. */
final class Lens {
    final Inspector inspector;
    private final Integrand integrand;
    private final double[] point;
    private final double[] low;
    private final double[] high;

    /** The corners of the tile, by coordinate: xi runs fastest. */
    private final double[][] corners = new double[2][4];

    Lens(Inspector inspector, List<String> inputs, Integrand integrand) {
        this.inspector = inspector;
        this.integrand = integrand;
        point = new double[inputs.size()];
        low = new double[inputs.size()];
        high = new double[inputs.size()];
    }

    /** Sets an input other than x and y. */
    void fix(int input, double value) {
        point[input] = value;
        inspector.set(input, value, value);
    }

    /** Evaluates the box around a tile, less its last digits so that a switch on a face does not cut the cell. */
    void show(Tile tile) {
        Patch cell = integrand.cell();
        for (int corner = 0; corner < 4; corner++) {
            double xi = corner % 2 == 0 ? tile.xiFrom() : tile.xiTo();
            double eta = corner < 2 ? tile.etaFrom() : tile.etaTo();
            corners[Box.X][corner] = cell.x(xi, eta);
            corners[Box.Y][corner] = cell.y(xi, eta);
        }
        for (int axis = Box.X; axis <= Box.Y; axis++) {
            double[] c = corners[axis];
            double from = Math.min(Math.min(c[0], c[1]), Math.min(c[2], c[3]));
            double to = Math.max(Math.max(c[0], c[1]), Math.max(c[2], c[3]));
            double innerFrom = from + 2 * Math.ulp(from);
            double innerTo = to - 2 * Math.ulp(to);
            inspector.set(axis, innerFrom < innerTo ? innerFrom : from, innerFrom < innerTo ? innerTo : to);
        }
        inspector.evaluate();
    }

    /** Whether the doubles still tell the points of the tile apart along a direction, with digits to spare. */
    boolean canHalve(Tile tile, int direction) {
        double spare = 256;
        boolean moves = false;
        for (double[] c : corners) {
            moves |= reach(c, direction) > spare * Math.ulp(c[0]);
        }
        return moves && tile.radius(direction) > spare * Math.ulp(tile.at(direction, 0));
    }

    /** Measures slopes per half of the tile's extent along a direction. */
    void measureSlopes(int direction) {
        for (int axis = Box.X; axis <= Box.Y; axis++) {
            double first = edge(corners[axis], direction, 0);
            double second = edge(corners[axis], direction, 1);
            low[axis] = Math.min(first, second);
            high[axis] = Math.max(first, second);
        }
        inspector.measureSlopes(low, high);
    }

    /** How far x and y move if a coordinate moves by a multiple of the tile's radius; either one, for direction -1. */
    double[] radii(int direction, double multiple) {
        for (int axis = Box.X; axis <= Box.Y; axis++) {
            double[] c = corners[axis];
            high[axis] = multiple * (direction < 0 ? Math.max(reach(c, 0), reach(c, 1)) : reach(c, direction));
        }
        return high;
    }

    /** A part's value at {@code along} on the line of a direction at the position {@code across}. */
    double value(int part, int direction, double along, double across) {
        double xi = direction == 0 ? along : across;
        double eta = direction == 0 ? across : along;
        point[Box.X] = integrand.cell().x(xi, eta);
        point[Box.Y] = integrand.cell().y(xi, eta);
        return inspector.value(part, point);
    }

    private static double reach(double[] c, int direction) {
        return Math.max(Math.abs(edge(c, direction, 0)), Math.abs(edge(c, direction, 1)));
    }

    private static double edge(double[] c, int direction, int side) {
        return (direction == 0 ? c[2 * side + 1] - c[2 * side] : c[side + 2] - c[side]) / 2;
    }
}
