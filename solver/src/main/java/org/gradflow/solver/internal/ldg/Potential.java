package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gradflow.formula.Evaluator;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Variable;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Points;

/** The potential at the points, evaluated again only when it depends on time. */
final class Potential {
    private static final double[] UNUSED = {};

    final double[] values;

    /**
     * By face point: the step of the potential across a periodic seam. It is taken out of the pressure's jump, so that
     * a tilted potential is a steady drift round the ring and not a ratchet.
     */
    final double[] seamStep;

    private final Cells cells;
    private final Faces faces;
    private final Workers workers;
    private final Points points;
    private final boolean moves;
    private final List<Evaluator> evaluators;
    private final int[] seams;
    private double time = Double.NaN;

    Potential(Cells cells, Faces faces, Equation equation, Workers workers) {
        this.cells = cells;
        this.faces = faces;
        this.workers = workers;
        Formula formula = equation.potential();
        // Kirchhoff's form differentiates the values cell by cell, so they must agree on every face.
        points = equation.form() == Equation.Form.GRADIENT ? cells.points : Points.of(cells.mesh, cells.reference);
        moves = formula.dependsOn(Variable.T);
        evaluators = workers.each(() -> Evaluator.of(formula));
        values = new double[points.x().length];
        seamStep = new double[faces.outside.length];
        seams = formula.isZero()
                ? new int[0]
                : IntStream.range(0, seamStep.length).filter(this::onSeam).toArray();
    }

    /** Returns whether the values changed. */
    boolean update(double t) {
        if (t == time || !(moves || Double.isNaN(time))) {
            return false;
        }
        time = t;
        int perCell = cells.reference.points;
        workers.forCells(
                cells.count,
                (worker, from, to) -> evaluators
                        .get(worker)
                        .evaluate(points.x(), points.y(), t, UNUSED, from * perCell, to * perCell, values));
        double noise = seams.length == 0 ? 0 : 1e-9 * range();
        for (int point : seams) {
            double step = values[faces.outside[point]] - values[faces.inside(point)];
            seamStep[point] = Math.abs(step) > noise ? step : 0;
        }
        return true;
    }

    boolean tilted() {
        return IntStream.of(seams).anyMatch(point -> seamStep[point] != 0);
    }

    private double range() {
        var statistics = Arrays.stream(values).summaryStatistics();
        return statistics.getMax() - statistics.getMin();
    }

    private boolean onSeam(int point) {
        int face = point / cells.reference.lines;
        return cells.isSeam(face / cells.reference.faces, face % cells.reference.faces);
    }
}
