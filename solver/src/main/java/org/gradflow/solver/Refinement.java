package org.gradflow.solver;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * How the cells of a {@link Space} differ from those of its mesh. Nothing is copied, and nothing must be changed.
 *
 * @param linesX on an interval or a rectangle, grid lines in place of the mesh's own, rising from one end to the other;
 *     both are empty to keep the mesh's cells
 * @param linesY empty on an interval
 * @param splits for each of those cells in turn, one bit that tells whether it is halved in each direction, followed at
 *     once by the bits of its two or four parts, the first direction running fastest
 */
public record Refinement(double[] linesX, double[] linesY, BitSet splits) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Refinement that
                && Arrays.equals(linesX, that.linesX)
                && Arrays.equals(linesY, that.linesY)
                && splits.equals(that.splits);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * Arrays.hashCode(linesX) + Arrays.hashCode(linesY)) + splits.hashCode();
    }
}
