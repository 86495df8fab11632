package org.gradflow.pipeline.port;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.gradflow.formula.TableFunction;
import org.gradflow.pipeline.settings.LimiterSettings;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.SpeciesSettings;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.ErrorEstimate;
import org.gradflow.solver.Refinement;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Step;

/** Writes payloads. {@link Decoder} mirrors it method by method, and docs/formats.md describes both. */
final class Encoder extends DataOutputStream {
    private final ByteBuffer scratch = ByteBuffer.allocate(1 << 15).order(ByteOrder.LITTLE_ENDIAN);

    Encoder(OutputStream out) {
        super(out);
    }

    void mesh(MeshValue mesh) throws IOException {
        writeInt(mesh.space().degree());
        ByteArrayOutputStream cells = new ByteArrayOutputStream();
        mesh.space().mesh().write(new DataOutputStream(cells));
        writeInt(cells.size());
        cells.writeTo(this);
    }

    void problemSpec(ProblemSpec problem) throws IOException {
        mesh(problem.mesh());
        settings(ProblemSettings.SECTION, problem.settings());
        writeInt(problem.parameters().size());
        for (Map.Entry<String, Double> parameter : problem.parameters().entrySet()) {
            text(parameter.getKey());
            writeDouble(parameter.getValue());
        }
        writeBoolean(problem.measured());
        writeBoolean(problem.limiter().isPresent());
        if (problem.limiter().isPresent()) {
            settings(LimiterSettings.SECTION, problem.limiter().get());
        }
        writeInt(problem.species().size());
        for (SpeciesSpec species : problem.species()) {
            settings(SpeciesSettings.SECTION, species.settings());
            writeBoolean(species.measured());
        }
        writeInt(problem.functions().size());
        for (FunctionSpec function : problem.functions()) {
            function(function);
        }
    }

    void problem(ProblemValue problem) throws IOException {
        problemSpec(problem.spec());
        if (problem.measurements().isPresent()) {
            measurements(problem.measurements().get());
        }
        for (SpeciesSpec species : problem.spec().species()) {
            if (species.measured()) {
                measurements(
                        Objects.requireNonNull(problem.speciesMeasurements().get(species.name())));
            }
        }
    }

    void solutionSpec(SolutionSpec spec) throws IOException {
        writeInt(spec.dimension());
        writeBoolean(spec.hasExact());
        texts(spec.openSides());
        writeInt(spec.species().size());
        for (SolutionSpec.Species species : spec.species()) {
            text(species.name());
            writeBoolean(species.hasExact());
            texts(species.openSides());
        }
    }

    void solution(SolutionValue value) throws IOException {
        Solution solution = value.solution();
        problemSpec(value.problem());
        bounds(solution.bounds());
        snapshots(solution);
        steps(solution.steps());
        text(solution.status().name());
        text(solution.message());
        texts(solution.warnings());
        writeBoolean(solution.decayExpected());
        writeDouble(solution.entropyRoundOff());
        writeLong(solution.work().newtonIterations());
        writeLong(solution.work().linearIterations());
        writeLong(solution.work().jacobians());
        writeLong(solution.work().rejectedSteps());
        details(solution.details());
    }

    private void function(FunctionSpec function) throws IOException {
        text(function.name());
        writeBoolean(function.rows().isPresent());
        if (function.rows().isPresent()) {
            TableFunction rows = function.rows().get();
            text(rows.interpolation().name());
            doubles(rows.arguments());
            doubles(rows.values());
        }
    }

    private void measurements(Measurements data) throws IOException {
        doubles(data.x());
        doubles(data.y());
        doubles(data.u());
    }

    private void bounds(Bounds bounds) throws IOException {
        writeDouble(bounds.lower());
        writeDouble(bounds.upper());
    }

    private void snapshots(Solution solution) throws IOException {
        writeInt(solution.snapshots().size());
        Optional<Refinement> before = Optional.empty();
        for (Snapshot snapshot : solution.snapshots()) {
            Optional<Refinement> cells = solution.space(snapshot).refinement();
            writeDouble(snapshot.time());
            writeBoolean(!cells.equals(before));
            if (!cells.equals(before)) {
                refinement(cells);
            }
            doubles(snapshot.coefficients());
            doubles(snapshot.multipliers());
            for (double[] coefficients : snapshot.further()) {
                doubles(coefficients);
            }
            before = cells;
        }
    }

    private void refinement(Optional<Refinement> cells) throws IOException {
        writeBoolean(cells.isPresent());
        if (cells.isPresent()) {
            doubles(cells.get().linesX());
            doubles(cells.get().linesY());
            bytes(cells.get().splits().toByteArray());
        }
    }

    private void details(Solution.Details details) throws IOException {
        writeInt(details.estimates().size());
        for (ErrorEstimate estimate : details.estimates()) {
            writeDouble(estimate.time());
            writeDouble(estimate.l1());
            writeDouble(estimate.relative());
        }
        inflows(details.inflows());
        for (Solution.Species species : details.species()) {
            bounds(species.bounds());
            steps(species.steps());
            inflows(species.inflows());
        }
        writeBoolean(details.hasEntropy());
        texts(details.notes());
    }

    private void inflows(Map<String, double[]> bySide) throws IOException {
        writeInt(bySide.size());
        for (Map.Entry<String, double[]> side : bySide.entrySet()) {
            text(side.getKey());
            doubles(side.getValue());
        }
    }

    private void steps(List<Step> steps) throws IOException {
        writeInt(steps.size());
        for (Step step : steps) {
            step(step);
        }
    }

    private void step(Step step) throws IOException {
        writeInt(step.index());
        writeDouble(step.time());
        writeDouble(step.size());
        writeDouble(step.entropy());
        writeDouble(step.dissipation());
        writeDouble(step.mass());
        writeDouble(step.min());
        writeDouble(step.max());
        writeInt(step.activeConstraints());
        writeInt(step.newtonIterations());
        writeInt(step.rejected());
        writeDouble(step.inflow());
        writeDouble(step.source());
        writeDouble(step.added());
        writeDouble(step.moved());
    }

    /** Only what differs from the default, so that a setting added later does not trouble older readers. */
    private void settings(Section section, Settings settings) throws IOException {
        Map<String, String> given = new TreeMap<>();
        for (Setting<?> setting : section.settings()) {
            if (!settings.text(setting).equals(section.defaults().text(setting))) {
                given.put(setting.key(), settings.text(setting));
            }
        }
        writeInt(given.size());
        for (Map.Entry<String, String> entry : given.entrySet()) {
            text(entry.getKey());
            text(entry.getValue());
        }
    }

    private void texts(List<String> texts) throws IOException {
        writeInt(texts.size());
        for (String text : texts) {
            text(text);
        }
    }

    private void text(String text) throws IOException {
        bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    private void bytes(byte[] bytes) throws IOException {
        writeInt(bytes.length);
        write(bytes);
    }

    /** Little-endian, which on common processors is a plain copy. */
    private void doubles(double[] values) throws IOException {
        writeInt(values.length);
        int most = scratch.capacity() / Double.BYTES;
        for (int from = 0; from < values.length; from += most) {
            int count = Math.min(most, values.length - from);
            scratch.asDoubleBuffer().put(values, from, count);
            write(scratch.array(), 0, count * Double.BYTES);
        }
    }
}
