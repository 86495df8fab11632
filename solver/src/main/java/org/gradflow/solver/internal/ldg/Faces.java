package org.gradflow.solver.internal.ldg;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gradflow.mesh.Geometry;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * The numerical flux, as coefficients on the faces of every cell. A <em>face</em> is numbered {@code cell * faces +
 * side}, so an inner one appears once for each of its cells, and a <em>face point</em> {@code face * lines + line}.
 */
final class Faces {
    /** The face term of the symmetric flux, in units of (k + 1)^2 / h. Each of a face's two cells adds half. */
    private static final double INNER_PENALTY = 0.2;

    private static final double HELD_PENALTY = 1;

    /** By face: how much of the jump enters the cell's gradient, signed by the face's direction. */
    final double[] share;
    /** By face: how much of the jump enters the difference between the two orientations. */
    final double[] split;
    /** By face: the index of the equation's side that holds it, or -1. */
    final int[] side;
    /** By face point: the point whose values lie beyond it. That is a ghost point if held, and itself on a wall. */
    final int[] outside;
    /** By face point: the neighbour's face point at the same place, or -1. */
    final int[] opposite;
    /** By face point: its quadrature weight. */
    final double[] area;
    /** By face point: the penalty, with the weight. */
    final double[] penalty;
    /** The number of points with the ghost points, which follow those of the cells. */
    final int pointsWithGhosts;

    private final Cells cells;
    private final ReferenceCell reference;
    private final double[][] lifts;

    Faces(Cells cells, Equation equation, Orientation orientation) {
        this.cells = cells;
        reference = cells.reference;
        int count = cells.count * reference.faces;
        share = new double[count];
        split = new double[count];
        side = new int[count];
        outside = new int[count * reference.lines];
        opposite = new int[outside.length];
        area = new double[outside.length];
        penalty = new double[outside.length];
        lifts = new double[cells.count][];
        int ghost = cells.count * reference.points;
        for (int cell = 0; cell < cells.count; cell++) {
            CellMap map = new CellMap(cells.mesh, cell);
            boolean radial = cells.mesh.geometry() != Geometry.CARTESIAN;
            lifts[cell] = radial ? radialLifts(cell, map) : cell == 0 ? plainLifts() : lifts[0];
            for (int f = 0; f < reference.faces; f++) {
                int face = cell * reference.faces + f;
                boolean inner = cells.mesh.neighbour(cell, f) >= 0;
                side[face] = inner ? -1 : Equation.sideOf(equation.sides(), cell, f);
                boolean held =
                        side[face] >= 0 && equation.sides().get(side[face]).held();
                double strength = inner ? weighInner(cell, f, equation.form(), orientation) : held ? HELD_PENALTY : 0;
                share[face] = (2 * (f % 2) - 1) * (held ? 1 : share[face]);
                for (int line = 0; line < reference.lines; line++) {
                    int point = face * reference.lines + line;
                    measure(map, f, line, strength, point);
                    opposite[point] = inner ? opposite(cell, f, line) : -1;
                    outside[point] = held ? ghost++ : inside(inner ? opposite[point] : point);
                }
            }
        }
        pointsWithGhosts = ghost;
    }

    /** The point of the cell at which a face point lies. */
    int inside(int facePoint) {
        int face = facePoint / reference.lines;
        return face / reference.faces * reference.points
                + reference.facePoint(face % reference.faces, facePoint % reference.lines);
    }

    /** What a unit jump at a line's first end, then at its last end, adds to the gradient at the line's points. */
    double[] lifts(int cell) {
        return lifts[cell];
    }

    /** For each cell, itself and then the cells that the operator couples it to. */
    int[][] couplings(Metric metric) {
        int[][] couplings = new int[cells.count][];
        for (int cell = 0; cell < cells.count; cell++) {
            Set<Integer> coupled = new LinkedHashSet<>(List.of(cell));
            for (int f = 0; f < reference.faces; f++) {
                int neighbour = cells.mesh.neighbour(cell, f);
                if (neighbour >= 0) {
                    coupled.add(neighbour);
                    for (int other = 0; other < reference.faces; other++) {
                        if (linked(neighbour, cells.mesh.neighbourFace(cell, f), other, metric)) {
                            coupled.add(cells.mesh.neighbour(neighbour, other));
                        }
                    }
                }
            }
            couplings[cell] =
                    coupled.stream().filter(c -> c >= 0).mapToInt(c -> c).toArray();
        }
        return couplings;
    }

    /** The factor with which a jump on one face of a cell enters the flux through another, or the same. */
    double link(int cell, int first, int second) {
        int a = cell * reference.faces + first;
        int b = cell * reference.faces + second;
        return share[a] * share[b] + (first / 2 == second / 2 ? split[a] * split[b] : 0);
    }

    private boolean linked(int cell, int first, int second, Metric metric) {
        return (first / 2 == second / 2 || metric.skewed[cell]) && link(cell, first, second) != 0;
    }

    /** Sets an inner face's share and split, and returns the strength of its penalty. */
    private double weighInner(int cell, int f, Equation.Form form, Orientation orientation) {
        int face = cell * reference.faces + f;
        if (orientation != Orientation.BOTH) {
            share[face] = facesLeft(cell, f) == (orientation == Orientation.LEFT) ? 1 : 0;
            return 0;
        }
        // At degree 0 the jump is the whole gradient, so a penalty on top of it would change the equation. There the
        // penalty takes its place, which is the upwind finite volume scheme.
        if (reference.degree == 0 && form == Equation.Form.GRADIENT) {
            return 0.5;
        }
        share[face] = 0.5;
        split[face] = 0.5;
        return reference.degree == 0 ? 0 : INNER_PENALTY / 2;
    }

    /** Whether the face's outward normal points against a fixed direction that no usual mesh is aligned with. */
    private boolean facesLeft(int cell, int f) {
        CellMap map = new CellMap(cells.mesh, cell);
        int sign = 2 * (f % 2) - 1;
        double turn = f / 2 == 0 ? sign : -sign;
        return turn * (map.tangentY(1 - f / 2, sign) - 0.7390851332 * map.tangentX(1 - f / 2, sign)) < 0;
    }

    private void measure(CellMap map, int f, int line, double strength, int point) {
        int q = reference.facePoint(f, line);
        double length = map.length(1 - f / 2, 2 * (f % 2) - 1);
        area[point] =
                (reference.dimension == 2 ? reference.lineWeights[line] : 1) * length * map.shell(reference.xi(q));
        double width = map.determinant(reference.xi(q), reference.eta(q)) / length;
        penalty[point] = strength * reference.lineModes * reference.lineModes * area[point] / width;
    }

    private int opposite(int cell, int f, int line) {
        Mesh mesh = cells.mesh;
        int face = mesh.neighbour(cell, f) * reference.faces + mesh.neighbourFace(cell, f);
        return face * reference.lines + (mesh.reversed(cell, f) ? reference.lines - 1 - line : line);
    }

    private double[] plainLifts() {
        return lifts(reference.lineBasis, 1, 1);
    }

    private double[] radialLifts(int cell, CellMap map) {
        double thickness = map.determinant(0, 0) / cells.volumes[cell];
        return lifts(cells.basis(cell), map.shell(-1) * thickness, map.shell(1) * thickness);
    }

    private double[] lifts(double[] basis, double first, double last) {
        int p = reference.linePoints;
        int m = reference.lineModes;
        double[] both = new double[2 * p];
        Dense.apply(p, m, first, basis, 0, basis, 0, both, 0);
        Dense.apply(p, m, last, basis, 0, basis, (p - 1) * m, both, p);
        return both;
    }
}
