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
 * and the multipliers live, so ParaView shows no value outside the bounds. Cells share no points, so jumps stay.
 */
public final class VtkGrid {
    private static final byte VTK_LINE = 3;
    private static final byte VTK_QUAD = 9;
    private static final String PROLOG = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    private final Solution solution;
    private final int pointCount;
    private final int pieceCount;
    private final ByteBuffer points;
    private final ByteBuffer connectivity;
    private final ByteBuffer offsets;
    private final ByteBuffer types;

    /** Lays out the grid that all of the solution's times share. */
    public VtkGrid(Solution solution) {
        this.solution = solution;
        Space space = solution.space();
        boolean plane = space.mesh().dimension() == 2;
        int perSide = plane ? (int) Math.round(Math.sqrt(space.pointsPerCell())) : space.pointsPerCell();
        int pieceRows = plane ? perSide - 1 : 1;
        int[] corners = plane ? new int[] {0, 1, perSide + 1, perSide} : new int[] {0, 1};
        double[] x = space.x();
        double[] y = plane ? space.y() : new double[x.length];
        pointCount = x.length;
        pieceCount = space.mesh().cellCount() * (perSide - 1) * pieceRows;

        points = block(3L * pointCount * Double.BYTES);
        for (int i = 0; i < pointCount; i++) {
            points.putDouble(x[i]).putDouble(y[i]).putDouble(0);
        }
        connectivity = block((long) pieceCount * corners.length * Integer.BYTES);
        offsets = block((long) pieceCount * Integer.BYTES);
        types = block(pieceCount);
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
    }

    /** Writes one time as a .vtu file with the point data {@code u} and {@code lambda}. */
    public void writeState(Snapshot snapshot, OutputStream out) throws IOException {
        double[] u = solution.values(snapshot);
        text(out, PROLOG + "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\"");
        text(out, " header_type=\"UInt64\">\n<UnstructuredGrid>\n<FieldData>\n");
        array(out, "type=\"Float64\" Name=\"TimeValue\" NumberOfTuples=\"1\"", block(new double[] {snapshot.time()}));
        text(out, "</FieldData>\n<Piece NumberOfPoints=\"" + pointCount + "\" NumberOfCells=\"" + pieceCount + "\">\n");
        text(out, "<PointData Scalars=\"u\">\n");
        array(out, "type=\"Float64\" Name=\"u\"", block(u));
        array(out, "type=\"Float64\" Name=\"lambda\"", block(Arrays.copyOf(snapshot.multipliers(), pointCount)));
        text(out, "</PointData>\n<Points>\n");
        array(out, "type=\"Float64\" NumberOfComponents=\"3\"", points);
        text(out, "</Points>\n<Cells>\n");
        array(out, "type=\"Int32\" Name=\"connectivity\"", connectivity);
        array(out, "type=\"Int32\" Name=\"offsets\"", offsets);
        array(out, "type=\"UInt8\" Name=\"types\"", types);
        text(out, "</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    /** Writes the .pvd file that lists the .vtu files, one name for each stored time. */
    public void writeCollection(List<String> files, OutputStream out) throws IOException {
        text(out, PROLOG + "<VTKFile type=\"Collection\" version=\"1.0\" byte_order=\"LittleEndian\">\n<Collection>\n");
        for (int i = 0; i < files.size(); i++) {
            String file =
                    files.get(i).replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
            double time = solution.snapshots().get(i).time();
            text(out, "<DataSet timestep=\"" + time + "\" part=\"0\" file=\"" + file + "\"/>\n");
        }
        text(out, "</Collection>\n</VTKFile>\n");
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
