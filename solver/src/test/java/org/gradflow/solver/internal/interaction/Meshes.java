package org.gradflow.solver.internal.interaction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import org.gradflow.solver.internal.data.Patch;
import org.gradflow.solver.internal.data.Quad;

/** Meshes of the unit interval and the unit square, one for each way of applying a kernel. */
enum Meshes {
    UNIFORM,
    /** Halved six times toward a point, with hanging faces. */
    ADAPTED,
    GRADED,
    /** Skew cells; in 1D, uneven ones. */
    WARPED;

    List<Patch> cells(int dimension, int n) {
        BinaryOperator<Double> map = (s, t) -> switch (this) {
            case GRADED -> Math.expm1(2 * s) / Math.expm1(2);
            case WARPED -> s + 0.08 * Math.sin(2 * Math.PI * s) * Math.cos(3 * t);
            default -> s;
        };
        List<Patch> cells = new ArrayList<>();
        for (Quad quad : mapped(dimension, n, map)) {
            refine(quad, dimension, this == ADAPTED ? 6 : 0, cells);
        }
        return cells;
    }

    /** The image of a uniform mesh under (s, t) to (map(s, t), map(t, s)). */
    static List<Quad> mapped(int dimension, int n, BinaryOperator<Double> map) {
        List<Quad> cells = new ArrayList<>();
        for (int cell = 0; cell < (dimension == 1 ? n : n * n); cell++) {
            Quad quad = new Quad(new double[4], new double[4]);
            for (int corner = 0; corner < 4; corner++) {
                double s = (double) (cell % n + corner % 2) / n;
                double t = dimension == 1 ? 0 : (double) (cell / n + corner / 2) / n;
                quad.xs()[corner] = map.apply(s, t);
                quad.ys()[corner] = dimension == 1 ? 0 : map.apply(t, s);
            }
            cells.add(quad);
        }
        return cells;
    }

    private static void refine(Quad cell, int dimension, int times, List<Patch> cells) {
        double[] x = {cell.xs()[0], cell.x(0, 0), cell.xs()[3]};
        double[] y = {cell.ys()[0], cell.y(0, 0), cell.ys()[3]};
        if (times == 0 || Math.hypot(x[1] - 0.3, dimension == 1 ? 0 : y[1] - 0.6) > x[2] - x[0]) {
            cells.add(cell);
            return;
        }
        for (int part = 0; part < 2 * dimension; part++) {
            refine(
                    Quad.rectangle(x[part % 2], x[part % 2 + 1], y[part / 2], y[part / 2 + 1]),
                    dimension,
                    times - 1,
                    cells);
        }
    }
}
