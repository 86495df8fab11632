package org.gradflow.solver.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gradflow.solver.InitialState;
import org.gradflow.solver.Integrator;
import org.gradflow.solver.Refinement;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Solution.Status;
import org.gradflow.solver.Space;
import org.gradflow.solver.internal.adapt.Frame;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Equations;
import org.gradflow.solver.internal.setup.Model;
import org.gradflow.solver.internal.setup.Setup;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Forest;

/** Puts what a run found into the records of the API. */
public final class Results {
    private Results() {}

    /** The limited initial data on the user's cells, with a face on each straight jump. */
    public static InitialState initialState(Setup setup, Workers workers) {
        Method method = Method.of(setup, Integrator.Flux.SYMMETRIC, Integrator.Steps.ERROR, workers);
        Cells cells = setup.cells(new Forest(setup.roots(), List.of()), method.degree());
        Equations equations = method.forms().get(0);
        LimitedData data = LimitedData.of(setup, equations, cells, method.mass(), workers);
        List<double[]> coefficients = LimitedData.coefficients(cells, data.state());
        Space given = Space.of(setup.model.mesh(), method.degree());
        return new InitialState(
                snapshot(setup.start, coefficients, data.multipliers(), given, space(given, cells.forest)),
                equations.species().get(0).bounds(),
                setup.warnings());
    }

    static Solution solution(
            Method method, March.Result march, Assessment assessment, List<String> warnings, List<String> notes) {
        Setup setup = method.setup();
        Model model = setup.model;
        Equations equations = method.forms().get(0);
        History history = march.history();
        Space given = Space.of(model.mesh(), method.degree());
        List<Frame> frames = march.frames();
        Forest lastForest = frames.get(frames.size() - 1).forest();
        Space last = space(given, lastForest);
        List<Snapshot> snapshots = frames.stream()
                .map(frame -> snapshot(
                        frame.time(),
                        frame.coefficients(),
                        frame.multipliers(),
                        last,
                        frame.forest().sameAs(lastForest) ? last : space(given, frame.forest())))
                .toList();
        List<Solution.Species> further = new ArrayList<>();
        for (int s = 1; s < model.species().size(); s++) {
            further.add(new Solution.Species(
                    model.names().get(s),
                    equations.species().get(s).bounds(),
                    history.steps(s),
                    history.inflows(s, model.openSides(s))));
        }
        return new Solution(
                last,
                equations.species().get(0).bounds(),
                snapshots,
                history.steps(0),
                assessment.cancelled() ? Status.CANCELLED : march.status(),
                assessment.cancelled() ? "Cancelled while the error was estimated." : march.message(),
                warnings,
                setup.expectsDecay(),
                history.entropyRoundOff(),
                march.work(),
                new Solution.Details(
                        assessment.estimates(),
                        history.inflows(0, model.openSides(0)),
                        further,
                        !setup.entropies().isEmpty(),
                        notes));
    }

    private static Snapshot snapshot(
            double time, List<double[]> coefficients, double[] multipliers, Space usual, Space own) {
        return new Snapshot(
                time,
                coefficients.get(0),
                multipliers,
                own == usual ? Optional.empty() : Optional.of(own),
                coefficients.subList(1, coefficients.size()));
    }

    private static Space space(Space given, Forest forest) {
        boolean own = forest.roots.lines(0).length == 0 && forest.count() == forest.roots.count();
        return own
                ? given
                : given.refined(new Refinement(forest.roots.lines(0), forest.roots.lines(1), forest.splits()));
    }
}
