package org.gradflow.workflows.inknime;

import static org.gradflow.workflows.NodeType.FUNCTION;
import static org.gradflow.workflows.NodeType.INTEGRATOR;
import static org.gradflow.workflows.NodeType.LIMITER;
import static org.gradflow.workflows.NodeType.MESH;
import static org.gradflow.workflows.NodeType.MONITOR;
import static org.gradflow.workflows.NodeType.PLOT;
import static org.gradflow.workflows.NodeType.PROBLEM;
import static org.gradflow.workflows.NodeType.SAMPLER;
import static org.gradflow.workflows.NodeType.SPECIES;
import static org.gradflow.workflows.NodeType.VTK;

import java.nio.file.Path;
import org.gradflow.pipeline.settings.IntegratorSettings;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.workflows.NodeType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Builds the test workflows in KNIME, and has it save them over the old ones. This runs only with
 * {@code -Dknime.resave}: left alone, the saved ones prove that older workflows still load.
 */
class ExampleWorkflows {
    private static final Settings PAPER_LIMITER =
            LIMITER.preset("As in the paper").with("lower", "1e-14");
    private static final Settings PAPER_STEPS =
            INTEGRATOR.preset("As in the paper").with("end_time", 1).with("output_times", "last");

    @TempDir
    Path scratch;

    @Test
    void accuracy() throws Exception {
        try (Canvas canvas = new Canvas(
                scratch,
                "accuracy",
                "Accuracy test (the paper's example 5.1)",
                "A source term makes exp(-t) (1 - x⁴)⁵ the exact solution. With the paper's settings,"
                        + " the Solution Sampler's second table gives a row of its Table 2: an L1 error of 8.08e-6"
                        + " and a largest error of 1.43e-4.")) {
            Placed mesh = canvas.place(
                    0, 0, "80 cells\nof degree 2", canvas.workflow().add(MESH, MESH.preset("Accuracy")));
            Placed problem =
                    canvas.place(1, 0, "with its exact\nsolution", mesh.then(PROBLEM, PROBLEM.preset("Accuracy")));
            Placed limiter = canvas.place(2, 0, "as in the paper", problem.then(LIMITER, PAPER_LIMITER));
            Placed run = canvas.place(3, 0, "as in the paper,\nto t = 1", limiter.then(INTEGRATOR, PAPER_STEPS));
            canvas.place(4, 0, "mass against\nthe source", run.then(MONITOR, MONITOR.dropped()));
            canvas.place(4, 1, "errors on the\nsecond port", run.then(SAMPLER, SAMPLER.dropped()));
        }
    }

    @Test
    void porous1d() throws Exception {
        try (Canvas canvas = new Canvas(
                scratch,
                "porous-1d",
                "Porous medium in 1D (the paper's example 5.2)",
                "The diffusivity vanishes at u = 1/2, so the profile steepens there while the rest"
                        + " flattens. At t = 0.2 the density lies between 0.1069 and 0.7562.")) {
            Placed problem = problem(
                    canvas,
                    "[0, 1]",
                    MESH.preset("Unit interval"),
                    "no diffusion\nat u = 1/2",
                    PROBLEM.preset("Porous medium in 1D"));
            solve(canvas, 0, problem, "u > 0", LIMITER.dropped(), "0.2", "0.02, 0.05, 0.1");
        }
    }

    @Test
    void porous2d() throws Exception {
        try (Canvas canvas = new Canvas(
                scratch,
                "porous-2d",
                "Porous medium in 2D (the paper's example 5.3)",
                "A Gaussian spreads by u_t = Δ(u²) and forms a front. At t = 1 its peak has fallen to"
                        + " 0.4126. Open the view of the Solution Plot and move the slider.")) {
            Placed problem = problem(
                    canvas,
                    "30 × 30 cells",
                    MESH.preset("Porous medium in 2D"),
                    "H′ = 2u",
                    PROBLEM.preset("Porous medium in 2D"));
            solve(canvas, 0, problem, "u > 0", LIMITER.dropped(), "1", "0.1, 0.5");
        }
    }

    @Test
    void doubleWell() throws Exception {
        try (Canvas canvas = new Canvas(
                scratch,
                "double-well",
                "Double well (the paper's example 5.4)",
                "A bump splits into the two wells of a potential and leaves a vacuum between them,"
                        + " where the limiter holds the density on its bound. These are the settings of freshly"
                        + " dropped nodes, so start here.")) {
            Placed problem = problem(canvas, "[−1.4, 1.4]", MESH.dropped(), "φ = x⁴/4 − x²/2", PROBLEM.dropped());
            solve(canvas, 0, problem, "u > 0", LIMITER.dropped(), INTEGRATOR.dropped());
        }
    }

