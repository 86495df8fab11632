package org.gradflow.solver.internal.interaction;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Boxes that cover a mesh. All those of one level have one size and lie on one grid. A level halves the longer side, or
 * both, so that boxes stay about square.
 */
final class Tree {
    /** A leaf has this many degrees of freedom along an axis for each one of the cells in it, or more. */
    private static final double OVERSAMPLING = 1.33;

    /** A cell that is more slender than this is not resolved across, as it would take too many leaves along it. */
    private static final double MOST_SLENDER = 64;

    /** A part of a box below this share is an accident of rounding. */
    private static final double SLIVER = 1e-12;

    /** So many leaves may always be spent on the boundary. */
    private static final int LEAST_ON_BOUNDARY = 512;

    /** The size of the boxes, and into how many children each is cut, by axis. */
    record Level(double[] size, int[] parts) {}

    /** One box. Below a leaf there may be <em>ghosts</em>, which only restrict the leaf's polynomial. */
    static final class Box {
        final int level;
        final long x;
        final long y;

        /** How many levels it lies below a leaf. */
        final int depth;

        final List<Box> children = new ArrayList<>(0);

        /** The cells in a leaf. */
        List<Overlap> overlaps = List.of();

        /** How many leading modes it uses, and where they start in the arrays of all boxes. */
        int modes;

        int at;

        private Box(int level, long x, long y, int depth) {
            this.level = level;
            this.x = x;
            this.y = y;
            this.depth = depth;
        }

        /** Whether the density in it is one polynomial. */
        boolean isPlain() {
            return depth > 0 || !overlaps.isEmpty();
        }
    }

    /** Parents come before their children, and the root is first. */
    final List<Box> boxes = new ArrayList<>();

    private final Layout layout;
    private final Modes modes;
    private final List<Level> levels = new ArrayList<>();

    /** For each cell, the largest box that may be a leaf over it, by axis. */
    private final double[][] largest;

    private int length;

    Tree(Layout layout, Modes modes) {
        this.layout = layout;
        this.modes = modes;
        double[] size = layout.extent.clone();
        for (int axis = 0; axis < 2 && layout.aligned; axis++) {
            size[axis] = layout.extent[axis] / layout.count[axis] * Long.highestOneBit(2 * layout.count[axis] - 1);
        }
        levels.add(levelOf(size));
        List<Overlap> cells = IntStream.range(0, layout.cells())
                .mapToObj(cell -> Overlap.whole(layout, cell))
                .toList();
        largest = cells.stream().map(this::largestLeaf).toArray(double[][]::new);
        grow(add(0, 0, 0, 0), cells);
        if (!layout.aligned) {
            refineBoundary();
        }
        for (Box box : boxes) {
            allot(box, layout.aligned && box.isPlain() ? modes.ofCell : modes.count);
        }
    }

    /** The total of the modes of all boxes. */
    int length() {
        return length;
    }

    Level level(int level) {
        while (levels.size() <= level) {
            Level last = levels.get(levels.size() - 1);
            levels.add(levelOf(new double[] {last.size[0] / last.parts[0], last.size[1] / last.parts[1]}));
        }
        return levels.get(level);
    }

    Rectangle rectangle(Box box) {
        return new Rectangle(
                border(box.level, 0, box.x),
                border(box.level, 0, box.x + 1),
                border(box.level, 1, box.y),
                border(box.level, 1, box.y + 1));
    }

    /** The children of a box. A plain one is given ghosts. */
    List<Box> open(Box box) {
        if (box.children.isEmpty()) {
            int[] parts = level(box.level).parts;
            for (int part = 0; part < parts[0] * parts[1]; part++) {
                Box ghost = add(
                        box.level + 1,
                        box.x * parts[0] + part % parts[0],
                        box.y * parts[1] + part / parts[0],
                        box.depth + 1);
                allot(ghost, box.modes);
                box.children.add(ghost);
            }
        }
        return box.children;
    }

    private double border(int level, int axis, long index) {
        return layout.origin[axis] + index * level(level).size[axis];
    }

