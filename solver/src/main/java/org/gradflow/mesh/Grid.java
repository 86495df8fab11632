package org.gradflow.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.gradflow.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** An interval or a rectangle, with its cells numbered along x first. */
final class Grid implements Cells {
    /** The boundary that each face can lie on. */
    private static final List<String> SIDES = List.of("left", "right", "bottom", "top");

    private final AxisNodes x;
    private final @Nullable AxisNodes y;
    private final int columns;
    private final int rows;
    private final List<Axis> axes;
    private final List<String> boundaryNames;

    /** @param axes x, or x and y */
    Grid(List<Axis> axes) {
        this.axes = axes;
        x = new AxisNodes(axes.get(0), "x");
        y = axes.size() == 2 ? new AxisNodes(axes.get(1), "y") : null;
        columns = axes.get(0).cells();
        rows = axes.size() == 2 ? axes.get(1).cells() : 1;
        if ((long) columns * rows > Mesh.MAX_CELLS) {
            throw new InvalidInputException(
                    columns >= rows ? "cells_x" : "cells_y",
                    String.format(
                            Locale.ROOT,
                            "%,d by %,d cells are more than the limit of %,d. Use fewer cells and a higher degree.",
                            columns,
                            rows,
                            Mesh.MAX_CELLS));
        }
        List<String> names = new ArrayList<>();
        for (int face = 0; face < 2 * axes.size(); face++) {
            if (!axes.get(face / 2).periodic()) {
                names.add(SIDES.get(face));
            }
        }
        boundaryNames = List.copyOf(names);
    }

    List<Axis> axes() {
        return axes;
    }

    @Override
    public int count() {
        return columns * rows;
    }

    @Override
    public Box box() {
        return new Box(x.node(0), x.node(columns), y == null ? 0 : y.node(0), y == null ? 0 : y.node(rows));
    }

    @Override
    public double cornerX(int cell, int corner) {
        return x.node(cell % columns + (corner & 1));
    }

    @Override
    public double cornerY(int cell, int corner) {
        return y == null ? 0 : y.node(cell / columns + (corner >> 1));
    }

    @Override
    public int neighbour(int cell, int face) {
        Axis axis = axes.get(face / 2);
        int stride = face < 2 ? 1 : columns;
        int index = face < 2 ? cell % columns : cell / columns;
        int next = index + ((face & 1) == 0 ? -1 : 1);
        if (next >= 0 && next < axis.cells()) {
            return cell + (next - index) * stride;
        }
        return axis.periodic() ? cell + (Math.floorMod(next, axis.cells()) - index) * stride : -1;
    }

    @Override
    public int neighbourFace(int cell, int face) {
        return neighbour(cell, face) < 0 ? -1 : face ^ 1;
    }

    @Override
    public boolean reversed(int cell, int face) {
        return false;
    }

    @Override
    public List<String> boundaryNames() {
        return boundaryNames;
    }

    @Override
    public boolean onBoundary(String name, int cell, int face) {
        return SIDES.get(face).equals(name) && neighbour(cell, face) < 0;
    }

    @Override
    public Optional<Location> locate(double px, double py) {
        int column = x.cellAt(px);
        int row = y == null ? 0 : y.cellAt(py);
        if (column < 0 || row < 0) {
            return Optional.empty();
        }
        double eta = y == null ? 0 : y.reference(row, py);
        return Optional.of(new Location(row * columns + column, x.reference(column, px), eta));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Grid grid && axes.equals(grid.axes);
    }

    @Override
    public int hashCode() {
        return axes.hashCode();
    }
}
