package org.gradflow.solver.internal.space;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.Dense;

/** The tensor-product Legendre basis and its Gauss-Lobatto points. The arrays are shared and must not be changed. */
public final class ReferenceCell {
    /** Stands for an identity matrix. */
    public static final double[] IDENTITY = {};

    public final int dimension;
    public final int degree;
    /** Modes along one direction. */
    public final int lineModes;
    /** Points along one direction. */
    public final int linePoints;
    /** Lines of points in one direction, which is also the number of points on a face. */
    public final int lines;

    public final int modes;
    public final int points;
    public final int faces;
    /** The weights along one direction; they sum to one. */
    public final double[] lineWeights;
    /** The modes of one direction at its points, one point a row. */
    public final double[] lineBasis;
    /** Takes values along a line to derivatives, for a cell of width one. */
    public final double[] derivative;
    /** Minus the transpose of the derivative, which is the weak divergence along a line. */
    public final double[] divergence;

    /** All modes at all points, one point a row. */
    public final double[] basis;
    /** The transpose of the basis. */
    public final double[] testBasis;

    private final double[] derivativeTransposed;
    private final double[] nodes;
    private final int crossModes;
    private final double[] crossBasis;
    private final double[] topMode;
    private final double[] topWeights;
    private final int[] facePoints;
    private final double[][] mortars = new double[4][];

    public ReferenceCell(int dimension, int degree) {
        this.dimension = dimension;
        this.degree = degree;
        lineModes = degree + 1;
        linePoints = degree + 2;
        lines = dimension == 2 ? linePoints : 1;
        crossModes = dimension == 2 ? lineModes : 1;
        modes = lineModes * crossModes;
        points = linePoints * lines;
        faces = 2 * dimension;
        Lobatto rule = Lobatto.of(linePoints);
        nodes = rule.nodes();
        lineWeights = rule.weights();
        lineBasis = rule.basis(lineModes);
        crossBasis = dimension == 2 ? lineBasis : new double[] {1};
        derivative = rule.derivative();
        derivativeTransposed = new double[derivative.length];
        divergence = new double[derivative.length];
        int size = degree + 2;
        for (int i = 0; i < derivative.length; i++) {
            derivativeTransposed[i] = derivative[i % size * size + i / size];
            divergence[i] = -derivativeTransposed[i];
        }
        basis = new double[points * modes];
        testBasis = new double[points * modes];
        for (int q = 0; q < points; q++) {
            for (int c = 0; c < modes; c++) {
                basis[q * modes + c] = lineBasis[q % linePoints * lineModes + c % lineModes]
                        * crossBasis[q / linePoints * crossModes + c / lineModes];
                testBasis[c * points + q] = basis[q * modes + c];
            }
        }
        // The one function on a line's points that is orthogonal to all its modes, with mean square one.
        topMode = new double[linePoints];
        topWeights = new double[linePoints];
        for (int a = 0; a < linePoints; a++) {
            topMode[a] = (a % 2 == 0 ? 1 : -1) / Math.sqrt(linePoints * lineWeights[a]);
            topWeights[a] = topMode[a] * lineWeights[a];
        }
        facePoints = new int[faces * lines];
        for (int i = 0; i < facePoints.length; i++) {
            int face = i / lines;
            facePoints[i] = lineStart(face / 2, i % lines) + face % 2 * (linePoints - 1) * stride(face / 2);
        }
        for (int half = 0; half < 2; half++) {
            mortars[half] = rule.ontoHalf(half);
            mortars[2 + half] = rule.fromHalf(half, lineModes);
        }
    }

    /** The matrix from a face's points to those of one of its halves, or from a {@code finer} half to the face. */
    double[] mortar(int half, boolean finer) {
        return mortars[finer ? 2 + half : half];
    }

