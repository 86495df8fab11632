package org.gradflow.solver.internal.interaction;

import java.util.ArrayList;
import java.util.List;

/** The products of Legendre polynomials in a box: first those of a cell in their order, then more by total degree. */
final class Modes {
    final int dimension;
    final int cellDegree;

    /** How many belong to a cell. */
    final int ofCell;

    final int count;

    /** The highest degree along an axis. */
    final int top;

    /** Each mode's degree along x and along y. */
    final int[] inX;

    final int[] inY;

    Modes(int dimension, int cellDegree, int totalDegree) {
        this.dimension = dimension;
        this.cellDegree = cellDegree;
        List<int[]> modes = new ArrayList<>();
        for (int j = 0; j <= (dimension == 2 ? cellDegree : 0); j++) {
            for (int i = 0; i <= cellDegree; i++) {
                modes.add(new int[] {i, j});
            }
        }
        ofCell = modes.size();
        for (int total = cellDegree + 1; total <= totalDegree; total++) {
            for (int j = 0; j <= (dimension == 2 ? total : 0); j++) {
                if (Math.max(j, total - j) > cellDegree) {
                    modes.add(new int[] {total - j, j});
                }
            }
        }
        count = modes.size();
        top = Math.max(cellDegree, totalDegree);
        inX = modes.stream().mapToInt(mode -> mode[0]).toArray();
        inY = modes.stream().mapToInt(mode -> mode[1]).toArray();
    }

    int totalDegree(int mode) {
        return inX[mode] + inY[mode];
    }
}