    private Level levelOf(double[] size) {
        boolean[] may = {true, layout.dimension == 2};
        boolean aboveCells = false;
        if (layout.aligned) {
            boolean wide = size[0] > layout.extent[0] / layout.count[0];
            boolean tall = size[1] > layout.extent[1] / layout.count[1];
            aboveCells = wide || tall;
            may = aboveCells ? new boolean[] {wide, tall} : may;
        }
        int[] parts = new int[2];
        for (int axis = 0; axis < 2; axis++) {
            boolean shorter = may[1 - axis] && 1.5 * size[axis] < size[1 - axis] && (aboveCells || !layout.aligned);
            parts[axis] = may[axis] && !shorter ? 2 : 1;
        }
        return new Level(size, parts);
    }

    private double[] largestLeaf(Overlap cell) {
        if (layout.aligned) {
            return new double[] {layout.size(cell.cell(), 0), layout.size(cell.cell(), 1)};
        }
        if (layout.dimension == 1) {
            return new double[] {cell.area(), 1};
        }
        double thickness = Math.max(cell.area() / cell.longestSide(), cell.longestSide() / MOST_SLENDER);
        double size = thickness * (modes.top + 1) / (modes.cellDegree + 1) / OVERSAMPLING;
        return new double[] {size, size};
    }

    private void grow(Box box, List<Overlap> overlaps) {
        double[] size = level(box.level).size;
        if (overlaps.stream().allMatch(one -> size[0] <= largest[one.cell()][0] && size[1] <= largest[one.cell()][1])) {
            box.overlaps = overlaps;
        } else {
            split(box, overlaps);
        }
    }

    private void split(Box box, List<Overlap> overlaps) {
        int[] parts = level(box.level).parts;
        box.overlaps = List.of();
        for (int i = 0; i < parts[0]; i++) {
            List<Overlap> column = parts[0] == 1 ? overlaps : half(box, overlaps, 0, i);
            for (int j = 0; j < parts[1]; j++) {
                List<Overlap> inside = parts[1] == 1 ? column : half(box, column, 1, j);
                if (!inside.isEmpty()) {
                    Box child = add(box.level + 1, box.x * parts[0] + i, box.y * parts[1] + j, 0);
                    box.children.add(child);
                    grow(child, inside);
                }
            }
        }
    }

    private List<Overlap> half(Box box, List<Overlap> overlaps, int axis, int side) {
        double middle = border(box.level + 1, axis, 2 * (axis == 0 ? box.x : box.y) + 1);
        List<Overlap> half = new ArrayList<>();
        for (Overlap overlap : overlaps) {
            if (layout.aligned) {
                double[] corners = layout.corners[axis][overlap.cell()];
                if (corners[0] / 2 + corners[3] / 2 > middle == (side == 1)) {
                    half.add(overlap);
                }
            } else {
                Overlap part = overlap.clip(axis, middle, side);
                if (part.area() > SLIVER * overlap.area()) {
                    half.add(part);
                }
            }
        }
        return half;
    }

    /**
     * The density breaks off at the mesh's boundary, and there the potential is not smooth. Leaves that the boundary
     * cuts are halved until they are about as many as the rest, so their size falls with the square of that of the
     * cells.
     */
    private void refineBoundary() {
        long allowed =
                Math.max(LEAST_ON_BOUNDARY, boxes.stream().filter(Box::isPlain).count());
        List<Box> cut = boxes.stream().filter(this::isCut).toList();
        while (!cut.isEmpty() && 2 * cut.size() <= allowed) {
            int known = boxes.size();
            cut.forEach(box -> split(box, box.overlaps));
            cut = boxes.subList(known, boxes.size()).stream()
                    .filter(this::isCut)
                    .toList();
        }
    }

    /** What is missing must be more than the rounding of the coordinates explains. */
    private boolean isCut(Box box) {
        double[] size = level(box.level).size;
        double rounding = SLIVER * (Math.abs(layout.origin[0]) + layout.extent[0]) * size[1]
                + SLIVER * (Math.abs(layout.origin[1]) + layout.extent[1]) * size[0];
        return box.isPlain() && box.overlaps.stream().mapToDouble(Overlap::area).sum() < size[0] * size[1] - rounding;
    }

    private Box add(int level, long x, long y, int depth) {
        Box box = new Box(level, x, y, depth);
        boxes.add(box);
        return box;
    }

    private void allot(Box box, int count) {
        box.modes = count;
        box.at = length;
        length = Math.addExact(length, count);
    }
}
