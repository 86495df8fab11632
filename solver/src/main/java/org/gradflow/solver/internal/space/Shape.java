package org.gradflow.solver.internal.space;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.gradflow.solver.internal.linalg.Dense;

/**
 * The size, quadrature weights and orthonormal basis of a cell. In Cartesian geometry, cells that differ only by their
 * place have the same shape. The arrays are shared and must not be changed.
 */
public final class Shape {
    /** Counts the shapes of one mesh. */
    public final int index;

    /** That of one of its cells. */
    public final CellMap map;

    public final double volume;
    public final double[] weights;

    /** By direction: the length of the line through the centre. */
    public final double[] lengths;

    /** The orthonormal basis at the points, one point a row. */
    public final double[] basis;

    /** Whether that is the Legendre basis. */
    public final boolean affine;

    /** Unless it is: the basis in Legendre coefficients, one function a row; lower triangular. */
    final double[] combination;

    Shape(int index, CellMap map, ReferenceCell reference) {
        this.index = index;
        this.map = map;
        volume = map.volume();
        weights = new double[reference.points];
        Points.weigh(map, reference, weights, 0);
        lengths = new double[] {map.length(0, 0), map.length(1, 0)};
        affine = evenlyWeighted(reference);
        combination = affine ? new double[0] : orthonormalize(reference);
        basis = affine ? reference.basis : combine(reference);
    }

    private boolean evenlyWeighted(ReferenceCell reference) {
        for (int q = 0; q < weights.length; q++) {
            double even = reference.weight(q) * volume;
            if (Math.abs(weights[q] - even) > 1e-14 * even) {
                return false;
            }
        }
        return true;
    }

    /** The inverse of the Cholesky factor of the mass matrix over the volume. */
    private double[] orthonormalize(ReferenceCell reference) {
        int n = reference.modes;
        DMatrixRMaj scaled = new DMatrixRMaj(reference.points, n);
        for (int q = 0; q < reference.points; q++) {
            Dense.scale(n, Math.sqrt(weights[q] / volume), reference.basis, q * n, scaled.data, q * n);
        }
        var cholesky = DecompositionFactory_DDRM.chol(n, true);
        if (!cholesky.decompose(CommonOps_DDRM.multTransA(scaled, scaled, new DMatrixRMaj(n, n)))) {
            throw new IllegalStateException("The mass matrix of a cell is not positive definite");
        }
        double[] factor = cholesky.getT(new DMatrixRMaj(n, n)).data;
        TriangularSolver_DDRM.invertLower(factor, n);
        factor[0] = 1;
        return factor;
    }

    private double[] combine(ReferenceCell reference) {
        int n = reference.modes;
        double[] combined = new double[reference.points * n];
        for (int q = 0; q < reference.points; q++) {
            Dense.apply(n, n, 1, combination, 0, reference.basis, q * n, combined, q * n);
        }
        return combined;
    }
}
