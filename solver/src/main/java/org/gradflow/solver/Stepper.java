package org.gradflow.solver;

import java.util.List;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;
import org.gradflow.solver.Diagnostics.Figures;
import org.gradflow.solver.internal.kkt.Accuracy;
import org.gradflow.solver.internal.kkt.StageSolver;
import org.gradflow.solver.internal.kkt.StageSolver.Outcome;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.time.Dirk;
import org.gradflow.solver.internal.time.ErrorControl;
import org.gradflow.solver.internal.time.HalvingControl;
import org.gradflow.solver.internal.time.StepControl;
import org.gradflow.solver.internal.time.Tableau;
import org.jspecify.annotations.Nullable;

/** Finds one acceptable step after another. Its clock counts from the start, so that a late start costs no digits. */
final class Stepper {
    private static final double MOST_PLANNED_STEPS = 1e7;
    /** A step below this fraction of the elapsed time is lost in the clock's round-off. */
    private static final double SHORTEST = 1e-13;

    private static final int MOST_ATTEMPTS = 60;
    private static final int MOST_FORCED = 12;
    private static final int MOST_FAILURES = 8;

    final boolean decayExpected;

    private final Integrator settings;
    private final Cells cells;
    private final Discretization setup;
    private final Workers workers;
    private final List<Equation> forms;
    private final StepControl control;
    private final double start;
    private Engine engine;
    /** The work of an engine that has been replaced. */
    private Solution.Work earlier = new Solution.Work(0, 0, 0, 0);

    private Figures figures;
    private double elapsed;
    private double size;
    private double largestNorm;
    private int attempts;
    private int forced;
    /** How often the form has changed. */
    private int form;

    private int failures;
    /** Whether the last step raised the entropy even when retried. Retrying then rests until it falls by itself. */
    private boolean rising;

    private Outcome lastFailure = Outcome.SOLVED;

    Stepper(Integrator settings, Discretization setup, double start, Workers workers) {
        this.settings = settings;
        this.start = start;
        cells = setup.cells;
        this.setup = setup;
        this.workers = workers;
        forms = FormChoice.of(setup, settings.flux);
        engine = new Engine(setup, forms.get(0), settings.flux, setup.initial, start, workers);
        figures = engine.initial;
        Problem problem = setup.problem;
        decayExpected = problem.boundary.closed()
                && problem.model.source().isZero()
                && !Forcing.varies(problem)
                && !engine.tilted;
        control = control(engine.timeScale, Forcing.varies(problem));
    }

    Dirk dirk() {
        return engine.dirk;
    }

    StageSolver solver() {
        return engine.solver;
    }

    long newtonIterations() {
        return earlier.newtonIterations() + engine.solver.iterations();
    }

    Solution.Work work(long rejected) {
        return new Solution.Work(
                newtonIterations(),
                earlier.linearIterations() + engine.solver.linearIterations(),
                earlier.jacobians() + engine.solver.jacobians(),
                rejected);
    }

    /** The figures of the latest state. */
    Figures figures() {
        return figures;
    }

    double elapsed() {
        return elapsed;
    }

    /** The size of the latest step or attempt. */
    double size() {
        return size;
    }

    /** The number of attempts that the latest step took. */
    int attempts() {
        return attempts;
    }

    /** Why a stage last failed during the latest step; {@code SOLVED} if none did. */
    Outcome lastFailure() {
        return lastFailure;
    }

    /**
     * Finds the next step, which does not pass the elapsed time {@code stop}. The caller reads what it needs of the
     * step and then accepts it in {@link #dirk()}.
     *
     * @return false if there is none, however short
     */
    boolean advance(double stop) {
        boolean retry = false;
        lastFailure = Outcome.SOLVED;
        for (attempts = 1; attempts <= MOST_ATTEMPTS; attempts++) {
            double shortest = Math.min(SHORTEST * elapsed, stop - elapsed);
            size = Math.max(retry ? size / 2 : control.size(stop - elapsed), shortest);
            double reached = size == stop - elapsed ? stop : elapsed + size;
            Figures after = attempt(start + reached, retry);
            if (after == null) {
                control.failed(size);
                if (form == 1 && ++failures > MOST_FAILURES) {
                    changeForm();
                }
                if (size <= shortest) {
                    return false;
                }
            } else if (!retry && !control.accepts(size, error()) && !forces(shortest)) {
                if (size <= shortest) {
                    return false;
                }
            } else if (rises(after) && !retry && !rising && settings.steps != Integrator.Steps.FIXED) {
                retry = true;
            } else if (rises(after) && form == 0 && forms.size() > 1) {
                changeForm();
            } else {
                rising = rises(after);
                figures = after;
                forced = size > 1e4 * shortest ? 0 : forced;
                elapsed = reached;
                return true;
            }
        }
        return false;
    }

