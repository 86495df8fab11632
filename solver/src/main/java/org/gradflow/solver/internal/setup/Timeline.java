package org.gradflow.solver.internal.setup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Interval;
import org.gradflow.solver.internal.data.Events;

/**
 * The times at which a formula switches or pulses. An error estimate sees only the stages of a step, so steps end
 * there.
 */
final class Timeline {
    private static final int SPREAD = 9;
    private static final int MOST_PIECES = 64;

    private Timeline() {}

    /** @param box the ranges of all inputs */
    static List<Events.Event> events(Model model, Map<String, Interval> box, double start, double end) {
        List<Events.Event> events = new ArrayList<>();
        for (SpeciesModel.Keyed keyed : model.formulas()) {
            try {
                if (keyed.formula().dependsOn("t") && end > start) {
                    events.addAll(Events.find(keyed.formula(), box, start, end));
                }
            } catch (InvalidInputException e) {
                throw new InvalidInputException(keyed.key(), e.problem(), e);
            }
        }
        events.sort(Comparator.comparingDouble(Events.Event::time));
        return events;
    }

    /**
     * Times at which to look at a formula, from the start to the end. Uneven, lest they all fall on zeros of a sine.
     */
    static double[] spread(double start, double end) {
        return IntStream.range(0, end > start ? SPREAD : 1)
                .mapToDouble(i -> i == SPREAD - 1 ? end : start + (end - start) * Math.pow(i / (SPREAD - 1.0), 1.3))
                .toArray();
    }

    /** The ends of consecutive pieces from the start, which are the spread times and the first events. */
    static double[] pieces(List<Events.Event> events, double start, double end) {
        return DoubleStream.concat(
                        DoubleStream.of(spread(start, end > start ? end : start + 1)),
                        events.stream().limit(MOST_PIECES).mapToDouble(Events.Event::time))
                .sorted()
                .distinct()
                .toArray();
    }
}
