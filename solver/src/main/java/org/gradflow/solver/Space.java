package org.gradflow.solver;

import java.util.List;
import java.util.Optional;
import org.gradflow.InvalidInputException;
import org.gradflow.mesh.Location;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Forest;
import org.gradflow.solver.internal.space.Points;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.gradflow.solver.internal.space.Roots;
import org.jspecify.annotations.Nullable;

/**
 * Polynomials of one degree in each direction on the cells of a mesh.
 *
 * <p>Coefficients go cell by cell. Within a cell, coefficient {@code i + (degree + 1) j} belongs to the product of the
 * Legendre polynomials {@code sqrt(2i + 1) P_i(xi)} and {@code sqrt(2j + 1) P_j(eta)}. The quadrature points, {@code
 * degree + 2} Gauss-Lobatto points in each direction, go cell by cell too, with xi running fastest.
 */
public final class Space {
    public static final int HIGHEST_DEGREE = 6;

    private final Mesh mesh;
    private final ReferenceCell reference;

    /** Null if the cells are those of the mesh. */
    private final @Nullable Forest refined;

    private Space(Mesh mesh, ReferenceCell reference, @Nullable Forest refined) {
        this.mesh = mesh;
        this.reference = reference;
        this.refined = refined;
    }

    /** Allocates nothing that grows with the mesh. */
    public static Space of(Mesh mesh, int degree) {
        if (degree < 0 || degree > HIGHEST_DEGREE) {
            throw new InvalidInputException(
                    "degree", "is " + degree + ". Choose one from 0 to " + HIGHEST_DEGREE + ".");
        }
        Space space = new Space(mesh, ReferenceCell.of(mesh.dimension(), degree), null);
        if ((long) mesh.cellCount() * space.pointsPerCell() > Integer.MAX_VALUE / 4) {
            throw new InvalidInputException(
                    "degree",
                    "gives too many unknowns on " + mesh.cellCount() + " cells. Lower it, or use fewer cells.");
        }
        return space;
    }

    /** An estimate of the heap that a run needs on rectangles or an interval, without its stored snapshots. */
    public static double bytesToSolve(int dimension, double cells, int degree) {
        double modes = Math.pow(degree + 1, dimension);
        double points = Math.pow(degree + 2, dimension);
        double blocks = 4 * dimension + 3;
        double vectors = dimension == 1 ? 36 : 78;
        double facePoints = 2 * dimension * Math.pow(degree + 2, dimension - 1);
        return cells * (8 * (blocks * modes * modes + vectors * modes + 18 * points + 7 * facePoints) + 400);
    }

    /**
     * The same polynomials on other cells of the same mesh, in place of any refinement that this space has.
     *
     * @throws InvalidInputException naming {@code mesh}, if the refinement does not fit it
     */
    public Space refined(Refinement refinement) {
        try {
            Roots roots = Roots.of(mesh, refinement.linesX(), refinement.linesY());
            return new Space(mesh, reference, Forest.of(roots, refinement.splits()));
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "mesh", "has a refinement that does not fit it: " + e.getMessage() + ".", e);
        }
    }

    /** How its cells differ from those of the mesh; empty if they do not. */
    public Optional<Refinement> refinement() {
        return Optional.ofNullable(refined)
                .map(forest -> new Refinement(forest.roots.lines(0), forest.roots.lines(1), forest.splits()));
    }

    /** The number of its cells. Unless it is {@linkplain #refinement refined} they are those of the mesh. */
    public int cellCount() {
        return refined == null ? mesh.cellCount() : refined.count();
    }

    /** As {@link Mesh#cornerX}, for its own cells. */
    public double cornerX(int cell, int corner) {
        return map(cell).x(2 * (corner % 2) - 1, 2 * (corner / 2) - 1);
    }

    /** As {@link Mesh#cornerY}, for its own cells. */
    public double cornerY(int cell, int corner) {
        return map(cell).y(2 * (corner % 2) - 1, 2 * (corner / 2) - 1);
    }

    /** As {@link Mesh#locate}, among its own cells. */
    public Optional<Location> locate(double x, double y) {
        return refined == null ? mesh.locate(x, y) : refined.locate(x, y);
    }

    /** The mesh that it was made on. A {@linkplain #refinement refined} space has other cells. */
    public Mesh mesh() {
        return mesh;
    }

    public int degree() {
        return reference.degree;
    }

    public int coefficientsPerCell() {
        return reference.modes;
    }

    public int pointsPerCell() {
        return reference.points;
    }

    /** The first coordinate of every quadrature point, in a new array. */
    public double[] x() {
        return points().x();
    }

    /** The second coordinate of every quadrature point, in a new array; zero on an interval. */
    public double[] y() {
        return points().y();
    }

    /** The weight of every quadrature point, in a new array. They sum to the true volume of the domain. */
    public double[] weights() {
        return points().weights();
    }

    /** The values at the quadrature points. Round-off can put one just outside a limiter's {@link Bounds}. */
    public double[] values(double[] coefficients) {
        double[] values = new double[cellCount() * reference.points];
        for (int cell = 0; cell < cellCount(); cell++) {
            int at = cell * reference.modes;
            Dense.apply(
                    reference.points,
                    reference.modes,
                    1,
                    reference.basis,
                    0,
                    coefficients,
                    at,
                    values,
                    cell * reference.points);
        }
        return values;
    }

    /** The value at reference coordinates in a cell. A limiter's {@link Bounds} hold at the quadrature points only. */
    public double value(double[] coefficients, int cell, double xi, double eta) {
        return reference.value(coefficients, cell * reference.modes, xi, eta);
    }

    ReferenceCell reference() {
        return reference;
    }

    Points points() {
        return Points.of(forest(), reference);
    }

    Forest forest() {
        return refined == null ? new Forest(Roots.of(mesh), List.of()) : refined;
    }

    private CellMap map(int cell) {
        return refined == null ? new CellMap(mesh, cell) : refined.map(cell);
    }
}
