package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gradflow.pipeline.Fixtures.mesh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gradflow.solver.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeshBuilderTest {
    private static final String PLATES = "../solver/src/test/resources/org/gradflow/mesh/";

    @Test
    void aBinaryFileGivesItsSidesRegionsAndGeometry() {
        assertThat(mesh("file=" + PLATES + "plate-4.1-binary.msh", "geometry=axisymmetric")
                        .details())
                .containsEntry("Geometry", "2D axisymmetric")
                .containsEntry("Sides", "inlet, hot hole, ends, 40")
                .containsEntry("Regions", "plate, left half");
    }

    /** The file has no nodes, so building its cells would fail with another message. */
    @Test
    void aFileWithTooManyCellsIsRefusedBeforeTheyAreBuilt(@TempDir Path folder) throws IOException {
        long triangles = (long) (Runtime.getRuntime().maxMemory() / Space.bytesToSolve(2, 3, 6)) + 1;
        StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Elements\n" + triangles + "\n");
        for (long i = 0; i < triangles; i++) {
            text.append(i + " 2 0 1 2 " + i + "\n");
        }
        Path file = Files.writeString(folder.resolve("big.msh"), text + "$EndElements\n");
        assertThatThrownBy(() -> mesh("file=" + file, "degree=6")).hasMessageContaining("Use fewer cells");
    }
}
