package org.gradflow.solver.internal.space;

import java.util.Arrays;
import org.gradflow.mesh.Geometry;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.data.Patch;
import org.jspecify.annotations.Nullable;

/**
 * The map from the reference cell [-1, 1]^d onto one cell of a mesh. Derivatives are taken as if the reference cell had
 * width one, so that they are the lengths of the cell's edges.
 */
public final class CellMap implements Patch {
    /** How far inside its cell a formula is evaluated, as a fraction of the cell. */
    private static final double HAIR = 0x1p-36;

    private final Mesh mesh;
    private final double[] xs;
    private final double[] ys;
    private final boolean planar;

    public CellMap(Mesh mesh, int cell) {
        this(mesh, new double[4], new double[4]);
        for (int corner = 0; corner < 4; corner++) {
            xs[corner] = mesh.cornerX(cell, planar ? corner : corner % 2);
            ys[corner] = planar ? mesh.cornerY(cell, corner) : 0;
        }
    }

    CellMap(Mesh mesh, double[] xs, double[] ys) {
        this.mesh = mesh;
        this.xs = xs;
        this.ys = ys;
        planar = mesh.dimension() == 2;
    }

    /** Whether it is an interval, or a rectangle whose first direction is that of x. */
    public boolean isUpright() {
        return !planar || (xs[0] == xs[2] && xs[1] == xs[3] && ys[0] == ys[1] && ys[2] == ys[3]);
    }

    /** Equal for cells that differ only by their place. */
    Outline outline() {
        return new Outline(new double[] {
            xs[1] - xs[0],
            xs[3] - xs[2],
            xs[2] - xs[0],
            xs[3] - xs[1],
            ys[1] - ys[0],
            ys[3] - ys[2],
            ys[2] - ys[0],
            ys[3] - ys[1],
            mesh.geometry() == Geometry.CARTESIAN ? 0 : xs[0]
        });
    }

    /** The edges of a cell, and its distance from an axis if that matters. */
    record Outline(double[] numbers) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Outline outline && Arrays.equals(numbers, outline.numbers);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(numbers);
        }
    }

    /** The map of a branch, if this is that of its root. */
    CellMap part(Branch branch) {
        if (branch.level() == 0) {
            return this;
        }
        CellMap part = new CellMap(mesh, new double[4], new double[4]);
        Branch root = branch.ancestor(0);
        for (int corner = 0; corner < 4; corner++) {
            double xi = branch.within(root, 0, 2 * (corner % 2) - 1);
            double eta = planar ? branch.within(root, 1, 2 * (corner / 2) - 1) : 0;
            part.xs[corner] = x(xi, eta);
            part.ys[corner] = y(xi, eta);
        }
        return part;
    }

    /**
     * A factor that pulls reference coordinates a hair into the cell, and at least a few ulps. Formulas are evaluated
     * there, so that one which jumps on a face gives each cell its own side.
     */
    public double inside(int direction) {
        double reach = Math.max(
                Math.max(Math.abs(xs[0]), Math.abs(xs[3])) * Math.abs(tangentX(direction, 0)),
                Math.max(Math.abs(ys[0]), Math.abs(ys[3])) * Math.abs(tangentY(direction, 0)));
        double length = length(direction, 0);
        return 1 - Math.min(0.5, Math.max(HAIR, 16 * Math.ulp(reach / length) / length));
    }

    /** The length of the shorter of the two lines through the centre; that of the cell in 1D. */
    public double width() {
        return Math.min(length(0, 0), length(planar ? 1 : 0, 0));
    }

    /** A face of a quadrilateral as a patch of one dimension, whose density is its area. */
    public Patch edge(int face) {
        double end = (2 * (face % 2) - 1) * inside(face / 2);
        return new Patch() {
            @Override
            public double x(double along, double unused) {
                return face < 2 ? CellMap.this.x(end, along) : CellMap.this.x(along, end);
            }

            @Override
            public double y(double along, double unused) {
                return face < 2 ? CellMap.this.y(end, along) : CellMap.this.y(along, end);
            }

            @Override
            public double density(double along, double unused) {
                return area(face, along);
            }
        };
    }

    /** The true area of a face over its reference area, at a position along it. */
    public double area(int face, double along) {
        int end = 2 * (face % 2) - 1;
        return length(1 - face / 2, end) * (face < 2 ? shell(end, along) : shell(along, end));
    }

    @Override
    public double x(double xi, double eta) {
        return between(between(xs[0], xs[1], xi), between(xs[2], xs[3], xi), eta);
    }

    @Override
    public double y(double xi, double eta) {
        return between(between(ys[0], ys[2], eta), between(ys[1], ys[3], eta), xi);
    }

    /** The tangent along a reference direction, at the position {@code across} in the other one. */
    public double tangentX(int direction, double across) {
        return tangent(xs, direction, across);
    }

    public double tangentY(int direction, double across) {
        return planar ? tangent(ys, direction, across) : direction;
    }

    /** The length of the line through the cell along a reference direction. */
    public double length(int direction, double across) {
        double x = tangentX(direction, across);
        double y = tangentY(direction, across);
        return Math.sqrt(x * x + y * y);
    }

    public double determinant(double xi, double eta) {
        return tangentX(0, eta) * tangentY(1, xi) - tangentY(0, eta) * tangentX(1, xi);
    }

    /** The largest cosine of the cell's angles: zero for a rectangle or an interval. */
    public double skewness() {
        double largest = 0;
        for (int xi = -1; xi <= 1; xi += 2) {
            for (int eta = -1; eta <= 1; eta += 2) {
                double product = tangentX(0, eta) * tangentX(1, xi) + tangentY(0, eta) * tangentY(1, xi);
                largest = Math.max(largest, Math.abs(product) / length(0, eta) / length(1, xi));
            }
        }
        return largest;
    }

    /** The area of the shell through a point: 1, 2 pi r or 4 pi r^2. */
    public double shell(double xi, double eta) {
        return switch (mesh.geometry()) {
            case CARTESIAN -> 1;
            case CYLINDRICAL, AXISYMMETRIC -> 2 * Math.PI * x(xi, eta);
            case SPHERICAL -> 4 * Math.PI * x(xi, eta) * x(xi, eta);
        };
    }

    /** The true volume over the reference volume, at a point. */
    @Override
    public double density(double xi, double eta) {
        return determinant(xi, eta) * shell(xi, eta);
    }

    /** The exact volume: Simpson's rule integrates every density that occurs. */
    public double volume() {
        return planar ? (strip(-1) + 4 * strip(0) + strip(1)) / 6 : strip(0);
    }

    private double strip(double eta) {
        return (density(-1, eta) + 4 * density(0, eta) + density(1, eta)) / 6;
    }

    private static double tangent(double[] c, int direction, double across) {
        return direction == 0 ? between(c[1] - c[0], c[3] - c[2], across) : between(c[2] - c[0], c[3] - c[1], across);
    }

    /** Exact at both ends and for equal values, and the same under mirroring. */
    private static double between(double first, double last, double position) {
        return first == last ? first : (1 - position) / 2 * first + (1 + position) / 2 * last;
    }
}
