package org.gradflow.solver.internal.setup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.model.Curve;

/** Turns one species' formulas into functions of its density alone, at a few places and times. */
final class LocalLaws {
    private static final int PLACES = 24;

    /** @param where empty, or the place as it follows a density in a message */
    record Local(Curve curve, String where) {}

    final SpeciesModel species;

    private final Probes places;
    private final double[] times;
    private final Map<String, Double> levels;

    /** @param levels a typical value of each species */
    LocalLaws(SpeciesModel species, Probes domain, double[] times, Map<String, Double> levels) {
        this.species = species;
        this.places = domain.thinned(PLACES);
        this.times = times;
        this.levels = levels;
    }

    /** A typical value of the species. */
    double level() {
        return levels.getOrDefault(species.name(), 0.0);
    }

    /** Typical values of the other species, and a given one of this. */
    Map<String, Double> levelsWith(double density) {
        Map<String, Double> all = new HashMap<>(levels);
        all.put(species.name(), density);
        return all;
    }

    /** The names of the other species. */
    List<String> others() {
        return levels.keySet().stream()
                .filter(name -> !name.equals(species.name()))
                .toList();
    }

    /** One function if the formula depends on neither position nor time; otherwise one for each place. */
    List<Local> of(Formula formula) {
        Formula own = formula;
        for (Map.Entry<String, Double> level : levels.entrySet()) {
            if (!level.getKey().equals(species.name())) {
                own = own.substitute(level.getKey(), Formula.constant(level.getValue()));
            }
        }
        if (species.isOwn(own)) {
            return List.of(new Local(Curve.of(own, species.name()), ""));
        }
        List<Local> locals = new ArrayList<>();
        for (int i = 0; i < places.size(); i++) {
            double t = times[i % times.length];
            String where = " and " + places.place(i) + (own.dependsOn("t") ? Text.of(", t = %s", t) : "");
            locals.add(new Local(Curve.of(places.at(i, own, t), species.name()), where));
        }
        return locals;
    }

    /** The largest magnitude over the places; not a number if it is that anywhere. */
    Curve largest(Formula formula) {
        List<Local> locals = of(formula);
        return (u, from, to, values) -> {
            for (int i = from; i < to; i++) {
                double density = u[i];
                values[i] = locals.stream()
                        .mapToDouble(local -> Math.abs(local.curve.at(density)))
                        .max()
                        .orElse(0);
            }
        };
    }
}
