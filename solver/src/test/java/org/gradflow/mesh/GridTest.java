package org.gradflow.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.gradflow.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridTest {
    private static final Axis UNIT = Axis.uniform(0, 1, 4);

    private static double width(Mesh mesh, int cell) {
        return mesh.cornerX(cell, 1) - mesh.cornerX(cell, 0);
    }

    @Test
    void intervalHasTwoNamedEnds() {
        Mesh mesh = Mesh.interval(UNIT, Geometry.SPHERICAL);
        assertThat(mesh.dimension()).isOne();
        assertThat(mesh.boundaryNames()).containsExactly("left", "right");
        assertThat(mesh.neighbour(0, 0)).isEqualTo(-1);
        assertThat(mesh.neighbour(2, 1)).isEqualTo(3);
        assertThat(mesh.onBoundary("right", 3, 1)).isTrue();
        assertThat(mesh.onBoundary("right", 2, 1)).isFalse();
        assertThat(mesh.locate(0.3125, 42)).contains(new Location(1, -0.5, 0));
    }

    @Test
    void rectangleIsNumberedAlongXFirst() {
        Mesh mesh = Mesh.rectangle(Axis.uniform(-1, 2, 3), new Axis(0, 7, 3, 4, false));
        MeshChecks.assertSound(mesh);
        assertThat(MeshChecks.point(mesh, new Location(5, 1, -1))).containsExactly(new double[] {2, 1}, within(1e-15));
        assertThat(MeshChecks.area(mesh)).isCloseTo(21, within(1e-13));
        assertThat(MeshChecks.length(mesh, "left")).isCloseTo(7, within(1e-14));
        assertThat(MeshChecks.length(mesh, "top")).isEqualTo(3);
        Location found = mesh.locate(0.25, 6).orElseThrow();
        assertThat(MeshChecks.point(mesh, found)).containsExactly(new double[] {0.25, 6}, within(1e-14));
    }

    @Test
    void periodicSidesAreNeighboursEvenOfOneCell() {
        Mesh mesh = Mesh.rectangle(new Axis(0, 1, 1, 1, true), new Axis(0, 1, 3, 1, true));
        assertThat(mesh.boundaryNames()).isEmpty();
        assertThat(mesh.neighbour(1, 0)).isOne();
        assertThat(mesh.neighbourFace(1, 0)).isOne();
        assertThat(mesh.neighbour(0, 2)).isEqualTo(2);
        assertThat(mesh.neighbour(2, 3)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0.1, 7", "6, 700", "1e-9, 33", "1e9, 100001"})
    void symmetricAxisHasSymmetricNodesToTheBit(double half, int cells) {
        Mesh mesh = Mesh.interval(Axis.uniform(-half, half, cells));
        for (int cell = 0; cell < cells; cell += 1 + cells / 1000) {
            assertThat(mesh.cornerX(cell, 0) + mesh.cornerX(cells - 1 - cell, 1))
                    .isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1e-6, 20, 50", "3, 5, 9, 0.1", "0, 1, 100, 1e12", "-1e9, 0, 70000, 1e-6", "0, 1, 5, 1.0000000001"})
    void gradedWidthsGrowByAConstantFactor(double min, double max, int cells, double grading) {
        Mesh mesh = Mesh.interval(new Axis(min, max, cells, grading, false));
        assertThat(mesh.xMin()).isEqualTo(min);
        assertThat(mesh.xMax()).isEqualTo(max);
        for (int cell = 0; cell < cells; cell += 1 + cells / 1000) {
            assertThat(width(mesh, cell) / width(mesh, 0))
                    .isCloseTo(Math.pow(grading, cell / (cells - 1.0)), withinPercentage(1e-7));
            assertThat(mesh.locate(mesh.cornerX(cell, 0), 0)).contains(new Location(cell, -1, 0));
        }
    }

    @Test
    void locateForgivesRoundOffOnly() {
        Mesh mesh = Mesh.interval(Axis.uniform(0, 0.3, 3));
        assertThat(mesh.locate(0.1 + 0.2, 0)).contains(new Location(2, 1, 0));
        assertThat(mesh.locate(0.3001, 0)).isEmpty();
        assertThat(mesh.locate(Double.NaN, 0)).isEmpty();
    }

    @Test
    void refusesBadAxesByTheirKeys() {
        assertRefused("x_max", () -> Mesh.interval(Axis.uniform(1, 1, 4)));
        assertRefused("x_min", () -> Mesh.interval(Axis.uniform(Double.NaN, 1, 4)));
        assertRefused("y_max", () -> Mesh.rectangle(UNIT, Axis.uniform(0, Double.POSITIVE_INFINITY, 4)));
        assertRefused("cells_y", () -> Mesh.rectangle(UNIT, Axis.uniform(0, 1, 0)));
        assertRefused("grading_x", () -> Mesh.interval(new Axis(0, 1, 4, -2, false)));
        assertRefused("grading_x", () -> Mesh.interval(new Axis(1, 2, 100, 1e12, false)));
        assertRefused("cells_x", () -> Mesh.interval(Axis.uniform(1e9, 1e9 + 1e-3, 100)));
        assertRefused("x_min", () -> Mesh.interval(Axis.uniform(-1, 1, 4), Geometry.CYLINDRICAL));
        assertRefused("periodic_x", () -> Mesh.interval(new Axis(0, 1, 4, 1, true), Geometry.SPHERICAL));
    }

    @Test
    void refusesAbsurdCellCounts() {
        assertRefused("cells_x", () -> Mesh.interval(Axis.uniform(0, 1, Integer.MAX_VALUE)));
        assertRefused("cells_x", () -> Mesh.rectangle(Axis.uniform(0, 1, 1 << 16), Axis.uniform(0, 1, 1 << 16)));
    }

    private static void assertRefused(String setting, ThrowingCallable build) {
        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(build)
                .extracting(InvalidInputException::setting)
                .isEqualTo(setting);
    }
}
