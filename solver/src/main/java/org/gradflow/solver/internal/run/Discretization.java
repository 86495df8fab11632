package org.gradflow.solver.internal.run;

import org.gradflow.solver.Limiter;
import org.gradflow.solver.internal.adapt.Indicator;
import org.gradflow.solver.internal.adapt.Remeshing;
import org.gradflow.solver.internal.kkt.Accuracy;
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

/** A problem on one mesh and in one form, with its current state and all that steps and measures it. */
final class Discretization {
    /** A step of this fraction of the run changes only the species that have no storage. */
    private static final double INSTANT = 1e-18;

    /** What it takes to go on from a state on any mesh. It holds no matrices. */
    record Checkpoint(Cells cells, double[] state, double[] multiplier, double[] stored, double time) {}

    final Method method;
    final int form;
    final Equations equations;
    final Cells cells;
    final LdgSystem system;
    final Layout layout;
    final StageSolver solver;
    final Dirk dirk;

    /** Whether the system is finite at the current state. */
    private boolean defined;

    /** The first species' multipliers at the points, until a step has been taken. */
    private double[] initialMultipliers = {};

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
            if (first.dirk.attempt(Tableau.BACKWARD_EULER, instant, new Accuracy(1e-10, 1e-8, 1, 200))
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
        double[] state = same ? from.state() : Remeshing.state(from.state(), before, next.cells, next.system);
        next.defined = next.dirk.start(state, transfer.apply(from.multiplier(), count), from.time());
        for (int s = 0; s < count; s++) {
            double[] stored =
                    next.equations.species().get(s).storage() == null ? state : transfer.apply(from.stored(), count);
            for (int cell = 0; cell < next.cells.count; cell++) {
                int at = next.layout.at(cell, s);
                System.arraycopy(stored, at, next.dirk.stored(), at, next.layout.modes());
            }
        }
        return next;
    }

    Checkpoint checkpoint() {
        return new Checkpoint(
                cells, dirk.current().state, dirk.current().multiplier, dirk.stored(), dirk.current().time);
    }

    boolean isDefined() {
        return defined;
    }

    /** Makes the attempted step's end the current state. */
    void accept() {
        defined = dirk.accept();
        initialMultipliers = new double[0];
    }

    double[] state() {
        return dirk.current().state;
    }

    /** The first species' multipliers at the points of the current state. */
    double[] multipliers() {
        return initialMultipliers.length > 0
                ? initialMultipliers
                : new Limiting(cells::basis, layout, system::bounds)
                        .pointMultipliers(state(), solver.multiplierAsDensity(dirk.current()), false);
    }

    Indicator indicator() {
        return new Indicator(cells, system, method.workers());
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
