package org.gradflow.pipeline.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Files that replace earlier ones only once all of them are complete.
 *
 * <p>They are written to a hidden folder beside their targets and renamed by {@link #commit}. Closing without a commit,
 * or the end of the JVM, removes that folder and leaves the earlier files as they were.
 */
public final class StagedFiles implements AutoCloseable {
    /** Writes one file's bytes. */
    @FunctionalInterface
    public interface Content {
        /** The stream is buffered, and closed by the caller. */
        void writeTo(OutputStream out) throws IOException;
    }

    private final Path folder;
    private final Path stage;
    private final List<String> names = new ArrayList<>();
    private final Thread cleanUpAtExit = new Thread(this::discard);
    private boolean discarded;

    /** Creates the folder if need be, so that one which cannot be written fails now, not after a long run. */
    public StagedFiles(Path folder) throws IOException {
        this.folder = folder;
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        this.stage = Files.createTempDirectory(folder, ".gradflow-");
        Runtime.getRuntime().addShutdownHook(cleanUpAtExit);
    }

    /** Stages one file. */
    public void write(String name, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(open(name), 1 << 16)) {
            content.writeTo(out);
        }
    }

    private synchronized OutputStream open(String name) throws IOException {
        requireOpen();
        if (Files.isDirectory(folder.resolve(name))) {
            throw new FileAlreadyExistsException(folder.resolve(name).toString(), null, "a folder has this name");
        }
        names.add(name);
        return Files.newOutputStream(stage.resolve(name));
    }

    /** The names staged so far. */
    public synchronized List<String> names() {
        return List.copyOf(names);
    }

    /** Moves the files into place, in the order written. A JVM that is told to end meanwhile waits for this. */
    public synchronized List<Path> commit() throws IOException {
        requireOpen();
        List<Path> files = new ArrayList<>();
        for (String name : names) {
            files.add(Files.move(stage.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE));
        }
        return files;
    }

    private void requireOpen() throws IOException {
        if (discarded) {
            throw new InterruptedIOException("interrupted; earlier results are untouched");
        }
    }

    private synchronized void discard() {
        discarded = true;
        names.forEach(name -> stage.resolve(name).toFile().delete());
        stage.toFile().delete();
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(cleanUpAtExit);
        } catch (IllegalStateException alreadyEnding) {
            // The hook is running, and finds nothing left to do.
        }
    }
}
