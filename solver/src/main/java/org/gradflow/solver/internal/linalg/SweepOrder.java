package org.gradflow.solver.internal.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The order in which an incomplete factorization eliminates cells. The mesh is cut into strips, and strips that do not
 * touch get the same colour, so that they can be swept at the same time.
 */
final class SweepOrder {
    private static final int MOST_STRIPS = 16;
    private static final int LEAST_STRIP_WIDTH = 3;

    /** For each colour its strips, and for each strip its cells in order. */
    private final List<List<int[]>> colours = new ArrayList<>();

    private final int[] position;

    SweepOrder(BlockMatrix matrix) {
        int cells = matrix.cells();
        double side = Math.sqrt(cells);
        int[] order = banded(matrix, 4 * side) ? IntStream.range(0, cells).toArray() : breadthFirst(matrix);
        boolean chain = IntStream.range(0, cells).allMatch(cell -> matrix.coupled(cell).length <= 3);
        int strips = chain ? 1 : Math.max(1, Math.min(MOST_STRIPS, (int) (side / LEAST_STRIP_WIDTH) / 4 * 4));
        IntUnaryOperator start = strip -> (int) ((long) strip * cells / strips);
        int[] colourOf = new int[cells];
        Arrays.fill(colourOf, -1);
        for (int strip = 0; strip < strips; strip++) {
            colour(matrix, Arrays.copyOfRange(order, start.applyAsInt(strip), start.applyAsInt(strip + 1)), colourOf);
        }
        position = new int[cells];
        int next = 0;
        for (List<int[]> colour : colours) {
            for (int[] strip : colour) {
                for (int cell : strip) {
                    position[cell] = next++;
                }
            }
        }
    }

    /** Work on one cell. */
    @FunctionalInterface
    interface Visit {
        void run(int worker, int cell);
    }

    /** A cell's place in the forward sweep. */
    int position(int cell) {
        return position[cell];
    }

    /** The slots of a row of the pattern whose cells come before the row's own, or after it. */
    int[] slots(int[] coupled, boolean before) {
        int[] selected = new int[coupled.length];
        int count = 0;
        for (int slot = 1; slot < coupled.length; slot++) {
            if (position[coupled[slot]] < position[coupled[0]] == before) {
                selected[count++] = slot;
            }
        }
        return Arrays.copyOf(selected, count);
    }

    /** Visits every cell after all cells that are coupled to it and precede it. */
    void forward(Workers workers, Visit visit) {
        for (List<int[]> strips : colours) {
            workers.forPieces(strips.size(), (worker, strip) -> {
                for (int cell : strips.get(strip)) {
                    visit.run(worker, cell);
                }
            });
        }
    }

    void backward(Workers workers, Visit visit) {
        for (int colour = colours.size() - 1; colour >= 0; colour--) {
            List<int[]> strips = colours.get(colour);
            workers.forPieces(strips.size(), (worker, strip) -> {
                int[] cells = strips.get(strip);
                for (int i = cells.length - 1; i >= 0; i--) {
                    visit.run(worker, cells[i]);
                }
            });
        }
    }

    private void colour(BlockMatrix matrix, int[] strip, int[] colourOf) {
        BitSet taken = new BitSet();
        for (int cell : strip) {
            for (int other : matrix.coupled(cell)) {
                if (colourOf[other] >= 0) {
                    taken.set(colourOf[other]);
                }
            }
        }
        int colour = taken.nextClearBit(0);
        if (colour == colours.size()) {
            colours.add(new ArrayList<>());
        }
        colours.get(colour).add(strip);
        for (int cell : strip) {
            colourOf[cell] = colour;
        }
    }

    /** Whether the mesh's own numbering keeps most neighbours close, as a rectangle's does, refined or not. */
    private static boolean banded(BlockMatrix matrix, double width) {
        long far = 0;
        for (int cell = 0; cell < matrix.cells(); cell++) {
            for (int other : matrix.coupled(cell)) {
                far += Math.abs(other - cell) > width ? 1 : 0;
            }
        }
        return far <= matrix.cells() / 2 + 2;
    }

    private static int[] breadthFirst(BlockMatrix matrix) {
        int[] trial = breadthFirst(matrix, 0);
        return breadthFirst(matrix, trial[trial.length - 1]);
    }

    private static int[] breadthFirst(BlockMatrix matrix, int first) {
        int[] order = new int[matrix.cells()];
        BitSet seen = new BitSet();
        int end = 0;
        for (int head = 0; head < order.length; head++) {
            if (head == end) {
                order[end] = head == 0 ? first : seen.nextClearBit(0);
                seen.set(order[end++]);
            }
            for (int other : matrix.coupled(order[head])) {
                if (!seen.get(other)) {
                    seen.set(other);
                    order[end++] = other;
                }
            }
        }
        return order;
    }
}
