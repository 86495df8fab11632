package org.gradflow.knime.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import javax.swing.SwingUtilities;
import org.gradflow.pipeline.settings.MeshSettings;
import org.gradflow.pipeline.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LiveReviewTest {
    private final BlockingQueue<String> shown = new LinkedBlockingQueue<>();
    private final LiveReview live = new LiveReview(review -> shown.addAll(review.warnings()));
    private final Semaphore slowStarted = new Semaphore(0);
    private final Semaphore slowMayEnd = new Semaphore(0);

    @Test
    void reviewThatNewerSettingsHaveOvertakenIsNeverShown() throws Exception {
        SwingUtilities.invokeAndWait(() -> {
            live.start(this::echo, typed("first"));
            live.request(typed("slow"));
        });
        slowStarted.acquire();
        SwingUtilities.invokeAndWait(() -> live.request(typed("last")));
        slowMayEnd.release();

        assertThat(List.of(shown.take(), shown.take())).containsExactly("first", "last");
    }

    @Test
    void reviewThatBreaksSaysSo() throws Exception {
        SwingUtilities.invokeAndWait(() -> live.start(this::echo, typed("broken")));
        assertThat(shown.take()).contains("could not be checked", "a fault of the check");

        SwingUtilities.invokeAndWait(() -> live.request(typed("broken")));
        assertThat(shown.take()).contains("could not be checked", "a fault of the check");
    }

    private static Settings typed(String text) {
        return MeshSettings.SECTION.example().with("file", text);
    }

    private Review echo(Settings settings) {
        String text = settings.get(MeshSettings.FILE);
        if (text.equals("broken")) {
            throw new IllegalStateException("a fault of the check");
        }
        if (text.equals("slow")) {
            slowStarted.release();
            slowMayEnd.acquireUninterruptibly();
        }
        return new Review(Map.of(), List.of(text), Optional.empty());
    }
}
