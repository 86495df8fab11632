package org.gradflow.solver;

import java.util.Arrays;
import java.util.List;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Evaluator;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.space.Points;

/**
 * The result of a run. Every number in it is finite.
 *
 * @param snapshots the initial state, each output time that was reached, and the last good step
 * @param message why the run ended early; empty if it finished
 * @param warnings reasons to doubt the result, each with its cure
 * @param decayExpected whether the entropy must fall: no open side, no source, and a fixed potential
 * @param entropyRoundOff the largest rise of the entropy in one step that round-off can explain
 */
public record Solution(
        Space space,
        Bounds bounds,
        List<Snapshot> snapshots,
        List<Step> steps,
        Status status,
        String message,
        List<String> warnings,
        boolean decayExpected,
        double entropyRoundOff,
        Work work) {

    /** How a run ended. */
    public enum Status {
        FINISHED,
        /** It ended early, as asked, because the solution no longer changed. */
        STEADY,
        /** It could not go on. */
        STOPPED,
        CANCELLED
    }

    /** What a run cost. */
    public record Work(long newtonIterations, long linearIterations, long jacobians, long rejectedSteps) {}

    public Solution {
        snapshots = List.copyOf(snapshots);
        steps = List.copyOf(steps);
        warnings = List.copyOf(warnings);
    }

    /** The snapshot of the latest time. */
    public Snapshot last() {
        return snapshots.get(snapshots.size() - 1);
    }

    /** The values of a snapshot at the quadrature points, within the bounds. */
    public double[] values(Snapshot snapshot) {
        double[] values = space.values(snapshot.coefficients());
        Arrays.setAll(values, i -> bounds.clamp(values[i]));
        return values;
    }

    /** Compares a snapshot with a formula in x, y and t. */
    public Errors errors(Snapshot snapshot, Formula exact) {
        Points points = space.points();
        double[] values = values(snapshot);
        double[] wanted = new double[values.length];
        Evaluator.of(exact).evaluate(points.x(), points.y(), snapshot.time(), values, 0, values.length, wanted);
        double l1 = 0;
        double squares = 0;
        double linf = 0;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(wanted[i])) {
                String place = Text.place(space.mesh(), points.x()[i], points.y()[i]);
                throw new InvalidInputException(
                        "exact",
                        Text.of(
                                "is not finite at %s and t = %s. Give it a value there, with if().",
                                place, snapshot.time()));
            }
            double error = Math.abs(values[i] - wanted[i]);
            l1 += points.weights()[i] * error;
            squares += points.weights()[i] * error * error;
            linf = Math.max(linf, error);
        }
        return new Errors(l1, Math.sqrt(squares), linf);
    }
}
