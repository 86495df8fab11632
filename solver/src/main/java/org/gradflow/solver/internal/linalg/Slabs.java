package org.gradflow.solver.internal.linalg;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Room for a run of numbers for each of many items, one after another in a few long arrays. Memory is read five times
 * faster forwards and without gaps than in any other way, and separate arrays lie wherever the collector has put them.
 * An array is made only once one of its items is written, so a vacuum takes no room.
 */
final class Slabs {
    private static final int ITEMS = 32;
    private static final double[] EMPTY = {};

    private final double[][] arrays;
    private final int[] lengths;
    private final int[] starts;

    /** @param length by item */
    Slabs(int items, IntUnaryOperator length) {
        arrays = new double[(items + ITEMS - 1) / ITEMS][];
        lengths = new int[arrays.length];
        starts = new int[items];
        Arrays.fill(arrays, EMPTY);
        for (int item = 0; item < items; item++) {
            starts[item] = lengths[item / ITEMS];
            lengths[item / ITEMS] += length.applyAsInt(item);
        }
    }

    /** The array that holds an item; empty if all of it is still zero. */
    double[] array(int item) {
        return arrays[item / ITEMS];
    }

    int start(int item) {
        return starts[item];
    }

    /** The array that holds an item, to be written. Threads may write different parts of it at the same time. */
    double[] claim(int item) {
        double[] array = array(item);
        return array.length > 0 ? array : allocate(item / ITEMS);
    }

    private synchronized double[] allocate(int slab) {
        if (arrays[slab].length == 0) {
            arrays[slab] = new double[lengths[slab]];
        }
        return arrays[slab];
    }
}
