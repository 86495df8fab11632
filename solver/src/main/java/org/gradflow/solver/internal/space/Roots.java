package org.gradflow.solver.internal.space;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gradflow.mesh.Location;
import org.gradflow.mesh.Mesh;

/**
 * The coarsest cells of a {@link Forest}: those of the user's mesh, or on an interval or a rectangle those between
 * other grid lines, which lie on the jumps of the coefficients.
 */
public final class Roots {
    private static final double[] NONE = {};

    public final Mesh mesh;

    private final double[] linesX;
    private final double[] linesY;
    private final int columns;
    private final int rows;

    private Roots(Mesh mesh, double[] linesX, double[] linesY) {
        this.mesh = mesh;
        this.linesX = linesX;
        this.linesY = linesY;
        columns = linesX.length - 1;
        rows = Math.max(1, linesY.length - 1);
    }

    public static Roots of(Mesh mesh) {
        return new Roots(mesh, NONE, NONE);
    }

    /**
     * @param linesX rising from one end of the mesh to the other; empty for the mesh's own cells
     * @throws IllegalArgumentException if the lines are not like that
     */
    public static Roots of(Mesh mesh, double[] linesX, double[] linesY) {
        int axes = linesX.length == 0 ? 0 : mesh.axes().size();
        if (!(span(linesX, axes > 0, mesh.xMin(), mesh.xMax()) && span(linesY, axes > 1, mesh.yMin(), mesh.yMax()))) {
            throw new IllegalArgumentException("its grid lines do not span the mesh");
        }
        return new Roots(mesh, linesX, linesY);
    }

    /** The grid lines of an interval or a rectangle along one of its axes. */
    public static double[] linesOf(Mesh mesh, int axis) {
        int cells = mesh.axes().get(axis).cells();
        int stride = axis == 0 ? 1 : mesh.axes().get(0).cells();
        return IntStream.rangeClosed(0, cells)
                .mapToDouble(i -> {
                    int cell = Math.min(i, cells - 1) * stride;
                    int far = i == cells ? 1 : 0;
                    return axis == 0 ? mesh.cornerX(cell, far) : mesh.cornerY(cell, 2 * far);
                })
                .toArray();
    }

    /** The grid lines along an axis; empty if the cells are the mesh's own. The array is not a copy. */
    public double[] lines(int axis) {
        return axis == 0 ? linesX : linesY;
    }

    public int count() {
        return own() ? mesh.cellCount() : columns * rows;
    }

    /** A cell of the mesh that lies on the same sides and in the same regions as a root's face. */
    public int meshCell(int root, int face) {
        if (own()) {
            return root;
        }
        return face % 2 == 0 ? 0 : mesh.cellCount() - 1;
    }

    public boolean sameAs(Roots other) {
        return mesh.equals(other.mesh) && Arrays.equals(linesX, other.linesX) && Arrays.equals(linesY, other.linesY);
    }

    CellMap map(int root) {
        if (own()) {
            return new CellMap(mesh, root);
        }
        double[] x = new double[4];
        double[] y = new double[4];
        for (int corner = 0; corner < 4; corner++) {
            x[corner] = linesX[root % columns + corner % 2];
            y[corner] = linesY.length == 0 ? 0 : linesY[root / columns + corner / 2];
        }
        return new CellMap(mesh, x, y);
    }

    int neighbour(int root, int face) {
        if (own()) {
            return mesh.neighbour(root, face);
        }
        int cells = face < 2 ? columns : rows;
        int index = face < 2 ? root % columns : root / columns;
        int next = index + 2 * (face % 2) - 1;
        boolean beyond = next < 0 || next == cells;
        return beyond && !mesh.axes().get(face / 2).periodic()
                ? -1
                : root + (Math.floorMod(next, cells) - index) * (face < 2 ? 1 : columns);
    }

    int neighbourFace(int root, int face) {
        return own() ? mesh.neighbourFace(root, face) : face ^ 1;
    }

    boolean reversed(int root, int face) {
        return own() && mesh.reversed(root, face);
    }

    /** Whether a face joins the two ends of a periodic axis. */
    boolean isSeam(int root, int face) {
        int neighbour = neighbour(root, face);
        return neighbour >= 0 && !mesh.axes().isEmpty() && (face % 2 == 0 ? neighbour >= root : neighbour <= root);
    }

    Optional<Location> locate(double x, double y) {
        Optional<Location> inMesh = mesh.locate(x, y);
        if (own() || inMesh.isEmpty()) {
            return inMesh;
        }
        int column = interval(linesX, x);
        int row = linesY.length == 0 ? 0 : interval(linesY, y);
        double eta = linesY.length == 0 ? 0 : reference(linesY, row, y);
        return Optional.of(new Location(row * columns + column, reference(linesX, column, x), eta));
    }

    private static boolean span(double[] lines, boolean wanted, double from, double to) {
        return !wanted
                ? lines.length == 0
                : lines.length > 1
                        && lines[0] == from
                        && lines[lines.length - 1] == to
                        && IntStream.range(1, lines.length).allMatch(i -> lines[i] > lines[i - 1]);
    }

    private boolean own() {
        return linesX.length == 0;
    }

    private static int interval(double[] lines, double position) {
        int found = Arrays.binarySearch(lines, position);
        return Math.max(0, Math.min(lines.length - 2, found >= 0 ? found : -found - 2));
    }

    private static double reference(double[] lines, int interval, double position) {
        double fraction = (position - lines[interval]) / (lines[interval + 1] - lines[interval]);
        return Math.max(-1, Math.min(1, 2 * fraction - 1));
    }
}
