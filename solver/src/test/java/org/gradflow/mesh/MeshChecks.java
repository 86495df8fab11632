package org.gradflow.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.IntPredicate;

/** What every mesh must satisfy, and measures to compare with closed forms. */
final class MeshChecks {
    /** The corners at the start and the end of each face. */
    private static final int[][] FACE_CORNERS = {{0, 2}, {1, 3}, {0, 1}, {2, 3}};

    private MeshChecks() {}

    static String resource(String name) {
        return new String(bytes(name), StandardCharsets.UTF_8);
    }

    static byte[] bytes(String name) {
        try (InputStream in = MeshChecks.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** For a 2D mesh without periodic sides: Jacobians are positive, and neighbours agree on their common face. */
    static void assertSound(Mesh mesh) {
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int face = 0; face < 4; face++) {
                if (!(jacobian(mesh, cell, face) > 0) || !joinsItsNeighbour(mesh, cell, face)) {
                    throw new AssertionError("cell " + cell + " is unsound at corner or face " + face);
                }
            }
        }
        assertThat(mesh.cellCount()).isPositive();
    }

    private static boolean joinsItsNeighbour(Mesh mesh, int cell, int face) {
        int other = mesh.neighbour(cell, face);
        if (other < 0) {
            return mesh.neighbourFace(cell, face) == -1;
        }
        int otherFace = mesh.neighbourFace(cell, face);
        boolean joins = mesh.neighbour(other, otherFace) == cell && mesh.neighbourFace(other, otherFace) == face;
        for (int end = 0; end < 2; end++) {
            int mine = FACE_CORNERS[face][end];
            int theirs = FACE_CORNERS[otherFace][mesh.reversed(cell, face) ? 1 - end : end];
            joins &= mesh.cornerX(cell, mine) == mesh.cornerX(other, theirs)
                    && mesh.cornerY(cell, mine) == mesh.cornerY(other, theirs);
        }
        return joins && mesh.boundaryNames().stream().noneMatch(name -> mesh.onBoundary(name, cell, face));
    }

    /** Four times the Jacobian at a corner. */
    private static double jacobian(Mesh mesh, int cell, int corner) {
        int i = corner & 1;
        int j = corner & 2;
        return (mesh.cornerX(cell, j + 1) - mesh.cornerX(cell, j)) * (mesh.cornerY(cell, i + 2) - mesh.cornerY(cell, i))
                - (mesh.cornerY(cell, j + 1) - mesh.cornerY(cell, j))
                        * (mesh.cornerX(cell, i + 2) - mesh.cornerX(cell, i));
    }

    static double area(Mesh mesh) {
        return area(mesh, cell -> true);
    }

    static double area(Mesh mesh, IntPredicate counted) {
        double area = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            area += counted.test(cell) ? (jacobian(mesh, cell, 0) + jacobian(mesh, cell, 3)) / 2 : 0;
        }
        return area;
    }

    static double length(Mesh mesh, String boundary) {
        double length = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int face = 0; face < 4; face++) {
                int[] ends = FACE_CORNERS[face];
                if (mesh.onBoundary(boundary, cell, face)) {
                    length += Math.hypot(
                            mesh.cornerX(cell, ends[1]) - mesh.cornerX(cell, ends[0]),
                            mesh.cornerY(cell, ends[1]) - mesh.cornerY(cell, ends[0]));
                }
            }
        }
        return length;
    }

    /** The bilinear map, giving x and y. */
    static double[] point(Mesh mesh, Location at) {
        double[] point = new double[2];
        for (int corner = 0; corner < 4; corner++) {
            double weight = (1 + (corner % 2 == 0 ? -1 : 1) * at.xi()) * (1 + (corner < 2 ? -1 : 1) * at.eta()) / 4;
            point[0] += weight * mesh.cornerX(at.cell(), corner);
            point[1] += weight * mesh.cornerY(at.cell(), corner);
        }
        return point;
    }
}
