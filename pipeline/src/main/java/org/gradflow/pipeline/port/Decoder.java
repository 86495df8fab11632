package org.gradflow.pipeline.port;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gradflow.mesh.Mesh;
import org.gradflow.pipeline.settings.LimiterSettings;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Space;
import org.gradflow.solver.Step;

/** Reads what {@link Encoder} writes, and trusts none of it. A fault is an {@link IllegalArgumentException}. */
final class Decoder extends DataInputStream {
    private static final int STEP_BYTES = 4 * Integer.BYTES + 11 * Double.BYTES;

    private final Envelope.Payload payload;
    private final ByteBuffer scratch = ByteBuffer.allocate(1 << 15).order(ByteOrder.LITTLE_ENDIAN);

    Decoder(Envelope.Payload payload) {
        super(payload);
        this.payload = payload;
    }

    MeshValue mesh() throws IOException {
        int degree = readInt();
        int length = count(1);
        long after = payload.remaining() - length;
        Mesh mesh = Mesh.read(this, length);
        require(payload.remaining() == after, "the mesh does not fill its place");
        return new MeshValue(Space.of(mesh, degree));
    }

    ProblemSpec problemSpec() throws IOException {
        MeshValue mesh = mesh();
        Settings settings = settings(ProblemSettings.SECTION);
        Map<String, Double> parameters = new HashMap<>();
        for (int i = count(Integer.BYTES + Double.BYTES); i > 0; i--) {
            parameters.put(text(), readDouble());
        }
        boolean measured = readBoolean();
        Optional<Settings> limiter = readBoolean() ? Optional.of(settings(LimiterSettings.SECTION)) : Optional.empty();
        return new ProblemSpec(mesh, settings, parameters, measured, limiter);
    }

    ProblemValue problem() throws IOException {
        ProblemSpec spec = problemSpec();
        if (!spec.measured()) {
            return new ProblemValue(spec, Optional.empty());
        }
        Measurements data = new Measurements(doubles(), doubles(), doubles());
        require(data.y().length == (spec.dimension() == 1 ? 0 : data.x().length), "measurements do not fit the mesh");
        return new ProblemValue(spec, Optional.of(data));
    }

    SolutionSpec solutionSpec() throws IOException {
        return new SolutionSpec(readInt(), readBoolean());
    }

    SolutionValue solution() throws IOException {
        ProblemSpec problem = problemSpec();
        Bounds bounds = new Bounds(readDouble(), readDouble());
        require(bounds.lower() <= bounds.upper(), "the bounds are out of order");
        List<Snapshot> snapshots = snapshots(problem.mesh());
        List<Step> steps = new ArrayList<>();
        for (int i = count(STEP_BYTES); i > 0; i--) {
            steps.add(step());
        }
        require(!snapshots.isEmpty() && !steps.isEmpty(), "it holds no state");
        Solution.Status status = Solution.Status.valueOf(text());
        String message = text();
        List<String> warnings = new ArrayList<>();
        for (int i = count(Integer.BYTES); i > 0; i--) {
            warnings.add(text());
        }
        boolean decayExpected = readBoolean();
        double roundOff = readDouble();
        Solution.Work work = new Solution.Work(readLong(), readLong(), readLong(), readLong());
        Space space = problem.mesh().space();
        return new SolutionValue(
                problem,
                new Solution(
                        space, bounds, snapshots, steps, status, message, warnings, decayExpected, roundOff, work));
    }

    void requireEnd() {
        require(payload.remaining() == 0, "bytes are left over");
    }

    private List<Snapshot> snapshots(MeshValue mesh) throws IOException {
        long points = (long) mesh.space().mesh().cellCount() * mesh.space().pointsPerCell();
        List<Snapshot> snapshots = new ArrayList<>();
        double previous = Double.NEGATIVE_INFINITY;
        for (int i = count(Double.BYTES + 2 * Integer.BYTES); i > 0; i--) {
            double time = readDouble();
            double[] coefficients = doubles();
            double[] multipliers = doubles();
            require(time >= previous && Double.isFinite(time), "its times do not rise");
            require(coefficients.length == mesh.unknowns(), "a state does not fit the mesh");
            require(multipliers.length == 0 || multipliers.length == points, "multipliers do not fit the mesh");
            snapshots.add(new Snapshot(time, coefficients, multipliers));
            previous = time;
        }
        return snapshots;
    }

    private Step step() throws IOException {
        return new Step(
                readInt(),
                readDouble(),
                readDouble(),
                readDouble(),
                readDouble(),
                readDouble(),
                readDouble(),
                readDouble(),
                readInt(),
                readInt(),
                readInt(),
                readDouble(),
                readDouble(),
                readDouble(),
                readDouble());
    }

    private Settings settings(Section section) throws IOException {
        Settings settings = section.defaults();
        for (int i = count(2 * Integer.BYTES); i > 0; i--) {
            settings = settings.with(text(), text());
        }
        return settings;
    }

    private String text() throws IOException {
        byte[] bytes = new byte[count(1)];
        readFully(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private double[] doubles() throws IOException {
        double[] values = new double[count(Double.BYTES)];
        int most = scratch.capacity() / Double.BYTES;
        for (int from = 0; from < values.length; from += most) {
            int count = Math.min(most, values.length - from);
            readFully(scratch.array(), 0, count * Double.BYTES);
            scratch.asDoubleBuffer().get(values, from, count);
        }
        return values;
    }

    /** A count of items that the remaining bytes can back. */
    private int count(int bytesEach) throws IOException {
        int count = readInt();
        require(
                count >= 0 && (long) count * bytesEach <= payload.remaining(),
                "it counts " + count + " items where only " + payload.remaining() + " bytes remain");
        payload.fetch((long) count * bytesEach);
        return count;
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalArgumentException(fault);
        }
    }
}
