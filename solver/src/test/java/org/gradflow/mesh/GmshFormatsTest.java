package org.gradflow.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One model as Gmsh saves it with different options. The commands and the dimensions are in plate.geo. */
class GmshFormatsTest {
    private static Mesh plate(String kind) {
        return GmshReader.readBytes(MeshChecks.bytes("plate-" + kind + ".msh"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2.2",
                "2.2-binary",
                "2.2-parametric",
                "4.0",
                "4.1",
                "4.1-binary",
                "4.1-order-3",
                "4.1-parts",
                "4.1-parts-binary"
            })
    void everyFormatGivesTheSameSidesAndRegions(String kind) {
        Mesh mesh = plate(kind);
        MeshChecks.assertSound(mesh);
        assertThat(GmshReader.countCells(MeshChecks.bytes("plate-" + kind + ".msh")))
                .isEqualTo(mesh.cellCount());
        assertThat(mesh.boundaryNames()).containsExactly("inlet", "hot hole", "ends", "40");
        assertThat(mesh.boundaryNames().stream()
                        .mapToDouble(side -> MeshChecks.length(mesh, side))
                        .toArray())
                .containsExactly(new double[] {1, 1.6, 2, 2}, within(1e-13));
        assertThat(mesh.regionNames()).containsExactly("plate", "left half");
        assertThat(MeshChecks.area(mesh, cell -> mesh.inRegion(cell, 0))).isCloseTo(2 - 0.16, within(1e-13));
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            assertThat(mesh.inRegion(cell, 1)).isEqualTo(MeshChecks.point(mesh, new Location(cell, 0, 0))[0] < 1);
        }
        boolean higherOrder = kind.equals("4.1-binary") || kind.equals("4.1-order-3");
        assertThat(mesh.notes()).hasSize(higherOrder ? 4 : 3);
        assertThat(mesh.notes().toString().contains("Only their corners")).isEqualTo(higherOrder);
    }

    @Test
    void aVersionMayHaveMoreDigits() {
        for (String version : new String[] {"2.2", "4.1"}) {
            String text = MeshChecks.resource("plate-" + version + ".msh");
            assertThat(GmshReader.read(text.replace(version + " 0 8", version + "00000 0 8")))
                    .isEqualTo(plate(version));
        }
    }

    @Test
    void aFileThatLostItsGroupsSaysHow() {
        Mesh mesh = plate("2.2-all");
        assertThat(mesh.boundaryNames()).isEmpty();
        assertThat(mesh.regionNames()).isEmpty();
        assertThat(mesh.notes()).hasSize(2).last().asString().contains("\"Save all\"");
    }

    @Test
    void oneFileOfASplitMeshIsNotTakenForTheWhole() {
        assertThatThrownBy(() -> GmshReader.read(MeshChecks.resource("plate_1.msh")))
                .hasMessageContaining("only one of the mesh's 2 partitions");
        Mesh part = GmshReader.read("$MeshFormat 2.2 0 8 $EndMeshFormat $Nodes 4  1 0 0 0  2 1 0 0  3 1 1 0  4 0 1 0"
                + " $EndNodes $Elements 1  1 3 4 7 1 1 2  1 2 3 4 $EndElements");
        assertThat(part.notes()).singleElement().asString().contains("in partition 2");
        assertThat(part.regionNames()).containsExactly("7");
    }

    @Test
    void bigEndianNumbersAndNamesInUtf8AreRead() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeBytes("$MeshFormat\n2.2 1 8\n");
        out.writeInt(1);
        out.write("\n$EndMeshFormat\n$PhysicalNames\n1\n2 5 \"Löß à\"\n$EndPhysicalNames\n$Nodes\n3\n"
                .getBytes(StandardCharsets.UTF_8));
        for (int node = 0; node < 3; node++) {
            out.writeInt(node + 1);
            out.writeDouble(node == 1 ? 4 : 0);
            out.writeDouble(node == 2 ? 3 : 0);
            out.writeDouble(0);
        }
        out.writeBytes("\n$EndNodes\n$Elements\n1\n");
        for (int number : new int[] {2, 1, 1, 1, 5, 1, 2, 3}) {
            out.writeInt(number);
        }
        out.writeBytes("\n$EndElements\n");
        Mesh mesh = GmshReader.readBytes(bytes.toByteArray());
        assertThat(mesh.regionNames()).containsExactly("Löß à");
        assertThat(MeshChecks.area(mesh, cell -> mesh.inRegion(cell, 0))).isCloseTo(6, within(1e-14));
    }
}
