package org.gradflow.solver.internal.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Evaluator;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Interval;
import org.gradflow.formula.Scope;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.model.Side;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.ReferenceCell;

/** A few thousand weighted points at most, at which input is looked over before a run. */
record Probes(Mesh mesh, List<Probe> points) {
    private static final int MOST = 4096;

    /** @param normalX on the boundary, the outward normal */
    record Probe(int cell, double x, double y, double weight, double normalX, double normalY) {}

    /**
     * The points of cells that are spread over the mesh, with weights that sum to about its volume.
     *
     * @param inside whether they lie a hair inside their cells, and not on the faces
     */
    static Probes ofDomain(Mesh mesh, boolean inside) {
        int degree = mesh.cellCount() < (mesh.dimension() == 1 ? 32 : 64) ? 6 : 2;
        ReferenceCell reference = ReferenceCell.of(mesh.dimension(), degree);
        int cells = Math.min(mesh.cellCount(), MOST / reference.points);
        List<Probe> points = new ArrayList<>();
        for (int i = 0; i < cells; i++) {
            int cell = spread(i, cells, mesh.cellCount());
            CellMap map = new CellMap(mesh, cell);
            double hair = Math.min(map.inside(0), map.inside(mesh.dimension() - 1));
            for (int q = 0; q < reference.points; q++) {
                double xi = reference.xi(q);
                double eta = reference.eta(q);
                // The centre of a sphere has no weight, and a formula may be singular there.
                double pull = inside || map.shell(xi, eta) == 0 ? hair : 1;
                double weight = reference.weight(q) * map.density(xi, eta) * mesh.cellCount() / cells;
                points.add(new Probe(cell, map.x(pull * xi, pull * eta), map.y(pull * xi, pull * eta), weight, 0, 0));
            }
        }
        return new Probes(mesh, points);
    }

    /** For each side, the ends and middles of the faces that it decides, weighted with their areas. */
    static List<Probes> ofSides(Mesh mesh, List<Side> sides) {
        List<Probes> found = new ArrayList<>();
        sides.forEach(side -> found.add(new Probes(mesh, new ArrayList<>())));
        for (int cell = 0; cell < mesh.cellCount() && !sides.isEmpty(); cell++) {
            for (int face = 0; face < 2 * mesh.dimension(); face++) {
                for (int index = 0; mesh.neighbour(cell, face) < 0 && index < sides.size(); index++) {
                    if (sides.get(index).faces().nameOf(cell, face) >= 0) {
                        found.get(index).addFace(cell, face);
                        break;
                    }
                }
            }
        }
        return found;
    }

    private void addFace(int cell, int face) {
        CellMap map = new CellMap(mesh, cell);
        double end = 2 * (face % 2) - 1;
        double turn = (face < 2 ? end : -end) / map.length(1 - face / 2, end);
        double normalX = turn * map.tangentY(1 - face / 2, end);
        double normalY = -turn * map.tangentX(1 - face / 2, end);
        double hair = map.inside(mesh.dimension() - 1 - face / 2);
        for (double along : mesh.dimension() == 1 ? new double[] {0} : new double[] {-hair, 0, hair}) {
            double xi = face < 2 ? end : along;
            double eta = face < 2 ? along : end;
            double weight = map.area(face, along) / (2 * mesh.dimension() - 1);
            points.add(new Probe(cell, map.x(xi, eta), map.y(xi, eta), weight, normalX, normalY));
        }
    }

    int size() {
        return points.size();
    }

    /** At most {@code most} of the points, spread over all. */
    Probes thinned(int most) {
        int kept = Math.min(most, size());
        return new Probes(
                mesh,
                IntStream.range(0, kept)
                        .mapToObj(i -> points.get(spread(i, kept, size())))
                        .toList());
    }

    /** A formula at the points, at one time and with each species at one level. */
    double[] evaluate(Formula formula, double t, Map<String, Double> levels) {
        List<String> names = new ArrayList<>(levels.keySet());
        List<double[]> fields = new ArrayList<>();
        names.forEach(name -> fields.add(points.stream()
                .mapToDouble(point -> levels.getOrDefault(name, 0.0))
                .toArray()));
        for (int region = 0; region < mesh.regionNames().size(); region++) {
            int index = region;
            String input = Scope.regionInput(mesh.regionNames().get(region));
            if (formula.dependsOn(input)) {
                names.add(input);
                fields.add(points.stream()
                        .mapToDouble(point -> mesh.inRegion(point.cell, index) ? 1 : 0)
                        .toArray());
            }
        }
        double[] values = new double[size()];
        double[] x = points.stream().mapToDouble(Probe::x).toArray();
        double[] y = points.stream().mapToDouble(Probe::y).toArray();
        Evaluator.of(names, formula).evaluate(x, y, t, fields.toArray(double[][]::new), 0, size(), values);
        return values;
    }

    /** A formula at one point, with its position and regions put in. */
    Formula at(int index, Formula formula, double t) {
        Probe point = points.get(index);
        Formula local = formula.substitute("x", Formula.constant(point.x))
                .substitute("y", Formula.constant(point.y))
                .substitute("t", Formula.constant(t));
        for (int region = 0; region < mesh.regionNames().size(); region++) {
            Formula inside = Formula.constant(mesh.inRegion(point.cell, region) ? 1 : 0);
            local = local.substitute(Scope.regionInput(mesh.regionNames().get(region)), inside);
        }
        return local;
    }

    /** A box with its position narrowed to the points. */
    Map<String, Interval> within(Map<String, Interval> box) {
        Map<String, Interval> narrowed = new HashMap<>(box);
        var x = points.stream().mapToDouble(Probe::x).summaryStatistics();
        var y = points.stream().mapToDouble(Probe::y).summaryStatistics();
        if (size() > 0) {
            narrowed.put("x", new Interval(x.getMin(), x.getMax()));
            narrowed.put("y", new Interval(y.getMin(), y.getMax()));
        }
        return narrowed;
    }

    double integral(double[] values) {
        return IntStream.range(0, size())
                .mapToDouble(i -> points.get(i).weight * values[i])
                .sum();
    }

    double integralOfMagnitude(double[] values) {
        return integral(Arrays.stream(values).map(Math::abs).toArray());
    }

    double volume() {
        return points.stream().mapToDouble(Probe::weight).sum();
    }

    String place(int index) {
        return Text.place(mesh, points.get(index).x, points.get(index).y);
    }

    void requireFinite(String setting, double[] values, String when) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw notFinite(setting, place(i) + when);
            }
        }
    }

    static InvalidInputException notFinite(String setting, String where) {
        return new InvalidInputException(
                setting,
                "is not finite at " + where + ". Look for a division by zero, or a root or logarithm of a negative"
                        + " number, and guard it with if() or max().");
    }

    /** The golden ratio keeps the chosen ones from lining up with the rows of a rectangle. */
    private static int spread(int index, int chosen, int all) {
        double jitter = chosen == all ? 0.5 : index == chosen - 1 ? 0.999999 : index * 0.6180339887 % 1;
        return (int) ((index + jitter) * all / chosen);
    }
}