    /**
     * Goes from Kirchhoff's form to the gradient form, which is proved to dissipate. If that cannot be solved on this
     * mesh it goes back for good, and any rise is reported.
     */
    private void changeForm() {
        earlier = work(0);
        form++;
        engine = new Engine(setup, forms.get(form % 2), settings.flux, dirk().state(), start + elapsed, workers);
    }

    /** A jump of the data in time can only be stepped over, with a few of the shortest steps. A blow-up never ends. */
    private boolean forces(double shortest) {
        return size <= shortest && ++forced <= MOST_FORCED;
    }

    private boolean rises(Figures after) {
        return decayExpected && after.entropy() > figures.entropy() + Math.max(after.roundOff(), figures.roundOff());
    }

    /** The figures after one attempt; null if it fails. A retry for the entropy is solved more exactly. */
    private @Nullable Figures attempt(double end, boolean retry) {
        Accuracy accuracy = retry ? control.accuracy().sharpened() : control.accuracy();
        Outcome outcome = dirk().attempt(control.tableau(), size, end, accuracy);
        Figures after = outcome == Outcome.SOLVED ? engine.measureAttempt(end) : null;
        if (after == null || !after.defined()) {
            lastFailure = after == null ? outcome : Outcome.UNDEFINED;
            return null;
        }
        return after;
    }

    /** The error relative to the solution, until that has decayed to a millionth of what it was. */
    private double error() {
        largestNorm = Math.max(largestNorm, cells.norm(dirk().state()));
        double magnitude = Math.max(cells.magnitude(dirk().state()), cells.magnitude(dirk().attempted()));
        double error = dirk().error();
        return error <= 1e-14 * cells.norm(dirk().attempted()) ? 0 : error / Math.max(magnitude, 1e-6 * largestNorm);
    }

    private StepControl control(double timeScale, boolean driven) {
        double span = settings.endTime - start;
        boolean byError = settings.steps == Integrator.Steps.ERROR;
        boolean byWidth = settings.steps == Integrator.Steps.PAPER || (!byError && Double.isInfinite(settings.maxStep));
        double largest = Math.min(settings.maxStep, byWidth ? settings.alpha * narrowestCell() : span);
        if (span / largest > MOST_PLANNED_STEPS) {
            throw new InvalidInputException(
                    largest == settings.maxStep ? "max_step" : "alpha",
                    Text.of(
                            "gives steps of %s, so the run would take %s of them. Raise it, or let the"
                                    + " error set the steps.",
                            largest, Text.number(span / largest, 2)));
        }
        int order =
                switch (settings.scheme) {
                    case AUTO -> byError ? 4 : Math.min(4, cells.reference.degree + 1);
                    case BACKWARD_EULER -> 1;
                    case DIRK2 -> 2;
                    case DIRK3 -> 3;
                    case DIRK4 -> 4;
                };
        Tableau tableau = Tableau.of(order, byError);
        if (!byError) {
            return new HalvingControl(tableau, largest);
        }
        double first = timeScale < span ? Math.max(timeScale, 1e-12 * span) : span;
        return new ErrorControl(tableau, settings.tolerance, driven ? Math.min(largest, span / 10) : largest, first);
    }

    private double narrowestCell() {
        return IntStream.range(0, cells.count)
                .mapToObj(cell -> new CellMap(cells.mesh, cell))
                .mapToDouble(map -> Math.min(map.length(0, 0), map.length(cells.reference.dimension - 1, 0)))
                .min()
                .orElseThrow();
    }
}
