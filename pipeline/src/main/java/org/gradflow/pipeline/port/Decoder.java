package org.gradflow.pipeline.port;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gradflow.formula.TableFunction;
import org.gradflow.mesh.Mesh;
import org.gradflow.pipeline.settings.LimiterSettings;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.SpeciesSettings;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.ErrorEstimate;
import org.gradflow.solver.Problem;
import org.gradflow.solver.Refinement;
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
        List<SpeciesSpec> species = new ArrayList<>();
        for (int i = isFirstVersion() ? 0 : count(Integer.BYTES + 1); i > 0; i--) {
            require(species.size() + 1 < Problem.MOST_SPECIES, "it has too many species");
            species.add(new SpeciesSpec(settings(SpeciesSettings.SECTION), readBoolean()));
        }
        List<FunctionSpec> functions = new ArrayList<>();
        for (int i = isFirstVersion() ? 0 : count(Integer.BYTES + 1); i > 0; i--) {
            functions.add(function());
        }
        return new ProblemSpec(mesh, settings, parameters, measured, limiter, species, functions);
    }

    ProblemValue problem() throws IOException {
        ProblemSpec spec = problemSpec();
        Optional<Measurements> first = spec.measured() ? Optional.of(measurements(spec)) : Optional.empty();
        Map<String, Measurements> further = new HashMap<>();
        for (SpeciesSpec species : spec.species()) {
            if (species.measured()) {
                further.put(species.name(), measurements(spec));
            }
        }
        return new ProblemValue(spec, first, further);
    }

    SolutionSpec solutionSpec() throws IOException {
        int dimension = readInt();
        boolean hasExact = readBoolean();
        if (isFirstVersion()) {
            return new SolutionSpec(dimension, hasExact);
        }
        List<String> sides = texts();
        List<SolutionSpec.Species> species = new ArrayList<>();
        for (int i = count(2 * Integer.BYTES + 1); i > 0; i--) {
            species.add(new SolutionSpec.Species(text(), readBoolean(), texts()));
        }
        return new SolutionSpec(dimension, hasExact, sides, species);
    }

    SolutionValue solution() throws IOException {
        ProblemSpec problem = problemSpec();
        Bounds bounds = bounds();
        List<Snapshot> snapshots = snapshots(problem);
        List<Step> steps = steps();
        require(!snapshots.isEmpty() && !steps.isEmpty(), "it holds no state");
        Solution.Status status = Solution.Status.valueOf(text());
        String message = text();
        List<String> warnings = texts();
        boolean decayExpected = readBoolean();
        double roundOff = readDouble();
        Solution.Work work = new Solution.Work(readLong(), readLong(), readLong(), readLong());
        Solution.Details details = isFirstVersion() ? Solution.Details.NONE : details(problem, steps.size());
        Space last = snapshots.get(snapshots.size() - 1).space().orElseThrow();
        snapshots.replaceAll(state -> new Snapshot(
                state.time(),
                state.coefficients(),
                state.multipliers(),
                state.space().filter(own -> !own.equals(last)),
                state.further()));
        return new SolutionValue(
                problem,
                new Solution(
                        last,
                        bounds,
                        snapshots,
                        steps,
                        status,
                        message,
                        warnings,
                        decayExpected,
                        roundOff,
                        work,
                        details));
    }

    void requireEnd() {
        require(payload.remaining() == 0, "bytes are left over");
    }

    private boolean isFirstVersion() {
        return payload.version() == 1;
    }

    private FunctionSpec function() throws IOException {
        String name = text();
        if (!readBoolean()) {
            return new FunctionSpec(name, Optional.empty());
        }
        TableFunction.Interpolation interpolation = TableFunction.Interpolation.valueOf(text());
        return new FunctionSpec(name, Optional.of(TableFunction.of(name, doubles(), doubles(), interpolation)));
    }

    private Measurements measurements(ProblemSpec spec) throws IOException {
        Measurements data = new Measurements(doubles(), doubles(), doubles());
        require(data.y().length == (spec.dimension() == 1 ? 0 : data.x().length), "measurements do not fit the mesh");
        return data;
    }

    private Bounds bounds() throws IOException {
        Bounds bounds = new Bounds(readDouble(), readDouble());
        require(bounds.lower() <= bounds.upper(), "the bounds are out of order");
        return bounds;
    }

    /** Each names its space. */
    private List<Snapshot> snapshots(ProblemSpec problem) throws IOException {
        Space space = problem.mesh().space();
        List<Snapshot> snapshots = new ArrayList<>();
        double previous = Double.NEGATIVE_INFINITY;
        for (int i = count(Double.BYTES + 2 * Integer.BYTES); i > 0; i--) {
            double time = readDouble();
            require(time >= previous && Double.isFinite(time), "its times do not rise");
            if (!isFirstVersion() && readBoolean()) {
                space = readBoolean()
                        ? refined(problem.mesh().space())
                        : problem.mesh().space();
            }
            double[] coefficients = coefficients(space);
            double[] multipliers = doubles();
            require(
                    multipliers.length == 0 || multipliers.length == (long) space.cellCount() * space.pointsPerCell(),
                    "multipliers do not fit the mesh");
            List<double[]> further = new ArrayList<>();
            while (further.size() < problem.species().size()) {
                further.add(coefficients(space));
            }
            snapshots.add(new Snapshot(time, coefficients, multipliers, Optional.of(space), further));
            previous = time;
        }
        return snapshots;
    }

    /** A few lines and bits can describe very many cells, so the state on them must be there before they are made. */
    private Space refined(Space given) throws IOException {
        Refinement refinement = new Refinement(doubles(), doubles(), BitSet.valueOf(bytes()));
        double roots = refinement.linesX().length == 0
                ? given.cellCount()
                : (refinement.linesX().length - 1.0) * Math.max(1, refinement.linesY().length - 1);
        double cells = roots + refinement.splits().cardinality() * (given.mesh().dimension() == 1 ? 1.0 : 3.0);
        double bytes = cells * given.coefficientsPerCell() * Double.BYTES;
        require(bytes <= payload.remaining(), "a state does not fit the mesh");
        payload.fetch((long) bytes);
        return given.refined(refinement);
    }

    private double[] coefficients(Space space) throws IOException {
        double[] coefficients = doubles();
        require(
                coefficients.length == (long) space.cellCount() * space.coefficientsPerCell(),
                "a state does not fit the mesh");
        return coefficients;
    }

    private Solution.Details details(ProblemSpec problem, int stepCount) throws IOException {
        List<ErrorEstimate> estimates = new ArrayList<>();
        for (int i = count(3 * Double.BYTES); i > 0; i--) {
            estimates.add(new ErrorEstimate(readDouble(), readDouble(), readDouble()));
        }
        Map<String, double[]> inflows = inflows(stepCount);
        List<Solution.Species> further = new ArrayList<>();
        for (String name : problem.speciesNames()) {
            Solution.Species species = new Solution.Species(name, bounds(), steps(), inflows(stepCount));
            require(species.steps().size() == stepCount, "its species differ in their steps");
            further.add(species);
        }
        return new Solution.Details(estimates, inflows, further, readBoolean(), texts());
    }

    private Map<String, double[]> inflows(int stepCount) throws IOException {
        Map<String, double[]> bySide = new LinkedHashMap<>();
        for (int i = count(2 * Integer.BYTES); i > 0; i--) {
            String side = text();
            double[] mass = doubles();
            require(mass.length == stepCount, "an inflow does not fit the steps");
            bySide.put(side, mass);
        }
        return bySide;
    }

    private List<Step> steps() throws IOException {
        List<Step> steps = new ArrayList<>();
        for (int i = count(STEP_BYTES); i > 0; i--) {
            steps.add(step());
        }
        return steps;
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

    private List<String> texts() throws IOException {
        List<String> texts = new ArrayList<>();
        for (int i = count(Integer.BYTES); i > 0; i--) {
            texts.add(text());
        }
        return texts;
    }

    private String text() throws IOException {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    private byte[] bytes() throws IOException {
        byte[] bytes = new byte[count(1)];
        readFully(bytes);
        return bytes;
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
