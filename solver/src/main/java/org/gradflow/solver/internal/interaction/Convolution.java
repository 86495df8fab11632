package org.gradflow.solver.internal.interaction;

import java.util.List;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.data.Patch;

/** The symmetric operator from u to W*u on a Cartesian mesh. It holds scratch space, so each thread needs its own. */
public sealed interface Convolution permits GridConvolution, TreeConvolution {
    /**
     * Prepares the operator. What does not depend on the mesh is kept for as long as the instance {@code kernel} is in
     * use, so pass the same one after each change of mesh.
     *
     * @param kernel W, of the offset (x, y), which has passed {@link #check}
     * @param degree of the basis, 7 at most
     * @param cells intervals or convex quadrilaterals that do not overlap
     * @param periodX the period, along which the offset is the shortest one; or 0
     */
    static Convolution of(
            Formula kernel, int dimension, int degree, List<Patch> cells, double periodX, double periodY) {
        Kernel prepared = Kernel.of(kernel, dimension, degree, periodX, periodY);
        Layout layout = new Layout(dimension, cells);
        return layout.isUniform() ? new GridConvolution(prepared, layout) : new TreeConvolution(prepared, layout);
    }

    /**
     * Refuses a kernel that is not even, or not integrable, over the offsets up to {@code width} and {@code height}.
     * Along a periodic axis, half the period is enough.
     *
     * @throws InvalidInputException with the setting {@code interaction}
     */
    static void check(Formula kernel, int dimension, double width, double height) {
        KernelCheck.run(kernel, dimension, width, height);
    }

    /**
     * Writes the integral of W*u times each basis function over its cell. In both arrays the cells follow one another,
     * and sqrt(2i + 1) P_i(xi) sqrt(2j + 1) P_j(eta) has the index i + (degree + 1) j within its cell.
     */
    void apply(double[] legendreCoefficients, double[] moments);
}