    @Test
    void fermions() throws Exception {
        try (Canvas canvas = new Canvas(
                scratch,
                "fermions",
                "Fermions (the paper's example 5.5)",
                "Four clouds fall into a trap and merge into the Fermi-Dirac state, whose entropy is"
                        + " −5.10102. H′ is infinite at u = 0 and u = 1, so the limiter has both bounds.")) {
            Placed problem = problem(
                    canvas, "30 × 30 cells", MESH.preset("Fermions"), "f = u (1 − u)", PROBLEM.preset("Fermions"));
            solve(canvas, 0, problem, "0 < u < 1", LIMITER.dropped().with("upper", "1"), "6", "0.2, 0.5, 1, 2");
        }
    }

    @Test
    void bosons() throws Exception {
        try (Canvas canvas = new Canvas(
                scratch,
                "bosons",
                "Bosons (the paper's example 5.6)",
                "Below the critical mass of 5.87 the gas settles into a Bose state. Above it, the"
                        + " excess collapses onto the origin. No mesh resolves that, and the lower integrator"
                        + " warns of it: the height of the peak depends on the cells.")) {
            Placed light =
                    problem(canvas, "[−10, 10]", MESH.preset("Wide interval"), "mass M = 1", PROBLEM.preset("Bosons"));
            solve(canvas, 0, light, "u > 0", LIMITER.dropped(), "10", "0.2, 0.5, 1, 2");
            Placed heavy = canvas.place(
                    1,
                    2,
                    "mass M = 10",
                    canvas.workflow()
                            .first(MESH)
                            .then(PROBLEM, PROBLEM.preset("Bosons").with("parameters", "M = 10")));
            solve(canvas, 2, heavy, "u > 0", LIMITER.dropped(), "1", "0.1, 0.2, 0.5");
        }
    }

    @Test
    void limiterOrNot() throws Exception {
        try (Canvas canvas = new Canvas(
                scratch,
                "limiter-or-not",
                "With the limiter and without",
                "One problem, solved twice with the paper's settings. Wiring past the KKT Limiter gives"
                        + " the unlimited scheme. Compare the column min of the two monitors: only the upper one"
                        + " stays positive. Then compare the samplers' errors: the limiter costs no accuracy.")) {
            Settings coarse = MESH.preset("Accuracy").with("cells_x", 40).with("degree", 1);
            Placed problem = problem(
                    canvas,
                    "40 cells\nof degree 1",
                    coarse,
                    "a solution that\ntouches zero",
                    PROBLEM.preset("Accuracy"));
            Placed limiter = canvas.place(2, 0, "u ≥ 1e-14", problem.then(LIMITER, PAPER_LIMITER));
            Placed limited = canvas.place(3, 0, "limited", limiter.then(INTEGRATOR, PAPER_STEPS));
            canvas.place(4, 0, "min > 0", limited.then(MONITOR, MONITOR.dropped()));
            canvas.place(4, 1, "L1 error 1.05e-3", limited.then(SAMPLER, SAMPLER.dropped()));
            Placed unlimited = canvas.place(3, 2, "unlimited", problem.then(INTEGRATOR, PAPER_STEPS));
            canvas.place(4, 2, "min < 0", unlimited.then(MONITOR, MONITOR.dropped()));
            canvas.place(4, 3, "L1 error 1.03e-3", unlimited.then(SAMPLER, SAMPLER.dropped()));
        }
    }

