package org.gradflow.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Named sets of cells, which may overlap. Each is a rising list, so that thousands of grains take little memory. */
final class Regions {
    static final Regions NONE = new Regions(Map.of());

    private final List<String> names;
    private final int[][] cells;

    /** @param cellsByName rising and distinct, in the order to show */
    Regions(Map<String, int[]> cellsByName) {
        this(List.copyOf(cellsByName.keySet()), cellsByName.values().toArray(int[][]::new));
    }

    private Regions(List<String> names, int[][] cells) {
        this.names = names;
        this.cells = cells;
    }

    List<String> names() {
        return names;
    }

    int[] cells(int region) {
        return cells[region];
    }

    boolean holds(int region, int cell) {
        return Arrays.binarySearch(cells[region], cell) >= 0;
    }

    /** The same regions on a finer mesh. */
    Regions map(UnaryOperator<int[]> children) {
        return new Regions(names, Arrays.stream(cells).map(children).toArray(int[][]::new));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Regions that && names.equals(that.names) && Arrays.deepEquals(cells, that.cells);
    }

    @Override
    public int hashCode() {
        return names.hashCode();
    }
}
