package org.gradflow.solver.internal.space;

/**
 * How a cell sees a neighbour's values on a face at its own points there: as they are, interpolated from a coarser
 * neighbour, or projected from one of two finer ones. What flows through those points reaches the neighbour by the
 * transpose of that map. So a hanging face keeps mass, and the operator stays symmetric.
 *
 * @param whole whether the two cells share their whole faces, so that their points there coincide
 * @param plain whether the map is the identity
 * @param matrix the map, row by row
 * @param nearest for each of the cell's lines, the neighbour's that is nearest; -1 where the other neighbour lies
 * @param selection the matrix that picks those
 * @param backIndex which of the neighbour's links on the face leads back
 */
public record Mortar(boolean whole, boolean plain, double[] matrix, int[] nearest, double[] selection, int backIndex) {
    /** In place of a half: the two cells share their whole faces. */
    static final int WHOLE = -1;

    /**
     * @param half the half of the coarser cell's face that the finer one covers, in the cell's own direction
     * @param reversed whether the neighbour counts its lines the other way
     */
    static Mortar of(Lobatto rule, int lines, int half, boolean finer, boolean reversed) {
        boolean whole = half == WHOLE || lines == 1;
        double[] map = whole ? new double[0] : finer ? rule.fromHalf(half, lines - 1) : rule.ontoHalf(half);
        double[] matrix = new double[lines * lines];
        double[] selection = new double[lines * lines];
        int[] nearest = new int[lines];
        for (int line = 0; line < lines; line++) {
            int best = whole ? line : nearest(rule.nodes(), line, half, finer);
            boolean covered = whole || !finer || 2 * line / lines == half;
            nearest[line] = !covered ? -1 : reversed ? lines - 1 - best : best;
            for (int from = 0; from < lines; from++) {
                int there = reversed ? lines - 1 - from : from;
                matrix[line * lines + there] = whole ? (from == line ? 1 : 0) : map[line * lines + from];
                selection[line * lines + there] = there == nearest[line] ? 1 : 0;
            }
        }
        int backIndex = whole || finer ? 0 : reversed ? 1 - half : half;
        return new Mortar(whole, lines == 1 || (whole && !reversed), matrix, nearest, selection, backIndex);
    }

    private static int nearest(double[] nodes, int line, int half, boolean finer) {
        double there = finer ? 2 * nodes[line] + 1 - 2 * half : (nodes[line] + 2 * half - 1) / 2;
        int best = 0;
        for (int other = 1; other < nodes.length; other++) {
            best = Math.abs(nodes[other] - there) < Math.abs(nodes[best] - there) ? other : best;
        }
        return best;
    }
}
