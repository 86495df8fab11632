package org.gradflow.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bundle built without KNIME is only as good as knime-api is true. Equal class files prove that it is. */
class SameClassesIT {
    @TempDir
    Path folder;

    @Test
    void pluginCompilesToTheSameBytesAgainstTheDeclarationsAndAgainstKnime() throws IOException {
        Build.knimeOrSkip("comparing knime-api with KNIME's own classes");
        String withKnime = System.getProperty("java.class.path");
        List<String> withoutKnime = new ArrayList<>(List.of(withKnime.split(File.pathSeparator)));
        assertThat(withoutKnime.removeIf(entry -> entry.contains("knime-classes")))
                .isTrue();
        withoutKnime.add(compile("knime-api", "", "declarations").toString());

        Path real = compile("plugin", withKnime, "real");
        Path declared = compile("plugin", String.join(File.pathSeparator, withoutKnime), "declared");

        assertThat(Folders.files(declared))
                .hasSameSizeAs(Folders.files(real))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(file).hasSameBinaryContentAs(real.resolve(declared.relativize(file))));
    }

    private Path compile(String module, String classPath, String name) throws IOException {
        Path out = Files.createDirectory(folder.resolve(name));
        List<String> arguments = new ArrayList<>(List.of("-g", "-proc:none", "-encoding", "UTF-8", "--release", "17"));
        arguments.addAll(List.of("-d", out.toString(), "-cp", classPath));
        Folders.files(Build.PROJECT.resolve(module).resolve("src/main/java"))
                .forEach(file -> arguments.add(file.toString()));
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
        assertThat(status).as(log.toString()).isZero();
        return out;
    }
}
