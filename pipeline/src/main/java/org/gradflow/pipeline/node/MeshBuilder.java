package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.MeshSettings.CELLS_X;
import static org.gradflow.pipeline.settings.MeshSettings.CELLS_Y;
import static org.gradflow.pipeline.settings.MeshSettings.DEGREE;
import static org.gradflow.pipeline.settings.MeshSettings.FILE;
import static org.gradflow.pipeline.settings.MeshSettings.GEOMETRY;
import static org.gradflow.pipeline.settings.MeshSettings.GRADING_X;
import static org.gradflow.pipeline.settings.MeshSettings.GRADING_Y;
import static org.gradflow.pipeline.settings.MeshSettings.PERIODIC_X;
import static org.gradflow.pipeline.settings.MeshSettings.PERIODIC_Y;
import static org.gradflow.pipeline.settings.MeshSettings.X_MAX;
import static org.gradflow.pipeline.settings.MeshSettings.X_MIN;
import static org.gradflow.pipeline.settings.MeshSettings.Y_MAX;
import static org.gradflow.pipeline.settings.MeshSettings.Y_MIN;

import java.nio.file.Path;
import java.util.function.Function;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.GmshReader;
import org.gradflow.mesh.Mesh;
import org.gradflow.pipeline.io.Heap;
import org.gradflow.pipeline.io.TextFiles;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.settings.MeshSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.table.Numbers;
import org.gradflow.solver.Space;

/** Makes an interval or a rectangle, or reads a Gmsh file, and gives the cells a degree. */
public final class MeshBuilder {
    public static final Section SETTINGS = MeshSettings.SECTION;

    private MeshBuilder() {}

    /**
     * Serves both configure and execute. A mesh too large to solve on is refused before it is made.
     *
     * @param files turns the text of {@code file} into a path
     */
    public static MeshValue build(Settings settings, Function<String, Path> files, Feedback feedback) {
        settings.get(GEOMETRY).requireDimension(settings.get(FILE).isEmpty() && settings.get(CELLS_Y) == 0 ? 1 : 2);
        Mesh mesh = settings.get(FILE).isEmpty() ? grid(settings) : gmsh(settings, files, feedback);
        return new MeshValue(Space.of(mesh.withGeometry(settings.get(GEOMETRY)), settings.get(DEGREE)));
    }

    private static Mesh grid(Settings settings) {
        int cellsX = settings.get(CELLS_X);
        int cellsY = settings.get(CELLS_Y);
        Axis x = new Axis(
                settings.get(X_MIN), settings.get(X_MAX), cellsX, settings.get(GRADING_X), settings.get(PERIODIC_X));
        if (cellsY == 0) {
            requireRoom(CELLS_X, 1, cellsX, settings);
            return Mesh.interval(x);
        }
        requireRoom(cellsY > cellsX ? CELLS_Y : CELLS_X, 2, (double) cellsX * cellsY, settings);
        Axis y = new Axis(
                settings.get(Y_MIN), settings.get(Y_MAX), cellsY, settings.get(GRADING_Y), settings.get(PERIODIC_Y));
        return Mesh.rectangle(x, y);
    }

    private static Mesh gmsh(Settings settings, Function<String, Path> files, Feedback feedback) {
        Path file = Paths.of(FILE, settings, files);
        byte[] content = TextFiles.bytes(FILE.key(), file);
        Mesh mesh;
        if (GmshReader.isBinary(content)) {
            requireRoom(FILE, 2, GmshReader.countCells(content), settings);
            mesh = GmshReader.readBytes(content);
        } else {
            String text = TextFiles.decode(FILE.key(), file, content, feedback::warn);
            requireRoom(FILE, 2, GmshReader.countCells(text), settings);
            mesh = GmshReader.read(text);
        }
        mesh.notes().forEach(feedback::warn);
        return mesh;
    }

    private static void requireRoom(Setting<?> blamed, int dimension, double cells, Settings settings) {
        int degree = settings.get(DEGREE);
        Heap.shortage(Space.bytesToSolve(dimension, cells, degree)).ifPresent(shortage -> {
            throw blamed.invalid("solving on " + Numbers.brief(cells) + " cells of degree " + degree + " needs "
                    + shortage + ". Use fewer cells or a lower degree.");
        });
    }
}
