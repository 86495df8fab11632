package org.gradflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the build gathers for the jar. The KNIME bundle gets its own by the same steps. */
class NoticesTest {
    private static final Path FOLDER = Path.of("target/classes/META-INF/third-party");

    @Test
    void everyEmbeddedLibraryIsListedAndItsLicenceIsThere() {
        assertThat(FOLDER.resolve("README.txt"))
                .content()
                .contains("ejml-core", "jfreechart", "picocli", "tomlj", "commons-csv", "commons-io", "jackson-core")
                .contains("hipparchus-core", "hipparchus-optim", "org.ow2.asm:asm", "INRIA")
                .doesNotContain("junit", "org.gradflow");
        assertThat(FOLDER.resolve("licences/lgpl_v2_1.txt")).content().contains("LESSER GENERAL PUBLIC", "Version 2.1");
        assertThat(FOLDER.resolve("licences/bsd_3.txt")).content().contains("Redistributions in binary form");
        assertThat(FOLDER.resolve("licences/apache_v2.txt")).content().contains("Apache License", "Version 2.0");
    }

    @Test
    void librariesWhoseNoticesHaveTheSameNameKeepTheirOwn() throws IOException {
        try (Stream<Path> files = Files.walk(FOLDER)) {
            List<Path> notices =
                    files.filter(file -> file.endsWith("NOTICE.txt")).toList();
            assertThat(notices)
                    .anySatisfy(notice -> assertThat(notice).content().contains("Commons CSV"))
                    .anySatisfy(notice -> assertThat(notice).content().contains("Commons IO"));
        }
    }
}
