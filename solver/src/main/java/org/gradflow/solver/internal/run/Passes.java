package org.gradflow.solver.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.gradflow.solver.Progress;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Solution.Status;
import org.gradflow.solver.internal.adapt.Frame;
import org.gradflow.solver.internal.adapt.Script;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.setup.Setup;
import org.gradflow.solver.internal.setup.Text;
import org.gradflow.solver.internal.space.Forest;
import org.gradflow.solver.internal.time.ScriptedControl;

/**
 * A whole run. It marches once and {@linkplain Assessment assesses} the result. With an accuracy to reach, the mesh and
 * the steps follow the solution, and a march that falls short is repeated with tighter targets.
 */
public final class Passes {
    /** On a given mesh, the user is told of a relative error above this. */
    private static final double DOUBTFUL = 0.01;

    /** The same where only the indicator tells, which is rougher. */
    static final double DOUBTFUL_INDICATED = 0.03;

    /** The same for the initial state, in which a jump is ordinary and is smoothed at once. */
    private static final double DOUBTFUL_INITIAL = 0.3;

    /** The first target for the error in space, as a fraction of the accuracy. */
    private static final double SPACE = 0.45;

    private static final int MOST_PASSES = 5;

    /** A solution, with its steps, its meshes and the error allowed in a step, for {@link #repeat}. */
    public record Outcome(Solution solution, Script script, double errorPerStep) {}

    private final Setup setup;
    private final Plan plan;
    private final Method method;
    private final Progress progress;
    private final List<Stop> stops;
    private final List<String> warnings;
    private final List<String> notes = new ArrayList<>();
    private double errorPerStep;

    public Passes(Setup setup, Plan plan, Progress progress, Workers workers) {
        this.setup = setup;
        this.plan = plan;
        this.progress = progress;
        method = Method.of(setup, plan.flux(), plan.steps(), workers);
        stops = Stop.all(setup, plan.outputs());
        warnings = new ArrayList<>(setup.warnings());
    }

    public Outcome run() {
        return plan.accuracy().isPresent() ? toAccuracy(plan.accuracy().getAsDouble()) : onGivenMesh();
    }

    /** Takes the steps and meshes of another run, and makes no estimate. */
    public Outcome repeat(Outcome recorded) {
        Script script = recorded.script();
        if (script.isEmpty()) {
            return run();
        }
        errorPerStep = recorded.errorPerStep();
        var accuracy = plan.control(setup, errorPerStep, 0).accuracy();
        March.Result march = new March(
                        method,
                        stops,
                        timeScale -> new ScriptedControl(plan.tableau(method.degree()), accuracy, script.ends()),
                        Meshes.of(script),
                        new EntropyGuard(setup.entropies(), false),
                        magnitudes(List.of()),
                        0)
                .toEnd(progress::reached);
        return conclude(march, Assessment.indicated(march));
    }

    private Outcome onGivenMesh() {
        Forest given = new Forest(setup.roots(), List.of());
        March.Result march = march(Meshes.fixed(given), plan.tolerance(), magnitudes(List.of()));
        Assessment assessment = assess(march);
        Frame first = march.frames().get(0);
        if (assessment.worst() > (assessment.complete() ? DOUBTFUL : DOUBTFUL_INDICATED)) {
            warnings.add(Text.of(
                    "The error is about %s: the mesh or the time step does not resolve the solution near %s. Set"
                            + " accuracy, which adapts both, or use more cells. If the peak grows with every"
                            + " refinement, the solution itself is singular.",
                    Text.percent(Math.min(1, assessment.worst())), assessment.where()));
        }
        if (first.indicated() > DOUBTFUL_INITIAL) {
            warnings.add(Text.of(
                    "The mesh does not resolve the initial data near %s. Its mass is kept, but its shape and place are"
                            + " known only to a cell. Set accuracy, or use more cells there.",
                    Assessment.place(first, first.worstCell())));
        }
        return conclude(march, assessment);
    }

