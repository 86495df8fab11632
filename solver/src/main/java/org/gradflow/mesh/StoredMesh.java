package org.gradflow.mesh;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.EOFException;
import java.io.IOException;
import java.io.UTFDataFormatException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gradflow.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * The binary form of a mesh, in the types of {@link DataOutput}.
 *
 * <pre>
 * int version, byte number of axes
 * 1 or 2 axes:  byte geometry (0 Cartesian, 1 cylindrical, 2 spherical, 3 axisymmetric),
 *               per axis: double min, double max, int cells, double grading, boolean periodic
 * no axes:      int nodes,      per node: double x, double y
 *               int cells,      per cell: four int nodes, anticlockwise
 *               int boundaries, per boundary: UTF name, int edges, per edge: int 4 cell + the position of its start
 *               int notes,      per note: UTF text
 *               from version 2: byte geometry,
 *               int regions,    per region: UTF name, int cells, per cell: its int number, rising
 * </pre>
 */
final class StoredMesh {
    private static final int VERSION = 2;
    private static final List<Geometry> GEOMETRIES =
            List.of(Geometry.CARTESIAN, Geometry.CYLINDRICAL, Geometry.SPHERICAL, Geometry.AXISYMMETRIC);

    private final DataInput in;

    /** The bytes that no count read so far has claimed. */
    private long unclaimed;

    private StoredMesh(DataInput in, long bytesAvailable) {
        this.in = in;
        this.unclaimed = bytesAvailable;
    }

    static void write(Mesh mesh, DataOutput out) throws IOException {
        out.writeInt(VERSION);
        out.writeByte(mesh.axes().size());
        if (mesh.cells() instanceof Quadrilaterals cells) {
            write(cells, out);
            out.writeInt(mesh.notes().size());
            for (String note : mesh.notes()) {
                out.writeUTF(note);
            }
            out.writeByte(GEOMETRIES.indexOf(mesh.geometry()));
            write(mesh.regions(), out);
            return;
        }
        out.writeByte(GEOMETRIES.indexOf(mesh.geometry()));
        for (Axis axis : mesh.axes()) {
            out.writeDouble(axis.min());
            out.writeDouble(axis.max());
            out.writeInt(axis.cells());
            out.writeDouble(axis.grading());
            out.writeBoolean(axis.periodic());
        }
    }

    private static void write(Quadrilaterals cells, DataOutput out) throws IOException {
        Polygons polygons = cells.polygons();
        out.writeInt(polygons.x().length);
        for (int node = 0; node < polygons.x().length; node++) {
            out.writeDouble(polygons.x()[node]);
            out.writeDouble(polygons.y()[node]);
        }
        out.writeInt(polygons.count());
        for (int node : polygons.rings()) {
            out.writeInt(node);
        }
        out.writeInt(cells.boundaries().size());
        for (Map.Entry<String, BitSet> boundary : cells.boundaries().entrySet()) {
            out.writeUTF(boundary.getKey());
            out.writeInt(boundary.getValue().cardinality());
            for (int edge : boundary.getValue().stream().toArray()) {
                out.writeInt(edge);
            }
        }
    }

    private static void write(Regions regions, DataOutput out) throws IOException {
        out.writeInt(regions.names().size());
        for (int region = 0; region < regions.names().size(); region++) {
            out.writeUTF(regions.names().get(region));
            out.writeInt(regions.cells(region).length);
            for (int cell : regions.cells(region)) {
                out.writeInt(cell);
            }
        }
    }

    static Mesh read(DataInput in, long bytesAvailable) throws IOException {
        try {
            int version = in.readInt();
            if (version > VERSION) {
                throw new InvalidInputException(
                        "mesh",
                        "the stored mesh has format " + version + ", but this GradFlow reads up to " + VERSION
                                + ". Update GradFlow, or build the mesh again.");
            }
            int axes = in.readByte();
            if (version < 1 || axes < 0 || axes > 2) {
                throw damaged("its header is not that of a mesh", null);
            }
            StoredMesh stored = new StoredMesh(in, bytesAvailable);
            return axes == 0 ? stored.readQuadrilaterals(version) : stored.readGrid(axes);
        } catch (EOFException e) {
            throw damaged("it ends too early", e);
        } catch (UTFDataFormatException e) {
            throw damaged("a name is unreadable", e);
        }
    }

