package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.system.Directions;

/** How the n unknowns of one cell and species move its density and its multiplier. One instance serves one thread. */
final class Variation {
    /** For each term that needs one: the change of its pressure at the cell's points. */
    final double[][] pressures;

    /** Scratch: a row for each point of one face. */
    final double[] trace;

    final double[] otherTrace;

    /** Scratch: a row for each point. */
    final double[] spare;

    int cell;
    int species;
    boolean free;
    boolean settled;

    /** A row for each point. */
    double[] density;

    /** The same, unless the cell is free. */
    final double[] multiplier;

    /** The change of the multiplier's coordinates, one a row, unless the cell is free. */
    final double[] multiplierModes;

    private final Cells cells;
    private final double[] constrained;

    Variation(Cells cells, int terms) {
        this.cells = cells;
        int n = cells.reference.modes;
        int size = cells.reference.points * n;
        pressures = new double[terms][size];
        trace = new double[cells.reference.lines * n];
        otherTrace = new double[trace.length];
        spare = new double[size + cells.reference.linePoints];
        constrained = new double[size];
        multiplier = new double[size];
        multiplierModes = new double[n * n];
        density = constrained;
    }

    void start(int newCell, int newSpecies, Directions directions) {
        cell = newCell;
        species = newSpecies;
        free = directions.isFree(cell, species);
        settled = directions.isSettled(cell, species);
        double[] basis = cells.basis(cell);
        density = free ? basis : constrained;
        if (free) {
            return;
        }
        int n = cells.reference.modes;
        double sigma = directions.weight(cell, species);
        double[] projector = directions.projector(cell, species);
        Arrays.fill(constrained, 0);
        Dense.multiplyAdd(cells.reference.points, n, n, basis, 0, n, 1, projector, 0, n, constrained, 0, n);
        for (int i = 0; i < multiplier.length; i++) {
            multiplier[i] = sigma * (constrained[i] - basis[i]);
        }
        for (int i = 0; i < n * n; i++) {
            multiplierModes[i] = sigma * (projector[i] - (i % (n + 1) == 0 ? 1 : 0));
        }
    }
}
