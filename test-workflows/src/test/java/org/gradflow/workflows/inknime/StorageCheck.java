package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.workflows.NodeType.INTEGRATOR;
import static org.gradflow.workflows.NodeType.MESH;
import static org.gradflow.workflows.NodeType.PLOT;
import static org.gradflow.workflows.NodeType.PROBLEM;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32C;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gradflow.knime.ui.FigurePanel;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.workflows.Folders;
import org.gradflow.workflows.NodeType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Saved workflows that are older, newer or damaged, or that have lost a file that they were made from. */
class StorageCheck {
    /** Two unit squares side by side. */
    private static final String GMSH = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            6
            1 0 0 0
            2 1 0 0
            3 2 0 0
            4 0 1 0
            5 1 1 0
            6 2 1 0
            $EndNodes
            $Elements
            2
            1 3 2 1 1 1 2 5 4
            2 3 2 1 1 2 3 6 5
            $EndElements
            """;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @MethodSource("org.gradflow.workflows.NodeType#ours")
    void workflowWithoutAnyOneKeyLoadsAndTakesTheDefault(NodeType type) throws Exception {
        try (Workflow workflow = Workflow.ofAllNodes(scratch)) {
            workflow.save();
        }
        Path file = nodeFile(type, "settings.xml");
        String complete = Files.readString(file);
        for (Setting<?> setting : type.section().settings()) {
            String older = complete.replaceFirst("<entry key=\"" + setting.key() + "\"[^>]*/>", "");
            assertThat(older).isNotEqualTo(complete);
            Files.writeString(file, older);

            try (Workflow workflow = Workflow.open(scratch)) {
                Placed node = workflow.first(type);
                assertThat(workflow.complaints()).as(setting.key()).doesNotContain("settings");
                if (setting.defaultValue().isPresent()) {
                    assertThat(node.inModel().getEntry(setting.key()).toStringValue())
                            .isEqualTo(setting.defaultValue().get().toString());
                } else if (!node.state().isConfigured()) {
                    assertThat(node.message()).startsWith(setting.key() + ": ");
                }
            }
        }
    }

    @Test
    void executedWorkflowNoLongerNeedsItsMeshFile() throws Exception {
        Path folder = scratch.resolve("lost-mesh-file");
        try (Workflow workflow = Workflow.ofFiveNodes(folder)) {
            Path mesh = Files.writeString(
                    Files.createDirectories(folder.resolve("data")).resolve("two.msh"), GMSH);
            workflow.first(MESH).set("file", "data/two.msh");
            workflow.first(PROBLEM).set(PROBLEM.preset("Heat").with("initial", "1 + x*y"));
            workflow.first(INTEGRATOR).then(PLOT);
            workflow.first(INTEGRATOR).then(NodeType.SAMPLER);
            workflow.execute();
            Files.delete(mesh);
            WorkflowCheck.export(workflow, "lost-mesh-file");
        }
        try (Workflow workflow = Workflow.open(folder)) {
            workflow.first(PROBLEM).set("initial", "1 + 2*x*y");
            workflow.execute();

            assertThat((Double) workflow.first(INTEGRATOR).published().get("final_mass"))
                    .isCloseTo(4, within(1e-10));
        }
    }

    @Test
    void workflowExecutedByTheFirstReleaseOpensWithItsResultsAndViews() throws Exception {
        try (Workflow workflow = Workflow.executedByTheFirstRelease(scratch)) {
            assertThat(workflow.complaints()).isEmpty();
            assertThat(workflow.nodes())
                    .hasSize(8)
                    .allMatch(node -> node.state().isExecuted());
            for (NodeType type : List.of(INTEGRATOR, NodeType.MONITOR, PLOT)) {
                try (Screen.OpenView view = Screen.view(workflow.first(type))) {
                    assertThat(Screen.all(view.window(), FigurePanel.class)).hasSize(1);
                }
            }
            Placed sampler = workflow.first(INTEGRATOR).then(NodeType.SAMPLER).set("times", "last");
            workflow.execute();
            assertThat(sampler.table().last("u")).isCloseTo(1 - Math.exp(-0.1 * Math.PI * Math.PI) / 2, within(1e-3));
        }
    }

    @Test
    void damagedSolutionIsExplainedAndCanBeComputedAgain() throws Exception {
        assertRecovers(bytes -> Arrays.copyOf(bytes, bytes.length / 2), "damaged");
    }

    /** The header is 8 bytes of magic, the kind, the version and the length, and then their checksum. */
    @Test
    void newerSolutionIsExplainedAndCanBeComputedAgain() throws Exception {
        assertRecovers(
                bytes -> {
                    ByteBuffer header = ByteBuffer.wrap(bytes).putInt(12, 99);
                    CRC32C checksum = new CRC32C();
                    checksum.update(bytes, 0, 24);
                    return header.putInt(24, (int) checksum.getValue()).array();
                },
                "newer GradFlow");
    }

    private void assertRecovers(UnaryOperator<byte[]> change, String explanation) throws Exception {
        byte[] solution;
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            workflow.execute();
            workflow.save();
            solution = Fingerprint.bytes(workflow.first(INTEGRATOR).output(1));
        }
        try (ZipOutputStream zip =
                new ZipOutputStream(Files.newOutputStream(nodeFile(INTEGRATOR, "port_1/object/portobject.zip")))) {
            zip.putNextEntry(new ZipEntry("portObject.file")); // KNIME's own, and empty.
            zip.putNextEntry(new ZipEntry("gradflow.bin"));
            zip.write(change.apply(solution.clone()));
        }

        try (Workflow workflow = Workflow.open(scratch)) {
            assertThat(workflow.complaints()).contains(explanation);
            workflow.execute();
            assertThat(Fingerprint.bytes(workflow.first(INTEGRATOR).output(1))).isEqualTo(solution);
        }
    }

    private Path nodeFile(NodeType type, String name) throws Exception {
        return Folders.files(scratch).stream()
                .filter(file -> scratch.relativize(file)
                                .toString()
                                .startsWith(type.section().title())
                        && file.endsWith(name))
                .findFirst()
                .orElseThrow();
    }
}
