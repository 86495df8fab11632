package org.gradflow.solver.internal.space;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.linalg.Dense;

/** The cells of a mesh with their quadrature and orthonormal bases. The arrays are shared and must not be changed. */
public final class Cells {
    private static final double[] IDENTITY = {};

    public final Mesh mesh;
    public final ReferenceCell reference;
    public final int count;
    /** The points, each a hair {@linkplain Points#INSIDE inside} its cell. */
    public final Points points;

    public final double[] volumes;
    public final double volume;

    private final int n;
    private final double[][] bases;
    private final double[] swings;
    /** For each cell its orthonormal basis in Legendre coefficients, one function a row; lower triangular. */
    private final double[][] combinations;

    public Cells(Mesh mesh, ReferenceCell reference) {
        this.mesh = mesh;
        this.reference = reference;
        count = mesh.cellCount();
        n = reference.modes;
        points = Points.inside(mesh, reference);
        volumes = new double[count];
        bases = new double[count][];
        swings = new double[count];
        combinations = new double[count][];
        for (int cell = 0; cell < count; cell++) {
            volumes[cell] = new CellMap(mesh, cell).volume();
            combinations[cell] = evenlyWeighted(cell) ? IDENTITY : orthonormalize(cell);
            bases[cell] = affine(cell) ? reference.basis : combine(combinations[cell]);
            swings[cell] = cell > 0 && bases[cell] == bases[cell - 1] ? swings[cell - 1] : longestRow(bases[cell]);
        }
        volume = Arrays.stream(volumes).sum();
    }

    /** The length of a state vector. */
    public int size() {
        return count * n;
    }

    /** Whether the cell's orthonormal basis is the Legendre basis. */
    public boolean affine(int cell) {
        return combinations[cell].length == 0;
    }

    /** The cell's orthonormal basis at its points, one point a row. */
    public double[] basis(int cell) {
        return bases[cell];
    }

    /** How far a value at a point can be from the cell's mean, if the other coordinates have length one. */
    public double swing(int cell) {
        return swings[cell];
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
        double[] combination = combinations[cell];
        for (int i = n - 1; i > 0 && !affine(cell); i--) {
            int row = at + i * columns;
            Dense.scale(columns, combination[i * n + i], integrals, row, integrals, row);
            for (int j = 0; j < i; j++) {
                Dense.add(columns, combination[i * n + j], integrals, at + j * columns, integrals, row);
            }
        }
        Dense.scale(n * columns, 1 / volumes[cell], integrals, at, integrals, at);
    }

    public double[] toLegendre(double[] state) {
        double[] coefficients = state.clone();
        for (int cell = 0; cell < count; cell++) {
            if (!affine(cell)) {
                Arrays.fill(coefficients, cell * n, (cell + 1) * n, 0);
                for (int i = 0; i < n; i++) {
                    Dense.add(i + 1, state[cell * n + i], combinations[cell], i * n, coefficients, cell * n);
                }
            }
        }
        return coefficients;
    }

    public double[] fromLegendre(double[] coefficients) {
        double[] state = coefficients.clone();
        for (int cell = 0; cell < count; cell++) {
            for (int i = n - 1; i >= 0 && !affine(cell); i--) {
                state[cell * n + i] /= combinations[cell][i * n + i];
                Dense.add(i, -state[cell * n + i], combinations[cell], i * n, state, cell * n);
            }
        }
        return state;
    }

    /** Whether an inner face joins two sides of a periodic mesh. */
    public boolean isSeam(int cell, int face) {
        int neighbour = mesh.neighbour(cell, face);
        return neighbour >= 0 && !mesh.axes().isEmpty() && (face % 2 == 0 ? neighbour >= cell : neighbour <= cell);
    }

    /** The mean magnitude of the jumps across a cell's faces, of values at the points. */
    public double meanJump(int cell, double[] values, boolean withSeams) {
        double sum = 0;
        for (int face = 0; face < reference.faces; face++) {
            int neighbour = withSeams || !isSeam(cell, face) ? mesh.neighbour(cell, face) : -1;
            for (int line = 0; neighbour >= 0 && line < reference.lines; line++) {
                int across = mesh.reversed(cell, face) ? reference.lines - 1 - line : line;
                int outside =
                        neighbour * reference.points + reference.facePoint(mesh.neighbourFace(cell, face), across);
                sum += Math.abs(values[outside] - values[cell * reference.points + reference.facePoint(face, line)]);
            }
        }
        return sum / (reference.faces * reference.lines);
    }

    /** The integral of a state, by compensated summation so that its error does not grow with the mesh. */
    public double mass(double[] state) {
        double sum = 0;
        double lost = 0;
        for (int cell = 0; cell < count; cell++) {
            double term = volumes[cell] * state[cell * n] - lost;
            double next = sum + term;
            lost = next - sum - term;
            sum = next;
        }
        return sum;
    }

    /** The integral over the cells of their root mean square: an upper estimate of the L1 norm. */
    public double norm(double[] state) {
        return distanceFrom(0, state);
    }

    /**
     * The size that errors are measured against: the state's norm, or less where it is a small variation on a large
     * background, as a temperature in kelvin is.
     */
    public double magnitude(double[] state) {
        double norm = norm(state);
        return Math.min(norm, Math.max(2 * distanceFrom(mass(state) / volume, state), 1e-3 * norm));
    }

    /** The {@link #norm} of a difference. */
    public double distance(double[] state, double[] other) {
        double sum = 0;
        for (int cell = 0; cell < count; cell++) {
            sum += distance(cell, state, other);
        }
        return sum;
    }

    /** One cell's share of that. */
    public double distance(int cell, double[] state, double[] other) {
        double squares = 0;
        for (int i = cell * n; i < (cell + 1) * n; i++) {
            squares += (state[i] - other[i]) * (state[i] - other[i]);
        }
        return volumes[cell] * Math.sqrt(squares);
    }

    private double distanceFrom(double constant, double[] state) {
        double sum = 0;
        for (int cell = 0, at = 0; cell < count; cell++, at += n) {
            double mean = state[at] - constant;
            sum += volumes[cell] * Math.sqrt(mean * mean + Dense.dot(n - 1, state, at + 1, state, at + 1));
        }
        return sum;
    }

    private double longestRow(double[] basis) {
        double longest = 0;
        for (int at = 1; at < basis.length; at += n) {
            longest = Math.max(longest, Dense.dot(n - 1, basis, at, basis, at));
        }
        return Math.sqrt(longest);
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
