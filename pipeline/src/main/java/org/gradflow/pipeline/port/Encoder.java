package org.gradflow.pipeline.port;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import org.gradflow.pipeline.settings.LimiterSettings;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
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
    }

    void problem(ProblemValue problem) throws IOException {
        problemSpec(problem.spec());
        if (problem.measurements().isPresent()) {
            Measurements data = problem.measurements().get();
            doubles(data.x());
            doubles(data.y());
            doubles(data.u());
        }
    }

    void solutionSpec(SolutionSpec spec) throws IOException {
        writeInt(spec.dimension());
        writeBoolean(spec.hasExact());
    }

    void solution(SolutionValue value) throws IOException {
        Solution solution = value.solution();
        problemSpec(value.problem());
        writeDouble(solution.bounds().lower());
        writeDouble(solution.bounds().upper());
        writeInt(solution.snapshots().size());
        for (Snapshot snapshot : solution.snapshots()) {
            writeDouble(snapshot.time());
            doubles(snapshot.coefficients());
            doubles(snapshot.multipliers());
        }
        writeInt(solution.steps().size());
        for (Step step : solution.steps()) {
            step(step);
        }
        text(solution.status().name());
        text(solution.message());
        writeInt(solution.warnings().size());
        for (String warning : solution.warnings()) {
            text(warning);
        }
        writeBoolean(solution.decayExpected());
        writeDouble(solution.entropyRoundOff());
        writeLong(solution.work().newtonIterations());
        writeLong(solution.work().linearIterations());
        writeLong(solution.work().jacobians());
        writeLong(solution.work().rejectedSteps());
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

    private void text(String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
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
