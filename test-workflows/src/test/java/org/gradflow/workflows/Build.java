package org.gradflow.workflows;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;

/** What Maven tells the integration tests, and where its products are. */
final class Build {
    static final String VERSION = System.getProperty("gradflow.version");
    static final Path PROJECT = SavedWorkflow.ROOT.getParent();
    static final Path SITE = PROJECT.resolve("update-site/target/repository");
    static final Path SITE_ZIP = PROJECT.resolve("update-site/target/gradflow-update-site-" + VERSION + ".zip");
    static final Path BUNDLE = SITE.resolve("plugins/org.gradflow.knime_" + VERSION + ".jar");
    static final String FEATURE = "org.gradflow.knime.feature.feature.group";

    private Build() {}

    /** The KNIME that the build was given. Without one, skips the calling test and says so. */
    static Path knimeOrSkip(String what) {
        String home = System.getProperty("knime.home", "");
        String message = "SKIPPED, for want of a KNIME: " + what + ". Give -Dknime.home=DIR or set KNIME_HOME.";
        if (home.isEmpty()) {
            System.out.println(message);
        }
        assumeFalse(home.isEmpty(), message);
        return Path.of(home);
    }
}
