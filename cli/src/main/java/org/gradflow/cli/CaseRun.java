package org.gradflow.cli;

import java.util.Map;
import java.util.Optional;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.node.DirkIntegrator;
import org.gradflow.pipeline.node.EntropyMonitor;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.node.KktLimiter;
import org.gradflow.pipeline.node.MeshBuilder;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.node.Sections;
import org.gradflow.pipeline.node.SolutionPlot;
import org.gradflow.pipeline.node.SolutionSampler;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Wiring;

/** A case on its way through the nodes, wired as in a workflow. */
final class CaseRun {
    /** @param seconds of the fastest run, from parsing the formulas to the last step */
    record Result(SolutionValue value, double seconds) {}

    private final Settings integrator;
    private final ProblemValue problem;
    private final Feedback feedback;

    private CaseRun(Settings integrator, ProblemValue problem, Feedback feedback) {
        this.integrator = integrator;
        this.problem = problem;
        this.feedback = feedback;
    }

    /** Runs the nodes before the integrator and configures the rest, so that no mistake waits for a long run. */
    static CaseRun prepare(CaseFile file, Feedback feedback) {
        MeshValue mesh = MeshBuilder.build(file.settings(MeshBuilder.SETTINGS), file::resolve, feedback);
        Settings definition = file.settings(ProblemDefinition.SETTINGS);
        if (file.initialFile().isPresent()
                && !definition.text(ProblemSettings.INITIAL).isEmpty()) {
            throw new InvalidInputException(
                    CaseFile.INITIAL_FILE, "it stands in place of initial. Keep one of the two.");
        }
        Optional<Measurements> measured =
                file.initialFile().map(path -> MeasurementFile.read(path, definition, mesh.dimension(), feedback));
        ProblemValue problem = ProblemDefinition.execute(definition, mesh, Map.of(), measured, feedback);
        if (file.has(KktLimiter.SETTINGS)) {
            problem = KktLimiter.apply(file.settings(KktLimiter.SETTINGS), problem);
        }
        Settings integrator = file.settings(DirkIntegrator.SETTINGS);
        SolutionSpec spec = DirkIntegrator.configure(integrator, problem.spec(), Optional.empty());
        EntropyMonitor.configure(file.settings(EntropyMonitor.SETTINGS));
        SolutionSampler.configure(file.settings(SolutionSampler.SETTINGS), spec, Optional.empty());
        SolutionPlot.configure(file.settings(SolutionPlot.SETTINGS), spec);
        for (Section section : Sections.ALL) {
            boolean table = measured.isPresent() && section.equals(ProblemDefinition.SETTINGS);
            for (Setting<?> setting : file.settings(section).ignored(new Wiring(mesh.dimension(), table))) {
                feedback.warn(section.name() + "." + setting.key() + " has no effect: it applies only "
                        + setting.condition() + ".");
            }
        }
        return new CaseRun(integrator, problem, feedback);
    }

    /** Each repeat does all the work anew, and gives the same solution. */
    Result solve(int repeats) {
        double fastest = Double.POSITIVE_INFINITY;
        for (int left = repeats - 1; ; left--) {
            long start = System.nanoTime();
            SolutionValue value = DirkIntegrator.execute(integrator, problem, Optional.empty(), feedback);
            fastest = Math.min(fastest, (System.nanoTime() - start) / 1e9);
            if (left == 0) {
                return new Result(value, fastest);
            }
        }
    }
}
