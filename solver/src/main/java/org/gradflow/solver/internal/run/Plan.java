package org.gradflow.solver.internal.run;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.Integrator.Flux;
import org.gradflow.solver.Integrator.Scheme;
import org.gradflow.solver.Integrator.Steps;
import org.gradflow.solver.internal.kkt.Accuracy;
import org.gradflow.solver.internal.setup.Setup;
import org.gradflow.solver.internal.setup.Text;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.time.ErrorControl;
import org.gradflow.solver.internal.time.HalvingControl;
import org.gradflow.solver.internal.time.StepControl;
import org.gradflow.solver.internal.time.Tableau;

/**
 * The settings of an integrator.
 *
 * @param outputs the times to store after the start, rising and ending with the end
 * @param steadyTolerance 0 for none
 */
public record Plan(
        double[] outputs,
        Scheme scheme,
        Flux flux,
        Steps steps,
        double tolerance,
        double maxStep,
        double alpha,
        double steadyTolerance,
        OptionalDouble accuracy,
        boolean estimate) {
    /** The first target for the error of one step, as a fraction of the accuracy. */
    static final double TIME = 0.15;

    /** What Newton's method may leave, as a fraction of the error of a step. */
    private static final double NEWTON_SHARE = 0.2;

    /** With an accuracy, a run of few steps may leave so many times that error in all, but at most once in each. */
    private static final double NEWTON_BUDGET = 12;

    private static final double LINEAR = 1e-7;
    private static final int MOST_ITERATIONS = 25;
    private static final double MOST_PLANNED_STEPS = 1e7;

    Tableau tableau(int degree) {
        int order =
                switch (scheme) {
                    case AUTO -> steps == Steps.ERROR ? 4 : Math.min(4, degree + 1);
                    case BACKWARD_EULER -> 1;
                    case DIRK2 -> 2;
                    case DIRK3 -> 3;
                    case DIRK4 -> 4;
                };
        return Tableau.of(order, steps == Steps.ERROR);
    }

    /** @param timeScale the time in which the initial rate would change the solution by its own magnitude */
    StepControl control(Setup setup, double errorPerStep, double timeScale) {
        double span = setup.end - setup.start;
        boolean byWidth = steps == Steps.PAPER || (steps == Steps.FIXED && Double.isInfinite(maxStep));
        double largest = Math.min(maxStep, byWidth ? alpha * narrowestCell(setup.model.mesh()) : span);
        if (span / largest > MOST_PLANNED_STEPS) {
            throw new InvalidInputException(
                    largest == maxStep ? "max_step" : "alpha",
                    Text.of(
                            "gives steps of %s, so the run would take %s of them. Raise it, or let the error set the"
                                    + " steps.",
                            largest, Text.number(span / largest, 2)));
        }
        Tableau tableau = tableau(setup.model.degree());
        if (steps == Steps.ERROR) {
            double first = timeScale < span ? Math.max(timeScale, 1e-12 * span) : span;
            return new ErrorControl(tableau, errorPerStep, largest, first, size -> stages(errorPerStep, size / span));
        }
        if (accuracy.isEmpty()) {
            return new HalvingControl(tableau, largest, HalvingControl.EXACT);
        }
        // A pass that aims lower than the first takes shorter steps.
        double size = largest * Math.pow(errorPerStep / (TIME * accuracy.getAsDouble()), 1.0 / tableau.order());
        return new HalvingControl(tableau, size, stages(errorPerStep, size / span));
    }

    /** How well the stages of a step are solved, which is a fraction of the run. */
    private Accuracy stages(double errorPerStep, double fraction) {
        double share =
                accuracy.isEmpty() ? NEWTON_SHARE : Math.max(NEWTON_SHARE, Math.min(1, NEWTON_BUDGET * fraction));
        // The preconditioner sweeps one way, and a front magnifies that. At the default tolerance its error is kept
        // near round-off, so that a symmetric problem has a symmetric solution; a loose one gives that up for speed.
        double linear = accuracy.isEmpty() && errorPerStep < 1e-4 ? LINEAR : Accuracy.ROUGH_LINEAR;
        return new Accuracy(Math.min(errorPerStep, 1e-2) * share, linear, MOST_ITERATIONS);
    }

    private static double narrowestCell(Mesh mesh) {
        return IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> new CellMap(mesh, cell).width())
                .min()
                .orElseThrow();
    }
}
