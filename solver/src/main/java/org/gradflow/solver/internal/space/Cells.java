package org.gradflow.solver.internal.space;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Scope;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Product;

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

    public final Faces faces;
    public final CellKernels kernels;

    /** How many different {@linkplain #shape shapes} there are. */
    public final int shapeCount;

    /** Whether all of them have the Legendre basis. */
    public final boolean affine;

    private final int n;
    private final Shape[] shapes;
    private final Product atPoints;

    public Cells(Forest forest, ReferenceCell reference) {
        this.forest = forest;
        this.reference = reference;
        mesh = forest.mesh();
        count = forest.count();
        n = reference.modes;
        kernels = CellKernels.of(reference);
        atPoints = Product.byRows(reference.points, n);
        points = new Points(count * reference.points);
        volumes = new double[count];
        shapes = new Shape[count];
        Map<CellMap.Outline, Shape> known = new HashMap<>();
        for (int cell = 0; cell < count; cell++) {
            CellMap map = forest.map(cell);
            shapes[cell] = known.computeIfAbsent(map.outline(), outline -> new Shape(known.size(), map, reference));
            volumes[cell] = shapes[cell].volume;
            points.place(map, reference, true, cell * reference.points);
            System.arraycopy(shapes[cell].weights, 0, points.weights(), cell * reference.points, reference.points);
        }
        shapeCount = known.size();
        affine = known.values().stream().allMatch(shape -> shape.affine);
        volume = Arrays.stream(volumes).sum();
        faces = new Faces(forest, reference);
    }

    public Shape shape(int cell) {
        return shapes[cell];
    }

    /** The neighbours across one side of a cell: none on the boundary, and two where they are finer. */
    public Link[] links(int cell, int side) {
        return faces.links(cell * reference.faces + side);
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

    /** The cell's orthonormal basis at its points, one point a row. */
    public double[] basis(int cell) {
        return shapes[cell].basis;
    }

    /** Writes the values at a cell's points of the coordinates that start at {@code from}. */
    public void values(int cell, double[] coordinates, int from, double[] values, int at) {
        Shape shape = shapes[cell];
        if (shape.affine) {
            kernels.values.run(coordinates, from, values, at);
        } else {
            atPoints.set(1, shape.basis, 0, coordinates, from, values, at);
        }
    }

    /** Projects values at a cell's points onto the polynomials, in place. */
    public void project(int cell, double[] values, int at) {
        if (shapes[cell].affine) {
            kernels.filter.run(values, at);
        } else {
            double[] coordinates = new double[n];
            coordinates(cell, values, at, coordinates, 0);
            values(cell, coordinates, 0, values, at);
        }
    }

    /** Turns integrals against the Legendre basis into orthonormal coordinates, in place: the inverse mass matrix. */
    public void fromIntegrals(int cell, double[] integrals, int at) {
        Dense.scale(n, 1 / volumes[cell], integrals, at, integrals, at);
        fromAverages(cell, integrals, at);
    }

    /** The same for integrals that have been divided by the cell's volume. */
    public void fromAverages(int cell, double[] averages, int at) {
        if (!shapes[cell].affine) {
            kernels.triangular().run(shapes[cell].combination, 0, averages, at);
        }
    }

    /** Writes the orthonormal coordinates of the projection of values at a cell's points. */
    public void coordinates(int cell, double[] values, int from, double[] coordinates, int at) {
        double[] weighted = shapes[cell].weights.clone();
        for (int q = 0; q < weighted.length; q++) {
            weighted[q] *= values[from + q];
        }
        Arrays.fill(coordinates, at, at + n, 0);
        kernels.drain.run(1 / volumes[cell], weighted, 0, coordinates, at);
        fromAverages(cell, coordinates, at);
    }

    /** Writes the Legendre coefficients of a cell's orthonormal coordinates. */
    public void toLegendre(int cell, double[] coordinates, int from, double[] coefficients, int at) {
        Shape shape = shapes[cell];
        Dense.scale(n, shape.affine ? 1 : 0, coordinates, from, coefficients, at);
        for (int i = 0; i < n && !shape.affine; i++) {
            Dense.add(i + 1, coordinates[from + i], shape.combination, i * n, coefficients, at);
        }
    }

    /** The inverse of {@link #toLegendre}. */
    public void fromLegendre(int cell, double[] coefficients, int from, double[] coordinates, int at) {
        Shape shape = shapes[cell];
        System.arraycopy(coefficients, from, coordinates, at, n);
        for (int i = n - 1; i >= 0 && !shape.affine; i--) {
            coordinates[at + i] /= shape.combination[i * n + i];
            Dense.add(i, -coordinates[at + i], shape.combination, i * n, coordinates, at);
        }
    }
}
