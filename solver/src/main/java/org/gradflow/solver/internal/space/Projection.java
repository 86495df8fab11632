package org.gradflow.solver.internal.space;

import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.data.CellIntegrals;

/** The L2 projection of data that may jump or kink anywhere, cell by cell. One instance serves one thread. */
public final class Projection {
    private final Cells cells;
    private final CellIntegrals integrals;
    private final IntFunction<Map<String, Double>> regions;
    private final double[] moments;

    private Projection(Cells cells, CellIntegrals integrals, IntFunction<Map<String, Double>> regions) {
        this.cells = cells;
        this.integrals = integrals;
        this.regions = regions;
        moments = new double[cells.reference.modes];
    }

    public static Projection of(Cells cells, Formula formula) {
        ReferenceCell reference = cells.reference;
        return new Projection(
                cells,
                CellIntegrals.of(reference.dimension, reference.degree, formula),
                cell -> cells.regionsOf(cell, formula));
    }

    /** A function can only be sampled, so coarse cells are cut first, lest a narrow peak fall between all samples. */
    public static Projection of(Cells cells, DoubleBinaryOperator function) {
        ReferenceCell reference = cells.reference;
        int pieces = (int) Math.ceil(reference.dimension == 1 ? 256.0 / cells.count : 24 / Math.sqrt(cells.count));
        return new Projection(
                cells, CellIntegrals.of(reference.dimension, reference.degree, function, pieces), cell -> Map.of());
    }

    /**
     * Writes a cell's orthonormal coordinates, and returns the estimated error of its integral.
     *
     * @param scale a typical magnitude of the data; may be 0
     */
    public double project(int cell, double t, double scale, double[] coordinates, int at) {
        integrals.forgetExtremes();
        double error = integrals.integrate(cells.forest.map(cell), t, regions.apply(cell), scale, moments);
        cells.fromIntegrals(cell, moments, 0);
        System.arraycopy(moments, 0, coordinates, at, moments.length);
        return error;
    }

    /** Tells the range of the values that the last projection met. */
    public CellIntegrals integrals() {
        return integrals;
    }
}
