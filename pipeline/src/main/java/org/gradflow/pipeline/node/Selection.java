package org.gradflow.pipeline.node;

import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Spelling;
import org.gradflow.pipeline.settings.Times;
import org.gradflow.pipeline.table.Numbers;
import org.gradflow.solver.Snapshot;

/** Picks the stored states that a user's times mean, and checks the choice of a species. */
final class Selection {
    private static final int MOST_AUTOMATIC = 6;
    /** As a fraction of the run: a time typed with six digits is the stored one. */
    private static final double SAME_TIME = 5e-6;

    private Selection() {}

    /** A time that was not stored gives the nearest one that was, with a warning. States are never interpolated. */
    static List<Snapshot> of(Times times, List<Snapshot> stored, Feedback feedback) {
        int last = stored.size() - 1;
        return switch (times.choice()) {
            case ALL -> stored;
            case LAST -> List.of(stored.get(last));
            case AUTOMATIC ->
                IntStream.range(0, MOST_AUTOMATIC)
                        .map(i -> Math.round((float) i * last / (MOST_AUTOMATIC - 1)))
                        .distinct()
                        .mapToObj(stored::get)
                        .toList();
            case LISTED ->
                times.listed().stream()
                        .map(time -> nearest(time, stored, feedback))
                        .distinct()
                        .toList();
        };
    }

    /** The same states by their places among the stored ones. */
    static int[] indices(Times times, List<Snapshot> stored, Feedback feedback) {
        Set<Snapshot> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
        chosen.addAll(of(times, stored, feedback));
        return IntStream.range(0, stored.size())
                .filter(i -> chosen.contains(stored.get(i)))
                .toArray();
    }

    static void requireSpecies(Setting<String> setting, Settings settings, SolutionSpec spec) {
        String name = settings.get(setting);
        if (!spec.names().contains(name)) {
            throw setting.invalid("the solution has no species '" + name + "'. " + Spelling.advice(name, spec.names()));
        }
    }

    private static Snapshot nearest(double time, List<Snapshot> stored, Feedback feedback) {
        Snapshot nearest = stored.stream()
                .min(Comparator.comparingDouble(state -> Math.abs(state.time() - time)))
                .orElseThrow();
        double span = stored.get(stored.size() - 1).time() - stored.get(0).time();
        if (Math.abs(nearest.time() - time) > SAME_TIME * Math.min(span, Math.abs(time))) {
            feedback.warn("times: no state is stored at t = " + Numbers.exact(time) + ", so the one at t = "
                    + Numbers.brief(nearest.time()) + " is used. Add the time to the integrator's output_times.");
        }
        return nearest;
    }
}
