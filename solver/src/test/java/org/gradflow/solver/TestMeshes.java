package org.gradflow.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.gradflow.mesh.GmshReader;
import org.gradflow.mesh.Mesh;

/** Meshes without right angles, made as Gmsh files. Each cell starts at a random corner; the boundary is "rim". */
public final class TestMeshes {
    private TestMeshes() {}

    /** The unit square, with every inner node moved at random by up to a fifth of a cell in each direction. */
    public static Mesh distorted(int cells) {
        return grid(cells, 0.2, false, point -> point);
    }

    /** The same in triangles, which the reader splits into three quadrilaterals each. */
    public static Mesh triangles(int cells) {
        return grid(cells, 0.1, true, point -> point);
    }

    /** A square blown up into nearly a disk. */
    public static Mesh roundish(int cells, double radius) {
        return grid(cells, 0, false, point -> {
            double x = 2 * point[0] - 1;
            double y = 2 * point[1] - 1;
            return new double[] {radius * x * Math.sqrt(1 - 0.35 * y * y), radius * y * Math.sqrt(1 - 0.35 * x * x)};
        });
    }

    private static Mesh grid(int cells, double jitter, boolean triangles, UnaryOperator<double[]> map) {
        Random random = new Random(cells);
        int side = cells + 1;
        StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n");
        text.append("$PhysicalNames\n1\n1 1 \"rim\"\n$EndPhysicalNames\n$Nodes\n" + side * side + "\n");
        for (int node = 0; node < side * side; node++) {
            int i = node % side;
            int j = node / side;
            double shake = i % cells == 0 || j % cells == 0 ? 0 : jitter;
            double[] point = map.apply(new double[] {
                (i + shake * (2 * random.nextDouble() - 1)) / cells, (j + shake * (2 * random.nextDouble() - 1)) / cells
            });
            text.append(node + 1 + " " + point[0] + " " + point[1] + " 0\n");
        }
        List<String> elements = new ArrayList<>();
        for (int k = 1; k <= cells; k++) {
            for (int far = 0; far <= cells; far += cells) {
                elements.add(element(1, List.of(far * side + k, far * side + k + 1)));
                elements.add(element(1, List.of((k - 1) * side + far + 1, k * side + far + 1)));
            }
        }
        for (int cell = 0; cell < cells * cells; cell++) {
            int first = cell / cells * side + cell % cells + 1;
            List<Integer> ring = new ArrayList<>(List.of(first, first + 1, first + side + 1, first + side));
            Collections.rotate(ring, random.nextInt(4));
            if (triangles) {
                elements.add(element(2, ring.subList(0, 3)));
                elements.add(element(2, List.of(ring.get(2), ring.get(3), ring.get(0))));
            } else {
                elements.add(element(3, ring));
            }
        }
        text.append("$EndNodes\n$Elements\n" + elements.size() + "\n");
        for (int i = 0; i < elements.size(); i++) {
            text.append(i + 1 + " " + elements.get(i) + "\n");
        }
        return GmshReader.read(text + "$EndElements\n");
    }

    private static String element(int type, List<Integer> nodes) {
        return type + " 2 1 1 "
                + String.join(" ", nodes.stream().map(String::valueOf).toList());
    }
}
