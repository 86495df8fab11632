package org.gradflow.solver;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Evaluator;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.setup.Text;
import org.gradflow.solver.internal.space.Points;

/**
 * The result of a run. Every number in it is finite.
 *
 * @param space that of the last snapshot. It is the problem's, unless faces were put on the jumps of a coefficient or
 *     the mesh was adapted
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
        Work work,
        Details details) {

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

    /**
     * What else a run found. The arrays are not copied, and must not be changed.
     *
     * @param estimates one for each snapshot, from the first on; fewer if the error was not or could not be estimated
     * @param inflows for each open side, the mass of u that has come in through it by each step
     * @param species the further ones
     * @param hasEntropy whether the equation has an entropy; if not, that of every step is 0
     * @param notes what the user may want to know, but need not doubt the result for
     */
    public record Details(
            List<ErrorEstimate> estimates,
            Map<String, double[]> inflows,
            List<Species> species,
            boolean hasEntropy,
            List<String> notes) {
        /** Those of a run that kept none. */
        public static final Details NONE = new Details(List.of(), Map.of(), List.of(), true, List.of());

        public Details {
            estimates = List.copyOf(estimates);
            inflows = Collections.unmodifiableMap(new LinkedHashMap<>(inflows));
            species = List.copyOf(species);
            notes = List.copyOf(notes);
        }
    }

    /**
     * The record of a further species.
     *
     * @param steps as those of u, with this species' own mass, extremes and budget
     * @param inflows as {@link Details#inflows}
     */
    public record Species(String name, Bounds bounds, List<Step> steps, Map<String, double[]> inflows) {
        public Species {
            steps = List.copyOf(steps);
            inflows = Collections.unmodifiableMap(new LinkedHashMap<>(inflows));
        }
    }

    /** A solution without {@link Details}. */
    public Solution(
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
        this(
                space,
                bounds,
                snapshots,
                steps,
                status,
                message,
                warnings,
                decayExpected,
                entropyRoundOff,
                work,
                Details.NONE);
    }

    public Solution {
        snapshots = List.copyOf(snapshots);
        steps = List.copyOf(steps);
        warnings = List.copyOf(warnings);
    }

    /** The snapshot of the latest time. */
    public Snapshot last() {
        return snapshots.get(snapshots.size() - 1);
    }

    /** The space of a snapshot, which changes with time where the mesh is adapted. */
    public Space space(Snapshot snapshot) {
        return snapshot.space().orElse(space);
    }

    /** The estimated error of a snapshot, if there is an estimate. */
    public Optional<ErrorEstimate> estimate(Snapshot snapshot) {
        return details.estimates.stream()
                .filter(estimate -> estimate.time() == snapshot.time())
                .findFirst();
    }

    /** The values of a snapshot at the quadrature points, within the bounds. */
    public double[] values(Snapshot snapshot) {
        double[] values = space(snapshot).values(snapshot.coefficients());
        Arrays.setAll(values, i -> bounds.clamp(values[i]));
        return values;
    }

    /** Compares a snapshot with a formula in x, y and t. */
    public Errors errors(Snapshot snapshot, Formula exact) {
        Points points = space(snapshot).points();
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
