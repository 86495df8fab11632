package org.gradflow.solver.internal.setup;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.model.Side;

/** Checks the formulas of one species that are not laws of its density, at the probes and at several times. */
final class FormulaCheck {
    private final Model model;
    private final SpeciesModel species;
    private final Probes domain;
    private final DataRange data;
    private final double[] times;
    private final Map<String, Double> levels;

    /** @param levels a typical value of each species */
    FormulaCheck(
            Model model,
            SpeciesModel species,
            Probes domain,
            DataRange data,
            double[] times,
            Map<String, Double> levels) {
        this.model = model;
        this.species = species;
        this.domain = domain;
        this.data = data;
        this.times = times;
        this.levels = levels;
    }

    void run() {
        if (!species.potential().isZero()) {
            requireFinite("potential", species.potential(), Probes.ofDomain(model.mesh(), false));
        }
        for (int i = 0; i < species.sides().size(); i++) {
            requireFinite("boundary", species.sides().get(i).formula(), data.sides.get(i));
        }
        requireFinite("source", species.source(), domain);
        requireFinite("velocity_x", species.velocity().get(0), domain);
        requireFinite("velocity_y", species.velocity().get(1), domain);
        requireSemidefinite();
        for (int i = 0; i < species.sides().size(); i++) {
            if (species.sides().get(i).kind() == Side.Kind.OUTFLOW) {
                requireLeaving(data.sides.get(i));
            }
        }
        requireLevel();
    }

    private void requireFinite(String setting, Formula formula, Probes probes) {
        for (double t : formula.isZero() ? new double[0] : timesOf(formula)) {
            StringBuilder when = new StringBuilder(formula.dependsOn("t") ? Text.of(", t = %s", t) : "");
            model.names().stream()
                    .filter(formula::dependsOn)
                    .forEach(name -> when.append(Text.of(", %s = %s", name, levels.getOrDefault(name, 0.0))));
            probes.requireFinite(species.key(setting), probes.evaluate(formula, t, levels), when.toString());
        }
    }

    private void requireSemidefinite() {
        List<String> keys = List.of("anisotropy_xx", "anisotropy_xy", "anisotropy_yy");
        if (isIdentity(species.anisotropy())) {
            return;
        }
        double[][] a = new double[3][];
        for (int entry = 0; entry < 3; entry++) {
            a[entry] = domain.evaluate(species.anisotropy().get(entry), times[0], levels);
            domain.requireFinite(species.key(keys.get(entry)), a[entry], "");
        }
        for (int i = 0; i < domain.size(); i++) {
            boolean indefinite = a[1][i] * a[1][i] > a[0][i] * a[2][i] * (1 + 1e-12);
            if (a[0][i] < 0 || a[2][i] < 0 || indefinite) {
                throw new InvalidInputException(
                        species.key(keys.get(a[0][i] < 0 ? 0 : a[2][i] < 0 ? 2 : 1)),
                        Text.of(
                                "makes a tensor that is not semidefinite at %s: xx = %s, xy = %s, yy = %s. That is"
                                        + " backward diffusion in some direction. Keep xx and yy at 0 or more, and xy^2"
                                        + " at most xx*yy.",
                                domain.place(i), a[0][i], a[1][i], a[2][i]));
            }
        }
    }

    static boolean isIdentity(List<Formula> tensor) {
        Formula one = Formula.constant(1);
        return tensor.get(0).sameAs(one)
                && tensor.get(1).isZero()
                && tensor.get(2).sameAs(one);
    }

    /** What the drift carries is {@code u v - A f grad phi}. */
    private void requireLeaving(Probes side) {
        Formula[] parts = new Formula[2];
        for (int axis = 0; axis < 2; axis++) {
            Formula force = species.anisotropy()
                    .get(axis)
                    .times(species.potential().derivative("x"))
                    .plus(species.anisotropy()
                            .get(axis + 1)
                            .times(species.potential().derivative("y")));
            parts[axis] = species.laws()
                    .mobility()
                    .times(force)
                    .times(Formula.constant(-1))
                    .plus(species.velocity()
                            .get(axis)
                            .times(Formula.constant(Math.abs(levels.getOrDefault(species.name(), 1.0)))));
        }
        for (double t : timesOf(parts[0].plus(parts[1]))) {
            double[] x = side.evaluate(parts[0], t, levels);
            double[] y = side.evaluate(parts[1], t, levels);
            double noise = 1e-6 * (largest(x) + largest(y));
            for (int i = 0; i < side.size(); i++) {
                Probes.Probe point = side.points().get(i);
                if (x[i] * point.normalX() + y[i] * point.normalY() < -noise) {
                    throw new InvalidInputException(
                            species.key("boundary"),
                            Text.of(
                                    "has an outflow at %s, but the flow enters there%s. Say what comes in: hold a value"
                                            + " or give an inflow.",
                                    side.place(i), t == times[0] ? "" : Text.of(" at t = %s", t)));
                }
            }
        }
    }

    /** Without storage, something has to tie the unknown itself down, and not only its gradient. */
    private void requireLevel() {
        boolean tied = species.sides().stream()
                        .anyMatch(side -> side.kind() != Side.Kind.INFLOW
                                || side.formula().dependsOn(species.name()))
                || species.source().dependsOn(species.name());
        if (species.isSteady() && !tied) {
            throw new InvalidInputException(
                    species.key("storage"),
                    Text.of(
                            "does not depend on %s, and nothing else fixes its level: any constant could be added to"
                                    + " it. Hold it at a value on one side, or let its source or an inflow depend on"
                                    + " it.",
                            species.name()));
        }
    }

    private double[] timesOf(Formula formula) {
        return formula.dependsOn("t") ? times : new double[] {times[0]};
    }

    private static double largest(double[] values) {
        return Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
