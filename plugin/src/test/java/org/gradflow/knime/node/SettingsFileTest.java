package org.gradflow.knime.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gradflow.pipeline.node.SolutionPlot;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsFileTest {
    private static final Section PLOT = SolutionPlot.SETTINGS;

    @TempDir
    Path folder;

    @Test
    void keepsAnyText() throws IOException {
        Settings settings = PLOT.defaults()
                .with("title", "ρ = 1 # \\n: <b>")
                .with("log_scale", true)
                .with("width", 900);
        Path file = folder.resolve("view.properties");
        SettingsFile.write(settings, file);

        assertThat(SettingsFile.read(PLOT, file)).isEqualTo(settings);
    }

    @Test
    void readsFormat1WithKeysMissingOrUnknown() throws IOException {
        assertThat(read("format.version=1\ntitle=Rod\nwithdrawn=3\n"))
                .isEqualTo(PLOT.defaults().with("title", "Rod"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "format.version=2", "format.version=1\nwidth=wide", "format.version=1\ntitle=\\u12"})
    void explainsANewerOrDamagedFile(String content) {
        assertThatIOException().isThrownBy(() -> read(content)).withMessageContaining("reset the node");
    }

    private Settings read(String content) throws IOException {
        return SettingsFile.read(PLOT, Files.writeString(folder.resolve("view.properties"), content));
    }
}
