package org.gradflow.solver.internal.space;

/**
 * A part of a root cell that was halved {@code level} times in each direction. It is the {@code i}-th along the root's
 * first reference direction, and the {@code j}-th along its second.
 */
public record Branch(int root, int level, int i, int j) {
    /** The branch at a coarser level that holds this one. */
    public Branch ancestor(int ancestorLevel) {
        int up = level - ancestorLevel;
        return new Branch(root, ancestorLevel, i >> up, j >> up);
    }

    /** Child {@code a + 2 b} is the half {@code a} along the first direction and {@code b} along the second. */
    public Branch child(int index) {
        return new Branch(root, level + 1, 2 * i + index % 2, 2 * j + index / 2);
    }

    /** What a reference coordinate of this branch is in one of its ancestors. */
    public double within(Branch ancestor, int direction, double coordinate) {
        int up = level - ancestor.level;
        int offset = direction == 0 ? i - (ancestor.i << up) : j - (ancestor.j << up);
        return Math.scalb(2.0 * offset + 1 + coordinate, -up) - 1;
    }

    int index(int direction) {
        return direction == 0 ? i : j;
    }

    /** Whether a face lies on that face of the root. */
    boolean touchesRoot(int face) {
        return index(face / 2) == (face % 2 == 0 ? 0 : (1 << level) - 1);
    }
}
