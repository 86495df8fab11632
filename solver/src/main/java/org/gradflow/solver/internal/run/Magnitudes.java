package org.gradflow.solver.internal.run;

import java.util.List;
import org.gradflow.solver.internal.adapt.Frame;
import org.gradflow.solver.internal.model.Equations;
import org.gradflow.solver.internal.system.Layout;

/** The sizes that a march measures the errors of its species against. */
final class Magnitudes {
    /** A species that has decayed to this fraction of its largest norm is measured against that. */
    private static final double DECAYED = 1e-6;

    /** Until a march has shown better, a species that starts empty is taken to grow to this fraction of its scale. */
    private static final double EXPECTED = 1e-2;

    private final Equations equations;
    private final List<Frame> earlier;
    private final double[] largest;
    private final boolean[] startsEmpty;

    /** @param earlier the frames of an earlier march of the same problem, if there is one */
    Magnitudes(Equations equations, List<Frame> earlier) {
        this.equations = equations;
        this.earlier = earlier;
        largest = new double[equations.species().size()];
        startsEmpty = new boolean[largest.length];
    }

    /** Takes note of an accepted state. */
    void observe(Layout layout, double[] state) {
        for (int s = 0; s < largest.length; s++) {
            largest[s] = Math.max(largest[s], layout.norm(state, s));
            startsEmpty[s] |= largest[s] <= 2 * equations.species().get(s).vacuum() * layout.volume();
        }
    }

    double of(Layout layout, double[] state, int species) {
        // What is left of an empty domain is the vacuum, and no error can be asked to be small beside that.
        double vacuum = equations.species().get(species).vacuum() * layout.volume();
        double past = Math.max(largest[species], startsEmpty[species] ? expected(layout, species) : 0);
        return Math.max(Math.max(layout.magnitude(state, species), vacuum), DECAYED * past);
    }

    /**
     * A species that starts empty grows at least as the root of the time, and its first steps need not be accurate
     * beside the little that there is by then.
     *
     * @param progress the elapsed time over that of the next stop
     */
    double forStep(Layout layout, double[] state, int species, double progress) {
        double now = of(layout, state, species);
        double later = Math.min(expected(layout, species), now / Math.sqrt(progress));
        return startsEmpty[species] ? Math.max(now, later) : now;
    }

    /** A species that is still growing from nothing needs its mesh only for what it will be at the next output time. */
    double forMesh(Layout layout, double[] state, int species, double outputTime) {
        double expected = expected(layout, species);
        expected = largest[species] < expected ? expected : 0;
        for (Frame frame : earlier) {
            expected = frame.time() == outputTime ? frame.magnitudes()[species] : expected;
        }
        return Math.max(of(layout, state, species), expected);
    }

    private double expected(Layout layout, int species) {
        return EXPECTED * equations.species().get(species).unit() * layout.volume();
    }
}
