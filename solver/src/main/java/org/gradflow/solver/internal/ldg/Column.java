package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.BlockMatrix;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.system.Budget;
import org.gradflow.solver.internal.system.Jacobian;

/**
 * Collects what one {@link Variation} does to the rate of one species, at the points of each cell that it reaches, and
 * turns that into blocks of the Jacobian. Columns share no entries, so they can be assembled at the same time; one
 * instance serves one thread.
 */
final class Column {
    final Variation variation;
    final CellFlux flux;
    final Propagation propagation;

    private final Cells cells;
    private final Jacobian jacobian;
    private final BlockMatrix loss;
    private final Budget budget;
    private final int n;
    private final int points;
    private final int size;
    private double[][] buffers = {};
    private int[] reached = {};
    private int count;

    /** The species whose rate it is, and by face the side on which its budget books an inflow. */
    private int species;

    private int[] booked = {};

    Column(Nodes nodes, Jacobian jacobian, Budget budget) {
        this.jacobian = jacobian;
        this.budget = budget;
        cells = nodes.cells();
        loss = jacobian.loss();
        n = cells.reference.modes;
        points = cells.reference.points;
        size = loss.blockSize();
        variation = new Variation(cells);
        flux = new CellFlux(cells.reference);
        propagation = new Propagation(nodes, loss);
    }

    /** Empties a cell's column of all three parts of the Jacobian. */
    void clear(int cell) {
        loss.clearColumn(cell);
        jacobian.storage().reset(cell);
        Arrays.fill(jacobian.budgets()[cell], 0);
    }

    /** Turns to the rows of a species. */
    void begin(int newSpecies, int[] newBooked) {
        species = newSpecies;
        booked = newBooked;
    }

    /** The changes of {@link CellFlux#gain} for a cell, to be added to. */
    double[] gains(int cell) {
        for (int i = 0; i < count; i++) {
            if (reached[i] == cell) {
                return buffers[i];
            }
        }
        if (count == buffers.length) {
            buffers = Arrays.copyOf(buffers, count + 1);
            buffers[count] = new double[n * points];
            reached = Arrays.copyOf(reached, count + 1);
        }
        reached[count] = cell;
        return buffers[count++];
    }

    /** Where the part that is being assembled starts, in the array of a cell's row of the matrix. */
    int offset(int cell) {
        return loss.offset(cell, variation.cell) + within();
    }

    /** Adds to the derivative of an entry of the budget by one unknown. */
    void book(int entry, int unknown, double slope) {
        double[][] budgets = jacobian.budgets();
        if (budgets[variation.cell].length == 0) {
            budgets[variation.cell] = new double[budget.size() * size];
        }
        budgets[variation.cell][entry * size + variation.species * n + unknown] += slope;
    }

    /** The same for what flows in through a face of the boundary. */
    void bookInflow(int face, int unknown, double slope) {
        book(budget.inflow(species, booked[face]), unknown, slope);
    }

    boolean isOpen(int face) {
        return booked[face] >= 0;
    }

    /** Adds the gains to the blocks, and takes all of those from the Legendre basis to the cells' own. */
    void flush() {
        for (int i = 0; i < count; i++) {
            double[] row = loss.claim(reached[i], variation.cell);
            double factor = -1 / cells.volumes[reached[i]];
            for (int j = 0, at = offset(reached[i]); j < n; j++, at += size) {
                cells.kernels.drain.run(factor, buffers[i], j * points, row, at);
            }
        }
        if (count > 0 && !cells.affine) {
            for (int cell : loss.coupled(variation.cell)) {
                double[] row = loss.claim(cell, variation.cell);
                for (int j = 0, at = offset(cell); j < n; j++, at += size) {
                    cells.fromAverages(cell, row, at);
                }
            }
        }
        count = 0;
    }

    /** Adds one column to the varied cell's own block, once that is {@linkplain #flush flushed}. */
    void addLoss(int unknown, double[] column) {
        Dense.add(n, 1, column, 0, loss.claim(variation.cell, variation.cell), offset(variation.cell) + unknown * size);
    }

    /** Sets the derivative of the amount from its changes at the points, with their weights. They are set to zero. */
    void storeTested(double[] changes) {
        double[] block = jacobian.storage().block(variation.cell);
        for (int j = 0, at = within(); j < n; j++, at += size) {
            Arrays.fill(block, at, at + n, 0);
            cells.kernels.drain.run(1 / cells.volumes[variation.cell], changes, j * points, block, at);
            cells.fromAverages(variation.cell, block, at);
        }
    }

    /** Sets the derivative of the amount to a matrix. */
    void store(double[] matrix) {
        double[] block = jacobian.storage().block(variation.cell);
        for (int j = 0, at = within(); j < n; j++, at += size) {
            System.arraycopy(matrix, j * n, block, at, n);
        }
    }

    private int within() {
        return variation.species * n * size + species * n;
    }
}
