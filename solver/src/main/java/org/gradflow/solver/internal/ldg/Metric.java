package org.gradflow.solver.internal.ldg;

import java.util.List;
import org.gradflow.mesh.Geometry;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.model.Law;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * The geometry as the flux sees it. At each point it is the weight times the matrix G that turns two reference
 * gradients into their true product through the anisotropy.
 */
final class Metric {
    /** An entry off the diagonal below this fraction of those on it is round-off in a right angle. */
    private static final double SQUARE = 1e-10;

    /** The diagonal of G, by direction. */
    final double[][] along;

    /** The entry off the diagonal; empty if no cell is skewed. */
    final double[] across;

    final boolean[] skewed;

    private final Cells cells;
    private final double[][] lifts;

    /** @param anisotropy the entries xx, xy and yy; none for the identity */
    Metric(Nodes nodes, List<Law> anisotropy) {
        cells = nodes.cells();
        ReferenceCell reference = cells.reference;
        int points = cells.count * reference.points;
        double[][] tensor = new double[anisotropy.size()][points];
        for (int entry = 0; entry < tensor.length; entry++) {
            anisotropy.get(entry).evaluate(nodes.inner().density, 0, 0, points, tensor[entry]);
        }
        along = new double[reference.dimension][points];
        double[] off = new double[points];
        skewed = new boolean[cells.count];
        lifts = new double[cells.count * reference.dimension][];
        boolean any = false;
        for (int cell = 0; cell < cells.count; cell++) {
            CellMap map = cells.forest.map(cell);
            for (int q = 0; q < reference.points; q++) {
                measure(map, cell, q, tensor, off);
            }
            any |= skewed[cell];
            for (int direction = 0; direction < reference.dimension; direction++) {
                boolean even = cells.mesh.geometry() == Geometry.CARTESIAN;
                lifts[cell * reference.dimension + direction] =
                        even && cell > 0 ? lifts[0] : lifts(reference, map, direction);
            }
        }
        across = any ? off : new double[0];
    }

    /** What a unit jump at a line's first end, then at its last end, adds to the gradient at the line's points. */
    double[] lifts(int cell, int direction) {
        return lifts[cell * cells.reference.dimension + direction];
    }

    /** About the largest eigenvalue of a cell's part of minus the Laplacian. */
    double stiffness(int cell) {
        int points = cells.reference.points;
        double sum = 0;
        for (double[] diagonal : along) {
            for (int q = cell * points; q < (cell + 1) * points; q++) {
                sum += diagonal[q];
            }
        }
        int squared = cells.reference.lineModes * cells.reference.lineModes;
        return (squared * squared + 1) * sum / cells.volumes[cell];
    }

    private void measure(CellMap map, int cell, int q, double[][] tensor, double[] off) {
        ReferenceCell reference = cells.reference;
        int at = cell * reference.points + q;
        double xi = reference.xi(q);
        double eta = reference.eta(q);
        double determinant = map.determinant(xi, eta);
        double weight = cells.points.weights()[at] / (determinant * determinant);
        // The gradients of xi and eta, times the determinant.
        double ax = map.tangentY(1, xi);
        double ay = -map.tangentX(1, xi);
        double bx = -map.tangentY(0, eta);
        double by = map.tangentX(0, eta);
        double xx = tensor.length == 0 ? 1 : tensor[0][at];
        double xy = tensor.length == 0 ? 0 : tensor[1][at];
        double yy = tensor.length == 0 ? 1 : tensor[2][at];
        along[0][at] = weight * (xx * ax * ax + 2 * xy * ax * ay + yy * ay * ay);
        if (reference.dimension == 2) {
            along[1][at] = weight * (xx * bx * bx + 2 * xy * bx * by + yy * by * by);
            off[at] = weight * (xx * ax * bx + xy * (ax * by + ay * bx) + yy * ay * by);
            skewed[cell] |= Math.abs(off[at]) > SQUARE * Math.sqrt(along[0][at] * along[1][at]);
        }
    }

    /** The polynomials that evaluate at the two ends, in the inner product that the shells give the central line. */
    private static double[] lifts(ReferenceCell reference, CellMap map, int direction) {
        int p = reference.linePoints;
        double[] shells = new double[p];
        double[] weights = new double[p];
        for (int a = 0; a < p; a++) {
            shells[a] = direction == 0 ? map.shell(reference.xi(a), 0) : map.shell(0, reference.xi(a));
            weights[a] = reference.lineWeights[a] * shells[a];
        }
        double[] lifts = new double[2 * p];
        double[][] modes = new double[reference.lineModes][p];
        for (int i = 0; i < modes.length; i++) {
            double[] mode = modes[i];
            for (int a = 0; a < p; a++) {
                mode[a] = reference.lineBasis[a * modes.length + i];
            }
            for (int j = 0; j < i; j++) {
                Dense.add(p, -product(weights, mode, modes[j]), modes[j], 0, mode, 0);
            }
            Dense.scale(p, 1 / Math.sqrt(product(weights, mode, mode)), mode, 0, mode, 0);
            Dense.add(p, shells[0] * mode[0], mode, 0, lifts, 0);
            Dense.add(p, shells[p - 1] * mode[p - 1], mode, 0, lifts, p);
        }
        return lifts;
    }

    private static double product(double[] weights, double[] first, double[] second) {
        double sum = 0;
        for (int a = 0; a < weights.length; a++) {
            sum += weights[a] * first[a] * second[a];
        }
        return sum;
    }
}
