package org.gradflow.solver.internal.run;

import java.util.Arrays;
import org.gradflow.solver.Limiter;
import org.gradflow.solver.internal.adapt.Indicator;
import org.gradflow.solver.internal.adapt.Remeshing;
import org.gradflow.solver.internal.kkt.Accuracy;
import org.gradflow.solver.internal.kkt.Bounded;
import org.gradflow.solver.internal.kkt.Limiting;
import org.gradflow.solver.internal.kkt.StageSolver;
import org.gradflow.solver.internal.ldg.LdgSystem;
import org.gradflow.solver.internal.model.Equations;
import org.gradflow.solver.internal.setup.Setup;
import org.gradflow.solver.internal.setup.SpeciesModel;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Forest;
import org.gradflow.solver.internal.space.Transfer;
import org.gradflow.solver.internal.system.Layout;
import org.gradflow.solver.internal.time.Dirk;
import org.gradflow.solver.internal.time.Tableau;
import org.jspecify.annotations.Nullable;

/** A problem on one mesh and in one form, with its current state and all that steps and measures it. */
final class Discretization {
    /** A step of this fraction of the run changes only the species that have no storage. */
    private static final double INSTANT = 1e-18;

    /** What it takes to go on from a state on any mesh. It holds no matrices. */
    record Checkpoint(
            Cells cells, double[] state, double[] reported, double[] multiplier, double[] stored, double time) {}

    final Method method;
    final int form;
    final Equations equations;
    final Cells cells;
    final LdgSystem system;
    final Layout layout;
    final StageSolver solver;
    final Dirk dirk;

    /** The current state as it is reported: the very same array, unless the stages are free of the bounds. */
    private double[] reported;

    /** The same of the attempted step's end, once it has been asked for. */
    private @Nullable Bounded attempted;

    /** Whether the system is finite at the current state. */
    private boolean defined;

    /** The first species' multipliers at the points, until a step has been taken. */
    private double[] initialMultipliers = {};

    private double[] indicatedState = {};
    private double[][] indicated = {};

    private Discretization(Method method, int form, Cells cells) {
        this.method = method;
        this.form = form;
        this.cells = cells;
        equations = method.forms().get(form);
        system = new LdgSystem(
                equations, cells, method.orientation(), method.mass() == Limiter.Mass.ELEMENT, method.workers());
        layout = system.layout();
        solver = new StageSolver(system, method.mass(), method.workers());
        dirk = new Dirk(system, solver);
        reported = dirk.current().state;
    }

    /** Starts from the projected and limited initial data. */
    static Discretization initial(Method method, Forest forest, double time) {
        Setup setup = method.setup();
        Discretization first = new Discretization(method, 0, setup.cells(forest, method.degree()));
        LimitedData data = LimitedData.of(setup, first.equations, first.cells, method.mass(), method.workers());
        first.initialMultipliers = data.multipliers();
        first.defined = first.dirk.start(data.state(), new double[data.state().length], time);
        if (first.defined && setup.model.species().stream().anyMatch(SpeciesModel::isSteady)) {
            Dirk.Span instant = new Dirk.Span(time, INSTANT * (setup.end - setup.start), time, time, time);
            if (first.dirk.attempt(Tableau.BACKWARD_EULER, instant, new Accuracy(1e-10, 1e-8, 200))
                    == StageSolver.Outcome.SOLVED) {
                first.defined = first.dirk.start(first.dirk.attempted().state, new double[data.state().length], time);
            }
        }
        return first;
    }

    /** Goes on from a checkpoint, on a mesh and in a form. */
    static Discretization resumed(Method method, int form, Checkpoint from, Forest forest) {
        Cells before = from.cells();
        boolean same = forest == before.forest;
        Discretization next = new Discretization(method, form, same ? before : new Cells(forest, before.reference));
        Transfer transfer = new Transfer(before, next.cells);
        int count = next.layout.species();
        double[] given = next.equations.freeStages() ? from.state() : from.reported();
        double[] state = same ? given : Remeshing.state(given, transfer, before, next.cells, next.system);
        next.defined = next.dirk.start(state, transfer.apply(from.multiplier(), count), from.time());
        for (int s = 0; s < count; s++) {
            if (next.equations.species().get(s).storage() == null) {
                continue;
            }
            double[] stored = transfer.apply(from.stored(), count);
            for (int cell = 0; cell < next.cells.count; cell++) {
                int at = next.layout.at(cell, s);
                System.arraycopy(stored, at, next.dirk.stored(), at, next.layout.modes());
            }
        }
        next.reported = next.bounded(next.state()).state();
        return next;
    }

    Checkpoint checkpoint() {
        return new Checkpoint(
                cells, state(), reported(), dirk.current().multiplier, dirk.stored(), dirk.current().time);
    }

    boolean isDefined() {
        return defined;
    }

    StageSolver.Outcome attempt(Tableau tableau, Dirk.Span span, Accuracy accuracy) {
        attempted = null;
        return dirk.attempt(tableau, span, accuracy);
    }

    /** The end of the attempted step, as it would be reported. */
    Bounded attempted() {
        Bounded known = attempted == null ? bounded(dirk.attempted().state) : attempted;
        attempted = known;
        return known;
    }

    /** Makes the attempted step's end the current state. */
    void accept() {
        reported = equations.freeStages() ? attempted().state() : reported;
        defined = dirk.accept();
        initialMultipliers = new double[0];
    }

    /** The state that the next step starts from. */
    double[] state() {
        return dirk.current().state;
    }

    /** The same within the bounds, which differs if the stages are free of them. */
    double[] reported() {
        return reported;
    }

    private Bounded bounded(double[] state) {
        return equations.freeStages() ? Bounded.of(state, system, equations::bounds) : Bounded.already(state);
    }

    /** The first species' multipliers at the points of the reported state. */
    double[] multipliers() {
        if (initialMultipliers.length > 0) {
            return initialMultipliers;
        }
        double[] push = solver.multiplierAsDensity(dirk.current());
        Arrays.setAll(push, i -> push[i] + (reported()[i] - state()[i]));
        return new Limiting(cells::basis, layout, equations::bounds)
                .pointMultipliers(reported(), push, equations.freeStages());
    }

    /** Each cell's error by the {@link Indicator}. That of a step's end is asked for again as the next one starts. */
    double[] indicated(double[] state, int species) {
        if (!Arrays.equals(state, indicatedState)) {
            Indicator indicator = new Indicator(cells, system, method.workers());
            indicatedState = state.clone();
            indicated = new double[layout.species()][];
            Arrays.setAll(indicated, s -> indicator.of(state, s));
        }
        return indicated[species];
    }

    /** The time in which the current rate would change a species by its own magnitude. */
    double timeScale() {
        double least = Double.POSITIVE_INFINITY;
        for (int s = 0; s < layout.species(); s++) {
            double time = layout.magnitude(dirk.stored(), s) / layout.norm(dirk.current().rate, s);
            least = time < least && !method.setup().model.species().get(s).isSteady() ? time : least;
        }
        return least;
    }
}
