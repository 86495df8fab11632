package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.VtkSettings.FILE;
import static org.gradflow.pipeline.settings.VtkSettings.OVERWRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.gradflow.pipeline.io.StagedFiles;
import org.gradflow.pipeline.io.VtkGrid;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.VtkSettings;
import org.gradflow.pipeline.settings.Wiring;
import org.gradflow.solver.Snapshot;

/** Writes a solution as a time series for ParaView: NAME.pvd, which lists NAME_0000.vtu and so on. */
public final class VtkWriter {
    public static final Section SETTINGS = VtkSettings.SECTION;

    private static final String SUFFIX = ".pvd";

    private VtkWriter() {}

    /**
     * Refuses a file that exists, unless {@code overwrite} is set.
     *
     * @param files turns the text of {@code file} into a path
     */
    public static void configure(Settings settings, Function<String, Path> files) {
        target(settings, files);
    }

    /** Returns the files, the .pvd last. They appear together or not at all, and replace the whole earlier series. */
    public static List<Path> execute(
            Settings settings, SolutionValue value, Function<String, Path> files, Feedback feedback)
            throws IOException {
        Target target = target(settings, files);
        List<Path> written;
        try (StagedFiles staged = new StagedFiles(target.folder())) {
            stage(staged, target.name(), value, feedback);
            written = staged.commit();
        }
        removeSurplus(target.folder(), target.name(), value);
        return written;
    }

    /** Adds a series to files that the caller commits, after which it calls {@link #removeSurplus}. */
    public static void stage(StagedFiles staged, String name, SolutionValue value, Feedback feedback)
            throws IOException {
        VtkGrid grid = new VtkGrid(value.solution());
        List<Snapshot> states = value.solution().snapshots();
        List<String> pieces = new ArrayList<>();
        for (Snapshot state : states) {
            if (feedback.cancelled()) {
                throw new CancellationException();
            }
            String piece = piece(name, pieces.size());
            feedback.progress((double) pieces.size() / states.size(), "writing " + piece);
            staged.write(piece, out -> grid.writeState(state, out));
            pieces.add(piece);
        }
        staged.write(name + SUFFIX, out -> grid.writeCollection(pieces, out));
    }

    /** Deletes the tail of a longer, earlier series, which ParaView would show as later times of this one. */
    public static void removeSurplus(Path folder, String name, SolutionValue value) throws IOException {
        int index = value.solution().snapshots().size();
        while (Files.deleteIfExists(folder.resolve(piece(name, index)))) {
            index++;
        }
    }

    private static String piece(String name, int index) {
        return String.format(Locale.ROOT, "%s_%04d.vtu", name, index);
    }

    private record Target(Path folder, String name) {}

    private static Target target(Settings settings, Function<String, Path> files) {
        settings.check(Wiring.UNKNOWN);
        Path file = Paths.of(FILE, settings, files).toAbsolutePath().normalize();
        Path folder = file.getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw FILE.invalid(file + " is a folder. Name a file in it, such as solution.pvd.");
        }
        String name = file.getFileName().toString().replaceFirst("(?i)\\.(pvd|vtu|vtk)$", "");
        for (Path earlier : List.of(folder.resolve(name + SUFFIX), folder.resolve(piece(name, 0)))) {
            if (Files.exists(earlier) && !settings.get(OVERWRITE)) {
                throw FILE.invalid(earlier + " exists. Choose another name, or set overwrite.");
            }
        }
        return new Target(folder, name);
    }
}
