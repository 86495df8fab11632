package org.gradflow.mesh;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Cuts each polygon into one quadrilateral per corner, from the middles of its edges to its centre. Quadrilaterals are
 * cut as well as triangles, or the middle of a triangle's edge would hang on its neighbour's side.
 */
final class Subdivision {
    private final Polygons coarse;
    private final Polygons fine;

    /** The quadrilateral at the start of each coarse edge. Its ring begins at that node. */
    private final int[] children;

    Subdivision(Polygons coarse, int[] opposites) {
        this.coarse = coarse;
        int count = coarse.x().length;
        double[] x = Arrays.copyOf(coarse.x(), count + 5 * coarse.count());
        double[] y = Arrays.copyOf(coarse.y(), x.length);
        int[] middles = new int[opposites.length];
        int[] rings = new int[4 * opposites.length];
        children = new int[opposites.length];
        int child = 0;
        for (int cell = 0; cell < coarse.count(); cell++) {
            int sides = coarse.sides(cell);
            int centre = count++;
            for (int edge = 4 * cell; edge < 4 * cell + sides; edge++) {
                int start = coarse.start(edge);
                x[centre] += x[start] / sides;
                y[centre] += y[start] / sides;
                boolean known = opposites[edge] >= 0 && opposites[edge] < edge;
                middles[edge] = known ? middles[opposites[edge]] : count++;
                x[middles[edge]] = (x[start] + x[coarse.end(edge)]) / 2;
                y[middles[edge]] = (y[start] + y[coarse.end(edge)]) / 2;
            }
            for (int edge = 4 * cell; edge < 4 * cell + sides; edge++) {
                int next = coarse.next(edge);
                children[next] = child;
                rings[4 * child] = coarse.start(next);
                rings[4 * child + 1] = middles[next];
                rings[4 * child + 2] = centre;
                rings[4 * child + 3] = middles[edge];
                child++;
            }
        }
        fine = new Polygons(Arrays.copyOf(x, count), Arrays.copyOf(y, count), Arrays.copyOf(rings, 4 * child));
    }

    Polygons fine() {
        return fine;
    }

    /** The quadrilaterals cut from some coarse cells. They rise if those do. */
    int[] parts(int[] cells) {
        return Arrays.stream(cells)
                .flatMap(cell -> Arrays.stream(children, 4 * cell, 4 * cell + coarse.sides(cell))
                        .sorted())
                .toArray();
    }

    /** The two halves of each of the coarse edges. */
    BitSet halves(BitSet edges) {
        BitSet halves = new BitSet();
        edges.stream().forEach(edge -> {
            halves.set(4 * children[edge]);
            halves.set(4 * children[coarse.next(edge)] + 3);
        });
        return halves;
    }
}
