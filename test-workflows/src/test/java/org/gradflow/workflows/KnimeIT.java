package org.gradflow.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Installs the update site into a copy of the given KNIME, runs the tests of the package {@code inknime} in it, and
 * reports each as a test of its own. Logs and screenshots stay in target/knime.
 *
 * <p>{@code -Dknime.resave=sweep,...} first writes those test workflows anew. {@code -Dknime.checks=DialogCheck,...}
 * runs just those checks, and {@code DialogCheck#method} one of their tests.
 */
class KnimeIT {
    private static final Path FOLDER = SavedWorkflow.ROOT.resolve("target/knime");
    private static final String CHECKS = "RegistrationCheck,WorkflowCheck,CommandLineCheck,NodeCheck,FitterCheck,"
            + "FlowVariableCheck,StorageCheck,DialogCheck,ViewCheck,WebJsonCheck,WebDialogCheck,WebViewCheck,"
            + "ConnectionBenchmark";

    @TestFactory
    List<DynamicTest> inKnime() throws IOException, InterruptedException {
        Path home = Build.knimeOrSkip("installing into KNIME, and running the workflows, dialogs and views there");
        KnimeCopy knime = new KnimeCopy(home, FOLDER);
        knime.install(Build.SITE_ZIP, Build.FEATURE);
        assertThat(knime.home().resolve("plugins").resolve(Build.BUNDLE.getFileName()))
                .hasSameBinaryContentAs(Build.BUNDLE);
        knime.addTests(SavedWorkflow.ROOT.resolve("target/test-classes"));

        List<DynamicTest> tests = new ArrayList<>();
        if (System.getProperty("knime.resave") != null) {
            tests.addAll(run(knime, "resave", "ExampleWorkflows"));
        }
        String checks = System.getProperty("knime.checks", CHECKS);
        tests.addAll(run(knime, "first", checks));
        if (checks.contains("WorkflowCheck")) {
            tests.addAll(run(knime, "second", "ReopeningCheck"));
        }
        if (checks.contains("WebJsonCheck")) {
            tests.addAll(run(knime, "swing", "FallbackCheck"));
            knime.hideFromGradFlow("org.knime.core.webui.data");
            tests.addAll(run(knime, "unlinked", "LinkFailureCheck"));
        }
        return tests;
    }

    private static List<DynamicTest> run(KnimeCopy knime, String launch, String classes)
            throws IOException, InterruptedException {
        Path results = Files.createDirectories(FOLDER.resolve(launch + "-results"));
        knime.launch(
                launch,
                Map.of(
                        "gradflow.workflows", SavedWorkflow.ROOT.toString(),
                        "gradflow.output", FOLDER.toString(),
                        "gradflow.results", results.toString(),
                        "gradflow.resave", System.getProperty("knime.resave", ""),
                        "gradflow.swing", Boolean.toString(launch.equals("swing")),
                        "gradflow.checks", classes),
                "org.gradflow.workflows.tests");
        List<DynamicTest> tests = new ArrayList<>();
        for (Path file : Folders.files(results)) {
            // The test's name, then what it measured, then its failure; the last two may be empty.
            String[] result = Files.readString(file).split("\n", 3);
            if (!result[1].isEmpty()) {
                System.out.println("Measured in KNIME: " + result[1]);
            }
            tests.add(dynamicTest(
                    result[0],
                    () -> assertThat(result[2])
                            .withFailMessage("%s: %s", result[0], result[2])
                            .isEmpty()));
        }
        assertThat(tests).as("tests of %s", classes).isNotEmpty();
        return tests;
    }
}
