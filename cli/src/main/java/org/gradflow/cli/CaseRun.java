package org.gradflow.cli;

import java.util.Optional;
import org.gradflow.pipeline.node.DirkIntegrator;
import org.gradflow.pipeline.node.EntropyMonitor;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.node.FitResult;
import org.gradflow.pipeline.node.MeshBuilder;
import org.gradflow.pipeline.node.ParameterFitter;
import org.gradflow.pipeline.node.SolutionPlot;
import org.gradflow.pipeline.node.SolutionSampler;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Wiring;

/** A case on its way through the nodes, wired as in a workflow. */
final class CaseRun {
    /** @param seconds of the fastest run, from parsing the formulas to the last step */
    record Result(SolutionValue value, Optional<FitResult> fit, double seconds) {}

    private final Settings integrator;
    private final ProblemValue problem;
    private final Optional<CaseFit> fit;
    private final Feedback feedback;

    private CaseRun(Settings integrator, ProblemValue problem, Optional<CaseFit> fit, Feedback feedback) {
        this.fit = fit;
        this.integrator = integrator;
        this.problem = problem;
        this.feedback = feedback;
    }

    /** Runs the nodes before the integrator and configures the rest, so that no mistake waits for a long run. */
    static CaseRun prepare(CaseFile file, Feedback feedback) {
        MeshValue mesh = MeshBuilder.build(file.settings(MeshBuilder.SETTINGS), file::resolve, feedback);
        ProblemValue problem = CaseProblem.read(file, mesh, feedback);
        Settings integrator = file.settings(DirkIntegrator.SETTINGS);
        SolutionSpec spec = DirkIntegrator.configure(integrator, problem.spec(), Optional.empty());
        EntropyMonitor.configure(file.settings(EntropyMonitor.SETTINGS), spec);
        SolutionSampler.configure(file.settings(SolutionSampler.SETTINGS), spec, Optional.empty());
        SolutionPlot.configure(file.settings(SolutionPlot.SETTINGS), spec);
        for (CaseFile.Part part : file.parts()) {
            Wiring wiring = new Wiring(mesh.dimension(), file.table(part).isPresent());
            for (Setting<?> setting : file.settings(part).ignored(wiring)) {
                feedback.warn(part.heading() + "." + setting.key() + " has no effect: it applies only "
                        + setting.condition() + ".");
            }
        }
        Optional<CaseFit> fit = file.has(ParameterFitter.SETTINGS)
                ? Optional.of(CaseFit.read(file, problem, feedback))
                : Optional.empty();
        return new CaseRun(integrator, problem, fit, feedback);
    }

    /** Each repeat does all the work anew, and gives the same solution. */
    Result solve(int repeats) {
        double fastest = Double.POSITIVE_INFINITY;
        for (int left = repeats - 1; ; left--) {
            long start = System.nanoTime();
            Optional<FitResult> fitted = fit.map(one -> one.fit(feedback));
            SolutionValue value = fitted.map(FitResult::solution)
                    .orElseGet(() -> DirkIntegrator.execute(integrator, problem, Optional.empty(), feedback));
            fastest = Math.min(fastest, (System.nanoTime() - start) / 1e9);
            if (left == 0) {
                return new Result(value, fitted, fastest);
            }
        }
    }
}
