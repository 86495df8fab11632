package org.gradflow.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AxisymmetricTest {
    private static final Axis UNIT = Axis.uniform(0, 1, 3);

    private static int[] facesOnAxis(Mesh mesh) {
        return IntStream.range(0, 4 * mesh.cellCount())
                .filter(face -> face % 4 < 2 * mesh.dimension() && mesh.onAxis(face / 4, face % 4))
                .toArray();
    }

    private static Mesh square(String x, String corners) {
        return GmshReader.read("$MeshFormat 2.2 0 8 $EndMeshFormat $Nodes 4  1 " + x + " 0 0  2 1 0 0  3 1 1 0  4 0 1 0"
                + " $EndNodes $Elements 1  1 3 0 " + corners + " $EndElements");
    }

    @Test
    void onlyFacesAtRadiusZeroLieOnTheAxis() {
        Mesh plane = Mesh.rectangle(UNIT, Axis.uniform(-1, 1, 2));
        assertThat(facesOnAxis(plane)).isEmpty();
        assertThat(facesOnAxis(plane.withGeometry(Geometry.AXISYMMETRIC))).containsExactly(0, 12);
        assertThat(facesOnAxis(Mesh.interval(UNIT, Geometry.SPHERICAL))).containsExactly(0);
        assertThat(facesOnAxis(Mesh.rectangle(Axis.uniform(1, 2, 3), UNIT).withGeometry(Geometry.AXISYMMETRIC)))
                .isEmpty();
    }

    @Test
    void nodesThatMissTheAxisByRoundOffArePutOnIt() {
        String[] rings = {"1 2 3 4", "2 3 4 1", "3 4 1 2", "4 1 2 3"};
        int[] faces = {0, 3, 1, 2};
        for (int turn = 0; turn < 4; turn++) {
            Mesh mesh =
                    square(turn % 2 == 0 ? "-1.8e-16" : "6e-17", rings[turn]).withGeometry(Geometry.AXISYMMETRIC);
            assertThat(mesh.xMin()).isZero();
            assertThat(facesOnAxis(mesh)).containsExactly(faces[turn]);
        }
    }

    @Test
    void whatCannotBeTurnedAboutTheAxisIsRefused() {
        assertRefused(square("-0.01", "1 2 3 4"), "geometry: x is the radius");
        assertRefused(Mesh.rectangle(Axis.uniform(-1, 1, 2), UNIT), "x_min: ");
        assertRefused(Mesh.rectangle(new Axis(0, 1, 2, 1, true), UNIT), "periodic_x: ");
        assertRefused(Mesh.interval(UNIT), "geometry: axisymmetric is for 2D");
        assertThatThrownBy(() -> Mesh.rectangle(UNIT, UNIT).withGeometry(Geometry.SPHERICAL))
                .hasMessageStartingWith("geometry: spherical symmetry is for 1D");
    }

    private static void assertRefused(Mesh mesh, String start) {
        assertThatThrownBy(() -> mesh.withGeometry(Geometry.AXISYMMETRIC)).hasMessageStartingWith(start);
    }
}
