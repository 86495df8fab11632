package org.gradflow.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.gradflow.mesh.Location;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Space;
import org.gradflow.solver.Step;

/** Reads the model's value for each observation from a solution, and says at which times that must be stored. */
final class Readout {
    /** A flux is the mean over this fraction of the time since the observation before. */
    private static final double INSTANT = 1e-4;

    /** Times that differ by less than this fraction differ by round-off, as 0.3 and 3 * 0.1 do. */
    private static final double SAME_TIME = 1e-12;

    private final List<Observation> observations;
    private final List<String> species;
    private final TreeSet<Double> observed = new TreeSet<>();
    private final double start;

    Readout(List<Observation> observations, List<String> species, double start) {
        this.observations = observations;
        this.species = species;
        this.start = start;
        observed.add(start);
        for (double time :
                observations.stream().mapToDouble(Observation::time).sorted().toArray()) {
            if (time - observed.last() > SAME_TIME * Math.abs(time)) {
                observed.add(time);
            }
        }
    }

    /** The times after the start, rising. */
    double[] times() {
        TreeSet<Double> times = new TreeSet<>(observed.tailSet(start, false));
        observations.stream()
                .filter(observation -> observation.quantity() instanceof Quantity.Flux)
                .forEach(observation -> times.add(justBefore(observation.time())));
        return times.stream().mapToDouble(Double::doubleValue).toArray();
    }

    double[] of(Solution solution) {
        double[] stored =
                solution.snapshots().stream().mapToDouble(Snapshot::time).toArray();
        double[] stepped = solution.steps().stream().mapToDouble(Step::time).toArray();
        return observations.stream()
                .mapToDouble(observation -> observation.quantity() instanceof Quantity.Value point
                        ? value(solution, solution.snapshots().get(nearest(stored, observation.time())), point)
                        : total(solution, stepped, observation))
                .toArray();
    }

    private double value(Solution solution, Snapshot snapshot, Quantity.Value point) {
        int index = species.indexOf(point.species());
        Space space = solution.space(snapshot);
        Location at = space.locate(point.x(), point.y()).orElseThrow();
        double[] coefficients =
                index == 0 ? snapshot.coefficients() : snapshot.further().get(index - 1);
        return record(solution, point).bounds().clamp(space.value(coefficients, at.cell(), at.xi(), at.eta()));
    }

    private double total(Solution solution, double[] times, Observation observation) {
        Solution.Species record = record(solution, observation.quantity());
        int step = nearest(times, observation.time());
        if (observation.quantity() instanceof Quantity.Overall overall) {
            return overall.figure().of(record.steps().get(step));
        }
        if (observation.quantity() instanceof Quantity.Inflow inflow) {
            return through(record.inflows(), inflow.side(), step);
        }
        String side = ((Quantity.Flux) observation.quantity()).side();
        int before = Math.min(step - 1, nearest(times, justBefore(observation.time())));
        return (through(record.inflows(), side, step) - through(record.inflows(), side, before))
                / (times[step] - times[before]);
    }

    /** A side whose inflow is 0 for these parameters may count as closed. */
    private static double through(Map<String, double[]> inflows, String side, int step) {
        double[] amounts = inflows.get(side);
        return amounts == null ? 0 : amounts[step];
    }

    private Solution.Species record(Solution solution, Quantity quantity) {
        int index = species.indexOf(quantity.species());
        return index == 0
                ? new Solution.Species(
                        "u",
                        solution.bounds(),
                        solution.steps(),
                        solution.details().inflows())
                : solution.details().species().get(index - 1);
    }

    private double justBefore(double time) {
        double merged = Objects.requireNonNull(observed.floor(time));
        return merged - INSTANT * (merged - Objects.requireNonNullElse(observed.lower(merged), start));
    }

    private static int nearest(double[] times, double time) {
        int found = Arrays.binarySearch(times, time);
        int after = Math.min(times.length - 1, found >= 0 ? found : -found - 1);
        return after > 0 && time - times[after - 1] < times[after] - time ? after - 1 : after;
    }
}
