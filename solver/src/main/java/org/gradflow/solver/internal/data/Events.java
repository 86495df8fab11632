package org.gradflow.solver.internal.data;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Inspector;
import org.gradflow.formula.Interval;
import org.gradflow.solver.internal.data.Crossings.Crossing;

/**
 * The times on which steps must end, so that error control sees everything that a formula does.
 *
 * <p>First come the switches in t. Between them, each function of t alone that the formula holds is fenced by
 * {@link Pulses}, and each part that ties t to other inputs by {@link Passages}.
 */
public final class Events {
    /** The most events of one formula. */
    public static final int MOST = 1_000_000;

    private static final Set<String> TIME = Set.of("t");

    /** @param jump whether the value jumps, for some values of the other inputs */
    public record Event(double time, boolean jump) {}

    /** Something that puts fences into a span without switches. Spans come in order. */
    interface Fencer {
        void fence(double from, double to, DoubleConsumer fences);
    }

    private final Effort effort = new Effort(String.format(
            Locale.ROOT,
            "it switches, pulses or oscillates more than %,d times before the end time, or too intricately to be"
                    + " followed. Shorten the run, or give the average of so fast a signal.",
            MOST));
    private final Map<String, Interval> ranges;
    private final List<Formula> fenced = new ArrayList<>();
    private final List<Fencer> fencers = new ArrayList<>();

    private Events(Map<String, Interval> box, double start, double end) {
        ranges = new HashMap<>(box);
        ranges.put("t", new Interval(start, end));
    }

    /**
     * The events strictly between {@code start} and {@code end}, ascending. A switch is located to the last digit.
     *
     * @param box a range for each input but t
     * @throws InvalidInputException with the setting {@code formula}, if there are more than {@link #MOST}
     */
    public static List<Event> find(Formula f, Map<String, Interval> box, double start, double end) {
        return f.dependsOn("t") && start < end ? new Events(box, start, end).search(f) : List.of();
    }

    private List<Event> search(Formula f) {
        Box box = Box.of(f, ranges);
        Inspector inspector = Inspector.of(f, box.names);
        List<Crossing> switches = Crossings.along(inspector, box, Box.T, true, MOST, effort);
        List<Crossing> events = new ArrayList<>(switches);
        DoubleConsumer fences = time -> {
            events.add(new Crossing(time, false));
            if (events.size() > MOST) {
                throw effort.refusal();
            }
        };
        collectParts(f, box);
        for (int i = 0; i <= switches.size(); i++) {
            double from = inside(i == 0 ? box.low(Box.T) : switches.get(i - 1).position(), 1);
            double to = inside(
                    i == switches.size() ? box.high(Box.T) : switches.get(i).position(), -1);
            if (from < to) {
                box.with(Box.T, from, to).inspect(inspector);
                if ((inspector.inputsOf(Inspector.WHOLE) & Inspector.bit(Box.T)) != 0) {
                    fencers.forEach(fencer -> fencer.fence(from, to, fences));
                }
            }
        }
        return Crossings.distinct(events, box.low(Box.T), box.high(Box.T)).stream()
                .map(crossing -> new Event(crossing.position(), crossing.jump()))
                .toList();
    }

    /** Just clear of an event and of those that were joined with it. */
    private static double inside(double time, int side) {
        return time + side * 6 * Math.ulp(time);
    }

    private void collectParts(Formula f, Box box) {
        Deque<Formula> pending = new ArrayDeque<>(List.of(f));
        while (!pending.isEmpty()) {
            Formula part = pending.pop();
            if (!part.dependsOn("t")) {
                continue;
            }
            Optional<List<Formula.Product>> products = part.separate(TIME);
            List<Formula> terms = part.summands();
            if (part.inputs().equals(TIME)) {
                addPulses(part);
            } else if (products.isPresent() && products.get().stream().allMatch(this::staysFinite)) {
                products.get().forEach(product -> addPulses(product.inner()));
            } else if (terms.size() > 1) {
                pending.addAll(terms);
            } else if (isNew(part)) {
                fencers.add(new Passages(part, ranges, effort));
                pending.addAll(part.operands());
                addWave(part, box);
            }
        }
    }

    /** A factor of an exponential can overflow where the product does not. */
    private boolean staysFinite(Formula.Product product) {
        return Double.isFinite(product.inner().range(ranges).magnitude());
    }

    /** A travelling wave is always in the box, so it shows no passage. It shows as an oscillation at a fixed point. */
    private void addWave(Formula part, Box box) {
        Formula probe = part;
        if (Inspector.of(part, box.names).switches() == 0) {
            for (int input = 0; input < box.size(); input++) {
                double value = box.isVast(input) ? Math.max(box.low(input), 1) : box.at(input, Box.GENERIC);
                probe = input == Box.T ? probe : probe.substitute(box.names.get(input), Formula.constant(value));
            }
            addPulses(probe);
        }
    }

    private void addPulses(Formula signal) {
        if (signal.dependsOn("t") && isNew(signal)) {
            fencers.add(new Pulses(signal, effort));
        }
    }

    private boolean isNew(Formula part) {
        return fenced.stream().noneMatch(part::sameAs) && fenced.add(part);
    }
}
