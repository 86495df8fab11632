package org.gradflow.solver.internal.data;

import java.util.List;
import java.util.Map;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Interval;

/**
 * Where a formula's value jumps in space. Switches that involve an unknown or a region do not count.
 *
 * @param x the positions of the fixed jumps along lines x = constant, ascending and strictly inside the box. A jump may
 *     cover only a part of its line
 * @param y likewise for lines y = constant
 * @param elsewhere a point {x, y} on each jump that is curved, oblique or moving
 */
public record Jumps(double[] x, double[] y, List<double[]> elsewhere) {
    /** The most jumps along one axis. */
    public static final int MOST = 1_000_000;

    /**
     * The jumps within a box, which gives a range to each input, t included.
     *
     * @throws InvalidInputException with the setting {@code formula}, if there are more than {@link #MOST}
     */
    public static Jumps find(Formula f, Map<String, Interval> box) {
        return f.mayJump() ? new JumpSearch(f, box).run() : new Jumps(new double[0], new double[0], List.of());
    }
}
