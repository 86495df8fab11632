package org.gradflow.solver.internal.space;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gradflow.solver.internal.linalg.Dense;

/** The tensor-product Legendre basis and its Gauss-Lobatto points. The arrays are shared and must not be changed. */
public final class ReferenceCell {
    private static final Map<List<Integer>, ReferenceCell> KNOWN = new ConcurrentHashMap<>();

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

    /** The points on all faces, where a corner counts for each of its faces. */
    public final int facePoints;
    /** The weights along one direction; they sum to one. */
    public final double[] lineWeights;
    /** The modes of one direction at its points, one point a row. */
    public final double[] lineBasis;
    /** Takes values along a line to derivatives, for a cell of width one. */
    public final double[] derivative;
    /** All modes at all points, one point a row. */
    public final double[] basis;
    /** The transpose of the basis. */
    public final double[] testBasis;

    private final double[] nodes;
    private final int crossModes;
    private final int[] pointsOfFaces;
    private final Mortar[] mortars = new Mortar[10];

    private ReferenceCell(int dimension, int degree) {
        this.dimension = dimension;
        this.degree = degree;
        lineModes = degree + 1;
        linePoints = degree + 2;
        lines = dimension == 2 ? linePoints : 1;
        crossModes = dimension == 2 ? lineModes : 1;
        modes = lineModes * crossModes;
        points = linePoints * lines;
        faces = 2 * dimension;
        facePoints = faces * lines;
        Lobatto rule = Lobatto.of(linePoints);
        nodes = rule.nodes();
        lineWeights = rule.weights();
        lineBasis = rule.basis(lineModes);
        double[] crossBasis = dimension == 2 ? lineBasis : new double[] {1};
        derivative = rule.derivative();
        basis = new double[points * modes];
        testBasis = new double[points * modes];
        for (int q = 0; q < points; q++) {
            for (int c = 0; c < modes; c++) {
                basis[q * modes + c] = lineBasis[q % linePoints * lineModes + c % lineModes]
                        * crossBasis[q / linePoints * crossModes + c / lineModes];
                testBasis[c * points + q] = basis[q * modes + c];
            }
        }
        pointsOfFaces = new int[facePoints];
        for (int i = 0; i < pointsOfFaces.length; i++) {
            int face = i / lines;
            pointsOfFaces[i] = lineStart(face / 2, i % lines) + face % 2 * (linePoints - 1) * stride(face / 2);
        }
        for (int i = 0; i < mortars.length; i++) {
            mortars[i] = Mortar.of(rule, lines, i / 2 < 4 ? i / 2 % 2 : Mortar.WHOLE, i / 4 == 1, i % 2 == 1);
        }
    }

    public static ReferenceCell of(int dimension, int degree) {
        return KNOWN.computeIfAbsent(List.of(dimension, degree), key -> new ReferenceCell(dimension, degree));
    }

    /** As {@link Mortar#of}. */
    Mortar mortar(int half, boolean finer, boolean reversed) {
        return mortars[(half == Mortar.WHOLE ? 8 : (finer ? 4 : 0) + 2 * half) + (reversed ? 1 : 0)];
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

    /** The place of the {@code a}-th point of a line, from -1 to 1. */
    public double node(int a) {
        return nodes[a];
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

    /** The {@code a}-th point of a line. */
    public int point(int direction, int line, int a) {
        return lineStart(direction, line) + a * stride(direction);
    }

    /** The point at which a line meets a face. */
    public int facePoint(int face, int line) {
        return pointsOfFaces[face * lines + line];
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
}
