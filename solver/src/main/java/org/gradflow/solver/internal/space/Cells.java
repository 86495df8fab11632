package org.gradflow.solver.internal.space;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Scope;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.linalg.Dense;

/**
 * The cells of a mesh with their neighbours, quadrature and orthonormal bases. The arrays are shared and must not be
 * changed.
 */
public final class Cells {
    public final Forest forest;
    public final Mesh mesh;
    public final ReferenceCell reference;
    public final int count;

    /** The points, each a hair {@linkplain CellMap#inside inside} its cell. */
    public final Points points;

    public final double[] volumes;
    public final double volume;

    private final int n;
    private final double[][] bases;
    private final Link[][] links;

    /** For each cell its orthonormal basis in Legendre coefficients, one function a row; lower triangular. */
    private final double[][] combinations;

    public Cells(Forest forest, ReferenceCell reference) {
        this.forest = forest;
        this.reference = reference;
        mesh = forest.mesh();
        count = forest.count();
        n = reference.modes;
        points = Points.inside(forest, reference);
        volumes = new double[count];
        bases = new double[count][];
        combinations = new double[count][];
        for (int cell = 0; cell < count; cell++) {
            volumes[cell] = forest.map(cell).volume();
            combinations[cell] = evenlyWeighted(cell) ? ReferenceCell.IDENTITY : orthonormalize(cell);
            bases[cell] = affine(cell) ? reference.basis : combine(combinations[cell]);
        }
        volume = Arrays.stream(volumes).sum();
        links = new Link[count * reference.faces][];
        Arrays.setAll(links, face -> forest.links(face / reference.faces, face % reference.faces, reference));
    }

    /** The neighbours across one face of a cell: none on the boundary, and two where they are finer. */
    public Link[] links(int cell, int face) {
        return links[cell * reference.faces + face];
    }

    /** The neighbour's link that leads back. */
    public Link back(Link link) {
        return links(link.cell, link.face)[link.backIndex()];
    }

    /** Writes a field over all points as the neighbours across an inner face have it at the face's points. */
    public void beyond(int cell, int face, double[] field, double[] seen, int at) {
        Arrays.fill(seen, at, at + reference.lines, 0);
        for (Link link : links(cell, face)) {
            link.addTrace(field, seen, at);
        }
    }

    /** Whether a cell lies in one of the mesh's regions. */
    public boolean inRegion(int cell, int region) {
        return mesh.inRegion(forest.branch(cell).root(), region);
    }

    /** The value in a cell of each region that a formula uses. */
    public Map<String, Double> regionsOf(int cell, Formula formula) {
        Map<String, Double> values = new HashMap<>();
        for (int region = 0; region < mesh.regionNames().size(); region++) {
            String input = Scope.regionInput(mesh.regionNames().get(region));
            if (formula.dependsOn(input)) {
                values.put(input, inRegion(cell, region) ? 1.0 : 0.0);
            }
        }
        return values;
    }

    /** Whether the cell's orthonormal basis is the Legendre basis. */
    public boolean affine(int cell) {
        return combinations[cell].length == 0;
    }

    /** The cell's orthonormal basis at its points, one point a row. */
    public double[] basis(int cell) {
        return bases[cell];
    }

    /** Writes the values at a cell's points of the coordinates that start at {@code from}. */
    public void values(int cell, double[] coordinates, int from, double[] values, int at) {
        Arrays.fill(values, at, at + reference.points, 0);
        Dense.apply(reference.points, n, 1, bases[cell], 0, coordinates, from, values, at);
    }

    /**
     * Projects values at a cell's points onto the polynomials, in place, for {@code columns} functions at once: there
     * is one row of that length for each point.
     */
    public void project(int cell, int columns, double[] values, int at, double[] scratch) {
        int rows = reference.points;
        if (affine(cell)) {
            for (int column = 0; column < columns; column++) {
                reference.filter(values, at + column, columns);
            }
            return;
        }
        for (int q = 0; q < rows; q++) {
            double weight = points.weights()[cell * rows + q] / volumes[cell];
            Dense.scale(columns, weight, values, at + q * columns, values, at + q * columns);
        }
        Arrays.fill(scratch, 0, n * columns, 0);
        Dense.multiplyAdd(n, rows, columns, bases[cell], 0, 1, n, values, at, columns, scratch, 0, columns);
        Arrays.fill(values, at, at + rows * columns, 0);
        Dense.multiplyAdd(rows, n, columns, bases[cell], 0, n, 1, scratch, 0, columns, values, at, columns);
    }

