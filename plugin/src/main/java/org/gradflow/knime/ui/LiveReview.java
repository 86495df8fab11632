package org.gradflow.knime.ui;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.gradflow.pipeline.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Reviews settings in the background once the typing pauses. One review runs at a time, and one that newer settings
 * have overtaken is dropped. All methods are for the event thread.
 */
final class LiveReview {
    private static final int PAUSE_MILLISECONDS = 250;

    private final Consumer<Review> onResult;
    private final Timer pause = new Timer(PAUSE_MILLISECONDS, event -> launch());
    private @Nullable Function<Settings, Review> reviewer;
    private @Nullable Settings waiting;
    private boolean running;

    LiveReview(Consumer<Review> onResult) {
        this.onResult = onResult;
        pause.setRepeats(false);
    }

    /** Reviews the first settings before it returns. */
    void start(Function<Settings, Review> newReviewer, Settings settings) {
        stop();
        reviewer = newReviewer;
        onResult.accept(review(newReviewer, settings));
    }

    void request(Settings settings) {
        waiting = settings;
        pause.restart();
    }

    void stop() {
        pause.stop();
        waiting = null;
        reviewer = null;
    }

    private void launch() {
        Settings settings = waiting;
        Function<Settings, Review> current = reviewer;
        if (running || settings == null || current == null) {
            return;
        }
        running = true;
        waiting = null;
        CompletableFuture.supplyAsync(() -> review(current, settings))
                .whenCompleteAsync((review, error) -> finished(current, review), SwingUtilities::invokeLater);
    }

    private void finished(Function<Settings, Review> used, @Nullable Review review) {
        running = false;
        if (waiting != null) {
            pause.restart();
        } else if (review != null && used.equals(reviewer)) {
            onResult.accept(review);
        }
    }

    private static Review review(Function<Settings, Review> reviewer, Settings settings) {
        return Review.guarded(() -> reviewer.apply(settings));
    }
}
