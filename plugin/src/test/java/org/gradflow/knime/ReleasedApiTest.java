package org.gradflow.knime;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Programs written against a release keep compiling and linking. This module sees the solver, the pipeline and the
 * plugin. A release adds target/api.txt to src/test/resources/released; the lists there never change.
 */
class ReleasedApiTest {
    private static final SortedSet<String> TODAY = ApiSignatures.of(new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.gradflow")
            .that(resideOutsideOfPackages("org.gradflow.solver.internal..", "org.gradflow.knime.ui..")));

    @BeforeAll
    static void writeTodaysList() throws IOException {
        Files.write(Path.of("target/api.txt"), TODAY);
    }

    @ParameterizedTest
    @ValueSource(strings = "0.1.0")
    void noReleasedMemberIsLost(String version) throws IOException {
        List<String> released = Files.readAllLines(Path.of("src/test/resources/released/api-" + version + ".txt"));
        assertThat(released).isNotEmpty();
        assertThat(released.stream().filter(line -> !TODAY.contains(line)))
                .as("members of release %s that are gone or changed", version)
                .isEmpty();
    }

    @Test
    void noSignatureNamesAnInternalType() {
        assertThat(TODAY).noneMatch(line -> line.contains("solver.internal"));
    }
}
