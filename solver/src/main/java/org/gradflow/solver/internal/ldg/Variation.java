package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Shape;
import org.gradflow.solver.internal.system.Directions;

/**
 * How the n unknowns of one cell and species move its density and its multiplier. An array of changes holds one run
 * over the cell's points for each unknown. One instance serves one thread.
 */
final class Variation {
    /** The change of the pressure in the term at hand. */
    final double[] pressure;

    /** Scratch: by point. */
    final double[] slopes;

    int cell;
    int species;
    boolean free;
    boolean settled;

    /** The change of the density. */
    double[] density;

    /** Q and σ of the {@link Directions}, unless the cell is free. */
    double[] projector = {};

    double sigma;

    private final Cells cells;
    private final double[] constrained;
    private final double[] curved;

    /** The change of the density if the cell were free. */
    private double[] basis;

    Variation(Cells cells) {
        this.cells = cells;
        pressure = new double[cells.reference.testBasis.length];
        slopes = new double[cells.reference.points];
        constrained = new double[pressure.length];
        curved = new double[pressure.length];
        density = constrained;
        basis = curved;
    }

    void start(int newCell, int newSpecies, Directions directions) {
        cell = newCell;
        species = newSpecies;
        free = directions.isFree(cell, species);
        settled = directions.isSettled(cell, species);
        int n = cells.reference.modes;
        int points = cells.reference.points;
        Shape shape = cells.shape(cell);
        basis = shape.affine ? cells.reference.testBasis : curved;
        for (int j = 0; j < n && !shape.affine; j++) {
            for (int q = 0; q < points; q++) {
                curved[j * points + q] = shape.basis[q * n + j];
            }
        }
        density = free ? basis : constrained;
        if (!free) {
            sigma = directions.weight(cell, species);
            projector = directions.projector(cell, species);
            for (int j = 0; j < n; j++) {
                cells.values(cell, projector, j * n, constrained, j * points);
            }
        }
    }

    /** Writes the change of the density times a factor at each point. */
    void weighDensity(double[] factors, double[] changes) {
        double[] moved = density;
        for (int first = 0; first < changes.length; first += factors.length) {
            for (int q = 0; q < factors.length; q++) {
                changes[first + q] = factors[q] * moved[first + q];
            }
        }
    }

    /** Takes the change of the multiplier from that of the {@link #pressure}. The cell must not be free. */
    void subtractMultiplier() {
        double[] changes = pressure;
        double[] moved = constrained;
        double[] unconstrained = basis;
        double weight = sigma;
        for (int i = 0; i < changes.length; i++) {
            changes[i] -= weight * (moved[i] - unconstrained[i]);
        }
    }
}
