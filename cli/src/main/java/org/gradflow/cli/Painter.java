package org.gradflow.cli;

import java.awt.AWTError;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.gradflow.pipeline.chart.Figure;

/**
 * Draws on a thread of its own. Java takes longer to load its fonts and graphics than a small case takes to solve, so
 * that starts at once, with a picture that is thrown away.
 */
final class Painter implements AutoCloseable {
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> {
        Thread painter = new Thread(work, "gradflow-painter");
        painter.setDaemon(true);
        return painter;
    });

    private final CompletableFuture<byte[]> rehearsal =
            CompletableFuture.supplyAsync(() -> Figure.specimen().png(), thread);

    /** A picture, or why this Java cannot draw. */
    @FunctionalInterface
    interface Picture {
        /** Throws {@link LinkageError}, {@link InternalError} or {@link AWTError} as {@link Figure#png} does. */
        byte[] png();
    }

    /** Starts to draw a figure. */
    Picture start(Figure figure) {
        CompletableFuture<byte[]> drawing = CompletableFuture.supplyAsync(figure::png, thread);
        return () -> {
            try {
                return drawing.join();
            } catch (CompletionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e;
            }
        };
    }

    /** Draws on the calling thread, once the graphics are loaded. A fault in loading them shows again there. */
    Picture here(Figure figure) {
        return () -> {
            rehearsal.exceptionally(fault -> new byte[0]).join();
            return figure.png();
        };
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
