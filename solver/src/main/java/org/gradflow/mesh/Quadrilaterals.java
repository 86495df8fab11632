package org.gradflow.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An unstructured mesh of convex quadrilaterals. A face is indexed as 4 cell + face, and so is a corner. */
final class Quadrilaterals implements Cells {
    static final int MAX_BOUNDARIES = 1000;

    /** The corners in anticlockwise order. Edge k of that ring runs from corner RING[k] to the next. */
    private static final int[] RING = {0, 1, 3, 2};

    /** The face that edge k of the ring is. */
    private static final int[] FACE_OF_EDGE = {2, 1, 3, 0};

    private static final int[] EDGE_OF_FACE = {3, 1, 0, 2};

    /** The corner at which each face's own coordinate is -1. */
    private static final int[] FACE_START = {0, 1, 0, 2};

    /** Relative to the largest radius. */
    private static final double AXIS_TOLERANCE = 1e-10;

    private static final int MAX_NEWTON_ITERATIONS = 60;
    private static final double NEWTON_TOLERANCE = 1e-12;

    private final Polygons polygons;
    private final int[] corners;

    /** The face on the other side of each face, or -1. */
    private final int[] across;

    private final Map<String, BitSet> boundaries;
    private final List<String> boundaryNames;

    /** Built on first use. Threads may race to build it: its fields are final and any copy will do. */
    private @Nullable Locator locator;

    /**
     * @param polygons convex anticlockwise quadrilaterals
     * @param opposite for each of their edges the other cell's edge, or -1
     * @param boundaries the edges that have each name, in the order to show
     */
    Quadrilaterals(Polygons polygons, int[] opposite, Map<String, BitSet> boundaries) {
        this.polygons = polygons;
        this.boundaries = boundaries;
        this.boundaryNames = List.copyOf(boundaries.keySet());
        corners = new int[opposite.length];
        across = new int[opposite.length];
        for (int edge = 0; edge < opposite.length; edge++) {
            corners[(edge & ~3) + RING[edge & 3]] = polygons.start(edge);
            across[faceOf(edge)] = opposite[edge] < 0 ? -1 : faceOf(opposite[edge]);
        }
    }

    Polygons polygons() {
        return polygons;
    }

    Map<String, BitSet> boundaries() {
        return boundaries;
    }

    /** With every x that is zero but for round-off made zero, unless that would spoil a cell. */
    Quadrilaterals snappedToAxis() {
        double roundOff = AXIS_TOLERANCE * box().xMax();
        double[] x = Arrays.stream(polygons.x())
                .map(given -> Math.abs(given) <= roundOff ? 0 : given)
                .toArray();
        Polygons snapped = new Polygons(x, polygons.y(), polygons.rings());
        if (Arrays.equals(x, polygons.x()) || !snapped.isConvex()) {
            return this;
        }
        Edges edges = new Edges(snapped, (edge, other) -> new IllegalStateException("cells overlap"));
        return new Quadrilaterals(snapped, edges.opposites(), boundaries);
    }

    @Override
    public int count() {
        return polygons.count();
    }

    @Override
    public Box box() {
        double xMin = Double.POSITIVE_INFINITY;
        double xMax = Double.NEGATIVE_INFINITY;
        double yMin = Double.POSITIVE_INFINITY;
        double yMax = Double.NEGATIVE_INFINITY;
        for (int node : corners) {
            xMin = Math.min(xMin, polygons.x()[node]);
            xMax = Math.max(xMax, polygons.x()[node]);
            yMin = Math.min(yMin, polygons.y()[node]);
            yMax = Math.max(yMax, polygons.y()[node]);
        }
        return new Box(xMin, xMax, yMin, yMax);
    }

    @Override
    public double cornerX(int cell, int corner) {
        return polygons.x()[corners[4 * cell + corner]];
    }

    @Override
    public double cornerY(int cell, int corner) {
        return polygons.y()[corners[4 * cell + corner]];
    }

    @Override
    public int neighbour(int cell, int face) {
        return across[4 * cell + face] >> 2;
    }

    @Override
    public int neighbourFace(int cell, int face) {
        int other = across[4 * cell + face];
        return other < 0 ? -1 : other & 3;
    }

    @Override
    public boolean reversed(int cell, int face) {
        int other = across[4 * cell + face];
        return other >= 0 && corners[4 * cell + FACE_START[face]] != corners[(other & ~3) + FACE_START[other & 3]];
    }

    @Override
    public List<String> boundaryNames() {
        return boundaryNames;
    }

    @Override
    public boolean onBoundary(String name, int cell, int face) {
        BitSet edges = boundaries.get(name);
        return edges != null && edges.get(4 * cell + EDGE_OF_FACE[face]);
    }

    @Override
    public Optional<Location> locate(double x, double y) {
        Locator ready = locator;
        if (ready == null) {
            ready = new Locator(polygons);
            locator = ready;
        }
        int cell = ready.find(x, y, -1);
        return cell < 0 ? Optional.empty() : Optional.of(invertMap(cell, x, y));
    }

    /** Newton's method on the bilinear map, which is one-to-one on a convex cell. */
    private Location invertMap(int cell, double x, double y) {
        // With s and t from 0 to 1, the map is corner 0 + a s + b t + c s t.
        double ax = cornerX(cell, 1) - cornerX(cell, 0);
        double ay = cornerY(cell, 1) - cornerY(cell, 0);
        double bx = cornerX(cell, 2) - cornerX(cell, 0);
        double by = cornerY(cell, 2) - cornerY(cell, 0);
        double cx = cornerX(cell, 3) - cornerX(cell, 2) - ax;
        double cy = cornerY(cell, 3) - cornerY(cell, 2) - ay;
        double s = 0.5;
        double t = 0.5;
        for (int iteration = 0; iteration < MAX_NEWTON_ITERATIONS; iteration++) {
            double rx = x - cornerX(cell, 0) - (ax * s + bx * t + cx * s * t);
            double ry = y - cornerY(cell, 0) - (ay * s + by * t + cy * s * t);
            double jacobian = (ax + cx * t) * (by + cy * s) - (ay + cy * t) * (bx + cx * s);
            double nextS = clamp(s + (rx * (by + cy * s) - ry * (bx + cx * s)) / jacobian);
            double nextT = clamp(t + (ry * (ax + cx * t) - rx * (ay + cy * t)) / jacobian);
            double change = Math.abs(nextS - s) + Math.abs(nextT - t);
            s = nextS;
            t = nextT;
            if (change < NEWTON_TOLERANCE) {
                break;
            }
        }
        return new Location(cell, 2 * s - 1, 2 * t - 1);
    }

    private static double clamp(double coordinate) {
        return Math.max(0, Math.min(1, coordinate));
    }

    private static int faceOf(int edge) {
        return (edge & ~3) + FACE_OF_EDGE[edge & 3];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Quadrilaterals that
                && Arrays.equals(corners, that.corners)
                && Arrays.equals(polygons.x(), that.polygons.x())
                && Arrays.equals(polygons.y(), that.polygons.y())
                && boundaries.equals(that.boundaries);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(corners) + Arrays.hashCode(polygons.x());
    }
}
