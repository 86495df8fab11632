package org.gradflow.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The test workflows are also examples for users, so they explain themselves and hold nothing of one computer. */
class WorkflowFilesTest {

    @ParameterizedTest
    @MethodSource("org.gradflow.workflows.SavedWorkflow#names")
    void isAnnotated(String name) throws IOException {
        SavedWorkflow workflow = SavedWorkflow.named(name);

        assertThat(workflow.annotations()).isNotEmpty();
        assertThat(workflow.nodes()).allSatisfy(node -> assertThat(node.note()).isNotBlank());
    }

    @ParameterizedTest
    @MethodSource("org.gradflow.workflows.SavedWorkflow#names")
    void holdsNoResultsAndNoAbsolutePath(String name) throws IOException {
        try (Stream<Path> files = Files.walk(SavedWorkflow.ROOT.resolve(name))) {
            assertThat(files.filter(Files::isRegularFile)).isNotEmpty().allSatisfy(file -> {
                assertThat(file.getFileName().toString())
                        .isIn("workflow.knime", "workflow-metadata.xml", "settings.xml");
                assertThat(Files.readString(file)).doesNotContainPattern("value=\"(/|[A-Z]:\\\\|file:)");
            });
        }
    }
}