    /**
     * Turns integrals against the Legendre basis into orthonormal coordinates, in place, for {@code columns} functions
     * at once. This is the inverse of the mass matrix.
     */
    public void fromIntegrals(int cell, int columns, double[] integrals, int at) {
        fromIntegrals(cell, columns, 1, integrals, at);
    }

    /** The same, times a factor. */
    public void fromIntegrals(int cell, int columns, double factor, double[] integrals, int at) {
        double[] combination = combinations[cell];
        for (int i = n - 1; i > 0 && !affine(cell); i--) {
            int row = at + i * columns;
            Dense.scale(columns, combination[i * n + i], integrals, row, integrals, row);
            for (int j = 0; j < i; j++) {
                Dense.add(columns, combination[i * n + j], integrals, at + j * columns, integrals, row);
            }
        }
        Dense.scale(n * columns, factor / volumes[cell], integrals, at, integrals, at);
    }

    /** Writes the orthonormal coordinates of the projection of values at a cell's points. */
    public void coordinates(int cell, double[] values, int from, double[] coordinates, int at) {
        Arrays.fill(coordinates, at, at + n, 0);
        for (int q = 0; q < reference.points; q++) {
            double weight = points.weights()[cell * reference.points + q] / volumes[cell];
            Dense.add(n, weight * values[from + q], bases[cell], q * n, coordinates, at);
        }
    }

    /** Writes the Legendre coefficients of a cell's orthonormal coordinates. */
    public void toLegendre(int cell, double[] coordinates, int from, double[] coefficients, int at) {
        Dense.scale(n, affine(cell) ? 1 : 0, coordinates, from, coefficients, at);
        for (int i = 0; i < n && !affine(cell); i++) {
            Dense.add(i + 1, coordinates[from + i], combinations[cell], i * n, coefficients, at);
        }
    }

    /** The inverse of {@link #toLegendre}. */
    public void fromLegendre(int cell, double[] coefficients, int from, double[] coordinates, int at) {
        System.arraycopy(coefficients, from, coordinates, at, n);
        for (int i = n - 1; i >= 0 && !affine(cell); i--) {
            coordinates[at + i] /= combinations[cell][i * n + i];
            Dense.add(i, -coordinates[at + i], combinations[cell], i * n, coordinates, at);
        }
    }

    private boolean evenlyWeighted(int cell) {
        for (int q = 0; q < reference.points; q++) {
            double even = reference.weight(q) * volumes[cell];
            if (Math.abs(points.weights()[cell * reference.points + q] - even) > 1e-14 * even) {
                return false;
            }
        }
        return true;
    }

    /** The inverse of the Cholesky factor of the cell's mass matrix over its volume. */
    private double[] orthonormalize(int cell) {
        DMatrixRMaj scaled = new DMatrixRMaj(reference.points, n);
        for (int q = 0; q < reference.points; q++) {
            double root = Math.sqrt(points.weights()[cell * reference.points + q] / volumes[cell]);
            Dense.scale(n, root, reference.basis, q * n, scaled.data, q * n);
        }
        var cholesky = DecompositionFactory_DDRM.chol(n, true);
        if (!cholesky.decompose(CommonOps_DDRM.multTransA(scaled, scaled, new DMatrixRMaj(n, n)))) {
            throw new IllegalStateException("The mass matrix of cell " + cell + " is not positive definite");
        }
        double[] factor = cholesky.getT(new DMatrixRMaj(n, n)).data;
        TriangularSolver_DDRM.invertLower(factor, n);
        factor[0] = 1;
        return factor;
    }

    private double[] combine(double[] combination) {
        double[] basis = new double[reference.points * n];
        for (int q = 0; q < reference.points; q++) {
            Dense.apply(n, n, 1, combination, 0, reference.basis, q * n, basis, q * n);
        }
        return basis;
    }
}