    @Test
    void convergence() throws Exception {
        try (Canvas canvas = new Canvas(
                scratch,
                "convergence",
                "A convergence study",
                "Each row of the table becomes flow variables that drive the Mesh Builder's cells and"
                        + " degree. The loop collects the errors against the exact solution. Twice the cells"
                        + " divide the error by 2 to the power degree + 1. The tolerance is tight, so that the"
                        + " error in time does not show.")) {
            Placed table = canvas.place(
                    0,
                    0,
                    "meshes to try",
                    KnimeNodes.table(
                            canvas.workflow(),
                            "degree, cells",
                            "1, 8",
                            "1, 16",
                            "1, 32",
                            "2, 8",
                            "2, 16",
                            "2, 32",
                            "3, 8",
                            "3, 16",
                            "3, 32"));
            Placed loop = canvas.place(1, 0, "one mesh\nat a time", KnimeNodes.loopOver(table));
            Placed mesh = canvas.place(
                    2,
                    0,
                    "driven by\ncells and degree",
                    canvas.workflow().add(MESH, MESH.preset("Unit interval")).from(loop, 1, 0));
            mesh.drive("cells_x", "cells").drive("degree", "degree");
            Placed problem = canvas.place(3, 0, "heat equation", mesh.then(PROBLEM, PROBLEM.preset("Heat")));
            Placed limiter = canvas.place(4, 0, "u > 0", problem.then(LIMITER, LIMITER.dropped()));
            Settings tight = INTEGRATOR
                    .dropped()
                    .with("end_time", 0.1)
                    .with("output_times", "last")
                    .with("accuracy", "")
                    .with("tolerance", 1e-11);
            Placed run = canvas.place(5, 0, "to t = 0.1", limiter.then(INTEGRATOR, tight));
            Placed sampler = canvas.place(
                    6,
                    0,
                    "errors at the end",
                    run.then(SAMPLER, SAMPLER.dropped().with("times", "last")));
            Placed labelled = canvas.place(
                    7,
                    0,
                    "add degree, cells\nand any warning",
                    KnimeNodes.appendVariables(sampler, 2, "degree", "cells", "warning"));
            canvas.place(8, 0, "one row a mesh", KnimeNodes.loopEnd(labelled));
        }
    }

    @Test
    void sweep() throws Exception {
        try (Canvas canvas = new Canvas(
                scratch,
                "sweep",
                "A parameter sweep",
                "A gas relaxes in a harmonic trap at four temperatures. The formulas use the flow"
                        + " variable temperature by its name, with nothing to set up. The loop collects the final"
                        + " profiles and GroupBy gives their statistics. Each peak is 1 / √(2π temperature).")) {
            Placed table = canvas.place(
                    0,
                    1,
                    "temperatures",
                    KnimeNodes.table(canvas.workflow(), "temperature", "0.25", "0.5", "1.0", "2.0"));
            Placed loop = canvas.place(1, 1, "one temperature\nat a time", KnimeNodes.loopOver(table));
            Placed mesh = canvas.place(
                    1,
                    0,
                    "[−10, 10]",
                    canvas.workflow().add(MESH, MESH.preset("Wide interval").with("degree", 3)));
            Settings trap = PROBLEM.preset("Drift and diffusion")
                    .with("entropy_derivative", "temperature * log(u)")
                    .with("exact", "");
            Placed problem = canvas.place(
                    2,
                    0,
                    "H′ = temperature\n· log u",
                    mesh.then(PROBLEM).from(loop, 1, 0).set(trap));
            Placed limiter = canvas.place(3, 0, "u > 0", problem.then(LIMITER, LIMITER.dropped()));
            Settings settle = INTEGRATOR.dropped().with("end_time", 12).with("output_times", "last");
            Placed run = canvas.place(4, 0, "to t = 12", limiter.then(INTEGRATOR, settle));
            Placed sampler = canvas.place(
                    5,
                    0,
                    "the last profile",
                    run.then(SAMPLER, SAMPLER.dropped().with("times", "last")));
            Placed labelled = canvas.place(
                    6,
                    0,
                    "add temperature\nand any warning",
                    KnimeNodes.appendVariables(sampler, 1, "temperature", "warning"));
            Placed end = canvas.place(7, 0, "all profiles", KnimeNodes.loopEnd(labelled));
            canvas.place(8, 0, "peak and mean", KnimeNodes.groupBy(end, "temperature", "u", "Maximum", "Mean_V4.6"));
        }
    }

