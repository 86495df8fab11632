package org.gradflow.pipeline.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The paper's six examples and some common models. Each sets every formula, so that none is left from another. */
final class ProblemPresets {
    private static final Map<String, Object> BLANK = Map.ofEntries(
            Map.entry("mobility", "u"),
            Map.entry("entropy_derivative", ""),
            Map.entry("entropy", ""),
            Map.entry("diffusivity", ""),
            Map.entry("potential", "0"),
            Map.entry("source", "0"),
            Map.entry("storage", "u"),
            Map.entry("velocity_x", "0"),
            Map.entry("velocity_y", "0"),
            Map.entry("anisotropy_xx", "1"),
            Map.entry("anisotropy_xy", "0"),
            Map.entry("anisotropy_yy", "1"),
            Map.entry("interaction", ""),
            Map.entry("boundary", ""),
            Map.entry("parameters", ""),
            Map.entry("added_later", ""),
            Map.entry("exact", ""));

    /** Mualem's, for van Genuchten's soil. */
    private static final String CONDUCTIVITY =
            "if(u < 0, Ks*(1 + (-a*u)^n)^(-m/2)*(1 - (-a*u)^(n - 1)*(1 + (-a*u)^n)^(-m))^2, Ks)";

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
                    Map.of("diffusivity", "1", "source", "u*(1 - u)", "initial", "1/(1 + exp(4*(x + 7)))")),
            model(
                    "Two layers with their own heat capacity",
                    "Heat passes from a good conductor into a poor one. Suits [0, 1], to t = 2.",
                    Map.of(
                            "diffusivity",
                            "if(x < joint, k1, k2)",
                            "storage",
                            "if(x < joint, c1, c2)*u",
                            "initial",
                            "0",
                            "boundary",
                            "left: value = 1; right: value = 0",
                            "parameters",
                            "joint = 0.6, k1 = 1, k2 = 0.05, c1 = 2, c2 = 0.5")),
            model(
                    "Coating with a partition coefficient",
                    "A solute passes into a coating in which it is K times as soluble. Suits [0, 1], to t = 2.",
                    Map.of(
                            "mobility",
                            "if(x < joint, D1, D2)*u",
                            "entropy_derivative",
                            "log(u)",
                            "potential",
                            "-log(if(x < joint, 1, K))",
                            "initial",
                            "if(x < joint, 1, 0.01)",
                            "parameters",
                            "joint = 0.6, D1 = 1, D2 = 0.05, K = 5")),
            model(
                    "Sorbing column",
                    "A solute with Langmuir's isotherm breaks through to a free outlet. Suits [0, 1], to t = 3.",
                    Map.of(
                            "storage",
                            "u + b*u/(1 + k*u)",
                            "diffusivity",
                            "D",
                            "velocity_x",
                            "v",
                            "initial",
                            "0",
                            "boundary",
                            "left: inflow = v*c; right: outflow",
                            "parameters",
                            "v = 1, D = 0.02, c = 1, b = 2, k = 1")),
            model(
                    "Infiltration (Richards)",
                    "Rain on a loam with van Genuchten's laws. u is the head in cm and x the depth. Suits [0, 100]"
                            + " with no limiter, to t = 2 days.",
                    Map.of(
                            "storage",
                            "dry + (wet - dry)*(1 + (a*max(-u, 0))^n)^(-m)",
                            "diffusivity",
                            CONDUCTIVITY,
                            "mobility",
                            CONDUCTIVITY,
                            "potential",
                            "-x",
                            "initial",
                            "-200",
                            "boundary",
                            "left: inflow = rain",
                            "parameters",
                            "dry = 0.08, wet = 0.43, a = 0.036, n = 1.56, m = 1 - 1/n, Ks = 25, rain = 4")),
            model(
                    "First passage",
                    "A walker drifts between two absorbing walls; the monitor shows when and where it leaves."
                            + " Suits [0, 1], to t = 1.",
                    Map.of(
                            "diffusivity",
                            "D",
                            "velocity_x",
                            "v",
                            "initial",
                            "exp(-(x - x0)^2/(2*s^2))/(s*sqrt(2*pi))",
                            "boundary",
                            "all: value = 0",
                            "parameters",
                            "v = 1, D = 0.5, x0 = 0.4, s = 0.03")),
            model(
                    "Aggregation",
                    "Particles attract each other, against diffusion. Suits [−10, 10], to t = 1.",
                    Map.of(
                            "entropy_derivative",
                            "log(u)",
                            "interaction",
                            "k*x^2/2",
                            "initial",
                            "exp(-x^2/2)/sqrt(2*pi)",
                            "parameters",
                            "k = 2")));

    private ProblemPresets() {}

    private static Preset model(String name, String description, Map<String, String> formulas) {
        Map<String, Object> values = new HashMap<>(BLANK);
        values.putAll(formulas);
        return new Preset(name, description, values);
    }
}
