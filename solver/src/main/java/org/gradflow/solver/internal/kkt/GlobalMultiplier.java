package org.gradflow.solver.internal.kkt;

import java.util.Arrays;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.StageMatrix;
import org.gradflow.solver.internal.system.ConstrainedSystem;
import org.gradflow.solver.internal.system.Layout;
import org.gradflow.solver.internal.system.Stage;

/** The paper's μ, one for each species: it takes back evenly the mass that the multipliers Λ add, by (4.9). */
final class GlobalMultiplier {
    /** The least part of the volume that counts as answering μ, when all cells lie on a bound. */
    private static final double LEAST_GAIN = 1e-12;

    private final Layout layout;
    private final boolean[] used;
    private final double[] values;
    private final double[] previous;
    private final double[] changes;

    /** @param wanted whether the mass is kept in this way; otherwise every μ stays zero */
    GlobalMultiplier(ConstrainedSystem system, boolean wanted) {
        layout = system.layout();
        used = new boolean[layout.species()];
        for (int s = 0; s < used.length; s++) {
            used[s] = wanted && !system.bounds(s).equals(Bounds.NONE);
        }
        values = new double[used.length];
        previous = new double[used.length];
        changes = new double[used.length];
    }

    void reset() {
        Arrays.fill(values, 0);
    }

    double of(int species) {
        return values[species];
    }

    /** The left side of (4.9). */
    double residual(Stage stage, int s) {
        return used[s] ? layout.mass(stage.multiplier, s) + values[s] * layout.volume() : 0;
    }

    /** Finds the Newton step of μ, and adds what that does to {@code change}, which is minus the step in Y. */
    void extend(double[] change, Stage stage, ActiveSets activeSets, StageMatrix matrix, double tolerance) {
        System.arraycopy(values, 0, previous, 0, values.length);
        Arrays.fill(changes, 0);
        for (int s = 0; s < used.length; s++) {
            if (!used[s]) {
                continue;
            }
            double[] ofState = new double[change.length];
            double[] ofMultiplier = new double[change.length];
            activeSets.split(change, ofState, ofMultiplier);
            double added = residual(stage, s) - layout.mass(ofMultiplier, s);
            if (added != 0) {
                int mean = s * layout.modes();
                double[] response = new double[change.length];
                Arrays.setAll(ofState, i -> i % layout.block() == mean ? 1 : 0);
                matrix.solve(ofState, tolerance, response);
                activeSets.split(response, ofState, ofMultiplier);
                double volume = layout.volume();
                changes[s] = added / Math.max(volume + layout.mass(ofMultiplier, s), LEAST_GAIN * volume);
                Dense.add(change.length, changes[s], response, 0, change, 0);
            }
        }
    }

    /** Goes a fraction of the Newton step from the previous iterate. */
    void step(double fraction) {
        Arrays.setAll(values, s -> previous[s] - fraction * changes[s]);
    }
}
