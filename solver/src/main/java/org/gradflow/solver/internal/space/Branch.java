package org.gradflow.solver.internal.space;

import org.jspecify.annotations.Nullable;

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
        return (2.0 * offset + 1 + coordinate) / (1 << up) - 1;
    }

    /** This branch as a part of one of its ancestors, as if that were the first root. */
    Branch in(Branch ancestor) {
        int up = level - ancestor.level;
        return new Branch(0, up, i - (ancestor.i << up), j - (ancestor.j << up));
    }

    /** A record's own is put together at run time, which costs a short run more than all its calls do. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Branch that && root == that.root && level == that.level && i == that.i && j == that.j;
    }

    @Override
    public int hashCode() {
        return ((root * 31 + level) * 1021 + i) * 1021 + j;
    }

    int index(int direction) {
        return direction == 0 ? i : j;
    }

    /** Whether a face lies on that face of the root. */
    boolean touchesRoot(int face) {
        return index(face / 2) == (face % 2 == 0 ? 0 : (1 << level) - 1);
    }
}
