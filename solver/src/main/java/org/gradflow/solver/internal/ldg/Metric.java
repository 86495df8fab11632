package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.ReferenceCell;

/** At each point, the weight times the matrix G that turns two reference gradients into the true scalar product. */
final class Metric {
    /** The diagonal of G, by direction. */
    final double[][] along;

    /** The entry off the diagonal; zero in cells with right angles. */
    final double[] across;

    final boolean[] skewed;

    Metric(Cells cells) {
        ReferenceCell reference = cells.reference;
        int points = cells.count * reference.points;
        along = new double[reference.dimension][points];
        across = new double[points];
        skewed = new boolean[cells.count];
        for (int cell = 0; cell < cells.count; cell++) {
            CellMap map = new CellMap(cells.mesh, cell);
            skewed[cell] = map.skewness() > 1e-10;
            for (int q = 0; q < reference.points; q++) {
                int at = cell * reference.points + q;
                double determinant = map.determinant(reference.xi(q), reference.eta(q));
                double weight = cells.points.weights()[at];
                double ax = map.tangentX(0, reference.eta(q)) / determinant;
                double ay = map.tangentY(0, reference.eta(q)) / determinant;
                double bx = map.tangentX(1, reference.xi(q)) / determinant;
                double by = map.tangentY(1, reference.xi(q)) / determinant;
                along[0][at] = weight * (bx * bx + by * by);
                if (reference.dimension == 2) {
                    along[1][at] = weight * (ax * ax + ay * ay);
                    across[at] = skewed[cell] ? -weight * (ax * bx + ay * by) : 0;
                }
            }
        }
    }
}
