package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * How one term in a cell answers a change beyond one of its faces, line by line: δP of the pressure there, and δu of a
 * density. The coefficients lie in one array, at the places that the methods give. One instance serves one thread.
 */
final class Response {
    final double[] values;

    /** Whether δu is that of the nearest point beyond, and not the trace. */
    boolean byNearest;

    /** Whether the pressure beyond is that of ghosts, and follows the density by {@link #ghost}. */
    boolean byGhosts;

    private final int lines;
    private final int modes;

    Response(ReferenceCell reference) {
        lines = reference.lines;
        modes = reference.lineModes;
        values = new double[tested(lines)];
    }

    /** The inflow for a unit δP: by the penalty alone, until the response is completed. */
    int near(int line) {
        return line;
    }

    /** The inflow for a unit δu. */
    int direct(int line) {
        return lines + line;
    }

    int ghost(int line) {
        return 2 * lines + line;
    }

    /** A run over the modes of a line: the loss of each for a unit inflow. */
    int entry() {
        return 3 * lines;
    }

    /** The same for a unit δP. */
    int tested(int line) {
        return entry() + (line + 1) * modes;
    }
}
