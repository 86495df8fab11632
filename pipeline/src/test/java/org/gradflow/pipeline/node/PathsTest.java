package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.gradflow.pipeline.settings.VtkSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathsTest {
    private static Path path(String name) {
        return Paths.of(VtkSettings.FILE, VtkSettings.SECTION.defaults().with("file", name), Path.of("base")::resolve);
    }

    @Test
    void tildeIsTheHomeFolder() {
        assertThat(path("~/a.pvd")).isEqualTo(Path.of(System.getProperty("user.home"), "a.pvd"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"~a.pvd", "data/~/a.pvd", "$5.pvd", "50%/a%.pvd"})
    void otherNamesStayAsTheyAre(String name) {
        assertThat(path(name)).isEqualTo(Path.of("base", name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"~other/a.pvd", "$HOME/a.pvd", "${HOME}/a.pvd", "%TEMP%\\a.pvd", "run_$${In}$$.pvd"})
    void whatAShellWouldReplaceIsRefused(String name) {
        assertThatThrownBy(() -> path(name)).hasMessageStartingWith("file: ").hasMessageContaining("is not replaced");
    }
}
