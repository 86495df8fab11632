package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import java.util.List;
import org.gradflow.mesh.Geometry;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.model.Law;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.gradflow.solver.internal.space.Shape;

/**
 * The geometry as the flux sees it. At each point it is the weight times the matrix G that turns two reference
 * gradients into their true product through the anisotropy. A cell has it all in one array, which cells of the same
 * shape share: the diagonal of G by direction and point, the lifts, and for a skewed cell the entry off the diagonal.
 */
final class Metric {
    /** An entry off the diagonal below this fraction of those on it is round-off in a right angle. */
    private static final double SQUARE = 1e-10;

    private final ReferenceCell reference;
    private final double[][] arrays;
    private final double[] stiffnesses;
    private final int plainLength;

    /** @param anisotropy the entries xx, xy and yy; none for the identity */
    Metric(Nodes nodes, List<Law> anisotropy) {
        Cells cells = nodes.cells();
        reference = cells.reference;
        plainLength = acrossAt(reference);
        double[][] tensor = new double[anisotropy.size()][cells.count * reference.points];
        for (int entry = 0; entry < tensor.length; entry++) {
            anisotropy.get(entry).evaluate(nodes.inner().density, 0, 0, tensor[entry].length, tensor[entry]);
        }
        boolean uniform = anisotropy.stream().noneMatch(Law::dependsOnPosition);
        boolean cartesian = cells.mesh.geometry() == Geometry.CARTESIAN;
        arrays = new double[cells.count][];
        stiffnesses = new double[cells.count];
        int[] firstOfShape = new int[cells.shapeCount];
        Arrays.fill(firstOfShape, -1);
        for (int cell = 0; cell < cells.count; cell++) {
            Shape shape = cells.shape(cell);
            int like = uniform ? firstOfShape[shape.index] : -1;
            firstOfShape[shape.index] = cell;
            if (like >= 0) {
                arrays[cell] = arrays[like];
                stiffnesses[cell] = stiffnesses[like];
                continue;
            }
            arrays[cell] = measure(shape, tensor, cell * reference.points);
            for (int direction = 0; direction < reference.dimension; direction++) {
                int at = liftAt(reference, direction, 0);
                if (cartesian && cell > 0) {
                    System.arraycopy(arrays[0], at, arrays[cell], at, 2 * reference.linePoints);
                } else {
                    writeLifts(shape.map, direction, arrays[cell], at);
                }
            }
            double sum = 0;
            for (int i = 0; i < reference.dimension * reference.points; i++) {
                sum += arrays[cell][i];
            }
            int squared = reference.lineModes * reference.lineModes;
            stiffnesses[cell] = (squared * squared + 1) * sum / shape.volume;
        }
    }

    /** The place of what a unit jump at one end of a line adds to the gradient at the line's points. */
    static int liftAt(ReferenceCell reference, int direction, int end) {
        return reference.dimension * reference.points + (2 * direction + end) * reference.linePoints;
    }

    /** The place of the entries off the diagonal. */
    static int acrossAt(ReferenceCell reference) {
        return liftAt(reference, reference.dimension, 0);
    }

    double[] of(int cell) {
        return arrays[cell];
    }

    boolean isSkewed(int cell) {
        return arrays[cell].length > plainLength;
    }

    double along(int cell, int direction, int q) {
        return arrays[cell][direction * reference.points + q];
    }

    /** One component of G times a vector, which is given by direction and point. */
    double apply(int cell, double[] vector, int direction, int q) {
        double[] array = arrays[cell];
        double sum = array[direction * reference.points + q] * vector[direction * reference.points + q];
        return isSkewed(cell) ? sum + array[plainLength + q] * vector[(1 - direction) * reference.points + q] : sum;
    }

    /** About the largest eigenvalue of a cell's part of minus the Laplacian. */
    double stiffness(int cell) {
        return stiffnesses[cell];
    }

    private double[] measure(Shape shape, double[][] tensor, int first) {
        CellMap map = shape.map;
        int points = reference.points;
        double[] array = new double[plainLength + points];
        boolean skewed = false;
        for (int q = 0; q < points; q++) {
            double xi = reference.xi(q);
            double eta = reference.eta(q);
            double determinant = map.determinant(xi, eta);
            double weight = shape.weights[q] / (determinant * determinant);
            // The gradients of xi and eta, times the determinant.
            double ax = map.tangentY(1, xi);
            double ay = -map.tangentX(1, xi);
            double bx = -map.tangentY(0, eta);
            double by = map.tangentX(0, eta);
            double xx = tensor.length == 0 ? 1 : tensor[0][first + q];
            double xy = tensor.length == 0 ? 0 : tensor[1][first + q];
            double yy = tensor.length == 0 ? 1 : tensor[2][first + q];
            array[q] = weight * (xx * ax * ax + 2 * xy * ax * ay + yy * ay * ay);
            if (reference.dimension == 2) {
                array[points + q] = weight * (xx * bx * bx + 2 * xy * bx * by + yy * by * by);
                array[plainLength + q] = weight * (xx * ax * bx + xy * (ax * by + ay * bx) + yy * ay * by);
                skewed |= Math.abs(array[plainLength + q]) > SQUARE * Math.sqrt(array[q] * array[points + q]);
            }
        }
        return skewed ? array : Arrays.copyOf(array, plainLength);
    }

    /** The polynomials that evaluate at the two ends, in the inner product that the shells give the central line. */
    private void writeLifts(CellMap map, int direction, double[] lifts, int at) {
        int p = reference.linePoints;
        double[] shells = new double[p];
        double[] weights = new double[p];
        for (int a = 0; a < p; a++) {
            shells[a] = direction == 0 ? map.shell(reference.xi(a), 0) : map.shell(0, reference.xi(a));
            weights[a] = reference.lineWeights[a] * shells[a];
        }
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
            Dense.add(p, shells[0] * mode[0], mode, 0, lifts, at);
            Dense.add(p, shells[p - 1] * mode[p - 1], mode, 0, lifts, at + p);
        }
    }

    private static double product(double[] weights, double[] first, double[] second) {
        double sum = 0;
        for (int a = 0; a < weights.length; a++) {
            sum += weights[a] * first[a] * second[a];
        }
        return sum;
    }
}
