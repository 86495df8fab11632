package org.gradflow.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.awt.AWTError;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gradflow.pipeline.io.StagedFiles;
import org.gradflow.pipeline.node.DirkIntegrator;
import org.gradflow.pipeline.node.EntropyMonitor;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.node.FitResult;
import org.gradflow.pipeline.node.SolutionPlot;
import org.gradflow.pipeline.node.SolutionSampler;
import org.gradflow.pipeline.node.VtkWriter;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.table.Numbers;
import org.gradflow.pipeline.table.Table;
import org.gradflow.solver.Space;

/** The files of a run, and the few lines that sum it up. */
final class Report {
    private static final int SUMMARY_VERSION = 1;
    private static final String SERIES = "solution";
    /** Written by some runs only, and so liable to be left from an earlier one. */
    private static final List<String> OCCASIONAL = List.of(
            "samples.csv", "errors.csv", SERIES + ".pvd", FitReport.ESTIMATES, FitReport.RESIDUALS, FitReport.CHART);

    private final CaseFile settings;
    private final SolutionValue value;
    private final Optional<FitResult> fit;
    private final double seconds;
    private final Terminal terminal;
    private final EntropyMonitor.Result monitor;
    private final Map<String, Object> results;

    Report(CaseFile settings, CaseRun.Result run, Terminal terminal) {
        this.settings = settings;
        this.value = run.value();
        this.fit = run.fit();
        this.seconds = run.seconds();
        this.terminal = terminal;
        this.monitor = EntropyMonitor.inspect(settings.settings(EntropyMonitor.SETTINGS), value, warning -> {
            if (!EntropyMonitor.repeats(value, warning)) {
                terminal.warn(warning);
            }
        });
        this.results = DirkIntegrator.variables(value);
    }

    /** Whether a check failed and the case asks for failure. */
    boolean fails() {
        return EntropyMonitor.fails(settings.settings(EntropyMonitor.SETTINGS), monitor);
    }

    /** Writes and commits all files, summary.json last. */
    void write(StagedFiles files, Path folder, boolean vtk, Painter painter) throws IOException {
        Painter.Picture history = painter.start(monitor.figure());
        files.write("solution.csv", out -> Csv.write(DirkIntegrator.table(value), out));
        files.write("monitor.csv", out -> Csv.write(monitor.table(), out));
        Settings sampler = settings.settings(SolutionSampler.SETTINGS);
        if (settings.has(SolutionSampler.SETTINGS)) {
            files.write("samples.csv", out -> Csv.write(SolutionSampler.grid(sampler, value, terminal), out));
        }
        Table errors = SolutionSampler.errors(sampler, value, terminal);
        if (errors.rowCount() > 0) {
            files.write("errors.csv", out -> Csv.write(errors, out));
        }
        picture(
                files,
                "solution.png",
                painter.here(SolutionPlot.execute(settings.settings(SolutionPlot.SETTINGS), value, terminal)));
        picture(files, "entropy.png", history);
        if (fit.isPresent()) {
            FitReport.write(fit.get(), files);
            picture(files, FitReport.CHART, painter.here(fit.get().figure()));
        }
        if (vtk) {
            VtkWriter.stage(files, SERIES, value, Feedback.NONE);
        }
        for (String name : OCCASIONAL) {
            if (!files.names().contains(name) && Files.exists(folder.resolve(name))) {
                terminal.warn(name + " in the results' folder is from an earlier run, not this one.");
            }
        }
        files.write("summary.json", out -> summary(files.names(), out));
        files.commit();
        if (vtk) {
            VtkWriter.removeSurplus(folder, SERIES, value);
        }
        conclude(folder);
    }

    /** A JDK without its font libraries, as on some clusters, cannot draw. That must not cost the tables. */
    private void picture(StagedFiles files, String name, Painter.Picture picture) throws IOException {
        byte[] png;
        try {
            png = picture.png();
        } catch (LinkageError | InternalError | AWTError e) {
            terminal.warn(name + " is not written, since this Java cannot draw (" + e + "). Install fontconfig and a"
                    + " font, or a full JDK.");
            return;
        }
        files.write(name, out -> out.write(png));
    }

    private void conclude(Path folder) {
        terminal.say(value.summary() + ", in " + Numbers.rounded(seconds, 2) + " s.");
        if (monitor.violations().isEmpty()) {
            terminal.say(monitor.verdict());
        }
        if (results.get("error_l1") instanceof Double l1 && results.get("error_linf") instanceof Double largest) {
            terminal.say(
                    "Final error: " + Numbers.rounded(l1, 3) + " in L1, " + Numbers.rounded(largest, 3) + " at most.");
        }
        value.estimateText().ifPresent(estimate -> terminal.say("Estimated final error: " + estimate + "."));
        value.solution().details().notes().forEach(note -> terminal.say("note: " + note));
        fit.ifPresent(result -> FitReport.say(result, terminal));
        terminal.say("Results are in " + folder + ".");
        if (fails()) {
            terminal.error("a check failed, and on_violation is fail.");
        }
    }

    private void summary(List<String> files, OutputStream out) throws IOException {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format_version", SUMMARY_VERSION);
        fields.put("gradflow_version", Main.version());
        results.entrySet().stream()
                .takeWhile(result -> !result.getKey().equals(DirkIntegrator.ERROR_ESTIMATE))
                .forEach(result -> fields.put(result.getKey(), result.getValue()));
        fields.put("message", value.solution().message());
        fields.put("linear_iterations", value.solution().work().linearIterations());
        fields.put("jacobians", value.solution().work().jacobians());
        Space space = value.solution().space();
        fields.put(
                "unknowns",
                (long) space.cellCount()
                        * space.coefficientsPerCell()
                        * value.spec().names().size());
        fields.put("solve_seconds", seconds);
        fields.putAll(monitor.variables());
        fields.put("warnings", terminal.warnings());
        fields.put("files", files);
        results.forEach(fields::putIfAbsent);
        fields.put("notes", value.solution().details().notes());
        fit.ifPresent(result -> fields.putAll(result.variables()));
        DefaultIndenter lines = new DefaultIndenter("  ", "\n");
        try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.setPrettyPrinter(
                    new DefaultPrettyPrinter().withObjectIndenter(lines).withArrayIndenter(lines));
            json.writeStartObject();
            for (Map.Entry<String, Object> field : fields.entrySet()) {
                json.writeFieldName(field.getKey());
                writeValue(json, field.getValue());
            }
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void writeValue(JsonGenerator json, Object value) throws IOException {
        if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                writeValue(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            json.writeNull();
        } else {
            json.writeObject(value);
        }
    }
}
