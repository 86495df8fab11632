package org.gradflow.solver.internal.ldg;

import java.util.stream.IntStream;
import org.gradflow.formula.Evaluator;
import org.gradflow.formula.Variable;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Points;
import org.gradflow.solver.internal.space.ReferenceCell;

/** The face points of one open side of the boundary, and its formula at them. */
final class OpenSide {
    final boolean held;
    final int[] facePoints;
    /** The point of the cell at each face point. */
    final int[] inside;
    /** The held value or the inflow at each face point. */
    final double[] values;
    /** The derivative of the inflow by the density. */
    final double[] slopes;

    private final double[] x;
    private final double[] y;
    private final double[] u;
    private final Evaluator evaluator;

    OpenSide(Cells cells, Faces faces, int index, Equation.Side side) {
        ReferenceCell reference = cells.reference;
        held = side.held();
        facePoints = IntStream.range(0, faces.outside.length)
                .filter(point -> faces.side[point / reference.lines] == index)
                .toArray();
        inside = IntStream.of(facePoints).map(faces::inside).toArray();
        x = new double[inside.length];
        y = new double[inside.length];
        for (int i = 0; i < inside.length; i++) {
            CellMap map = new CellMap(cells.mesh, inside[i] / reference.points);
            boolean alongEta = facePoints[i] / reference.lines % reference.faces < 2;
            double xi = reference.xi(inside[i] % reference.points) * (alongEta ? 1 : Points.INSIDE);
            double eta = reference.eta(inside[i] % reference.points) * (alongEta ? Points.INSIDE : 1);
            x[i] = map.x(xi, eta);
            y[i] = map.y(xi, eta);
        }
        u = new double[inside.length];
        values = new double[inside.length];
        slopes = new double[inside.length];
        evaluator = Evaluator.of(side.formula(), side.formula().derivative(Variable.U));
    }

    void evaluate(double t, double[] density) {
        for (int i = 0; i < u.length; i++) {
            u[i] = density[inside[i]];
        }
        evaluator.evaluate(x, y, t, u, 0, u.length, values, slopes);
    }
}
