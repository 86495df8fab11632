package org.gradflow.mesh;

import java.util.Locale;
import org.gradflow.InvalidInputException;

/** The cell edges along a checked {@link Axis}. */
final class AxisNodes {
    private static final double MAX_GRADING = 1e12;

    /** A cell narrower than this fraction of its distance from the origin has too few digits left for its interior. */
    private static final double MIN_RELATIVE_WIDTH = 1e-12;

    /** Longer axes compute each node on demand, so that no mesh takes memory before the solver has judged its size. */
    private static final int MAX_TABULATED = 1 << 16;

    private final Axis axis;

    /** The logarithm of the ratio of neighbouring widths, from the fine end to the coarse one. */
    private final double growth;

    private final double[] table;

    /** @param name x or y, for the keys in messages */
    AxisNodes(Axis axis, String name) {
        check(axis, name);
        this.axis = axis;
        int n = axis.cells();
        growth = n == 1 ? 0 : Math.abs(StrictMath.log(axis.grading())) / (n - 1);
        table = new double[n <= MAX_TABULATED ? n + 1 : 0];
        for (int i = 0; i < table.length; i++) {
            table[i] = compute(i);
        }
        if (isTooNarrow(0) || isTooNarrow(n - 1)) {
            throw new InvalidInputException(
                    (growth == 0 ? "cells_" : "grading_") + name,
                    "the narrowest cell is lost in the round-off of its coordinates. Use fewer or more even cells,"
                            + " or move the origin of " + name + " into the domain.");
        }
    }

    /** The left edge of cell i, or the end of the axis for i = cells. */
    double node(int i) {
        return table.length > 0 ? table[i] : compute(i);
    }

    /** The cell that holds a coordinate, or -1. An edge belongs to the cell on its right. */
    int cellAt(double coordinate) {
        int last = axis.cells() - 1;
        if (!(coordinate >= axis.min() - slack(0) && coordinate <= axis.max() + slack(last))) {
            return -1;
        }
        int low = 0;
        int high = last;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (node(middle) <= coordinate) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The reference coordinate, from -1 to 1, of a coordinate in a cell. */
    double reference(int cell, double coordinate) {
        double left = node(cell);
        double right = node(cell + 1);
        return Math.max(-1, Math.min(1, ((coordinate - left) - (right - coordinate)) / (right - left)));
    }

    private double slack(int cell) {
        double roundOff = 4 * Math.ulp(Math.max(Math.abs(axis.min()), Math.abs(axis.max())));
        return Cells.RIM_TOLERANCE * (node(cell + 1) - node(cell)) + roundOff;
    }

    private double compute(int i) {
        int n = axis.cells();
        if (i == 0 || i == n) {
            return i == 0 ? axis.min() : axis.max();
        }
        if (growth == 0) {
            return (axis.min() * (n - i) + axis.max() * i) / n; // mirror-symmetric to the bit if min = -max
        }
        // Measured from the fine end, where the digits are needed.
        double scale = (axis.max() - axis.min()) / StrictMath.expm1(n * growth);
        return axis.grading() > 1
                ? axis.min() + scale * StrictMath.expm1(i * growth)
                : axis.max() - scale * StrictMath.expm1((n - i) * growth);
    }

    private boolean isTooNarrow(int cell) {
        double left = node(cell);
        double right = node(cell + 1);
        return !(right - left > MIN_RELATIVE_WIDTH * Math.max(Math.abs(left), Math.abs(right)));
    }

    private static void check(Axis axis, String name) {
        checkCoordinate(name + "_min", axis.min());
        checkCoordinate(name + "_max", axis.max());
        if (!(axis.max() > axis.min())) {
            throw new InvalidInputException(
                    name + "_max",
                    "must be greater than " + name + "_min = " + axis.min() + ", but is " + axis.max() + ".");
        }
        if (axis.max() - axis.min() < 1 / Cells.MAX_COORDINATE) {
            throw new InvalidInputException(name + "_max", "the domain is shorter than 1e-50. Choose a smaller unit.");
        }
        if (axis.cells() < 1 || axis.cells() > Mesh.MAX_CELLS) {
            throw new InvalidInputException(
                    "cells_" + name,
                    String.format(Locale.ROOT, "must be from 1 to %,d, but is %,d.", Mesh.MAX_CELLS, axis.cells()));
        }
        if (!(axis.grading() >= 1 / MAX_GRADING && axis.grading() <= MAX_GRADING)) {
            throw new InvalidInputException(
                    "grading_" + name,
                    "the last cell's width over the first's must be from 1e-12 to 1e12, but is " + axis.grading()
                            + ". Use 1 for equal cells.");
        }
    }

    private static void checkCoordinate(String setting, double value) {
        if (!(Math.abs(value) <= Cells.MAX_COORDINATE)) {
            throw new InvalidInputException(setting, "must be a number from -1e50 to 1e50, but is " + value + ".");
        }
    }
}
