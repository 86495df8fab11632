package org.gradflow.solver.internal.interaction;

import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.data.Patch;

/** Where the cells are, and whether they come from a uniform grid by halving. An interval is given the height 1. */
final class Layout {
    /** How far a corner may be off the grid, relative to its cell. */
    private static final double OFF_GRID = 1e-10;

    final int dimension;

    /** By axis and cell, the four corners with xi running fastest. */
    final double[][][] corners;

    /** By axis: the bounding box, and how many of the largest cell fit along it. */
    final double[] origin = new double[2];

    final double[] extent = new double[2];
    final long[] count = new long[2];

    /** How often each cell was halved from the size of the largest. */
    final int[] halvings;

    /** Whether each cell is such a part of the grid, with xi along x and eta along y. */
    final boolean aligned;

    Layout(int dimension, List<Patch> cells) {
        this.dimension = dimension;
        corners = new double[2][cells.size()][4];
        int cell = 0;
        for (Patch patch : cells) {
            for (int corner = 0; corner < 4; corner++) {
                double eta = dimension == 1 ? 0 : corner / 2 * 2 - 1;
                corners[0][cell][corner] = patch.x(corner % 2 * 2 - 1, eta);
                corners[1][cell][corner] = dimension == 1 ? corner / 2 : patch.y(corner % 2 * 2 - 1, eta);
            }
            cell++;
        }
        for (int axis = 0; axis < 2; axis++) {
            double[][] all = corners[axis];
            origin[axis] =
                    Arrays.stream(all).flatMapToDouble(Arrays::stream).min().orElseThrow();
            extent[axis] =
                    Arrays.stream(all).flatMapToDouble(Arrays::stream).max().orElseThrow() - origin[axis];
            double largest = Arrays.stream(all)
                    .mapToDouble(c -> Math.abs(c[3] - c[0]))
                    .max()
                    .orElseThrow();
            count[axis] = Math.max(1, Math.round(extent[axis] / largest));
        }
        halvings = new int[cells.size()];
        boolean onGrid = true;
        for (cell = 0; cell < halvings.length && onGrid; cell++) {
            double ratio = extent[0] / count[0] / (corners[0][cell][1] - corners[0][cell][0]);
            halvings[cell] = Math.getExponent(1.5 * ratio);
            onGrid = ratio > 0.75 && Double.isFinite(ratio) && liesOnGrid(cell, 0) && liesOnGrid(cell, 1);
        }
        aligned = onGrid;
    }

    int cells() {
        return halvings.length;
    }

    boolean isUniform() {
        return aligned
                && cells() == count[0] * count[1]
                && Arrays.stream(halvings).allMatch(times -> times == 0);
    }

    /** The size of an aligned cell along an axis. */
    double size(int cell, int axis) {
        return Math.scalb(extent[axis] / count[axis], axis < dimension ? -halvings[cell] : 0);
    }

    /** The place of an aligned cell in the grid of its own size. */
    long index(int cell, int axis) {
        return Math.round((corners[axis][cell][0] - origin[axis]) / size(cell, axis));
    }

    private boolean liesOnGrid(int cell, int axis) {
        double size = size(cell, axis);
        double allowed = OFF_GRID * size + 8 * Math.ulp(Math.abs(origin[axis]) + extent[axis]);
        for (int corner = 0; corner < 4; corner++) {
            double expected = origin[axis] + (index(cell, axis) + (corner >> axis & 1)) * size;
            if (!(Math.abs(corners[axis][cell][corner] - expected) <= allowed)) {
                return false;
            }
        }
        return true;
    }
}
