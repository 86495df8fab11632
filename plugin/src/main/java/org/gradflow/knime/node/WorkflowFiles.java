package org.gradflow.knime.node;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gradflow.InvalidInputException;
import org.knime.core.util.FileUtil;

/** Finds the local file that a {@code file} setting names. Needs the node's context on the calling thread. */
final class WorkflowFiles {
    private static final String SETTING = "file";
    private static final String WORKFLOW = "knime://knime.workflow/";
    private static final Pattern LOCAL_URL = Pattern.compile("(?i)(knime|file):/.*");
    private static final Pattern OTHER_URL = Pattern.compile("(?i)[a-z][a-z0-9+.-]+://.*");

    private WorkflowFiles() {}

    /** Resolves an absolute path, a path from the workflow's folder, or a {@code knime:} or {@code file:} URL. */
    static Path resolve(String name) {
        if (LOCAL_URL.matcher(name).matches() || OTHER_URL.matcher(name).matches()) {
            return local(name)
                    .orElseThrow(() -> new InvalidInputException(
                            SETTING, name + " is not on this computer. Copy the file here with Transfer Files."));
        }
        try {
            Path path = Path.of(name);
            return path.isAbsolute()
                    ? path
                    : folder().orElseThrow(() -> noFolder(name)).resolve(path).normalize();
        } catch (InvalidPathException e) {
            throw new InvalidInputException(SETTING, name + " is not a valid path: " + e.getReason(), e);
        }
    }

    /** The workflow's own folder, if it is on this computer. */
    static Optional<Path> folder() {
        return local(WORKFLOW);
    }

    private static InvalidInputException noFolder(String name) {
        return new InvalidInputException(
                SETTING, name + " is relative, but the workflow has no folder on this computer. Give the full path.");
    }

    private static Optional<Path> local(String url) {
        if (!LOCAL_URL.matcher(url).matches()) {
            return Optional.empty();
        }
        try {
            // Not FileUtil.toURL, which takes a URL that it cannot read for a path from the working directory.
            return Optional.ofNullable(FileUtil.resolveToPath(new URL(url.replace(" ", "%20"))));
        } catch (IOException | URISyntaxException | IllegalArgumentException e) {
            throw new InvalidInputException(SETTING, url + " cannot be found: " + e.getMessage(), e);
        }
    }
}
