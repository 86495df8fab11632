package org.gradflow.data;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A Delaunay triangulation: the convex hull is cut into triangles, the other points are inserted one by one, and edges
 * are flipped until no triangle's circle holds another point.
 *
 * <p>Triangle t consists of the directed edges 3 t, 3 t + 1 and 3 t + 2, anticlockwise.
 */
final class Triangulation {
    /** The twin of an edge on the rim. */
    static final int RIM = -1;

    /** The twin of the edges of a triangle that has been removed. */
    private static final int REMOVED = -2;

    private final Points points;

    /** The point that each edge starts at. */
    private final int[] starts;

    /** The same edge as the neighbouring triangle has it. */
    private final int[] twins;

    private int edgeCount;
    private int[] suspects = new int[64];
    private int suspectCount;

    /**
     * @param points in the unit square, distinct, and sorted by y and then x, with room for later ones
     * @param count how many of them to triangulate
     * @param hull the corners of their convex hull, three at least
     */
    Triangulation(Points points, int count, int[] hull) {
        this.points = points;
        // With h points on the rim there are 2 n - h - 2 triangles, and a later point on the rim adds one.
        starts = new int[3 * (count + points.x().length)];
        twins = new int[starts.length];
        link(fill(hull, 0, hull.length - 1), RIM);
        for (int edge = 0; edge < edgeCount; edge++) {
            suspect(edge);
        }
        flipSuspects();
        BitSet inserted = new BitSet();
        Arrays.stream(hull).forEach(inserted::set);
        // Coarse to fine along a space-filling curve: few flips per point, and short walks between points.
        int[] curve = alongCurve(count);
        int near = 0;
        for (int stride = Integer.highestOneBit(count); stride > 0; stride /= 2) {
            for (int i = 0; i < count; i += stride) {
                if (!inserted.get(curve[i])) {
                    inserted.set(curve[i]);
                    near = insert(curve[i], near);
                }
            }
        }
    }

    static int next(int edge) {
        return edge % 3 == 2 ? edge - 2 : edge + 1;
    }

    static int previous(int edge) {
        return edge % 3 == 0 ? edge + 2 : edge - 1;
    }

    int edgeCount() {
        return edgeCount;
    }

    int start(int edge) {
        return starts[edge];
    }

    int end(int edge) {
        return starts[next(edge)];
    }

    /** The corner of an edge's triangle that faces it. */
    int apex(int edge) {
        return starts[previous(edge)];
    }

    int twin(int edge) {
        return twins[edge];
    }

    boolean isRemoved(int edge) {
        return twins[edge] == REMOVED;
    }

    /** The edge of the rim that starts where this one ends. */
    int nextOnRim(int edge) {
        int turned = next(edge);
        while (twins[turned] != RIM) {
            turned = next(twins[turned]);
        }
        return turned;
    }

    /** The edge of the rim that ends where this one starts. */
    int previousOnRim(int edge) {
        int turned = previous(edge);
        while (twins[turned] != RIM) {
            turned = previous(twins[turned]);
        }
        return turned;
    }

    /**
     * Walks from an edge's triangle towards a point, always across an edge that has the point on its other side.
     *
     * @param exact whether to decide even those sides that round-off hides
     * @return an edge of the triangle that holds the point, or the complement (~) of a rim edge that it lies beyond
     */
    int walk(int from, double x, double y, boolean exact) {
        int edge = from;
        int entered = RIM;
        int random = 1; // which exit is tried first varies, so that no walk can circle for ever
        while (true) {
            int exit = RIM;
            random = random * 1_664_525 + 1_013_904_223;
            for (int tried = 0; tried < 3 && exit == RIM; tried++) {
                edge = random < 0 ? next(edge) : previous(edge);
                if (edge != entered && isBeyond(edge, x, y, exact)) {
                    exit = edge;
                }
            }
            if (exit == RIM || twins[exit] == RIM) {
                return exit == RIM ? edge : ~exit;
            }
            entered = twins[exit];
            edge = entered;
        }
    }

    /** Inserts a point that lies on an edge. */
    void split(int edge, int point) {
        int twin = twins[edge];
        int rest = halve(edge, point);
        if (twin == RIM) {
            link(rest, RIM);
        } else {
            link(edge, halve(twin, point));
            link(twin, rest);
        }
        flipSuspects();
    }

