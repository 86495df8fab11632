package org.gradflow.mesh;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.gradflow.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A domain cut into intervals or convex quadrilaterals that meet face to face. Immutable and thread-safe. The package
 * description shows how corners and faces are numbered.
 *
 * <p>Two meshes are equal if they were built from the same axes, or from the same nodes, cells, boundaries and regions.
 */
public final class Mesh {
    /** The most cells of any mesh. The heap usually sets a lower limit to what can be solved. */
    static final int MAX_CELLS = 100_000_000;

    private final Cells cells;
    private final Geometry geometry;
    private final Regions regions;
    private final List<String> notes;
    private final Cells.Box box;

    Mesh(Cells cells, Geometry geometry, Regions regions, List<String> notes) {
        this.cells = cells;
        this.geometry = geometry;
        this.regions = regions;
        this.notes = List.copyOf(notes);
        this.box = cells.box();
    }

    /** A Cartesian interval. */
    public static Mesh interval(Axis x) {
        return interval(x, Geometry.CARTESIAN);
    }

    /**
     * An interval, whose coordinate is the radius unless the geometry is Cartesian.
     *
     * @throws InvalidInputException naming {@code x_min}, {@code cells_x} and so on
     */
    public static Mesh interval(Axis x, Geometry geometry) {
        return new Mesh(new Grid(List.of(x)), Geometry.CARTESIAN, Regions.NONE, List.of()).withGeometry(geometry);
    }

    /**
     * A rectangle, with its cells numbered along x first.
     *
     * @throws InvalidInputException naming {@code x_min}, {@code cells_y} and so on
     */
    public static Mesh rectangle(Axis x, Axis y) {
        return new Mesh(new Grid(List.of(x, y)), Geometry.CARTESIAN, Regions.NONE, List.of());
    }

    /**
     * The same cells as a section of another body. Nodes of a mesh file that miss the axis by round-off are put on it.
     *
     * @throws InvalidInputException if the geometry is not one of this dimension, or x cannot be a radius
     */
    public Mesh withGeometry(Geometry newGeometry) {
        if (newGeometry == Geometry.CARTESIAN) {
            return new Mesh(cells, newGeometry, regions, notes);
        }
        newGeometry.requireDimension(dimension());
        String radius = "x is the radius in " + newGeometry.name().toLowerCase(Locale.ROOT) + " geometry";
        if (cells instanceof Quadrilaterals listed) {
            Mesh mesh = new Mesh(listed.snappedToAxis(), newGeometry, regions, notes);
            if (mesh.xMin() < 0) {
                throw new InvalidInputException(
                        "geometry",
                        radius + ", but the mesh reaches x = " + mesh.xMin()
                                + ". Draw only the half of the section that has x of 0 or more.");
            }
            return mesh;
        }
        if (xMin() < 0) {
            throw new InvalidInputException("x_min", radius + ", so it must be 0 or more, but is " + xMin() + ".");
        }
        if (axes().get(0).periodic()) {
            throw new InvalidInputException("periodic_x", radius + ", so its ends cannot be joined. Turn this off.");
        }
        return new Mesh(cells, newGeometry, regions, notes);
    }

    /**
     * Reads what {@link #write} wrote, and nothing beyond it.
     *
     * @param bytesAvailable an upper bound on what the input still holds, against which counts are checked
     * @throws InvalidInputException naming {@code mesh}, if the data is damaged or from a newer version
     */
    public static Mesh read(DataInput in, long bytesAvailable) throws IOException {
        return StoredMesh.read(in, bytesAvailable);
    }

    /** Writes the mesh in a versioned binary form. */
    public void write(DataOutput out) throws IOException {
        StoredMesh.write(this, out);
    }

    /** 1 or 2. */
    public int dimension() {
        return axes().size() == 1 ? 1 : 2;
    }

    public int cellCount() {
        return cells.count();
    }

    public Geometry geometry() {
        return geometry;
    }

    /** The axis of an interval, the two of a rectangle, or none for a mesh from a file. */
    public List<Axis> axes() {
        return cells instanceof Grid grid ? grid.axes() : List.of();
    }

    public double xMin() {
        return box.xMin();
    }

    public double xMax() {
        return box.xMax();
    }

    /** The lowest y of any corner; 0 in 1D. */
    public double yMin() {
        return box.yMin();
    }

    /** The highest y of any corner; 0 in 1D. */
    public double yMax() {
        return box.yMax();
    }

    /** The x of corner i + 2j, which lies at (xi, eta) = (2i - 1, 2j - 1). */
    public double cornerX(int cell, int corner) {
        return cells.cornerX(cell, corner);
    }

    /** The y of a corner; 0 in 1D. */
    public double cornerY(int cell, int corner) {
        return cells.cornerY(cell, corner);
    }

    /** The cell across a face, or -1 on the boundary. Across a periodic side it may be the cell itself. */
    public int neighbour(int cell, int face) {
        return cells.neighbour(cell, face);
    }

    /** The number that the neighbour has for the same face, or -1 on the boundary. */
    public int neighbourFace(int cell, int face) {
        return cells.neighbourFace(cell, face);
    }

    /** Whether the reference coordinate along the face rises in opposite directions in the two cells. */
    public boolean reversed(int cell, int face) {
        return cells.reversed(cell, face);
    }

    /** Those of left, right, bottom and top that are not periodic, or the names from the mesh file. */
    public List<String> boundaryNames() {
        return cells.boundaryNames();
    }

    /** Whether a face lies on one of {@link #boundaryNames}. A boundary face may have several names, or none. */
    public boolean onBoundary(String name, int cell, int face) {
        return cells.onBoundary(name, cell, face);
    }

    /**
     * Whether x is a radius and is zero all along a face. Such a face has no area, so nothing can cross it, whatever
     * {@linkplain #onBoundary name} it has.
     */
    public boolean onAxis(int cell, int face) {
        int start = face < 2 ? face : 2 * (face - 2);
        int end = dimension() == 1 ? start : start + (face < 2 ? 2 : 1);
        return geometry != Geometry.CARTESIAN && cornerX(cell, start) == 0 && cornerX(cell, end) == 0;
    }

    /** The physical surfaces of a mesh file, each by its name or else its number. Other meshes have none. */
    public List<String> regionNames() {
        return regions.names();
    }

    /**
     * Whether a cell lies in a region, in logarithmic time. A cell may lie in several, or in none.
     *
     * @param region an index into {@link #regionNames}
     */
    public boolean inRegion(int cell, int region) {
        return regions.holds(region, cell);
    }

    /** The cell that holds a point, in logarithmic time, forgiving round-off at the rim. In 1D, y is ignored. */
    public Optional<Location> locate(double x, double y) {
        return cells.locate(x, y);
    }

    /** What the user should know about how the mesh file was read, as whole sentences. */
    public List<String> notes() {
        return notes;
    }

    Cells cells() {
        return cells;
    }

    Regions regions() {
        return regions;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mesh mesh
                && geometry == mesh.geometry
                && cells.equals(mesh.cells)
                && regions.equals(mesh.regions);
    }

    @Override
    public int hashCode() {
        return 31 * cells.hashCode() + geometry.ordinal();
    }

    @Override
    public String toString() {
        return dimension() + "D mesh of " + cellCount() + (cellCount() == 1 ? " cell" : " cells");
    }
}
