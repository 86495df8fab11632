package org.gradflow.data;

import java.util.List;
import org.gradflow.mesh.Axis;
import org.jspecify.annotations.Nullable;

/** Linear interpolation along a line of samples, or bilinear on a full grid of them, however unevenly spaced. */
final class GridInterpolant implements Interpolant {
    private final Knots columns;
    private final @Nullable Knots rows;
    private final int width;
    private final double[] u;

    /** @param axes those of the mesh, which tell what is periodic; none for a mesh from a file */
    GridInterpolant(Samples samples, List<Axis> axes) {
        columns = knots(samples.columns(), axes, 0);
        rows = samples.rows().length == 1 ? null : knots(samples.rows(), axes, 1);
        width = samples.columns().length;
        u = samples.u();
    }

    private static Knots knots(double[] positions, List<Axis> axes, int direction) {
        return axes.isEmpty() ? Knots.of(positions) : Knots.along(axes.get(direction), positions);
    }

    /** The knots along x, and in 2D those along y. */
    List<Knots> knots() {
        return rows == null ? List.of(columns) : List.of(columns, rows);
    }

    @Override
    public double value(double x, double y) {
        int i = columns.interval(x);
        double s = columns.fraction(i, x);
        int left = columns.line(i);
        int right = columns.line(i + 1);
        if (rows == null) {
            return blend(u[left], u[right], s);
        }
        int j = rows.interval(y);
        int below = rows.line(j) * width;
        int above = rows.line(j + 1) * width;
        return blend(
                blend(u[below + left], u[below + right], s),
                blend(u[above + left], u[above + right], s),
                rows.fraction(j, y));
    }

    @Override
    public boolean covers(double x, double y) {
        return columns.range().holds(x) && (rows == null || rows.range().holds(y));
    }

    /** Exact at both ends, and for equal values. */
    static double blend(double a, double b, double fraction) {
        return fraction <= 0.5 ? a + fraction * (b - a) : b - (1 - fraction) * (b - a);
    }
}
