package org.gradflow.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.gradflow.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmshReaderTest {
    /** Two unit squares side by side, with gaps in the numbering. */
    private static final String NODES = "10 0 0 0, 20 1 0 0, 30 2 0 0, 40 0 1 0, 50 1 1 0, 9000000000 2 1 0";

    private static final String LEFT = "7 3 0 10 20 50 40";
    private static final String RIGHT = "8 3 0 20 30 9000000000 50";

    /** A file of format 2.2, from comma-separated lines. */
    private static String file(String nodes, String elements) {
        return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" + section("Nodes", nodes) + section("Elements", elements);
    }

    private static String section(String name, String lines) {
        return "$" + name + "\n" + lines.split(", ").length + "\n" + lines.replace(", ", "\n") + "\n$End" + name + "\n";
    }

    /** The dimensions are those in plate.geo. */
    @ParameterizedTest
    @ValueSource(strings = {"plate-2.2.msh", "plate-4.1.msh"})
    void readsAMixedMeshFromGmsh(String name) {
        Mesh mesh = GmshReader.read(MeshChecks.resource(name));
        MeshChecks.assertSound(mesh);
        assertThat(MeshChecks.area(mesh)).isCloseTo(2 - 0.16, within(1e-13));
        assertThat(mesh.boundaryNames()).containsExactly("inlet", "hot hole", "ends", "40");
        assertThat(mesh.boundaryNames().stream()
                        .mapToDouble(side -> MeshChecks.length(mesh, side))
                        .toArray())
                .containsExactly(new double[] {1, 1.6, 2, 2}, within(1e-13));
        assertThat(mesh.notes()).hasSize(3);
        assertThat(String.join(" ", mesh.notes())).contains("into three", "into four", "\"seam\"", "in no physical");
        assertThat(mesh.locate(1.5, 0.5)).as("the hole").isEmpty();
        assertThat(mesh.locate(1.5, 0.3 + 1e-15)).as("its rim").isPresent();
    }

    @Test
    void bothFormatsAndAllWaysOfSavingGiveTheSameMesh() {
        String text = MeshChecks.resource("plate-4.1.msh");
        Mesh mesh = GmshReader.read(text);
        assertThat(GmshReader.read(MeshChecks.resource("plate-2.2.msh")).cellCount())
                .isEqualTo(mesh.cellCount());
        for (String variant : List.of(
                "\ufeff" + text.replace("\n", "\r\n"),
                text.replace("\n", "\r"),
                text.replace("\n", " \t\n\n").strip(),
                "My plate\n" + text + "$Comments\n$Nodes are above\n$EndComments\n",
                text.replace("Nodes", "NODES").replace("Entities", "entities"))) {
            assertThat(GmshReader.read(variant)).isEqualTo(mesh).hasSameHashCodeAs(mesh);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {RIGHT, "8 3 0 50 9000000000 30 20", "8 3 2 0 1 9000000000 50 20 30", "8 3 0 30 20 50 9000000000"
            })
    void takesQuadrilateralsAsTheyAreInAnyOrientation(String right) {
        Mesh mesh = GmshReader.read(file(NODES + ", 99 5 5 5", "1 15 0 99, " + LEFT + ", " + right));
        MeshChecks.assertSound(mesh);
        assertThat(mesh.cellCount()).isEqualTo(2);
        assertThat(mesh.neighbour(0, 1)).isOne();
        assertThat(mesh.xMax()).isEqualTo(2);
        assertThat(mesh.notes()).isEmpty();
    }

    /** A distorted mesh whose cells shrink a thousandfold towards one corner. */
    @ParameterizedTest
    @CsvSource({"1e-9, 0, false", "1, 0, true", "1e9, 0, true", "1e3, 5e6, false"})
    void locatesEveryPointAtAnyScale(double scale, double offset, boolean triangles) {
        Random random = new Random(1);
        int n = 20;
        List<String> nodes = new ArrayList<>();
        List<String> elements = new ArrayList<>();
        for (int node = 0; node < n * n; node++) {
            double x = offset + scale * Math.pow(0.7, node % n + 0.25 * random.nextDouble());
            double y = offset + scale * Math.pow(0.7, node / n + 0.25 * random.nextDouble());
            nodes.add(node + " " + x + " " + y + " 0");
            if (node % n > 0 && node / n > 0) {
                String corners = node + " " + (node - 1) + " " + (node - n - 1);
                elements.add(
                        triangles
                                ? String.format(
                                        Locale.ROOT, "1 2 0 %s, 2 2 0 %d %d %d", corners, node, node - n - 1, node - n)
                                : "1 3 0 " + corners + " " + (node - n));
            }
        }
        Mesh mesh = GmshReader.read(file(String.join(", ", nodes), String.join(", ", elements)));
        MeshChecks.assertSound(mesh);
        assertThat(mesh.cellCount()).isEqualTo((triangles ? 6 : 1) * (n - 1) * (n - 1));
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Location inner = new Location(cell, random.nextDouble(-0.99, 0.99), random.nextDouble(-0.99, 0.99));
            double[] point = MeshChecks.point(mesh, inner);
            Location found = mesh.locate(point[0], point[1]).orElseThrow();
            assertThat(found.cell()).isEqualTo(cell);
            assertThat(found.xi()).isCloseTo(inner.xi(), within(1e-7));
            assertThat(found.eta()).isCloseTo(inner.eta(), within(1e-7));
            double[] onFace = MeshChecks.point(mesh, new Location(cell, cell % 2 == 0 ? 1 : -1, inner.eta()));
            assertThat(MeshChecks.point(mesh, mesh.locate(onFace[0], onFace[1]).orElseThrow())[0])
                    .isCloseTo(onFace[0], withinPercentage(1e-7));
        }
    }

    @Test
    void locatesPointsInACellThatIsAlmostATriangle() {
        Mesh mesh = GmshReader.read(file("1 0 0 0, 2 1 0 0, 3 0.50001 0.50001 0, 4 0 1 0", "1 3 0 1 2 3 4"));
        for (double xi = -1; xi <= 1; xi += 0.125) {
            for (double eta = -1; eta <= 1; eta += 0.125) {
                double[] point = MeshChecks.point(mesh, new Location(0, xi, eta));
                assertThat(MeshChecks.point(
                                mesh, mesh.locate(point[0], point[1]).orElseThrow()))
                        .containsExactly(point, within(1e-13));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            60 1.2 0.2 0                       | 8 3 0 20 30 60 50       | element 8 near (1.0, 0.0) is not convex
            60 2 1 0                           | 8 3 0 20 30 50 60       | is inverted: its sides cross
            60 1.5 0.5 0                       | 8 3 0 20 30 60 50       | is degenerate
            60 2 1 0                           | 8 3 0 20 30 30 50       | is degenerate
            60 0.5 0.5 0                       | 8 2 0 20 60 50          | is inverted: it folds back over element 7
            60 1 0.5 0                         | 8 2 0 20 30 60          | not conforming
            60 1 0 0, 61 1 1 0                 | 8 2 0 60 30 61          | not conforming
            60 .4 .4 0, 61 .6 .4 0, 62 .5 .6 0 | 8 2 0 60 61 62          | element 8 touches or overlaps element 7
            60 2 1 0.5                         | 8 3 0 20 30 60 50       | x-y plane
            60 2 1 0                           | 8 3 0 20 30 61 50       | element 8 uses node 61
            60 0 0 1                           | 8 4 0 10 20 40 60       | element 8 is a 3D cell
            60 2 1 0                           | 8 34 0 10 20 30 40 50   | has type 34
            20 2 1 0                           | 8 15 0 20               | node 20 is defined twice
            60 1,5 1 0                         | 8 15 0 20               | line 12 of the mesh file: expected
            60 NaN 1 0                         | 8 15 0 20               | expected a coordinate
            60 1e999 1 0                       | 8 15 0 20               | beyond 1e50
            """)
    void refusesBadCellsByNumber(String moreNodes, String element, String cause) {
        assertRefused(file(NODES + ", " + moreNodes, LEFT + ", " + element), cause);
    }

    @Test
    void refusesFilesOfOtherKinds() {
        String good = file(NODES, LEFT + ", " + RIGHT);
        assertRefused("", "not a Gmsh mesh");
        assertRefused(MeshChecks.resource("plate.geo"), "not a Gmsh mesh");
        assertRefused(good.replace("2.2 0 8", "4.1 1 8"), "binary");
        assertRefused(good.replace("2.2 0 8", "3 0 8"), "only 2.0 to 2.2, 4.0 and 4.1");
        assertRefused("$NOD\n1\n1 0 0 0\n$ENDNOD\n", "old format 1");
        assertRefused(file(NODES, "1 1 2 1 1 10 20"), "Physical Surface");
    }

    @Test
    void refusesCountsThatTheFileCannotBack() {
        String good = file(NODES, LEFT + ", " + RIGHT);
        assertRefused(good.replace("$Nodes\n6", "$Nodes\n2000000000"), "2000000000 nodes, which the rest");
        assertRefused(good.replace("$Elements\n2", "$Elements\n-2"), "-2 elements");
        assertRefused(good.replace("$Elements\n2", "$Elements\n1"), "expected $EndElements");
        assertRefused(good.substring(0, good.length() - 16), "the end of the file");
    }

    @Test
    void saysThatPeriodicCurvesAreNotJoined() {
        Mesh mesh = GmshReader.read(file(NODES, LEFT) + "$Periodic\n1\n1 2 4\n0\n$EndPeriodic\n");
        assertThat(mesh.notes()).singleElement().asString().contains("not joined");
    }

    private static void assertRefused(String text, String cause) {
        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(() -> GmshReader.read(text))
                .withMessageStartingWith("file: ")
                .withMessageContaining(cause);
    }
}
