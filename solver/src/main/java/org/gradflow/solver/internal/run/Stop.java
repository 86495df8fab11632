package org.gradflow.solver.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gradflow.solver.internal.data.Events;
import org.gradflow.solver.internal.setup.Setup;

/**
 * A time on which a step must end.
 *
 * @param elapsed the time since the start, which is what the run's clock counts so that a late start costs no digits
 * @param output whether the state is stored there
 * @param jump whether a formula may jump there
 */
record Stop(double time, double elapsed, boolean output, boolean jump) {
    /** Events are located to a few ulps, so a stage keeps this many away from a jump. */
    private static final int ULPS = 8;

    /** The start, the events and the output times, rising. Those that only round-off tells apart become one. */
    static List<Stop> all(Setup setup, double[] outputs) {
        boolean driven = setup.model.dependsOnTime();
        double end = outputs[outputs.length - 1];
        List<Stop> sorted = new ArrayList<>();
        for (double time : outputs) {
            sorted.add(new Stop(time, time - setup.start, true, driven && time == end));
        }
        for (Events.Event event : setup.events) {
            if (event.time() < end) {
                sorted.add(new Stop(event.time(), event.time() - setup.start, false, event.jump()));
            }
        }
        sorted.sort(Comparator.comparingDouble(Stop::time));
        List<Stop> stops = new ArrayList<>(List.of(new Stop(setup.start, 0, true, driven)));
        for (Stop stop : sorted) {
            Stop last = stops.get(stops.size() - 1);
            if (stop.time - last.time > 4 * last.hair(stop) || (stop.output && last.output)) {
                stops.add(stop);
            } else {
                Stop kept = stop.output ? stop : last;
                stops.set(stops.size() - 1, new Stop(kept.time, kept.elapsed, kept.output, stop.jump || last.jump));
            }
        }
        return stops;
    }

    /** The least time of a stage between this stop and the next. */
    double earliest(Stop next) {
        return jump ? time + Math.min(hair(next), (next.time - time) / 2) : Double.NEGATIVE_INFINITY;
    }

    /** The greatest such time. */
    double latest(Stop next) {
        return next.jump ? next.time - Math.min(hair(next), (next.time - time) / 2) : Double.POSITIVE_INFINITY;
    }

    private double hair(Stop next) {
        return ULPS * Math.ulp(Math.max(Math.abs(time), Math.abs(next.time)));
    }
}
