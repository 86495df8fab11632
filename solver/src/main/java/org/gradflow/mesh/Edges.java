package org.gradflow.mesh;

import java.util.Arrays;

/** Finds the directed edges of anticlockwise {@link Polygons} by their end nodes. */
final class Edges {
    /** Reports two edges that run between the same nodes in the same direction: their cells overlap. */
    interface Overlap {
        RuntimeException between(int edge, int otherEdge);
    }

    private final Polygons polygons;

    /** Where the edges that start at each node begin in {@link #entries}. */
    private final int[] first;

    /** End node in the high half and edge in the low half, sorted within each start node. */
    private final long[] entries;

    Edges(Polygons polygons, Overlap overlap) {
        this.polygons = polygons;
        int nodes = polygons.x().length;
        first = new int[nodes + 1];
        for (int node : polygons.rings()) {
            if (node >= 0) {
                first[node + 1]++;
            }
        }
        for (int node = 0; node < nodes; node++) {
            first[node + 1] += first[node];
        }
        entries = new long[first[nodes]];
        int[] filled = first.clone();
        for (int edge = 0; edge < polygons.rings().length; edge++) {
            if (polygons.start(edge) >= 0) {
                entries[filled[polygons.start(edge)]++] = (long) polygons.end(edge) << 32 | edge;
            }
        }
        for (int node = 0; node < nodes; node++) {
            Arrays.sort(entries, first[node], first[node + 1]);
            for (int i = first[node] + 1; i < first[node + 1]; i++) {
                if (entries[i] >> 32 == entries[i - 1] >> 32) {
                    throw overlap.between((int) entries[i - 1], (int) entries[i]);
                }
            }
        }
    }

    /** The edge from one node to another, or -1. */
    int find(int start, int end) {
        int found = Arrays.binarySearch(entries, first[start], first[start + 1], (long) end << 32);
        int i = found >= 0 ? found : -found - 1;
        return i < first[start + 1] && entries[i] >> 32 == end ? (int) entries[i] : -1;
    }

    /** For each edge, the neighbouring cell's edge between the same nodes, or -1. */
    int[] opposites() {
        int[] opposite = new int[polygons.rings().length];
        for (int edge = 0; edge < opposite.length; edge++) {
            opposite[edge] = polygons.start(edge) < 0 ? -1 : find(polygons.end(edge), polygons.start(edge));
        }
        return opposite;
    }
}
