package org.gradflow.solver.internal.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Interval;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.data.Events;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Entropy;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Equations;
import org.gradflow.solver.internal.model.Side;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Forest;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.gradflow.solver.internal.space.Roots;
import org.gradflow.solver.internal.system.Layout;
import org.jspecify.annotations.Nullable;

/** A checked problem over an interval of time, with all that follows from it before the first step. */
public final class Setup {
    public final Model model;
    public final double start;
    public final double end;
    public final List<Events.Event> events;

    private final List<String> warnings = new ArrayList<>();
    private final Probes domain;
    private final double[] times;
    private final List<DataRange> data = new ArrayList<>();
    private final Interfaces interfaces;
    private final List<SpeciesSetup> species = new ArrayList<>();

    /** The user's cells with the projection onto them; null in a mere check. */
    private @Nullable Cells cells;

    private @Nullable InitialProjection projection;

    /** @param workers null for a quick check, which does not project the initial data */
    private Setup(Model model, double start, double end, @Nullable Workers workers) {
        this.model = model;
        this.start = start;
        this.end = end;
        domain = Probes.ofDomain(model.mesh(), true);
        times = Timeline.spread(start, end);
        model.species().forEach(one -> data.add(new DataRange(model, one, domain, times)));
        Map<String, Interval> box = box();
        events = Timeline.events(model, box, start, end);
        interfaces = new Interfaces(model, box, warnings);
        if (workers != null) {
            Cells given = new Cells(
                    new Forest(roots(), List.of()),
                    ReferenceCell.of(model.mesh().dimension(), model.degree()));
            projection = takeIn(given, workers);
            cells = given;
        }
        double[] scales = Scales.of(model, domain, data, Timeline.pieces(events, start, end));
        Map<String, Double> levels = new HashMap<>();
        for (int s = 0; s < scales.length; s++) {
            levels.put(
                    model.names().get(s),
                    data.get(s).typical() != 0 ? data.get(s).typical() : scales[s]);
        }
        for (int s = 0; s < scales.length; s++) {
            SpeciesModel one = model.species().get(s);
            new FormulaCheck(model, one, domain, data.get(s), times, levels).run();
            LocalLaws locals = new LocalLaws(one, domain, times, levels);
            species.add(new SpeciesSetup(model, s, locals, data.get(s), scales[s], interfaces, warnings));
        }
    }

    /** @throws InvalidInputException at bad input */
    public static Setup of(Model model, double start, double end, Workers workers) {
        return new Setup(model, start, end, workers);
    }

    /** Makes the checks of {@link #of} that do not grow with the mesh. */
    public static void check(Model model, double start, double end) {
        new Setup(model, start, end, null).equations(true, false);
    }

    private InitialProjection takeIn(Cells given, Workers workers) {
        InitialProjection projected = project(given, workers);
        Layout layout = new Layout(given.volumes, data.size(), given.reference.modes, workers);
        for (int s = 0; s < data.size(); s++) {
            SpeciesModel one = model.species().get(s);
            Bounds before = one.initial() instanceof InitialData.Earlier earlier ? earlier.bounds() : Bounds.NONE;
            data.get(s)
                    .refine(
                            before.clamp(projected.least()[s]),
                            before.clamp(projected.greatest()[s]),
                            layout.mass(projected.state(), s) / given.volume,
                            layout.norm(projected.state(), s) / given.volume);
            if (projected.errors()[s] > 1e-5) {
                warnings.add(Text.of(
                        "The initial data is so rough that its mass is known only to about %s. Smooth it, or use more"
                                + " cells.",
                        Text.percent(projected.errors()[s])));
            }
        }
        if (model.degree() == 0
                && IntStream.range(0, model.mesh().cellCount())
                        .anyMatch(cell -> new CellMap(model.mesh(), cell).skewness() > 0.02)) {
            warnings.add(
                    "Degree 0 does not converge on cells without right angles, as this mesh has. Raise degree to 1 or"
                            + " more.");
        }
        return projected;
    }

