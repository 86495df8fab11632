package org.gradflow.pipeline.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Space;

/**
 * A solution as VTK XML files.
 *
 * <p>Each cell is cut into linear pieces between its quadrature points. Those are where the limiter holds the bounds
 * and the multipliers live. Cells share no points, so jumps stay and hanging faces need no care.
 */
public final class VtkGrid {
    private static final byte VTK_LINE = 3;
    private static final byte VTK_QUAD = 9;
    private static final String PROLOG = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    private final Solution solution;
    /** A grid for the solution's states, each on its own cells. */
    public VtkGrid(Solution solution) {
        this.solution = solution;
    }

    /** The points and pieces of one space. */
    private record Pieces(
            int pointCount,
            int count,
            ByteBuffer points,
            ByteBuffer connectivity,
            ByteBuffer offsets,
            ByteBuffer types) {}

    private static Pieces pieces(Space space) {
        boolean plane = space.mesh().dimension() == 2;
        int perSide = plane ? (int) Math.round(Math.sqrt(space.pointsPerCell())) : space.pointsPerCell();
        int pieceRows = plane ? perSide - 1 : 1;
        int[] corners = plane ? new int[] {0, 1, perSide + 1, perSide} : new int[] {0, 1};
        double[] x = space.x();
        double[] y = plane ? space.y() : new double[x.length];
        int pointCount = x.length;
        int pieceCount = space.cellCount() * (perSide - 1) * pieceRows;

        ByteBuffer points = block(3L * pointCount * Double.BYTES);
        for (int i = 0; i < pointCount; i++) {
            points.putDouble(x[i]).putDouble(y[i]).putDouble(0);
        }
        ByteBuffer connectivity = block((long) pieceCount * corners.length * Integer.BYTES);
        ByteBuffer offsets = block((long) pieceCount * Integer.BYTES);
        ByteBuffer types = block(pieceCount);
        int end = 0;
        for (int first = 0; first < pointCount; first += space.pointsPerCell()) {
            for (int j = 0; j < pieceRows; j++) {
                for (int i = 0; i < perSide - 1; i++) {
                    for (int corner : corners) {
                        connectivity.putInt(first + j * perSide + i + corner);
                    }
                    end += corners.length;
                    offsets.putInt(end);
                    types.put(plane ? VTK_QUAD : VTK_LINE);
                }
            }
        }
        return new Pieces(pointCount, pieceCount, points, connectivity, offsets, types);
    }

    /** Writes one time as a .vtu file with the point data {@code u}, {@code lambda} and each further species. */
    public void writeState(Snapshot snapshot, OutputStream out) throws IOException {
        Space space = solution.space(snapshot);
        Pieces pieces = pieces(space);
        int pointCount = pieces.pointCount();
        text(out, PROLOG + "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\"");
        text(out, " header_type=\"UInt64\">\n<UnstructuredGrid>\n<FieldData>\n");
        array(out, "type=\"Float64\" Name=\"TimeValue\" NumberOfTuples=\"1\"", block(new double[] {snapshot.time()}));
        text(
                out,
                "</FieldData>\n<Piece NumberOfPoints=\"" + pointCount + "\" NumberOfCells=\"" + pieces.count()
                        + "\">\n");
        text(out, "<PointData Scalars=\"u\">\n");
        array(out, "type=\"Float64\" Name=\"u\"", block(space.values(snapshot.coefficients())));
        array(out, "type=\"Float64\" Name=\"lambda\"", block(Arrays.copyOf(snapshot.multipliers(), pointCount)));
        for (int s = 0; s < snapshot.further().size(); s++) {
            String name = escaped(solution.details().species().get(s).name());
            array(
                    out,
                    "type=\"Float64\" Name=\"" + name + "\"",
                    block(space.values(snapshot.further().get(s))));
        }
        text(out, "</PointData>\n<Points>\n");
        array(out, "type=\"Float64\" NumberOfComponents=\"3\"", pieces.points());
        text(out, "</Points>\n<Cells>\n");
        array(out, "type=\"Int32\" Name=\"connectivity\"", pieces.connectivity());
        array(out, "type=\"Int32\" Name=\"offsets\"", pieces.offsets());
        array(out, "type=\"UInt8\" Name=\"types\"", pieces.types());
        text(out, "</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    /** Writes the .pvd file that lists the .vtu files, one name for each stored time. */
    public void writeCollection(List<String> files, OutputStream out) throws IOException {
        text(out, PROLOG + "<VTKFile type=\"Collection\" version=\"1.0\" byte_order=\"LittleEndian\">\n<Collection>\n");
        for (int i = 0; i < files.size(); i++) {
            String file = escaped(files.get(i));
            double time = solution.snapshots().get(i).time();
            text(out, "<DataSet timestep=\"" + time + "\" part=\"0\" file=\"" + file + "\"/>\n");
        }
        text(out, "</Collection>\n</VTKFile>\n");
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }

    /** A buffer for this many bytes of data, after VTK's header that counts them. */
    private static ByteBuffer block(long bytes) {
        return ByteBuffer.allocate(Math.toIntExact(Long.BYTES + bytes))
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(bytes);
    }

    private static ByteBuffer block(double[] values) {
        ByteBuffer block = block((long) values.length * Double.BYTES);
        block.asDoubleBuffer().put(values);
        return block;
    }

    private static void array(OutputStream out, String attributes, ByteBuffer block) throws IOException {
        text(out, "<DataArray " + attributes + " format=\"binary\">");
        out.write(Base64.getEncoder().encode(block.array()));
        text(out, "</DataArray>\n");
    }

    private static void text(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }
}
