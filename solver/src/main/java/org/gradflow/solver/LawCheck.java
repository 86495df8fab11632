package org.gradflow.solver;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Variable;
import org.gradflow.solver.internal.model.Curve;

/** Checks that a model makes a well-posed equation over a range of densities. The range's ends are left out. */
final class LawCheck {
    private static final int SAMPLES = 200;

    private final Model model;
    private final double[] densities;

    private LawCheck(Model model, double from, double to) {
        this.model = model;
        densities = IntStream.range(0, SAMPLES)
                .mapToDouble(i -> from + (to - from) * (i + 0.4321) / SAMPLES)
                .toArray();
    }

    /** The first fault found, as the exception that would refuse it. */
    static Optional<InvalidInputException> fault(Model model, double from, double to) {
        return new LawCheck(model, from, to).fault();
    }

    private Optional<InvalidInputException> fault() {
        Formula pressure = model.pressure();
        Formula entropy = model.entropy();
        String diffusion = model.diffusionSetting();
        String name = pressure == null ? "is" : "makes f(u) H''(u)";
        return undefined("mobility", model.mobility())
                .or(() -> negative("mobility", model.mobility(), "is", "A mobility must not be negative"))
                .or(() -> undefined(diffusion, pressure == null ? model.diffusivity() : pressure))
                .or(() -> entropy == null ? Optional.empty() : undefined("entropy", entropy))
                .or(() -> negative(
                        diffusion, model.diffusivity(), name, "That is backward diffusion, which is ill-posed"))
                .or(() -> entropy == null || pressure == null ? Optional.empty() : disagreement(entropy, pressure));
    }

    private Optional<InvalidInputException> undefined(String setting, Formula formula) {
        double[] values = values(formula);
        return IntStream.range(0, SAMPLES)
                .filter(i -> !Double.isFinite(values[i]))
                .boxed()
                .findFirst()
                .map(i -> new InvalidInputException(
                        setting,
                        Text.of(
                                "is not finite at u = %s, which the initial or boundary data reaches."
                                        + " Correct the formula, or keep the data within the range where it is"
                                        + " defined.",
                                densities[i])));
    }

    private Optional<InvalidInputException> negative(String setting, Formula formula, String verb, String reason) {
        double[] values = values(formula);
        double noise = 1e-12 * largest(values);
        return IntStream.range(0, SAMPLES)
                .filter(i -> values[i] < -noise)
                .boxed()
                .findFirst()
                .map(i -> new InvalidInputException(
                        setting,
                        Text.of(
                                "%s negative (%s) at u = %s, which the initial or boundary data"
                                        + " reaches. %s: check the sign, or keep the data out of that range.",
                                verb, values[i], densities[i], reason)));
    }

    private Optional<InvalidInputException> disagreement(Formula entropy, Formula pressure) {
        double[] derived = values(entropy.derivative(Variable.U));
        double[] given = values(pressure);
        double noise = 1e-6 * largest(given);
        return IntStream.range(0, SAMPLES)
                .filter(i -> Math.abs(derived[i] - given[i]) > noise)
                .boxed()
                .findFirst()
                .map(i -> new InvalidInputException(
                        "entropy",
                        Text.of(
                                "has the derivative %s at u = %s, but entropy_derivative is %s there."
                                        + " Correct one of them, or give only one.",
                                derived[i], densities[i], given[i])));
    }

    private double[] values(Formula formula) {
        double[] values = new double[SAMPLES];
        Curve.of(formula).evaluate(densities, 0, SAMPLES, values);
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
