package org.gradflow.solver.internal.ldg;

import java.util.List;
import java.util.stream.IntStream;
import org.gradflow.formula.Formula;
import org.gradflow.mesh.Axis;
import org.gradflow.solver.internal.data.Patch;
import org.gradflow.solver.internal.interaction.Convolution;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.system.Layout;

/**
 * The potential W*u that a species makes for itself, projected onto the polynomials. It is evaluated at every iterate,
 * so the scheme is implicit in it. The Jacobian leaves it out, and stays sparse.
 */
final class Interaction {
    /** By point, as of the last {@link #follow}. */
    final double[] field;

    private final Cells cells;
    private final Layout layout;
    private final int species;
    private final Convolution convolution;
    private final double[] coefficients;
    private final double[] moments;

    Interaction(Cells cells, Layout layout, int species, Formula kernel) {
        this.cells = cells;
        this.layout = layout;
        this.species = species;
        List<Axis> axes = cells.mesh.axes();
        convolution = Convolution.of(
                kernel,
                cells.reference.dimension,
                cells.reference.degree,
                IntStream.range(0, cells.count)
                        .<Patch>mapToObj(cells.forest::map)
                        .toList(),
                period(axes, 0),
                period(axes, 1));
        field = new double[cells.count * cells.reference.points];
        coefficients = new double[cells.count * layout.modes()];
        moments = new double[coefficients.length];
    }

    void follow(double[] state) {
        convolve(state);
        for (int cell = 0; cell < cells.count; cell++) {
            cells.fromIntegrals(cell, moments, cell * layout.modes());
            cells.values(cell, moments, cell * layout.modes(), field, cell * cells.reference.points);
        }
    }

    /** Half the integral of u W*u over each cell. */
    double[] energies(double[] state) {
        convolve(state);
        int n = layout.modes();
        return IntStream.range(0, cells.count)
                .mapToDouble(cell -> Dense.dot(n, coefficients, cell * n, moments, cell * n) / 2)
                .toArray();
    }

    private void convolve(double[] state) {
        for (int cell = 0; cell < cells.count; cell++) {
            cells.toLegendre(cell, state, layout.at(cell, species), coefficients, cell * layout.modes());
        }
        convolution.apply(coefficients, moments);
    }

    private static double period(List<Axis> axes, int direction) {
        Axis axis = direction < axes.size() ? axes.get(direction) : null;
        return axis != null && axis.periodic() ? axis.max() - axis.min() : 0;
    }
}
