package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.linalg.BlockMatrix;
import org.gradflow.solver.internal.system.ConstrainedSystem;
import org.gradflow.solver.internal.system.Layout;

/**
 * What is reported of a state that was computed without its bounds.
 *
 * <p>A linear equation is defined beyond its bounds, so its steps need no constraints: a stage is one linear solve, and
 * nothing that a limiter does adds up over the steps. To report a state, a mean that lies beyond a bound is moved onto
 * it at the cost of the cells nearby. The exact solution lies within the bounds, so that takes as much from the means'
 * L1 error as it can add. Then each cell is projected onto the bounds, and keeps its mean.
 *
 * @param state within the bounds, and with the mass of the free state if it is {@code possible}
 * @param possible whether the bounds can hold that mass
 */
public record Bounded(double[] state, boolean possible) {
    /** What the cells within so many of a cell have not made up for is shared by all. */
    private static final int REACH = 20;

    /** A state that has kept its bounds all along. */
    public static Bounded already(double[] state) {
        return new Bounded(state, true);
    }

    /** @param bounds by species, in place of the system's own */
    public static Bounded of(double[] free, ConstrainedSystem system, IntFunction<Bounds> bounds) {
        Layout layout = system.layout();
        double[] state = free.clone();
        boolean possible = true;
        for (int s = 0; s < layout.species(); s++) {
            int species = s;
            Bounds own = bounds.apply(s);
            if (own.equals(Bounds.NONE)) {
                continue;
            }
            double mass = layout.mass(free, s);
            double size = layout.norm(free, s);
            boundMeans(state, layout, s, own, system.jacobian().loss());
            MeanResidual.Sum rest = new MeanResidual.Sum(
                    () -> layout.mass(state, species) - mass, cell -> 1, MeanResidual.ROUND_OFF * size, size);
            possible &= MeanResidual.remove(state, layout, s, own, rest);
        }
        new Limiting(system::basis, layout, bounds).limitCells(state);
        return new Bounded(state, possible);
    }

    /** All cells pass on their excess at the same time, so the result does not depend on their numbering. */
    private static void boundMeans(double[] state, Layout layout, int s, Bounds bounds, BlockMatrix pattern) {
        double[] volumes = layout.volumes();
        double[] means = new double[layout.cells()];
        double[] received = new double[means.length];
        Arrays.setAll(means, cell -> state[layout.at(cell, s)]);
        boolean any = true;
        for (int sweep = 0; sweep < REACH && any; sweep++) {
            any = false;
            for (int cell = 0; cell < means.length; cell++) {
                if (means[cell] < bounds.lower() || means[cell] > bounds.upper()) {
                    pass(means, volumes, bounds, pattern.coupled(cell), received);
                    any = true;
                }
            }
            for (int cell = 0; cell < means.length && any; cell++) {
                means[cell] = bounds.clamp(means[cell]) + received[cell] / volumes[cell];
                received[cell] = 0;
            }
        }
        for (int cell = 0; cell < means.length; cell++) {
            state[layout.at(cell, s)] = bounds.clamp(means[cell]);
        }
    }

    /** Shares the excess of the first of some cells among them, by the room that each has; evenly if none has any. */
    private static void pass(double[] means, double[] volumes, Bounds bounds, int[] cells, double[] received) {
        double bound = bounds.clamp(means[cells[0]]);
        double excess = means[cells[0]] - bound;
        double room = 0;
        for (int cell : cells) {
            room += volumes[cell] * Math.max(0, Math.signum(excess) * (bound - means[cell]));
        }
        for (int cell : cells) {
            double own = volumes[cell] * Math.max(0, Math.signum(excess) * (bound - means[cell]));
            received[cell] += volumes[cells[0]] * excess * (room > 0 ? own / room : 1.0 / cells.length);
        }
    }
}