    /** Takes away the triangle on a rim edge. Its apex must not be on the rim. */
    void remove(int edge) {
        twins[twins[next(edge)]] = RIM;
        twins[twins[previous(edge)]] = RIM;
        Arrays.fill(twins, edge - edge % 3, edge - edge % 3 + 3, REMOVED);
    }

    private boolean isBeyond(int edge, double x, double y, boolean exact) {
        return exact ? points.side(start(edge), end(edge), x, y) < 0 : points.area(start(edge), end(edge), x, y) < 0;
    }

    /** Triangulates the corners from one index to another, and returns the chord back to the first, if not the rim. */
    private int fill(int[] hull, int from, int to) {
        if (to - from < 2) {
            return RIM;
        }
        int middle = (from + to) >>> 1;
        int edge = add(hull[from], hull[middle], hull[to]);
        link(edge, fill(hull, from, middle));
        link(edge + 1, fill(hull, middle, to));
        return edge + 2;
    }

    /** Returns an edge near the point. */
    private int insert(int point, int near) {
        double x = points.x()[point];
        double y = points.y()[point];
        int edge = walk(near, x, y, true);
        for (int tried = 0; tried < 3; tried++, edge = next(edge)) {
            if (points.side(start(edge), end(edge), x, y) == 0) {
                split(edge, point);
                return edge;
            }
        }
        int second = fan(next(edge), point);
        int third = fan(previous(edge), point);
        starts[previous(edge)] = point;
        link(next(edge), second + 2);
        link(second + 1, third + 2);
        link(third + 1, previous(edge));
        suspect(edge);
        flipSuspects();
        return edge;
    }

    /** Shortens an edge and its triangle to end at a point, and returns the rest of the edge in a new triangle. */
    private int halve(int edge, int point) {
        int outer = fan(next(edge), point);
        starts[next(edge)] = point;
        link(next(edge), outer + 1);
        suspect(previous(edge));
        return outer + 2;
    }

    /** Moves an edge into a new triangle with a point, and returns it there. */
    private int fan(int edge, int point) {
        int moved = add(start(edge), end(edge), point);
        link(moved, twins[edge]);
        suspect(moved);
        return moved;
    }

    private void flipSuspects() {
        while (suspectCount > 0) {
            int edge = suspects[--suspectCount];
            int twin = twins[edge];
            if (twin != RIM && points.inCircle(start(edge), end(edge), apex(edge), apex(twin))) {
                int apex = apex(edge);
                starts[edge] = apex(twin);
                starts[twin] = apex;
                link(edge, twins[previous(twin)]);
                link(twin, twins[previous(edge)]);
                link(previous(edge), previous(twin));
                suspect(edge);
                suspect(next(edge));
                suspect(twin);
                suspect(next(twin));
            }
        }
    }

    private void suspect(int edge) {
        if (suspectCount == suspects.length) {
            suspects = Arrays.copyOf(suspects, 2 * suspectCount);
        }
        suspects[suspectCount++] = edge;
    }

    private int add(int a, int b, int c) {
        starts[edgeCount] = a;
        starts[edgeCount + 1] = b;
        starts[edgeCount + 2] = c;
        edgeCount += 3;
        return edgeCount - 3;
    }

    private void link(int edge, int twin) {
        twins[edge] = twin;
        if (twin != RIM) {
            twins[twin] = edge;
        }
    }

    /** The points in Z-order, which interleaves the bits of x and y. */
    private int[] alongCurve(int count) {
        long[] keys = new long[count];
        for (int p = 0; p < count; p++) {
            int column = (int) (points.x()[p] * Short.MAX_VALUE);
            int row = (int) (points.y()[p] * Short.MAX_VALUE);
            long code = 0;
            for (int bit = 0; bit < Short.SIZE - 1; bit++) {
                code |= (column >> bit & 1L) << 2 * bit | (row >> bit & 1L) << 2 * bit + 1;
            }
            keys[p] = code << 32 | p;
        }
        return Arrays.stream(keys).sorted().mapToInt(key -> (int) key).toArray();
    }
}
