package org.gradflow.solver.internal.ldg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.gradflow.solver.internal.system.Jacobian;

/**
 * Collects what one {@link Variation} does to the rate of one species, at the points of each cell that it reaches, and
 * turns that into blocks of the Jacobian. Columns share no entries, so they can be assembled at the same time; one
 * instance serves one thread.
 */
final class Column {
    final Variation variation;
    final FluxRows rows;
    final CellFlux flux;

    private final Cells cells;
    private final ReferenceCell reference;
    private final Jacobian jacobian;
    private final int budgetSize;
    private final int n;
    private final List<double[]> buffers = new ArrayList<>();
    private final double[] block;
    private int[] reached = new int[8];
    private int count;

    Column(Cells cells, Jacobian jacobian, int budgetSize, int terms) {
        this.cells = cells;
        this.jacobian = jacobian;
        this.budgetSize = budgetSize;
        reference = cells.reference;
        n = reference.modes;
        variation = new Variation(cells, terms);
        rows = new FluxRows(reference);
        flux = new CellFlux(reference);
        block = new double[n * n];
    }

    /** Empties a cell's column of all three parts of the Jacobian. */
    void clear(int cell) {
        jacobian.loss().clearColumn(cell);
        jacobian.storage().reset(cell);
        Arrays.fill(jacobian.budgets()[cell], 0);
    }

    /** The rows of {@link CellFlux#gain} for a cell, to be added to. */
    double[] gains(int cell) {
        for (int i = 0; i < count; i++) {
            if (reached[i] == cell) {
                return buffers.get(i);
            }
        }
        if (count == buffers.size()) {
            buffers.add(new double[reference.points * n]);
            reached = Arrays.copyOf(reached, Math.max(reached.length, count + 1));
        }
        reached[count] = cell;
        Arrays.fill(buffers.get(count), 0);
        return buffers.get(count++);
    }

    /** Adds a multiple of a row to the derivative of an entry of the budget. */
    void book(int entry, double factor, double[] row, int at) {
        int size = jacobian.loss().blockSize();
        double[][] budgets = jacobian.budgets();
        if (budgets[variation.cell].length == 0) {
            budgets[variation.cell] = new double[budgetSize * size];
        }
        Dense.add(n, factor, row, at, budgets[variation.cell], entry * size + variation.species * n);
    }

    /** Adds the gains to the blocks of a species' rows. */
    void flush(int species) {
        for (int i = 0; i < count; i++) {
            test(reached[i], buffers.get(i), -1);
            jacobian.loss().add(reached[i], variation.cell, species * n, variation.species * n, n, block);
        }
        count = 0;
    }

    /** Adds a matrix to the varied cell's own block of a species' rows. */
    void addLoss(int species, double[] matrix) {
        jacobian.loss().add(variation.cell, variation.cell, species * n, variation.species * n, n, matrix);
    }

    /** Sets the derivative of a species' amount, from its rows at the points with their weights. */
    void store(int species, double[] weighted) {
        test(variation.cell, weighted, 1);
        store(species, block, 0);
    }

    /** Sets the derivative of a species' amount to a matrix. */
    void store(int species, double[] matrix, int at) {
        double[] whole = jacobian.storage().block(variation.cell);
        int size = jacobian.loss().blockSize();
        for (int i = 0; i < n; i++) {
            System.arraycopy(matrix, at + i * n, whole, (species * n + i) * size + variation.species * n, n);
        }
    }

    private void test(int cell, double[] gains, double sign) {
        Arrays.fill(block, 0);
        reference.addTested(n, gains, variation.spare, block, 0);
        cells.fromIntegrals(cell, n, sign, block, 0);
    }
}
