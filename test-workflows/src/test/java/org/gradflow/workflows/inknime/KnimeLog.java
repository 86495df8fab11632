package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.knime.core.node.NodeLogger;

/** Fails a test during which KNIME logs an error. KNIME only logs many of a node's faults, and carries on. */
final class KnimeLog implements BeforeEachCallback, AfterEachCallback {
    private static StringWriter errors;

    /** Takes errors that the test has provoked, and which must hold these words. */
    static void expect(String words) {
        assertThat(errors.toString()).contains(words);
        errors.getBuffer().setLength(0);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        errors = new StringWriter();
        NodeLogger.addKNIMEConsoleWriter(errors, NodeLogger.LEVEL.ERROR, NodeLogger.LEVEL.FATAL);
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {
            thrown.printStackTrace();
            errors.write(thread.getName() + " ended with " + thrown + "\n");
        });
    }

    @Override
    public void afterEach(ExtensionContext context) {
        NodeLogger.removeWriter(errors);
        // Some of KNIME's own nodes break its schema 5.3 for descriptions. Ours follow 4.1.
        assertThat(errors.toString().lines().filter(line -> !line.contains("NodeDescription53Proxy")))
                .as("KNIME's log")
                .isEmpty();
    }
}
