package org.gradflow.solver.internal.setup;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.model.Curve;
import org.gradflow.solver.internal.setup.LocalLaws.Local;

/** Checks that a species' laws make a well-posed equation over a range of densities. The range's ends are left out. */
final class LawCheck {
    private static final int SAMPLES = 200;

    private final LocalLaws locals;
    private final SpeciesModel species;
    private final double[] densities;

    private LawCheck(LocalLaws locals, double from, double to) {
        this.locals = locals;
        species = locals.species;
        densities = IntStream.range(0, SAMPLES)
                .mapToDouble(i -> from + (to - from) * (i + 0.4321) / SAMPLES)
                .toArray();
    }

    /** The first fault found, as the exception that would refuse it. */
    static Optional<InvalidInputException> fault(LocalLaws locals, double from, double to) {
        return new LawCheck(locals, from, to).fault();
    }

    private Optional<InvalidInputException> fault() {
        SpeciesModel.Laws laws = species.laws();
        Formula pressure = laws.pressure();
        Formula entropy = laws.entropy();
        String verb = pressure == null ? "is" : "makes f(u) H''(u)";
        Formula capacity = species.storage().derivative(species.name());
        return undefined("mobility", laws.mobility())
                .or(() -> negative("mobility", laws.mobility(), "is", "A mobility must not be negative"))
                .or(() -> undefined(laws.setting(), pressure == null ? laws.diffusivity() : pressure))
                .or(() -> entropy == null ? Optional.empty() : undefined("entropy", entropy))
                .or(() -> negative(
                        laws.setting(), laws.diffusivity(), verb, "That is backward diffusion, which is ill-posed"))
                .or(() -> undefined("storage", species.storage()))
                .or(() -> negative("storage", capacity, "has a slope that is", "What is stored must not fall with u"))
                .or(() -> entropy == null || pressure == null ? Optional.empty() : disagreement(entropy, pressure));
    }

    private Optional<InvalidInputException> undefined(String setting, Formula formula) {
        for (Local local : locals.of(formula)) {
            double[] values = values(local.curve());
            for (int i = 0; i < SAMPLES; i++) {
                if (!Double.isFinite(values[i])) {
                    return fault(
                            setting,
                            "is not finite at %s, which the initial or boundary data reaches. Correct the formula, or"
                                    + " keep the data within the range where it is defined.",
                            at(i, local));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<InvalidInputException> negative(String setting, Formula formula, String verb, String reason) {
        for (Local local : locals.of(formula)) {
            double[] values = values(local.curve());
            double noise = 1e-12 * largest(values);
            for (int i = 0; i < SAMPLES; i++) {
                if (values[i] < -noise) {
                    return fault(
                            setting,
                            "%s negative (%s) at %s, which the initial or boundary data reaches. %s: check the sign,"
                                    + " or keep the data out of that range.",
                            verb,
                            values[i],
                            at(i, local),
                            reason);
                }
            }
        }
        return Optional.empty();
    }

    private Optional<InvalidInputException> disagreement(Formula entropy, Formula pressure) {
        List<Local> derivatives = locals.of(entropy.derivative(species.name()));
        List<Local> pressures = locals.of(pressure);
        for (int place = 0; place < Math.max(derivatives.size(), pressures.size()); place++) {
            Local local = pressures.get(place % pressures.size());
            double[] derived =
                    values(derivatives.get(place % derivatives.size()).curve());
            double[] given = values(local.curve());
            double noise = 1e-6 * largest(given);
            for (int i = 0; i < SAMPLES; i++) {
                if (Math.abs(derived[i] - given[i]) > noise) {
                    return fault(
                            "entropy",
                            "has the derivative %s at %s, but entropy_derivative is %s there. Correct one of them, or"
                                    + " give only one.",
                            derived[i],
                            at(i, local),
                            given[i]);
                }
            }
        }
        return Optional.empty();
    }

    private String at(int sample, Local local) {
        return Text.of("%s = %s%s", species.name(), densities[sample], local.where());
    }

    private Optional<InvalidInputException> fault(String setting, String template, Object... values) {
        return Optional.of(new InvalidInputException(species.key(setting), Text.of(template, values)));
    }

    private double[] values(Curve curve) {
        double[] values = new double[SAMPLES];
        curve.evaluate(densities, 0, SAMPLES, values);
        return values;
    }

    private static double largest(double[] values) {
        return Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