    /** The ranges of all inputs, with the species as far as their data goes. */
    private Map<String, Interval> box() {
        Map<String, Interval> box = model.box(start, end);
        for (int s = 0; s < data.size(); s++) {
            DataRange range = data.get(s);
            double greatest = range.greatest() > range.least()
                    ? range.greatest()
                    : range.least() + Math.max(range.scale(), range.scale() == 0 ? 1 : 0);
            box.put(model.names().get(s), new Interval(range.least(), greatest));
        }
        return box;
    }

    /** The user's mesh, with a face on each straight jump. */
    public Roots roots() {
        return interfaces.roots;
    }

    /** The cells of a forest, which are made only once for the user's own. */
    public Cells cells(Forest forest, int degree) {
        Cells given = cells;
        if (given != null && given.reference.degree == degree) {
            return given.forest.sameAs(forest) ? given : new Cells(forest, given.reference);
        }
        return new Cells(forest, ReferenceCell.of(model.mesh().dimension(), degree));
    }

    /** The initial data on some cells, not yet limited, in a new array. */
    public double[] initial(Cells onto, Workers workers) {
        InitialProjection known = projection;
        return onto == cells && known != null
                ? known.state().clone()
                : project(onto, workers).state();
    }

    private InitialProjection project(Cells onto, Workers workers) {
        return InitialProjection.of(
                model, onto, start, data.stream().mapToDouble(DataRange::size).toArray(), workers);
    }

    /**
     * The equations to start with, and then perhaps those to go on with should the entropy rise.
     *
     * @param symmetric whether the numerical flux is
     * @param sampled whether sources and inflows are taken at the points and stages, as in the paper, and not
     *     integrated
     */
    public List<Equations> equations(boolean symmetric, boolean sampled) {
        List<List<Equation>> forms = species.stream()
                .map(one -> one.equations(symmetric, sampled, start, end))
                .toList();
        return IntStream.range(0, forms.stream().mapToInt(List::size).max().orElseThrow())
                .mapToObj(choice -> new Equations(
                        forms.stream()
                                .map(form -> form.get(Math.min(choice, form.size() - 1)))
                                .toList(),
                        model.regions(),
                        interfaces.lines[0],
                        interfaces.lines[1],
                        model.openSides(),
                        start,
                        false))
                .toList();
    }

    /** The entropy of each species; none if the problem has no entropy. */
    public List<Entropy> entropies() {
        List<Optional<Entropy>> all =
                species.stream().map(SpeciesSetup::entropy).toList();
        return all.stream().allMatch(Optional::isPresent)
                ? all.stream().flatMap(Optional::stream).toList()
                : List.of();
    }

    /** Whether the entropy must fall: nothing enters, reacts or drives a current, and the potential stands still. */
    public boolean expectsDecay() {
        return !entropies().isEmpty()
                && IntStream.range(0, species.size()).allMatch(s -> {
                    SpeciesModel one = model.species().get(s);
                    return one.isClosed()
                            && one.source().isZero()
                            && !one.hasVelocity()
                            && !one.potential().dependsOn("t")
                            && !species.get(s).isTilted(start, end);
                });
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public DataRange data(int index) {
        return data.get(index);
    }

    /** A fault of a species' laws over a range of densities. */
    public Optional<InvalidInputException> fault(int index, double from, double to) {
        return LawCheck.fault(species.get(index).locals, from, to);
    }

    /** Whether a species' source or inflow is negative at a density of zero, with the others at typical values. */
    public boolean sinksIgnoreVacuum(int index, double t) {
        SpeciesModel one = model.species().get(index);
        Map<String, Double> levels = species.get(index).locals.levelsWith(0);
        boolean found = Arrays.stream(domain.evaluate(one.source(), t, levels)).anyMatch(value -> value < 0);
        for (int i = 0; i < one.sides().size(); i++) {
            found |= one.sides().get(i).kind() == Side.Kind.INFLOW
                    && Arrays.stream(data.get(index)
                                    .sides
                                    .get(i)
                                    .evaluate(one.sides().get(i).formula(), t, levels))
                            .anyMatch(value -> value < 0);
        }
        return found;
    }
}
