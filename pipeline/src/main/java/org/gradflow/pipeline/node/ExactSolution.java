package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.table.Numbers.brief;

import org.gradflow.formula.Formula;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.Errors;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Space;

/** The known solution of one species, and how far a computed state is from it. */
final class ExactSolution {
    static final Errors UNKNOWN = new Errors(Double.NaN, Double.NaN, Double.NaN);

    private final String species;
    private final Regional formula;

    /** A few units of round-off in a coordinate, if the formula may jump; otherwise 0. */
    private final double inwards;

    ExactSolution(String species, Formula formula, Mesh mesh) {
        this.species = species;
        this.formula = new Regional(formula, mesh);
        double extent = Math.max(Math.max(-mesh.xMin(), mesh.xMax()), Math.max(-mesh.yMin(), mesh.yMax()));
        inwards = formula.mayJump() ? 8 * Math.ulp(extent) : 0;
    }

    /** NaN where it is not finite. */
    double value(double x, double y, double t) {
        double value = formula.value(x, y, t);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /**
     * The norms over the quadrature points. They are unknown where the formula is not finite, as a similarity solution
     * is at t = 0. That costs no results.
     *
     * @param solution with this species in the place of u
     */
    Errors errors(Solution solution, Snapshot state, Feedback feedback) {
        Space space = solution.space(state);
        double[] x = space.x();
        double[] y = space.y();
        double[] weights = space.weights();
        double[] values = space.values(state.coefficients());
        double l1 = 0;
        double squares = 0;
        double largest = 0;
        for (int first = 0; first < x.length; first += space.pointsPerCell()) {
            int last = first + space.pointsPerCell() - 1;
            // A point on a face belongs to its own cell's region, and to that cell's side of a jump.
            double middleX = (x[first] + x[last]) / 2;
            double middleY = (y[first] + y[last]) / 2;
            Formula here = formula.near(middleX, middleY);
            for (int i = first; i <= last; i++) {
                double known = here.value(
                        x[i] + inwards * Math.signum(middleX - x[i]),
                        y[i] + inwards * Math.signum(middleY - y[i]),
                        state.time(),
                        0);
                double error = Math.abs(values[i] - known);
                if (!Double.isFinite(error)) {
                    feedback.warn(Equation.prefix(species) + "exact: is not finite at x = " + brief(x[i])
                            + (space.mesh().dimension() == 2 ? ", y = " + brief(y[i]) : "") + " and t = "
                            + brief(state.time())
                            + ". Give it a value there, with if(). The errors at such times are missing.");
                    return UNKNOWN;
                }
                l1 += weights[i] * error;
                squares += weights[i] * error * error;
                largest = Math.max(largest, error);
            }
        }
        return new Errors(l1, Math.sqrt(squares), largest);
    }
}
