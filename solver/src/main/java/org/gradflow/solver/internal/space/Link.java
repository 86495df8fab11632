package org.gradflow.solver.internal.space;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.Dense;

/**
 * A cell's view of a neighbour across one of its faces. The neighbour's values are seen at the cell's own face points:
 * as they are, interpolated from a coarser neighbour, or projected from two finer ones. What flows through those points
 * reaches the neighbour by the transpose of that map. So a hanging face keeps mass, and the operator stays symmetric.
 */
public final class Link {
    /** In place of a half: the two cells share their whole faces. */
    static final int WHOLE = -1;

    /** The neighbour, and its number for the face. */
    public final int cell;

    public final int face;

    private final ReferenceCell reference;
    private final boolean reversed;
    private final int half;
    private final boolean finer;

    /** Takes the neighbour's face values, in this cell's order, to this cell's face points; empty for the identity. */
    private final double[] matrix;

    /** @param half the half of the coarser cell's face that the finer one covers, in this cell's direction */
    Link(int cell, int face, boolean reversed, int half, boolean finer, ReferenceCell reference) {
        this.cell = cell;
        this.face = face;
        this.reversed = reversed;
        this.half = half;
        this.finer = finer;
        this.reference = reference;
        matrix = half == WHOLE ? ReferenceCell.IDENTITY : reference.mortar(half, finer);
    }

    /** Which of the neighbour's links on the shared face leads back. */
    int backIndex() {
        return half == WHOLE || finer ? 0 : reversed ? 1 - half : half;
    }

    /** Adds the neighbour's part of a field over all points, as seen at this cell's face points. */
    public void addTrace(double[] field, double[] seen, int at) {
        int first = cell * reference.points;
        int lines = reference.lines;
        for (int from = 0; from < lines; from++) {
            double value = field[first + point(from)];
            if (half == WHOLE) {
                seen[at + from] += value;
            } else {
                for (int line = 0; line < lines; line++) {
                    seen[at + line] += matrix[line * lines + from] * value;
                }
            }
        }
    }

    /** The same for rows of {@code n} numbers at the neighbour's points. Overwrites one row for each face point. */
    public void trace(int n, double[] rows, double[] seen) {
        int lines = reference.lines;
        for (int line = 0; line < lines; line++) {
            if (half == WHOLE) {
                System.arraycopy(rows, point(line) * n, seen, line * n, n);
                continue;
            }
            Arrays.fill(seen, line * n, (line + 1) * n, 0);
            for (int from = 0; from < lines; from++) {
                Dense.add(n, matrix[line * lines + from], rows, point(from) * n, seen, line * n);
            }
        }
    }

    /** Takes what flows into this cell at its face points out of the neighbour's points. */
    public void withdraw(double[] flows, int at, double[] gains) {
        int lines = reference.lines;
        for (int to = 0; to < lines; to++) {
            double sum = half == WHOLE ? flows[at + to] : 0;
            for (int line = 0; line < lines && half != WHOLE; line++) {
                sum += matrix[line * lines + to] * flows[at + line];
            }
            gains[point(to)] -= sum;
        }
    }

    /** The same for a row of {@code n} numbers at each point. */
    public void withdraw(int n, double[] flows, int at, double[] gains) {
        int lines = reference.lines;
        for (int to = 0; to < lines; to++) {
            int row = point(to) * n;
            if (half == WHOLE) {
                Dense.add(n, -1, flows, at + to * n, gains, row);
            } else {
                for (int line = 0; line < lines; line++) {
                    Dense.add(n, -matrix[line * lines + to], flows, at + line * n, gains, row);
                }
            }
        }
    }

    /** Whether the two cells share their whole faces, so that their face points coincide. */
    public boolean matches() {
        return half == WHOLE;
    }

    /** Whether this link is the one that holds a face point. */
    public boolean covers(int line) {
        return !finer || 2 * line / reference.lines == half;
    }

    /** The point of the neighbour, within it, that is nearest to a face point which the link covers. */
    public int nearest(int line) {
        return reference.facePoint(face, nearestLine(line));
    }

    /** The neighbour's number, on the face, for the {@link #nearest} point. */
    public int nearestLine(int line) {
        if (half == WHOLE) {
            return turned(line);
        }
        double own = reference.xi(line);
        double there = finer ? 2 * own + 1 - 2 * half : (own + 2 * half - 1) / 2;
        int best = 0;
        for (int other = 1; other < reference.lines; other++) {
            best = Math.abs(reference.xi(other) - there) < Math.abs(reference.xi(best) - there) ? other : best;
        }
        return turned(best);
    }

    private int point(int line) {
        return reference.facePoint(face, turned(line));
    }

    private int turned(int line) {
        return reversed ? reference.lines - 1 - line : line;
    }
}
