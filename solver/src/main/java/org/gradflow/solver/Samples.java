package org.gradflow.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gradflow.formula.Evaluator;
import org.gradflow.formula.Formula;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Points;
import org.gradflow.solver.internal.space.ReferenceCell;

/** A few thousand weighted points at most, at which input is looked over before a run. */
record Samples(double[] x, double[] y, double[] weights) {
    private static final int MOST = 4096;

    /**
     * The points of cells that are spread over the mesh, with weights that sum to about its volume.
     *
     * @param shrink 1, or {@link Points#INSIDE}
     */
    static Samples ofDomain(Mesh mesh, double shrink) {
        int degree = mesh.cellCount() < (mesh.dimension() == 1 ? 32 : 64) ? 6 : 2;
        ReferenceCell reference = new ReferenceCell(mesh.dimension(), degree);
        int cells = Math.min(mesh.cellCount(), MOST / reference.points);
        Samples samples = ofSize(cells * reference.points);
        for (int i = 0; i < cells; i++) {
            // The golden ratio keeps the chosen cells from lining up with the rows of a rectangle.
            double jitter = i == cells - 1 ? 0.999999 : i * 0.6180339887 % 1;
            CellMap map = new CellMap(mesh, (int) ((i + jitter) * mesh.cellCount() / cells));
            for (int q = 0; q < reference.points; q++) {
                double xi = reference.xi(q);
                double eta = reference.eta(q);
                int at = i * reference.points + q;
                // The centre of a sphere has no weight, and a formula may be singular there.
                double pull = map.shell(xi) == 0 ? Points.INSIDE : shrink;
                samples.x[at] = map.x(pull * xi, pull * eta);
                samples.y[at] = map.y(pull * xi, pull * eta);
                samples.weights[at] = reference.weight(q) * map.density(xi, eta) * mesh.cellCount() / cells;
            }
        }
        return samples;
    }

    /** For each side, the middles of the faces that it decides, weighted with their areas. */
    static List<Samples> ofSides(Mesh mesh, List<Equation.Side> sides) {
        List<List<double[]>> found = new ArrayList<>();
        sides.forEach(side -> found.add(new ArrayList<>()));
        for (int cell = 0; cell < mesh.cellCount() && !sides.isEmpty(); cell++) {
            for (int face = 0; face < 2 * mesh.dimension(); face++) {
                int side = mesh.neighbour(cell, face) < 0 ? Equation.sideOf(sides, cell, face) : -1;
                if (side >= 0) {
                    CellMap map = new CellMap(mesh, cell);
                    double end = 2 * (face % 2) - 1;
                    double xi = face < 2 ? end : 0;
                    double eta = face < 2 ? 0 : end;
                    found.get(side).add(new double[] {
                        map.x(xi, eta), map.y(xi, eta), map.length(1 - face / 2, end) * map.shell(xi)
                    });
                }
            }
        }
        return found.stream()
                .map(rows -> new Samples(column(rows, 0), column(rows, 1), column(rows, 2)))
                .toList();
    }

    int size() {
        return x.length;
    }

    /** At most {@code most} of the points, spread over all. */
    Samples thinned(int most) {
        int[] kept = IntStream.range(0, Math.min(most, size()))
                .map(i -> size() <= most ? i : (int) ((i + i * 0.6180339887 % 1) * size() / most))
                .toArray();
        return new Samples(pick(x, kept), pick(y, kept), pick(weights, kept));
    }

    /** A formula at the points, at one time and for one density. */
    double[] evaluate(Evaluator evaluator, double t, double u) {
        double[] density = new double[size()];
        Arrays.fill(density, u);
        double[] values = new double[size()];
        evaluator.evaluate(x, y, t, density, 0, size(), values);
        return values;
    }

    double[] evaluate(Formula formula, double t, double u) {
        return evaluate(Evaluator.of(formula), t, u);
    }

    double integralOfMagnitude(double[] values) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += weights[i] * Math.abs(values[i]);
        }
        return sum;
    }

    private static Samples ofSize(int size) {
        return new Samples(new double[size], new double[size], new double[size]);
    }

    private static double[] column(List<double[]> rows, int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    private static double[] pick(double[] values, int[] indices) {
        return IntStream.of(indices).mapToDouble(i -> values[i]).toArray();
    }
}
