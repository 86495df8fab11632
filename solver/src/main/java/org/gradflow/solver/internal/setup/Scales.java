package org.gradflow.solver.internal.setup;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Interval;
import org.gradflow.solver.internal.data.Extremes;
import org.gradflow.solver.internal.model.Side;

/**
 * A typical density of each species. It errs on the small side, because 1e-10 of it must be as good as nothing: the
 * mean of the initial data, the held values, or else what sources and inflow bring in.
 */
final class Scales {
    /** Where the probes miss a source, this much of the domain is taken to get its peak. */
    private static final double UNSEEN = 1e-6;

    private final Model model;
    private final Probes domain;
    private final List<DataRange> data;
    private final double[] pieces;
    private final Map<String, Double> levels = new HashMap<>();

    private Scales(Model model, Probes domain, List<DataRange> data, double[] pieces) {
        this.model = model;
        this.domain = domain.thinned(512);
        this.data = data;
        this.pieces = pieces;
    }

    /** @param pieces times between which nothing switches */
    static double[] of(Model model, Probes domain, List<DataRange> data, double[] pieces) {
        Scales scales = new Scales(model, domain, data, pieces);
        double[] found = data.stream().mapToDouble(DataRange::scale).toArray();
        // A species may be made from another that is made from a third.
        for (int round = 0; round < found.length; round++) {
            for (int s = 0; s < found.length; s++) {
                scales.levels.put(
                        model.names().get(s),
                        data.get(s).scale() > 0 ? data.get(s).typical() : found[s]);
            }
            for (int s = 0; s < found.length; s++) {
                found[s] = found[s] > 0 ? found[s] : scales.supplied(s);
            }
        }
        for (int s = 0; s < found.length; s++) {
            found[s] = found[s] > 0 && Double.isFinite(found[s]) ? found[s] : 1;
        }
        return found;
    }

    /**
     * What an empty species grows to: all that it is supplied with, unless a sink or diffusion ends the growth sooner.
     */
    private double supplied(int s) {
        SpeciesModel species = model.species().get(s);
        double total = 0;
        double fastest = 0;
        double when = pieces[0];
        for (int i = 1; i < pieces.length; i++) {
            double t = (pieces[i - 1] + pieces[i]) / 2;
            double rate = rate(s, t, 0);
            total += rate > 0 ? rate * (pieces[i] - pieces[i - 1]) : 0;
            when = rate > fastest ? t : when;
            fastest = rate > fastest ? rate : fastest;
        }
        double width = model.mesh().xMax() - model.mesh().xMin();
        Probes few = domain.thinned(8);
        double gain = species.isSteady() ? total * 0x1p60 : total;
        for (int halvings = 0; halvings < 260 && gain > 0; halvings++) {
            Map<String, Double> at = with(species, gain);
            double diffusivity =
                    few.integralOfMagnitude(few.evaluate(species.laws().diffusivity(), when, at));
            double stored = few.integralOfMagnitude(few.evaluate(species.storage(), when, at))
                    - few.integralOfMagnitude(few.evaluate(species.storage(), when, with(species, 0)));
            if (stored <= 2 * total * few.volume()
                    && diffusivity / few.volume() * gain / (width * width) <= fastest
                    && Math.abs(rate(s, when, gain) - fastest) <= fastest / 2) {
                break;
            }
            gain /= 2;
        }
        return gain;
    }

    /** The rate at which sources and inflow change the mean density, if the density is u. */
    private double rate(int s, double t, double u) {
        SpeciesModel species = model.species().get(s);
        double rate = amount(species.source(), domain, t, with(species, u));
        for (int i = 0; i < species.sides().size(); i++) {
            Side side = species.sides().get(i);
            if (side.kind() == Side.Kind.INFLOW) {
                rate += amount(side.formula(), data.get(s).sides.get(i).thinned(512), t, with(species, u));
            }
        }
        return rate / domain.volume();
    }

    private double amount(Formula formula, Probes probes, double t, Map<String, Double> at) {
        if (formula.isZero() || probes.size() == 0) {
            return 0;
        }
        Map<String, Interval> box = probes == domain ? model.box(t, t) : probes.within(model.box(t, t));
        at.forEach((name, level) -> box.put(name, Interval.of(level)));
        double seen = probes.integralOfMagnitude(probes.evaluate(formula, t, at));
        double most = UNSEEN * probes.volume();
        if (seen > most * formula.range(box).magnitude()) {
            return seen;
        }
        Interval peak = Extremes.of(formula, box);
        return peak.isFinite() ? Math.max(seen, most * peak.magnitude()) : seen;
    }

    private Map<String, Double> with(SpeciesModel species, double level) {
        Map<String, Double> at = new HashMap<>(levels);
        at.put(species.name(), level);
        return at;
    }
}
