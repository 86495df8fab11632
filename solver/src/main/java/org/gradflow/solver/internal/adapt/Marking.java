package org.gradflow.solver.internal.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.gradflow.solver.internal.space.Branch;
import org.gradflow.solver.internal.space.Forest;

/**
 * Chooses the mesh on which a state would have a wanted error with the fewest cells. In the L1 norm that is the one on
 * which all cells have about the same error, so it is found by bisection for that threshold.
 */
public final class Marking {
    /** A cell is halved at most this often at once. */
    private static final int MOST_LEVELS = 2;

    /** The order that refining is counted on to have. It is more where the solution is smooth, but not at a front. */
    private static final int SURE_ORDER = 2;

    /** Cells are merged only if the result stays below this fraction of the threshold, lest they be split again. */
    private static final double HYSTERESIS = 0.5;

    private static final double BUSY = 8;

    private final Forest forest;
    private final double[] errors;
    private final int dimension;
    private final int order;
    private final int deepest;

    /** By cell: the error that its parent would have; infinite if it cannot be merged with its siblings. */
    private final double[] merged;

    private final double threshold;

    /**
     * @param errors by cell
     * @param wanted their sum on the new mesh
     * @param deepest the finest level
     * @param mostCells about the most that the new mesh may have
     */
    public Marking(Forest forest, int degree, double[] errors, double wanted, int deepest, int mostCells) {
        this.forest = forest;
        this.errors = errors;
        this.deepest = deepest;
        dimension = forest.mesh().dimension();
        order = degree + 1;
        merged = new double[errors.length];
        Arrays.fill(merged, Double.POSITIVE_INFINITY);
        int siblings = 1 << dimension;
        for (int cell = 0; cell + siblings <= errors.length; cell++) {
            Branch branch = forest.branch(cell);
            Branch parent = branch.ancestor(Math.max(0, branch.level() - 1));
            if (branch.equals(parent.child(0))
                    && forest.branch(cell + siblings - 1).equals(parent.child(siblings - 1))) {
                double sum = 0;
                for (int sibling = cell; sibling < cell + siblings; sibling++) {
                    sum += errors[sibling];
                }
                Arrays.fill(merged, cell, cell + siblings, sum * (1 << order));
            }
        }
        double low = wanted / Math.max(mostCells, errors.length) / 64;
        double high = wanted;
        boolean crowded = (long) errors.length << dimension * MOST_LEVELS > mostCells;
        for (int i = 0; i < 16; i++) {
            double middle = Math.sqrt(low * high);
            boolean tooFine = predictedError(middle) <= wanted || (crowded && predictedCells(middle) > mostCells);
            low = tooFine ? middle : low;
            high = tooFine ? high : middle;
        }
        while (crowded && predictedCells(low) > Math.max(mostCells, errors.length)) {
            low *= 2;
        }
        threshold = low;
    }

    /**
     * The branches that the new mesh must have.
     *
     * @param layers how many cells of their own size the finest cells are surrounded by, for the solution to move into
     * @param merging whether cells may be merged
     */
    public List<Branch> branches(int layers, boolean merging) {
        List<Branch> wanted = new ArrayList<>();
        List<Branch> busy = new ArrayList<>();
        for (int cell = 0; cell < errors.length; cell++) {
            Branch branch = forest.branch(cell);
            int change = change(cell, threshold);
            descend(change < 0 && merging ? branch.ancestor(branch.level() - 1) : branch, change, wanted);
            if (isBusy(cell) && branch.level() + change > 0) {
                descend(branch, change, busy);
            }
        }
        wanted.addAll(surroundings(busy, layers));
        return wanted;
    }

    /** Whether the present mesh still has so many layers around its busy cells. */
    public boolean isSurrounded(int layers) {
        List<Branch> busy = IntStream.range(0, errors.length)
                .filter(this::isBusy)
                .mapToObj(forest::branch)
                .toList();
        return surroundings(busy, layers).stream().allMatch(forest::resolves);
    }

    /** A cell whose own error would be too much for its parent has something in it that may move. */
    private boolean isBusy(int cell) {
        return errors[cell] * BUSY > threshold;
    }

    private Set<Branch> surroundings(List<Branch> core, int layers) {
        Set<Branch> found = new HashSet<>(core);
        List<Branch> rim = core;
        for (int layer = 0; layer < layers; layer++) {
            List<Branch> next = new ArrayList<>();
            for (Branch branch : rim) {
                for (int face = 0; face < 2 * dimension; face++) {
                    Branch neighbour = forest.beyond(branch, face);
                    if (neighbour != null && found.add(neighbour)) {
                        next.add(neighbour);
                    }
                }
            }
            rim = next;
        }
        return found;
    }

    private void descend(Branch branch, int levels, List<Branch> into) {
        if (levels <= 0) {
            into.add(branch);
        }
        for (int child = 0; levels > 0 && child < 1 << dimension; child++) {
            descend(branch.child(child), levels - 1, into);
        }
    }

    /** By how many levels a cell would change. */
    private int change(int cell, double limit) {
        if (merged[cell] <= HYSTERESIS * limit) {
            return -1;
        }
        if (errors[cell] <= limit) {
            return 0;
        }
        int levels = 0;
        int most = Math.min(MOST_LEVELS, deepest - forest.branch(cell).level());
        for (double error = errors[cell]; error > limit && levels < most; error /= 1 << order + dimension) {
            levels++;
        }
        return levels;
    }

    private double predictedError(double limit) {
        double sum = 0;
        for (int cell = 0; cell < errors.length; cell++) {
            int change = change(cell, limit);
            // What further halving is left to later, or is not allowed, must not be made up for elsewhere.
            sum += change < 0
                    ? merged[cell] / (1 << dimension)
                    : Math.min(
                            errors[cell] / (1 << change * Math.min(order, SURE_ORDER)),
                            limit * (1 << change * dimension));
        }
        return sum;
    }

    private double predictedCells(double limit) {
        double count = 0;
        for (int cell = 0; cell < errors.length; cell++) {
            count += (double) (1 << dimension * (change(cell, limit) + 1)) / (1 << dimension);
        }
        return count;
    }
}
