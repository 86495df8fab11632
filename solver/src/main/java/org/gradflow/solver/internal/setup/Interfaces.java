package org.gradflow.solver.internal.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Interval;
import org.gradflow.formula.Scope;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.data.Jumps;
import org.gradflow.solver.internal.model.Side;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Roots;

/**
 * The places where a coefficient or a potential jumps. Polynomials cannot follow a jump within a cell, so on an
 * interval or a rectangle each straight one gets a grid line. Of any other the user is told.
 */
final class Interfaces {
    /** A grid line that is nearer to a jump than this fraction of a cell is moved onto it. Otherwise one is added. */
    private static final double REACH = 0.25;

    final Roots roots;

    /** By axis: the positions of the straight jumps. */
    final double[][] lines = new double[2][];

    private final Mesh mesh;
    private final List<TreeSet<Double>> found = List.of(new TreeSet<>(), new TreeSet<>());
    private final Set<String> stepping = new HashSet<>();
    private final Set<String> unfitted = new HashSet<>();

    /** @param box the ranges of all inputs */
    Interfaces(Model model, Map<String, Interval> box, List<String> warnings) {
        mesh = model.mesh();
        for (SpeciesModel species : model.species()) {
            species.coefficients().forEach(keyed -> find(keyed, box, warnings));
            for (Side side : species.sides()) {
                if (side.kind() == Side.Kind.HELD && mesh.axes().size() == 2) {
                    find(new SpeciesModel.Keyed(species.key("boundary"), side.formula()), box, new ArrayList<>());
                }
            }
        }
        Arrays.setAll(
                lines,
                axis -> found.get(axis).stream()
                        .mapToDouble(position -> position)
                        .toArray());
        double[][] fitted = {{}, {}};
        boolean changed = false;
        for (int axis = 0; axis < mesh.axes().size(); axis++) {
            double[] given = Roots.linesOf(mesh, axis);
            fitted[axis] = fit(given, lines[axis]);
            changed |= !Arrays.equals(given, fitted[axis]);
        }
        roots = changed ? Roots.of(mesh, fitted[0], fitted[1]) : Roots.of(mesh);
    }

    /** Whether the formula with a key jumps in space. */
    boolean steps(String key) {
        return stepping.contains(key);
    }

    /** Whether it does so within a cell. */
    boolean stepsInsideCells(String key) {
        return unfitted.contains(key);
    }

    private void find(SpeciesModel.Keyed keyed, Map<String, Interval> box, List<String> warnings) {
        Formula formula = keyed.formula();
        if (!formula.mayJump()) {
            return;
        }
        Jumps jumps;
        try {
            jumps = Jumps.find(formula, box);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(keyed.key(), e.problem(), e);
        }
        Arrays.stream(jumps.x()).forEach(found.get(0)::add);
        Arrays.stream(jumps.y()).forEach(found.get(1)::add);
        List<double[]> missed = new ArrayList<>(jumps.elsewhere());
        missed.removeIf(point -> mesh.locate(point[0], point[1]).isEmpty());
        if (mesh.axes().isEmpty()) {
            addCrossings(jumps, missed);
        }
        boolean regional = formula.inputs().stream().anyMatch(Scope::isRegionInput);
        if (regional || jumps.x().length + jumps.y().length + missed.size() > 0) {
            stepping.add(keyed.key());
        }
        if (!missed.isEmpty() && unfitted.add(keyed.key())) {
            warnings.add(Text.of(
                    "%s jumps inside a cell, near %s, so the solution is only of first order there. Use a Gmsh mesh"
                            + " whose cells follow the jump, and name its regions with in(); or smooth the jump, and"
                            + " set accuracy.",
                    keyed.key(), Text.place(mesh, missed.get(0)[0], missed.get(0)[1])));
        }
    }

    /** On a mesh from a file: the first cell that a straight jump runs through. */
    private void addCrossings(Jumps jumps, List<double[]> missed) {
        for (int cell = 0; cell < mesh.cellCount() && missed.isEmpty(); cell++) {
            CellMap map = new CellMap(mesh, cell);
            double hair = Math.min(map.inside(0), map.inside(1));
            for (int corner = 1; corner < 4; corner++) {
                double xi = hair * (2 * (corner % 2) - 1);
                double eta = hair * (2 * (corner / 2) - 1);
                if (parts(jumps.x(), map.x(-hair, -hair), map.x(xi, eta))
                        || parts(jumps.y(), map.y(-hair, -hair), map.y(xi, eta))) {
                    missed.add(new double[] {map.x(0, 0), map.y(0, 0)});
                }
            }
        }
    }

    private static boolean parts(double[] jumps, double one, double other) {
        return Arrays.binarySearch(jumps, one) != Arrays.binarySearch(jumps, other);
    }

    /** Grid lines with one on each jump. One that is there to within round-off stays as it is. */
    private static double[] fit(double[] given, double[] jumps) {
        TreeSet<Double> fitted = new TreeSet<>();
        Arrays.stream(given).forEach(fitted::add);
        Set<Double> fixed = new HashSet<>(List.of(given[0], given[given.length - 1]));
        for (double jump : jumps) {
            Double below = fitted.floor(jump);
            Double above = fitted.higher(jump);
            if (below == null || above == null) {
                continue;
            }
            double nearest = jump - below <= above - jump ? below : above;
            double distance = Math.abs(jump - nearest);
            if (distance <= 4 * Math.ulp(Math.max(Math.abs(below), Math.abs(above)))) {
                fixed.add(nearest);
                continue;
            }
            if (distance < REACH * (above - below) && !fixed.contains(nearest)) {
                fitted.remove(nearest);
            }
            fitted.add(jump);
            fixed.add(jump);
        }
        return fitted.stream().mapToDouble(position -> position).toArray();
    }
}