    @Test
    void measuredData() throws Exception {
        try (Canvas canvas = new Canvas(
                scratch,
                "measured-data",
                "From measurements to sensors and ParaView",
                "A table gives the initial temperature of a rod. A second integrator continues the"
                        + " first. The sampler adds the values at three sensors to their table, and the VTK Writer"
                        + " puts the series into the workflow's data folder.")) {
            Placed mesh = canvas.place(
                    0,
                    0,
                    "[0, 1]",
                    canvas.workflow().add(MESH, MESH.preset("Unit interval").with("cells_x", 40)));
            Placed table = canvas.place(
                    0,
                    1,
                    "readings,\nin any order",
                    KnimeNodes.table(
                            canvas.workflow(),
                            "position, reading",
                            "0.5, 2.0",
                            "0.0, 1.0",
                            "1.0, 1.0",
                            "0.2, 1.4",
                            "0.9, 1.2"));
            Settings rod = PROBLEM.preset("Heat")
                    .with("parameters", "D = 0.05")
                    .with("exact", "")
                    .with("x_column", "position")
                    .with("u_column", "reading");
            Placed problem = canvas.place(
                    1, 0, "heat equation", mesh.then(PROBLEM).from(table, 1, 2).set(rod));
            Placed limiter = canvas.place(2, 0, "u > 0", problem.then(LIMITER, LIMITER.dropped()));
            Placed first = canvas.place(
                    3,
                    1,
                    "to t = 0.1",
                    limiter.then(INTEGRATOR, INTEGRATOR.dropped().with("end_time", 0.1)));
            Placed second = canvas.place(
                    4,
                    0,
                    "on to t = 0.5",
                    limiter.then(INTEGRATOR, INTEGRATOR.dropped().with("end_time", 0.5))
                            .from(first, 1, 2));
            Placed sensors = canvas.place(
                    4, 2, "sensors", KnimeNodes.table(canvas.workflow(), "sensor, x", "1, 0.1", "2, 0.5", "3, 0.8"));
            canvas.place(
                    5,
                    0,
                    "data/rod.pvd",
                    second.then(VTK, VTK.dropped().with("file", "data/rod.pvd").with("overwrite", true)));
            canvas.place(
                    5,
                    1,
                    "values at\nthe sensors",
                    second.then(SAMPLER, SAMPLER.dropped().with("times", "last"))
                            .from(sensors, 1, 2));
        }
    }

    @Test
    void rainColumn() throws Exception {
        try (Canvas canvas = new Canvas(
                scratch,
                "rain-column",
                "A soil column under measured rain",
                "Two showers of 3 cm in all fall on a loam, which drains at the bottom (Richards' equation). The"
                        + " Table Function makes the table rain(t), and the Problem Definition lists that name as added"
                        + " later. The monitor shows the flux through the top and the bottom.")) {
            Settings soil = PROBLEM.preset("Infiltration")
                    .with("initial", "-100")
                    .with("boundary", "left: inflow = rain(t); right: outflow")
                    .with("parameters", "dry = 0.08, wet = 0.43, a = 0.036, n = 1.56, m = 1 - 1/n, Ks = 25")
                    .with("added_later", "rain");
            Settings depth = MESH.preset("Unit interval").with("x_max", 40).with("cells_x", 20);
            Placed problem = problem(canvas, "40 cm deep", depth, "u is the\npressure head", soil);
            Placed table = canvas.place(
                    1,
                    1,
                    "cm per day",
                    KnimeNodes.table(
                            canvas.workflow(),
                            "day, rain",
                            "0.0, 0.0",
                            "1.0, 4.0",
                            "1.5, 0.0",
                            "4.0, 10.0",
                            "4.1, 0.0",
                            "10.0, 0.0"));
            Settings rain = FUNCTION.dropped().with("name", "rain").with("interpolation", "step");
            Placed function =
                    canvas.place(2, 0, "rain(t)", problem.then(FUNCTION, rain).from(table, 1, 2));
            Placed run = canvas.place(
                    3,
                    0,
                    "ten days",
                    function.then(INTEGRATOR, INTEGRATOR.dropped().with("end_time", 10)));
            canvas.place(4, 0, "rain in,\ndrainage out", run.then(MONITOR, MONITOR.dropped()));
            canvas.place(
                    4,
                    1,
                    "the wetting front",
                    run.then(PLOT, PLOT.dropped().with("x_label", "depth (cm)").with("u_label", "head (cm)")));
        }
    }

