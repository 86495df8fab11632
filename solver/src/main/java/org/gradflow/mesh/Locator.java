package org.gradflow.mesh;

import java.util.Arrays;

/**
 * Finds the convex anticlockwise polygon that holds a point, with a balanced tree of bounding boxes. Unlike a grid of
 * buckets, it stays fast however much the cells differ in size.
 */
final class Locator {
    private static final int LEAF_SIZE = 4;

    private final Polygons polygons;

    /** The cells, ordered so that each tree node holds a range. Its children 2 n and 2 n + 1 hold the halves. */
    private final int[] order;

    /** xMin, xMax, yMin, yMax of each tree node; the root is 1. */
    private final double[] boxes;

    /** How far outside each cell a point still counts as inside. */
    private final double[] slack;

    Locator(Polygons polygons) {
        this.polygons = polygons;
        int count = polygons.count();
        order = new int[count];
        Arrays.setAll(order, cell -> cell);
        slack = new double[count];
        double[] cellBoxes = new double[4 * count];
        for (int cell = 0; cell < count; cell++) {
            measure(cell, cellBoxes);
        }
        int nodes = 2;
        while ((long) LEAF_SIZE * (nodes / 2) < count) {
            nodes *= 2;
        }
        boxes = new double[4 * nodes];
        build(1, 0, count, cellBoxes, new long[count]);
    }

    /** A cell other than {@code excluded} that holds the point, or -1. */
    int find(double x, double y, int excluded) {
        return find(1, 0, order.length, x, y, excluded);
    }

    private int find(int node, int from, int to, double x, double y, int excluded) {
        int at = 4 * node;
        if (!(x >= boxes[at] && x <= boxes[at + 1] && y >= boxes[at + 2] && y <= boxes[at + 3])) {
            return -1;
        }
        if (to - from <= LEAF_SIZE) {
            for (int i = from; i < to; i++) {
                if (order[i] != excluded && holds(order[i], x, y)) {
                    return order[i];
                }
            }
            return -1;
        }
        int middle = (from + to) >>> 1;
        int cell = find(2 * node, from, middle, x, y, excluded);
        return cell >= 0 ? cell : find(2 * node + 1, middle, to, x, y, excluded);
    }

    private boolean holds(int cell, double x, double y) {
        for (int edge = 4 * cell; edge < 4 * cell + polygons.sides(cell); edge++) {
            int start = polygons.start(edge);
            double left = polygons.dx(edge) * (y - polygons.y()[start]) - polygons.dy(edge) * (x - polygons.x()[start]);
            if (left < 0 && left < -slack[cell] * polygons.length(edge)) {
                return false;
            }
        }
        return true;
    }

    private void measure(int cell, double[] cellBoxes) {
        int at = 4 * cell;
        clear(cellBoxes, at);
        double shortest = Double.POSITIVE_INFINITY;
        double farthest = 0;
        for (int edge = at; edge < at + polygons.sides(cell); edge++) {
            double x = polygons.x()[polygons.start(edge)];
            double y = polygons.y()[polygons.start(edge)];
            widen(cellBoxes, at, x, x);
            widen(cellBoxes, at + 2, y, y);
            shortest = Math.min(shortest, polygons.length(edge));
            farthest = Math.max(farthest, Math.max(Math.abs(x), Math.abs(y)));
        }
        slack[cell] = Cells.RIM_TOLERANCE * shortest + 4 * Math.ulp(farthest);
        for (int k = 0; k < 4; k++) {
            cellBoxes[at + k] += k % 2 == 0 ? -slack[cell] : slack[cell];
        }
    }

    private void build(int node, int from, int to, double[] cellBoxes, long[] keys) {
        int at = 4 * node;
        clear(boxes, at);
        double[] centres = new double[4];
        clear(centres, 0);
        for (int i = from; i < to; i++) {
            for (int k = 0; k < 4; k += 2) {
                double low = cellBoxes[4 * order[i] + k];
                double high = cellBoxes[4 * order[i] + k + 1];
                widen(boxes, at + k, low, high);
                widen(centres, k, low + high, low + high);
            }
        }
        if (to - from <= LEAF_SIZE) {
            return;
        }
        // Sort along the direction in which the centres spread most, by a 31-bit position packed above the cell.
        int k = centres[1] - centres[0] >= centres[3] - centres[2] ? 0 : 2;
        double scale = Integer.MAX_VALUE / (centres[k + 1] - centres[k]);
        for (int i = from; i < to; i++) {
            double centre = cellBoxes[4 * order[i] + k] + cellBoxes[4 * order[i] + k + 1];
            keys[i] = (long) (int) ((centre - centres[k]) * scale) << 32 | order[i];
        }
        Arrays.sort(keys, from, to);
        for (int i = from; i < to; i++) {
            order[i] = (int) keys[i];
        }
        int middle = (from + to) >>> 1;
        build(2 * node, from, middle, cellBoxes, keys);
        build(2 * node + 1, middle, to, cellBoxes, keys);
    }

    private static void clear(double[] box, int at) {
        for (int k = 0; k < 4; k++) {
            box[at + k] = k % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
    }

    private static void widen(double[] range, int at, double low, double high) {
        range[at] = Math.min(range[at], low);
        range[at + 1] = Math.max(range[at + 1], high);
    }
}