    /** @param limited whether the number of cells kept it from its target */
    private record Pass(March.Result march, Assessment assessment, boolean limited) {
        boolean isCancelled() {
            return march.status() == Status.CANCELLED || assessment.cancelled();
        }

        boolean isLast(double accuracy) {
            return isCancelled() || march.status() == Status.STOPPED || limited || assessment.worst() <= accuracy;
        }
    }

    private Outcome toAccuracy(double accuracy) {
        int mostCells = Limits.mostCells(setup.model, method.degree() + (plan.estimate() ? 1 : 0));
        double target = accuracy;
        Pass latest = pass(target, mostCells, List.of());
        Pass best = latest;
        for (int count = 1; count < MOST_PASSES && !latest.isLast(accuracy); count++) {
            target *= Math.max(1e-2, accuracy / latest.assessment().worst() / 2);
            latest = pass(target, mostCells, best.march().frames());
            boolean better = latest.march().status() != Status.STOPPED
                    && latest.assessment().worst() < best.assessment().worst();
            best = better || latest.isCancelled() ? latest : best;
        }
        if (best.assessment().worst() > accuracy && !best.isCancelled()) {
            warnings.add(Text.of(
                    "The accuracy %s was not reached: the error is about %s, most of it near %s. %s",
                    accuracy,
                    Text.number(best.assessment().worst(), 2),
                    best.assessment().where(),
                    latest.limited()
                            ? Text.of(
                                    "The refinement ended at its limit of %s cells. Ask for less, raise degree, or"
                                            + " give Java more memory.",
                                    mostCells)
                            : "Refining did not help enough, so the solution may be singular or unstable there."));
        }
        return conclude(best.march(), best.assessment());
    }

    private Pass pass(double target, int mostCells, List<Frame> earlier) {
        Magnitudes magnitudes = magnitudes(earlier);
        AdaptiveMeshes meshes =
                new AdaptiveMeshes(new Forest(setup.roots(), List.of()), SPACE * target, mostCells, stops, magnitudes);
        March.Result march = march(meshes, Math.max(1e-13, Plan.TIME * target), magnitudes);
        Assessment assessment = assess(march);
        return new Pass(march, assessment, meshes.wasLimited() && march.script().mostCells() > mostCells / 2);
    }

    private March.Result march(Meshes meshes, double tolerance, Magnitudes magnitudes) {
        errorPerStep = tolerance;
        return new March(
                        method,
                        stops,
                        timeScale -> plan.control(setup, errorPerStep, timeScale),
                        meshes,
                        new EntropyGuard(setup.entropies(), setup.expectsDecay()),
                        magnitudes,
                        plan.steadyTolerance())
                .toEnd(progress::reached);
    }

    private Magnitudes magnitudes(List<Frame> earlier) {
        return new Magnitudes(method.forms().get(0), earlier);
    }

    private Assessment assess(March.Result march) {
        if (!plan.estimate() || march.status() == Status.CANCELLED) {
            return Assessment.indicated(march);
        }
        if (march.script().mostCells() > Limits.cellsInHeap(setup.model, method.degree() + 1)) {
            notes.add("The error was not estimated, since the heap is too small for that. Give Java more memory.");
            return Assessment.indicated(march);
        }
        try {
            Assessment assessment = Assessment.of(method, plan, march, progress);
            if (!assessment.complete() && march.status() != Status.STOPPED && !assessment.cancelled()) {
                warnings.add(Text.of(
                        "The error could not be estimated after t = %s: the same problem could not be solved at a"
                                + " higher degree. Do not rely on the later times without comparing two meshes.",
                        march.frames()
                                .get(Math.max(0, assessment.estimates().size() - 1))
                                .time()));
            }
            return assessment;
        } catch (CancellationException e) {
            return new Assessment(List.of(), 0, "", false, true);
        }
    }

    private Outcome conclude(March.Result march, Assessment assessment) {
        warnings.addAll(Warnings.of(method, plan, march));
        return new Outcome(
                Results.solution(
                        method, march, assessment, warnings.stream().distinct().toList(), notes),
                march.script(),
                errorPerStep);
    }
}
