package org.gradflow.solver.internal.ldg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Equations;
import org.gradflow.solver.internal.model.Side;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Link;
import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * What lies beyond each face. Across most faces it is the neighbour's points. An open boundary, and an interface where
 * a coefficient jumps, have <em>ghost</em> points in their place: the density from beyond, at the cell's own position,
 * so that the cell can apply its own laws to it.
 *
 * <p>A <em>face</em> is numbered {@code cell * faces + side}, so an inner one appears once for each of its cells, and a
 * <em>face point</em> {@code face * lines + line}.
 */
final class Ghosts {
    final Sample sample;

    /** By face: its first ghost, or -1. */
    final int[] first;

    /** The faces that have ghosts, in the order of those. */
    final int[] faces;

    /** By ghost: the point of its cell at which it lies. */
    final int[] inside;

    /** By face point: the nearest point of the neighbour; the cell's own on the boundary. */
    final int[] nearest;

    /** By face: whether {@link #nearest} lies at the same place, so that no trace has to be interpolated. */
    final boolean[] matched;

    /** By species and ghost: the derivative of its density by the trace that it is made from; zero where held. */
    final double[][] gain;

    private final Cells cells;
    private final ReferenceCell reference;

    Ghosts(Equations equations, Cells cells) {
        this.cells = cells;
        reference = cells.reference;
        int lines = reference.lines;
        first = new int[cells.count * reference.faces];
        matched = new boolean[first.length];
        nearest = new int[first.length * lines];
        List<Integer> found = new ArrayList<>();
        for (int face = 0; face < first.length; face++) {
            Link[] links = cells.links(face / reference.faces, face % reference.faces);
            boolean ghostly = links.length == 0 ? isOpen(equations, face) : isInterface(equations, face, links[0]);
            first[face] = ghostly ? found.size() * lines : -1;
            if (ghostly) {
                found.add(face);
            }
            matched[face] = links.length == 0 || links[0].matches();
            for (int line = 0; line < lines; line++) {
                nearest[face * lines + line] = own(face, line);
                for (Link link : links) {
                    if (link.covers(line)) {
                        nearest[face * lines + line] = link.cell * reference.points + link.nearest(line);
                    }
                }
            }
        }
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
        return cells.links(face / reference.faces, face % reference.faces).length > 0;
    }

    /** Writes a field over all points as it is beyond a face: the neighbours' trace, or on the boundary its own. */
    void trace(int face, double[] field, double[] seen, int at) {
        if (!matched[face]) {
            cells.beyond(face / reference.faces, face % reference.faces, field, seen, at);
            return;
        }
        for (int line = 0, point = face * reference.lines; line < reference.lines; line++, point++) {
            seen[at + line] = field[nearest[point]];
        }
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
