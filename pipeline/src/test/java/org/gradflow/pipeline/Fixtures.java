package org.gradflow.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gradflow.pipeline.node.AddSpecies;
import org.gradflow.pipeline.node.DirkIntegrator;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.node.KktLimiter;
import org.gradflow.pipeline.node.MeshBuilder;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.node.TableFunctionNode;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.Refinement;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Space;

/** Small problems for tests, with settings written as "key=value". */
public final class Fixtures {
    /** The unit square less its upper right quarter, in three cells. Its left side is named "inlet, cold". */
    private static final String L_SHAPE = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $PhysicalNames
            1
            1 1 "inlet, cold"
            $EndPhysicalNames
            $Nodes
            8
            1 0 0 0
            2 0.5 0 0
            3 1 0 0
            4 0 0.5 0
            5 0.5 0.5 0
            6 1 0.5 0
            7 0 1 0
            8 0.5 1 0
            $EndNodes
            $Elements
            5
            1 1 2 1 1 1 4
            2 1 2 1 1 4 7
            3 3 2 0 1 1 2 5 4
            4 3 2 0 1 2 3 6 5
            5 3 2 0 1 4 5 8 7
            $EndElements
            """;

    private Fixtures() {}

    public static Settings settings(Section section, String... pairs) {
        Settings settings = section.defaults();
        for (String pair : pairs) {
            String[] parts = pair.split("=", 2);
            settings = settings.with(parts[0], parts[1]);
        }
        return settings;
    }

    public static MeshValue mesh(String... pairs) {
        return MeshBuilder.build(settings(MeshBuilder.SETTINGS, pairs), Path::of, Feedback.NONE);
    }

    public static MeshValue interval() {
        return mesh("x_min=0", "x_max=1", "cells_x=8", "degree=3");
    }

    public static MeshValue rectangle() {
        return mesh("x_min=0", "x_max=2", "cells_x=4", "y_min=0", "y_max=1", "cells_y=3");
    }

    /** Read from a file that is gone once this returns. */
    public static MeshValue lShape() {
        try {
            Path file = Files.writeString(Files.createTempFile("l-shape", ".msh"), L_SHAPE);
            MeshValue mesh = mesh("file=" + file);
            Files.delete(file);
            return mesh;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static ProblemValue problem(MeshValue mesh, String... pairs) {
        Settings settings = settings(ProblemDefinition.SETTINGS, pairs);
        return ProblemDefinition.execute(settings, mesh, Map.of(), Optional.empty(), Feedback.NONE);
    }

    public static ProblemValue limited(ProblemValue problem, String... pairs) {
        return KktLimiter.apply(settings(KktLimiter.SETTINGS, pairs), problem);
    }

    public static ProblemValue withSpecies(ProblemValue problem, String... pairs) {
        return AddSpecies.execute(
                settings(AddSpecies.SETTINGS, pairs), problem, Map.of(), Optional.empty(), Feedback.NONE);
    }

    /** Adds {@code rain}, which is 0, then 4 from 0.25 to 0.5, then 0 again. Its integral is 1. */
    public static ProblemValue withRain(ProblemValue problem) {
        Settings settings = settings(TableFunctionNode.SETTINGS, "name=rain", "interpolation=step");
        return TableFunctionNode.execute(settings, problem, new double[] {0, 0.25, 0.5, 9}, new double[] {0, 4, 0, 0});
    }

    /** Two species in a pulse that drifts and spreads. b is twice u; see {@link #pulseAt}. */
    public static ProblemValue pulse() {
        String exact = "exp(-(x - 2 - t)^2/(0.04*(1 + t)))/sqrt(1 + t)";
        ProblemValue first = problem(
                mesh("x_min=0", "x_max=6", "cells_x=6"),
                "diffusivity=0.01",
                "velocity_x=1",
                "initial=" + exact,
                "exact=" + exact,
                "boundary=right: outflow");
        return limited(withSpecies(
                first, "name=b", "diffusivity=0.01", "velocity_x=1", "initial=2*" + exact, "exact=2*" + exact));
    }

    public static double pulseAt(double x, double t) {
        return Math.exp(-Math.pow(x - 2 - t, 2) / (0.04 * (1 + t))) / Math.sqrt(1 + t);
    }

    public static SolutionValue solve(ProblemValue problem, String... pairs) {
        return DirkIntegrator.execute(
                settings(DirkIntegrator.SETTINGS, pairs), problem, Optional.empty(), Feedback.NONE);
    }

    /** One cosine mode of the heat equation on [0, 1], whose closed form is {@link #modeAt}. */
    public static ProblemValue mode() {
        return limited(
                problem(interval(), "diffusivity=1", "initial=2 + cos(pi*x)", "exact=2 + exp(-pi^2*t)*cos(pi*x)"));
    }

    public static double modeAt(double x, double t) {
        return 2 + Math.exp(-Math.PI * Math.PI * t) * Math.cos(Math.PI * x);
    }

    /** u = x + 2y + 1 + 3t, which every degree from 1 holds exactly on every mesh. */
    public static SolutionValue plane(MeshValue mesh) {
        String exact = mesh.dimension() == 1 ? "x + 1 + 3*t" : "x + 2*y + 1 + 3*t";
        return solve(
                problem(mesh, "diffusivity=1", "source=3", "initial=" + exact, "boundary=all: value = " + exact),
                "end_time=1",
                "output_times=0.5");
    }

    /** One state, u = x + 2y, on the {@link #rectangle} with its first cell split, and that cell's first part again. */
    public static SolutionValue planeOnHangingFaces() {
        SolutionValue plain = plane(rectangle());
        Space space = plain.solution()
                .space()
                .refined(new Refinement(new double[0], new double[0], BitSet.valueOf(new long[] {0b11})));
        int modes = space.coefficientsPerCell();
        double[] coefficients = new double[space.cellCount() * modes];
        for (int cell = 0; cell < space.cellCount(); cell++) {
            double width = space.cornerX(cell, 3) - space.cornerX(cell, 0);
            double height = space.cornerY(cell, 3) - space.cornerY(cell, 0);
            coefficients[cell * modes] = space.cornerX(cell, 0) + width / 2 + 2 * space.cornerY(cell, 0) + height;
            coefficients[cell * modes + 1] = width / 2 / Math.sqrt(3);
            coefficients[cell * modes + space.degree() + 1] = height / Math.sqrt(3);
        }
        Solution run = plain.solution();
        return new SolutionValue(
                plain.problem(),
                new Solution(
                        space,
                        Bounds.NONE,
                        List.of(new Snapshot(0, coefficients, new double[0])),
                        run.steps().subList(0, 1),
                        run.status(),
                        "",
                        List.of(),
                        false,
                        0,
                        run.work()));
    }

    public static double[] column(Table table, String name) {
        int index = table.columns().stream().map(Column::name).toList().indexOf(name);
        return rows(table).stream().mapToDouble(row -> row[index]).toArray();
    }

    public static List<double[]> rows(Table table) {
        List<double[]> rows = new ArrayList<>();
        table.forEach(row -> rows.add(row.clone()));
        return rows;
    }
}
