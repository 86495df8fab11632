package org.gradflow.solver.internal.space;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * What meets across the faces of the cells. A <em>face</em> is numbered {@code cell * faces + side}, so an inner one
 * appears once for each of its cells, and a <em>face point</em> {@code face * lines + line}. The arrays are shared and
 * must not be changed.
 */
public final class Faces {
    /** By face point: the nearest point of the neighbour; the cell's own on the boundary. */
    public final int[] nearest;

    /** By face point: the nearest face point of the neighbour; itself on the boundary. */
    public final int[] facing;

    /** By cell: a bit for each side whose points do not coincide with those beyond, since it is a hanging face. */
    public final byte[] hanging;

    /** By cell: a bit for each side on the boundary. */
    public final byte[] outer;

    public final Adjacency neighbours;

    private final ReferenceCell reference;
    private final CellKernels kernels;
    private final Link[][] links;

    Faces(Forest forest, ReferenceCell reference) {
        this.reference = reference;
        kernels = CellKernels.of(reference);
        int count = forest.count();
        links = new Link[count * reference.faces][];
        nearest = new int[count * reference.facePoints];
        facing = new int[nearest.length];
        hanging = new byte[count];
        outer = new byte[count];
        for (int cell = 0, face = 0; cell < count; cell++) {
            for (int side = 0; side < reference.faces; side++, face++) {
                links[face] = forest.links(cell, side, reference);
                connect(cell, side, links[face]);
                boolean level = links[face].length == 0 || links[face][0].mortar.whole();
                hanging[cell] |= (byte) (level ? 0 : 1 << side);
                outer[cell] |= (byte) (links[face].length == 0 ? 1 << side : 0);
            }
        }
        neighbours = neighbours(face -> true);
    }

    private void connect(int cell, int side, Link[] across) {
        int first = (cell * reference.faces + side) * reference.lines;
        for (int line = 0; line < reference.lines && across.length == 0; line++) {
            nearest[first + line] = cell * reference.points + reference.facePoint(side, line);
            facing[first + line] = first + line;
        }
        for (Link link : across) {
            int[] lines = link.mortar.nearest();
            for (int line = 0; line < lines.length; line++) {
                if (lines[line] >= 0) {
                    nearest[first + line] = link.cell * reference.points + reference.facePoint(link.face, lines[line]);
                    facing[first + line] = (link.cell * reference.faces + link.face) * lines.length + lines[line];
                }
            }
        }
    }

    /** Each cell's neighbours across some of the faces. */
    public Adjacency neighbours(IntPredicate counts) {
        int[] starts = new int[outer.length + 1];
        int[] found = new int[2 * links.length];
        for (int cell = 0, size = 0; cell < outer.length; cell++) {
            for (int face = cell * reference.faces; face < (cell + 1) * reference.faces; face++) {
                for (int i = 0; i < links[face].length && counts.test(face); i++) {
                    found[size++] = links[face][i].cell;
                }
            }
            starts[cell + 1] = size;
        }
        return new Adjacency(starts, Arrays.copyOf(found, starts[outer.length]));
    }

    /** The neighbours across a face: none on the boundary, and two where they are finer. */
    public Link[] links(int face) {
        return links[face];
    }

    /** A cell's view of its own side. */
    public Link own(int cell, int side) {
        return new Link(cell, side, reference.mortar(Mortar.WHOLE, false, false));
    }

    /** The neighbour's link that leads back. */
    public Link back(Link link) {
        return links[link.cell * reference.faces + link.face][link.mortar.backIndex()];
    }

    /** Writes a field over all points as it is beyond each face point of a cell; on the boundary that is its own. */
    public void beyond(int cell, double[] field, double[] seen, int at) {
        for (int i = 0, point = cell * reference.facePoints; i < reference.facePoints; i++) {
            seen[at + i] = field[nearest[point + i]];
        }
        for (int sides = hanging[cell]; sides != 0; sides &= sides - 1) {
            int side = Integer.numberOfTrailingZeros(sides);
            interpolate(cell * reference.faces + side, field, seen, at + side * reference.lines);
        }
    }

    /** The same for one side. */
    public void beyond(int cell, int side, double[] field, double[] seen, int at) {
        int face = cell * reference.faces + side;
        if ((hanging[cell] >> side & 1) != 0) {
            interpolate(face, field, seen, at);
            return;
        }
        for (int line = 0, point = face * reference.lines; line < reference.lines; line++) {
            seen[at + line] = field[nearest[point + line]];
        }
    }

    /** Writes, for each face point of a cell, what the neighbours' inflows at their face points take from it. */
    public void taken(int cell, double[] inflows, double[] taken) {
        for (int i = 0, point = cell * reference.facePoints; i < reference.facePoints; i++) {
            taken[i] = inflows[facing[point + i]];
        }
        int lines = reference.lines;
        for (int sides = hanging[cell] | outer[cell]; sides != 0; sides &= sides - 1) {
            int side = Integer.numberOfTrailingZeros(sides);
            Arrays.fill(taken, side * lines, (side + 1) * lines, 0);
            for (Link link : links[cell * reference.faces + side]) {
                int from = (link.cell * reference.faces + link.face) * lines;
                kernels.withdrawal().run(back(link).mortar.matrix(), inflows, from, taken, side * lines);
            }
        }
    }

    private void interpolate(int face, double[] field, double[] seen, int at) {
        Arrays.fill(seen, at, at + reference.lines, 0);
        for (Link link : links[face]) {
            int first = link.cell * reference.points + reference.facePoint(link.face, 0);
            kernels.trace(link.face / 2).run(link.mortar.matrix(), field, first, seen, at);
        }
    }
}
