package org.gradflow.workflows.inknime;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.junit.jupiter.engine.JupiterTestEngine;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.knime.core.node.util.ViewUtils;

/** Runs the test classes that {@code KnimeIT} names, and writes a file for each result. */
public final class TestApplication implements IApplication, TestExecutionListener {
    /** Where the tests leave what outlives them: screenshots, and workflows for the next launch. */
    static final Path OUTPUT = Path.of(System.getProperty("gradflow.output"));

    private int count;
    private String measured = "";

    @Override
    public Object start(IApplicationContext context) throws Exception {
        Thread.currentThread().setContextClassLoader(getClass().getClassLoader());
        ViewUtils.setLookAndFeel();
        LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request()
                .configurationParameter("junit.jupiter.execution.timeout.default", "5m");
        for (String name : System.getProperty("gradflow.checks").split(",")) {
            String[] parts = name.split("#", 2);
            Class<?> checks = Class.forName(getClass().getPackageName() + "." + parts[0]);
            request.selectors(
                    parts.length == 1
                            ? DiscoverySelectors.selectClass(checks)
                            : DiscoverySelectors.selectMethod(checks, parts[1]));
        }
        LauncherFactory.create(LauncherConfig.builder()
                        .enableTestEngineAutoRegistration(false)
                        .addTestEngines(new JupiterTestEngine())
                        .build())
                .execute(request.build(), this);
        return EXIT_OK;
    }

    @Override
    public void stop() {
        // The tests run to their end, or KnimeIT ends the process.
    }

    @Override
    public void reportingEntryPublished(TestIdentifier test, ReportEntry entry) {
        measured += String.join(" ", entry.getKeyValuePairs().values()) + " ";
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (!test.isTest() && result.getThrowable().isEmpty()) {
            return;
        }
        StringWriter failure = new StringWriter();
        result.getThrowable().ifPresent(thrown -> thrown.printStackTrace(new PrintWriter(failure)));
        String owner = test.getUniqueId().replaceAll(".*\\[class:[^]]*\\.(\\w+)].*", "$1");
        String name = (owner + "." + test.getLegacyReportingName() + " " + test.getDisplayName()).replace('\n', ' ');
        System.out.println(result.getStatus() + " " + name);
        try {
            Files.writeString(
                    Path.of(System.getProperty("gradflow.results"), String.format(Locale.ROOT, "%03d.txt", count++)),
                    name + "\n" + measured + "\n"
                            + failure.toString().replaceAll("\tat (org\\.junit|java\\.base|org\\.eclipse).*\\R", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        measured = "";
    }
}
