package org.gradflow.pipeline.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The paper's six examples and some common models. Each sets every formula, so that none is left from another. */
final class ProblemPresets {
    private static final Map<String, Object> BLANK = Map.of(
            "mobility", "u",
            "entropy_derivative", "",
            "entropy", "",
            "diffusivity", "",
            "potential", "0",
            "source", "0",
            "boundary", "",
            "parameters", "",
            "exact", "");

    static final Preset DOUBLE_WELL = model(
            "Double well (paper, 5.4)",
            "A bump splits into the two wells of a potential. Suits [−1.4, 1.4], to t = 10.",
            Map.of(
                    "entropy_derivative", "u",
                    "potential", "x^4/4 - x^2/2",
                    "initial", "0.2/sqrt(0.4*pi) * exp(-x^2/0.4)"));

    static final List<Preset> ALL = List.of(
            model(
                    "Accuracy test (paper, 5.1)",
                    "A manufactured solution that touches zero. Suits [−1, 1], to t = 1.",
                    Map.of(
                            "entropy_derivative", "u^2",
                            "source", "-exp(-t)*(1 - x^4)^5 - 40*exp(-3*t)*x^2*(1 - x^4)^13*(59*x^4 - 3)",
                            "initial", "(1 - x^4)^5",
                            "boundary", "all: value = 0",
                            "exact", "exp(-t)*(1 - x^4)^5")),
            model(
                    "Porous medium in 1D (paper, 5.2)",
                    "Diffusion that stops at u = 1/2. Suits [0, 1], to t = 0.2.",
                    Map.of("entropy_derivative", "4/3*(u - 1/2)^3*max(u, 1/2)", "initial", "(1 - cos(2*pi*x))/2")),
            model(
                    "Porous medium in 2D (paper, 5.3)",
                    "A Gaussian spreads by u_t = Δ(u²). Suits [−6, 6]², to t = 1.",
                    Map.of("entropy_derivative", "2*u", "initial", "exp(-(x^2 + y^2)/2)")),
            DOUBLE_WELL,
            model(
                    "Fermions (paper, 5.5)",
                    "Four clouds merge into the Fermi-Dirac state. Suits [−10, 10]², to t = 6.",
                    Map.of(
                            "mobility", "u*(1 - u)",
                            "entropy_derivative", "log(u/(1 - u))",
                            "potential", "(x^2 + y^2)/2",
                            "initial",
                                    "(exp(-(x-2)^2/2) + exp(-(x+2)^2/2)) * (exp(-(y-2)^2/2) + exp(-(y+2)^2/2))"
                                            + " / (2*sqrt(2*pi))")),
            model(
                    "Bosons (paper, 5.6)",
                    "A gas of mass M in a trap; above M = 5.87 it condenses. Suits [−10, 10], to t = 10.",
                    Map.of(
                            "mobility", "u*(1 + u^3)",
                            "entropy_derivative", "log(u/(1 + u^3)^(1/3))",
                            "potential", "x^2/2",
                            "initial", "M/(2*sqrt(2*pi)) * (exp(-(x-2)^2/2) + exp(-(x+2)^2/2))",
                            "parameters", "M = 1")),
            model(
                    "Heat equation",
                    "One mode decays between insulated ends. Suits [0, 1], to t = 0.2.",
                    Map.of(
                            "diffusivity", "D",
                            "initial", "1 + cos(pi*x)/2",
                            "parameters", "D = 1",
                            "exact", "1 + exp(-D*pi^2*t)*cos(pi*x)/2")),
            model(
                    "Barenblatt profile",
                    "The self-similar solution of u_t = (u^m)_xx, with moving fronts. Suits [−10, 10], to t = 1.",
                    Map.of(
                            "entropy_derivative", "m/(m - 1)*u^(m - 1)",
                            "initial", "max(1 - k*x^2, 0)^(1/(m - 1))",
                            "parameters", "m = 2, a = 1/(m + 1), k = a*(m - 1)/(2*m)",
                            "exact", "(1 + t)^(-a) * max(1 - k*x^2*(1 + t)^(-2*a), 0)^(1/(m - 1))")),
            model(
                    "Drift and diffusion in a trap",
                    "A Gaussian slides into a harmonic well (Ornstein-Uhlenbeck). Suits [−10, 10], to t = 3.",
                    Map.of(
                            "entropy_derivative", "log(u)",
                            "potential", "x^2/2",
                            "initial", "exp(-(x - 3)^2/2)/sqrt(2*pi)",
                            "exact", "exp(-(x - 3*exp(-t))^2/2)/sqrt(2*pi)")),
            model(
                    "A sphere that fills",
                    "An empty sphere in a bath of concentration 1. Suits [0, 1] with spherical geometry, to t = 0.3.",
                    Map.of("diffusivity", "1", "initial", "0", "boundary", "right: value = 1")),
            model(
                    "Reaction with a dead core",
                    "A saturating sink uses up what diffuses in from the left. Suits [0, 1], to t = 1.",
                    Map.of(
                            "diffusivity", "1",
                            "source", "-rate*u/(u + K)",
                            "initial", "1",
                            "boundary", "left: value = 1",
                            "parameters", "rate = 12, K = 1e-4")),
            model(
                    "Fisher-KPP front",
                    "A population invades an empty region. Suits [−10, 10], to t = 8.",
                    Map.of("diffusivity", "1", "source", "u*(1 - u)", "initial", "1/(1 + exp(4*(x + 7)))")));

    private ProblemPresets() {}

    private static Preset model(String name, String description, Map<String, String> formulas) {
        Map<String, Object> values = new HashMap<>(BLANK);
        values.putAll(formulas);
        return new Preset(name, description, values);
    }
}
