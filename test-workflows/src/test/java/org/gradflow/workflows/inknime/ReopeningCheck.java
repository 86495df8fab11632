package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gradflow.workflows.Folders;
import org.gradflow.workflows.NodeType;
import org.gradflow.workflows.SavedWorkflow;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.util.FileUtil;

/** The colleague's side: a new JVM and workspace, with nothing but the .knwf files that the first launch exported. */
@ExtendWith(KnimeLog.class)
class ReopeningCheck {

    static List<String> exported() throws IOException {
        List<String> names = Folders.files(WorkflowCheck.EXPORTS).stream()
                .map(file -> file.getFileName().toString())
                .filter(file -> file.endsWith(".knwf"))
                .map(file -> file.replace(".knwf", ""))
                .toList();
        assertThat(names).containsAll(SavedWorkflow.names());
        return names;
    }

    @ParameterizedTest
    @MethodSource("exported")
    void showsTheSameValuesAndViewsAndCanBeBuiltOn(String name, @TempDir Path scratch) throws Exception {
        Path folder = Files.createDirectory(scratch.resolve("Zoë's workspace"));
        FileUtil.unzip(WorkflowCheck.EXPORTS.resolve(name + ".knwf").toFile(), folder.toFile());

        try (Workflow workflow = Workflow.open(folder.resolve(name))) {
            assertThat(workflow.complaints()).isEmpty();
            assertThat(Fingerprint.of(workflow))
                    .containsExactlyElementsOf(Files.readAllLines(WorkflowCheck.EXPORTS.resolve(name + ".txt")));

            if (workflow.nodes().stream().anyMatch(node -> node.type() == NodeType.FITTER)) {
                Placed fitter = workflow.first(NodeType.FITTER);
                Placed integrator = workflow.add(NodeType.INTEGRATOR).from(fitter, 5, 1);
                Placed monitor = integrator.then(NodeType.MONITOR);
                workflow.execute();
                assertThat(monitor.table().last("mass"))
                        .isEqualTo(integrator.published().get("final_mass"));
            } else if (workflow.nodes().stream().noneMatch(node -> node.type() == NodeType.LOOP_START)) {
                Placed integrator = workflow.first(NodeType.INTEGRATOR);
                Placed monitor = integrator.then(NodeType.MONITOR);
                workflow.execute();
                assertThat(monitor.table().last("mass"))
                        .isEqualTo(integrator.published().get("final_mass"));
            }
        }
    }
}
