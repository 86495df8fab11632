package org.gradflow.solver.internal.ldg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gradflow.mesh.Axis;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Equations;
import org.gradflow.solver.internal.model.Side;
import org.gradflow.solver.internal.space.Adjacency;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Link;
import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * What lies beyond each face. Across most faces it is the neighbour's points. An open boundary, and an interface where
 * a coefficient jumps, have <em>ghost</em> points in their place: the density from beyond, at the cell's own position,
 * so that the cell can apply its own laws to it.
 */
final class Ghosts {
    final Sample sample;

    /** By face: its first ghost, or -1. */
    final int[] first;

    /** The faces that have ghosts, in the order of those. */
    final int[] faces;

    /** By ghost: the point of its cell at which it lies. */
    final int[] inside;

    /** By cell: a bit for each side that has ghosts, or joins the two ends of a periodic axis. */
    final byte[] unusual;

    /** The neighbours across the faces that have no ghosts. */
    final Adjacency alike;

    /** By species and ghost: the derivative of its density by the trace that it is made from; zero where held. */
    final double[][] gain;

    private final boolean[] withGhosts;
    private final Cells cells;
    private final ReferenceCell reference;

    Ghosts(Equations equations, Cells cells) {
        this.cells = cells;
        reference = cells.reference;
        int lines = reference.lines;
        first = new int[cells.count * reference.faces];
        unusual = new byte[cells.count];
        withGhosts = new boolean[cells.count];
        boolean periodic = cells.mesh.axes().stream().anyMatch(Axis::periodic);
        boolean layered = !equations.regions().isEmpty() || equations.jumpsX().length + equations.jumpsY().length > 0;
        List<Integer> found = new ArrayList<>();
        for (int cell = 0, face = 0; cell < cells.count; cell++) {
            for (int side = 0; side < reference.faces; side++, face++) {
                Link[] links = cells.faces.links(face);
                boolean ghostly =
                        links.length == 0 ? isOpen(equations, face) : layered && isInterface(equations, face, links[0]);
                first[face] = ghostly ? found.size() * lines : -1;
                if (ghostly) {
                    found.add(face);
                    withGhosts[cell] = true;
                }
                unusual[cell] |= (byte) (ghostly || (periodic && cells.forest.isSeam(cell, side)) ? 1 << side : 0);
            }
        }
        alike = layered ? cells.faces.neighbours(face -> first[face] < 0) : cells.faces.neighbours;
        faces = found.stream().mapToInt(face -> face).toArray();
        inside = new int[faces.length * lines];
        Arrays.setAll(inside, ghost -> own(faces[ghost / lines], ghost % lines));
        sample = new Sample(equations, cells, atGhosts(cells.points.x()), atGhosts(cells.points.y()));
        for (int face : faces) {
            sample.placeIn(face / reference.faces, first[face], first[face] + lines);
        }
        gain = new double[equations.species().size()][inside.length];
        Arrays.stream(gain).forEach(row -> Arrays.fill(row, 1));
    }

    /** The point of the cell at which a face point lies. */
    int own(int face, int line) {
        return face / reference.faces * reference.points + reference.facePoint(face % reference.faces, line);
    }

    boolean isInner(int face) {
        return cells.faces.links(face).length > 0;
    }

    boolean hasAny(int cell) {
        return withGhosts[cell];
    }

    /** Writes a field over all points as it is beyond a face: the neighbours' trace, or on the boundary its own. */
    void trace(int face, double[] field, double[] seen, int at) {
        cells.faces.beyond(face / reference.faces, face % reference.faces, field, seen, at);
    }

    /** The index of the first of the sides that holds a boundary face; -1 if it is closed. */
    int sideOf(List<Equation.Condition> sides, int face) {
        for (int index = 0; index < sides.size(); index++) {
            if (nameOf(sides.get(index).side(), face) >= 0) {
                return sides.get(index).side().isOpen() ? index : -1;
            }
        }
        return -1;
    }

    int nameOf(Side side, int face) {
        int root = cells.forest.branch(face / reference.faces).root();
        return side.faces().nameOf(cells.forest.roots.meshCell(root, face % reference.faces), face % reference.faces);
    }

    private boolean isOpen(Equations equations, int face) {
        return equations.species().stream().anyMatch(equation -> sideOf(equation.sides(), face) >= 0);
    }

    private boolean isInterface(Equations equations, int face, Link link) {
        int cell = face / reference.faces;
        for (int region : equations.regions()) {
            if (cells.inRegion(cell, region) != cells.inRegion(link.cell, region)) {
                return true;
            }
        }
        return separates(equations.jumpsX(), cells.points.x(), face, link)
                || separates(equations.jumpsY(), cells.points.y(), face, link);
    }

    /**
     * Whether a line of jumps runs along a face: all of its points lie on one side, and the neighbour's on the other.
     */
    private boolean separates(double[] jumps, double[] coordinate, int face, Link link) {
        if (jumps.length == 0) {
            return false;
        }
        int here = piece(jumps, coordinate[own(face, 0)]);
        int there = piece(jumps, coordinate[link.cell * reference.points + reference.facePoint(link.face, 0)]);
        int last = reference.lines - 1;
        return here != there
                && here == piece(jumps, coordinate[own(face, last)])
                && there
                        == piece(
                                jumps, coordinate[link.cell * reference.points + reference.facePoint(link.face, last)]);
    }

    private static int piece(double[] jumps, double position) {
        int found = Arrays.binarySearch(jumps, position);
        return found >= 0 ? found : -found - 1;
    }

    private double[] atGhosts(double[] field) {
        return Arrays.stream(inside).mapToDouble(point -> field[point]).toArray();
    }
}