    @Test
    void chemotaxis() throws Exception {
        try (Canvas canvas = new Canvas(
                scratch,
                "chemotaxis",
                "Cells that follow their own attractant",
                "The cells u climb the gradient of a, which they make and which decays (Keller-Segel). The Problem"
                        + " Definition lists a as added later, and Add Species gives its equation. The mesh adapts to"
                        + " the peak. In the integrator's view, choose the species to show, with or without cells.")) {
            Settings cells = PROBLEM.preset("Heat")
                    .with("potential", "-chi*a")
                    .with("initial", "3*exp(-x^2)")
                    .with("parameters", "D = 1, chi = 3")
                    .with("exact", "")
                    .with("added_later", "a");
            Settings line = MESH.preset("Wide interval")
                    .with("x_min", -5)
                    .with("x_max", 5)
                    .with("cells_x", 10);
            Placed problem = problem(canvas, "10 cells\nto start with", line, "φ = −χ a", cells);
            Settings attractant = SPECIES.dropped().with("diffusivity", "4*D").with("source", "u - a/2");
            Placed species = canvas.place(2, 0, "the attractant a", problem.then(SPECIES, attractant));
            Placed limiter = canvas.place(3, 0, "u, a > 0", species.then(LIMITER, LIMITER.dropped()));
            Placed run = canvas.place(
                    4,
                    0,
                    "to t = 5",
                    limiter.then(INTEGRATOR, INTEGRATOR.dropped().with("end_time", 5)));
            canvas.place(
                    5,
                    0,
                    "a budget for\neach species",
                    run.then(MONITOR, MONITOR.dropped().with("species", "a")));
            canvas.place(5, 1, "u and a, and the\nestimated error", run.then(SAMPLER, SAMPLER.dropped()));
            canvas.place(
                    5,
                    2,
                    "a, with the cells",
                    run.then(PLOT, PLOT.dropped().with("species", "a").with("cells", true)));
        }
    }

    @Test
    void fit() throws Exception {
        try (Canvas canvas = new Canvas(
                scratch,
                "fit",
                "Fit a model to measurements",
                "A dye soaks into a gel from a bath on its left. The table holds two made-up profiles, in hours and"
                        + " millimetres. From a start that is far off, the fitter finds the diffusivity D = 0.80 ± 0.05"
                        + " and the bath's concentration c = 1.96 ± 0.04. Its fourth port shows data, fit and"
                        + " residuals.")) {
            Settings gel = PROBLEM.preset("Heat")
                    .with("parameters", "D = 0.1, c = 1")
                    .with("initial", "0")
                    .with("boundary", "left: value = c")
                    .with("exact", "");
            Placed problem = problem(
                    canvas,
                    "[0, 12]",
                    MESH.preset("Unit interval").with("x_max", 12),
                    "the start:\nD = 0.1, c = 1",
                    gel);
            Placed limiter = canvas.place(2, 0, "u > 0", problem.then(LIMITER, LIMITER.dropped()));
            Placed table = canvas.place(
                    2,
                    1,
                    "two profiles",
                    KnimeNodes.table(
                            canvas.workflow(),
                            "t, x, u",
                            "1, 0.5, 1.35",
                            "1, 1, 0.82",
                            "1, 2, 0.25",
                            "1, 3, -0.03",
                            "4, 0.5, 1.68",
                            "4, 1.5, 1.04",
                            "4, 3, 0.5",
                            "4, 5, 0.1"));
            Settings fitter = NodeType.FITTER.dropped().with("parameters", "D, c");
            Placed fit = canvas.place(
                    3, 0, "fit D and c", limiter.then(NodeType.FITTER, fitter).from(table, 1, 2));
            canvas.place(4, 0, "the fitted model,\non to t = 10", fit.then(PLOT, PLOT.dropped()));
        }
    }

    private static Placed problem(Canvas canvas, String domain, Settings mesh, String model, Settings problem)
            throws Exception {
        return canvas.place(
                1,
                0,
                model,
                canvas.place(0, 0, domain, canvas.workflow().add(MESH, mesh)).then(PROBLEM, problem));
    }

    private static void solve(
            Canvas canvas, int row, Placed problem, String bounds, Settings limiter, String end, String outputs)
            throws Exception {
        Settings onGivenMesh = INTEGRATOR.dropped().with("accuracy", "");
        solve(
                canvas,
                row,
                problem,
                bounds,
                limiter,
                onGivenMesh.with("end_time", end).with("output_times", outputs));
    }

    private static void solve(
            Canvas canvas, int row, Placed problem, String bounds, Settings limiter, Settings integrator)
            throws Exception {
        String end = integrator.text(IntegratorSettings.END_TIME);
        Placed limited = canvas.place(2, row, bounds, problem.then(LIMITER, limiter));
        Placed run = canvas.place(3, row, "to t = " + end, limited.then(INTEGRATOR, integrator));
        canvas.place(4, row, "entropy falls,\nmass stays", run.then(MONITOR, MONITOR.dropped()));
        canvas.place(4, row + 1, "the density\nover time", run.then(PLOT, PLOT.dropped()));
    }
}
