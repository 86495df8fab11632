package org.gradflow.cli;

import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gradflow.pipeline.node.Feedback;
import org.jspecify.annotations.Nullable;

/** Messages and progress on standard error. Each warning is shown once, and kept for summary.json. */
final class Terminal implements Feedback {
    /** A run shorter than this shows no progress, and a longer one fills no log. */
    private static final long NANOS_BETWEEN_LINES = 3_000_000_000L;

    private final PrintWriter err;
    private final Set<String> warnings = new LinkedHashSet<>();
    private long lastLine = System.nanoTime();

    Terminal(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void warn(String warning) {
        if (warnings.add(warning)) {
            say("warning: " + warning);
        }
    }

    @Override
    public void progress(double fraction, String message) {
        if (System.nanoTime() - lastLine >= NANOS_BETWEEN_LINES) {
            say(message + " (" + (int) (100 * fraction) + " %)");
        }
    }

    void error(@Nullable String message) {
        say("error: " + message);
    }

    /** Messages quote users' files, whose control characters must not reach the terminal. */
    void say(String line) {
        lastLine = System.nanoTime();
        err.println(line.replaceAll("[\\p{Cc}&&[^\\n]]", " "));
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }
}