    private Mesh readGrid(int axes) throws IOException {
        Geometry geometry = readGeometry();
        try {
            return (axes == 1 ? Mesh.interval(readAxis()) : Mesh.rectangle(readAxis(), readAxis()))
                    .withGeometry(geometry);
        } catch (InvalidInputException e) {
            throw damaged(e.setting() + " is out of range", e);
        }
    }

    private Geometry readGeometry() throws IOException {
        int geometry = in.readByte();
        if (geometry < 0 || geometry >= GEOMETRIES.size()) {
            throw damaged("its geometry is unknown", null);
        }
        return GEOMETRIES.get(geometry);
    }

    private Axis readAxis() throws IOException {
        return new Axis(in.readDouble(), in.readDouble(), in.readInt(), in.readDouble(), in.readBoolean());
    }

    private Mesh readQuadrilaterals(int version) throws IOException {
        Polygons polygons = readPolygons();
        int[] opposite = new Edges(polygons, (edge, other) -> damaged("two cells overlap", null)).opposites();
        Map<String, BitSet> boundaries = new LinkedHashMap<>();
        for (int names = readCount("boundaries", 6, Quadrilaterals.MAX_BOUNDARIES); names > 0; names--) {
            BitSet edges = new BitSet();
            boundaries.put(in.readUTF(), edges);
            for (int count = readCount("boundary edges", 4, opposite.length); count > 0; count--) {
                int edge = in.readInt();
                if (edge < 0 || edge >= opposite.length || opposite[edge] >= 0) {
                    throw damaged("a named edge is not on the boundary", null);
                }
                edges.set(edge);
            }
        }
        List<String> notes = new ArrayList<>();
        for (int count = readCount("notes", 2, Short.MAX_VALUE); count > 0; count--) {
            notes.add(in.readUTF());
        }
        Geometry geometry = version < 2 ? Geometry.CARTESIAN : readGeometry();
        Regions regions = version < 2 ? Regions.NONE : readRegions(polygons.count());
        try {
            return new Mesh(new Quadrilaterals(polygons, opposite, boundaries), Geometry.CARTESIAN, regions, notes)
                    .withGeometry(geometry);
        } catch (InvalidInputException e) {
            throw damaged("its geometry does not fit its cells", e);
        }
    }

    private Regions readRegions(int cellCount) throws IOException {
        Map<String, int[]> regions = new LinkedHashMap<>();
        for (int names = readCount("regions", 6, Mesh.MAX_CELLS); names > 0; names--) {
            String name = in.readUTF();
            int[] cells = new int[readCount("cells of a region", 4, cellCount)];
            for (int i = 0; i < cells.length; i++) {
                cells[i] = in.readInt();
                if (cells[i] <= (i == 0 ? -1 : cells[i - 1]) || cells[i] >= cellCount) {
                    throw damaged("a region's cells are out of order or range", null);
                }
            }
            regions.put(name, cells);
        }
        return new Regions(regions);
    }

    private Polygons readPolygons() throws IOException {
        double[] x = new double[readCount("nodes", 16, 4 * Mesh.MAX_CELLS)];
        double[] y = new double[x.length];
        for (int node = 0; node < x.length; node++) {
            x[node] = in.readDouble();
            y[node] = in.readDouble();
            if (!(Math.max(Math.abs(x[node]), Math.abs(y[node])) <= Cells.MAX_COORDINATE)) {
                throw damaged("a coordinate is out of range", null);
            }
        }
        int[] rings = new int[4 * readCount("cells", 16, Mesh.MAX_CELLS)];
        if (rings.length == 0) {
            throw damaged("it has no cells", null);
        }
        for (int i = 0; i < rings.length; i++) {
            rings[i] = in.readInt();
            if (rings[i] < 0 || rings[i] >= x.length) {
                throw damaged("a cell refers to a node that it lacks", null);
            }
        }
        Polygons polygons = new Polygons(x, y, rings);
        if (!polygons.isConvex()) {
            throw damaged("a cell is not convex", null);
        }
        return polygons;
    }

    private int readCount(String what, int bytesEach, int limit) throws IOException {
        int count = in.readInt();
        unclaimed -= (long) count * bytesEach;
        if (count < 0 || count > limit || unclaimed < 0) {
            throw damaged("it claims " + count + " " + what + ", which its size cannot back", null);
        }
        return count;
    }

    private static InvalidInputException damaged(String how, @Nullable Throwable cause) {
        return new InvalidInputException("mesh", "the stored mesh is damaged: " + how + ". Build it again.", cause);
    }
}