    /** All modes at one place. */
    public void modesAt(double xi, double eta, double[] values, int at) {
        double[] along = new double[lineModes];
        double[] across = new double[crossModes];
        Lobatto.legendre(xi, along);
        Lobatto.legendre(eta, across);
        for (int j = 0; j < crossModes; j++) {
            Dense.scale(lineModes, across[j], along, 0, values, at + j * lineModes);
        }
    }

    public double xi(int point) {
        return nodes[point % linePoints];
    }

    public double eta(int point) {
        return dimension == 2 ? nodes[point / linePoints] : 0;
    }

    public double weight(int point) {
        return lineWeights[point % linePoints] * (dimension == 2 ? lineWeights[point / linePoints] : 1);
    }

    /** The distance between neighbouring points along a direction. */
    public int stride(int direction) {
        return direction == 0 ? 1 : linePoints;
    }

    /** The first point of a line. */
    public int lineStart(int direction, int line) {
        return direction == 0 ? line * linePoints : line;
    }

    /** The point at which a line meets a face. */
    public int facePoint(int face, int line) {
        return facePoints[face * lines + line];
    }

    /** The polynomial with the Legendre coefficients that start at {@code at}, anywhere in the cell. */
    public double value(double[] coefficients, int at, double xi, double eta) {
        double[] along = new double[lineModes];
        double[] across = new double[crossModes];
        Lobatto.legendre(xi, along);
        Lobatto.legendre(eta, across);
        double sum = 0;
        for (int j = 0; j < crossModes; j++) {
            sum += across[j] * Dense.dot(lineModes, along, 0, coefficients, at + j * lineModes);
        }
        return sum;
    }

    /**
     * Adds the sums over the points of each mode times {@code values}, by sum factorization, for {@code columns}
     * functions at once: both arrays have one row of that length for each point or mode.
     */
    public void addTested(int columns, double[] values, double[] scratch, double[] tested, int at) {
        int row = linePoints * columns;
        double[] collapsed = values;
        if (dimension == 2) {
            Arrays.fill(scratch, 0, crossModes * row, 0);
            Dense.multiplyAdd(crossModes, lines, row, crossBasis, 0, 1, crossModes, values, 0, row, scratch, 0, row);
            collapsed = scratch;
        }
        for (int j = 0; j < crossModes; j++) {
            int to = at + j * lineModes * columns;
            Dense.multiplyAdd(
                    lineModes,
                    linePoints,
                    columns,
                    lineBasis,
                    0,
                    1,
                    lineModes,
                    collapsed,
                    j * row,
                    columns,
                    tested,
                    to,
                    columns);
        }
    }

    /**
     * The {@link #derivative} matrix, or its transpose, times the values along one line. The matrix changes sign when
     * the line is turned round, so two rows are done at once.
     */
    public void differentiate(boolean transposed, double[] values, int at, int stride, double[] result) {
        int p = linePoints;
        double[] matrix = transposed ? derivativeTransposed : derivative;
        int end = at + (p - 1) * stride;
        for (int a = 0; 2 * a < p; a++) {
            double forwards = 0;
            double backwards = 0;
            for (int b = 0, offset = 0; b < p; b++, offset += stride) {
                forwards += matrix[a * p + b] * values[at + offset];
                backwards -= matrix[a * p + b] * values[end - offset];
            }
            result[a] = forwards;
            result[p - 1 - a] = backwards;
        }
    }

    /** Projects values at the points onto the polynomials, in place, by removing the top mode of each direction. */
    void filter(double[] values, int at, int spacing) {
        for (int direction = 0; direction < dimension; direction++) {
            int stride = stride(direction) * spacing;
            for (int line = 0; line < lines; line++) {
                int start = at + lineStart(direction, line) * spacing;
                double amplitude = 0;
                for (int a = 0; a < linePoints; a++) {
                    amplitude += topWeights[a] * values[start + a * stride];
                }
                for (int a = 0; a < linePoints; a++) {
                    values[start + a * stride] -= amplitude * topMode[a];
                }
            }
        }
    }
}
