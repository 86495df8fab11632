package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.model.Equations;
import org.gradflow.solver.internal.model.Inputs;
import org.gradflow.solver.internal.space.Cells;

/** The species and the regions at a set of points: those of the cells, or the ghosts beyond their faces. */
final class Sample {
    /** A value at a point is known only to about this fraction of its cell's distance from a bound. */
    private static final double ROUND_OFF = 1e-13;

    /** The species as they are. */
    final Inputs density;

    /** The species less their {@linkplain org.gradflow.solver.internal.model.Equation#vacuum vacuum}. */
    final Inputs excess;

    final int size;

    private final Equations equations;
    private final Cells cells;

    Sample(Equations equations, Cells cells, double[] x, double[] y) {
        this.equations = equations;
        this.cells = cells;
        size = x.length;
        int species = equations.species().size();
        double[][] fields = new double[species + equations.regions().size()][size];
        double[][] shifted = fields.clone();
        for (int s = 0; s < species; s++) {
            shifted[s] = equations.species().get(s).vacuum() == 0 ? fields[s] : new double[size];
        }
        density = new Inputs(x, y, fields);
        excess = new Inputs(x, y, shifted);
    }

    /** The points of the cells. */
    static Sample of(Equations equations, Cells cells) {
        Sample sample = new Sample(equations, cells, cells.points.x(), cells.points.y());
        for (int cell = 0; cell < cells.count; cell++) {
            sample.placeIn(cell, cell * cells.reference.points, (cell + 1) * cells.reference.points);
        }
        return sample;
    }

    /**
     * Takes up a state in some cells. Round-off must not reach a logarithm, so a value on a bound is put a definite
     * margin inside it.
     */
    void load(double[] state, int from, int to) {
        int species = equations.species().size();
        int points = cells.reference.points;
        for (int s = 0; s < species; s++) {
            Bounds bounds = equations.stageBounds(s);
            double[] u = density.fields()[s];
            for (int cell = from; cell < to; cell++) {
                int at = (cell * species + s) * cells.reference.modes;
                cells.values(cell, state, at, u, cell * points);
                double room = Math.min(state[at] - bounds.lower(), bounds.upper() - state[at]);
                double least = bounds.lower() + ROUND_OFF * room;
                double greatest = bounds.upper() - ROUND_OFF * room;
                for (int q = cell * points; q < (cell + 1) * points && room < Double.POSITIVE_INFINITY; q++) {
                    u[q] = u[q] < least ? least : u[q] > greatest ? greatest : u[q];
                }
            }
            subtractVacuum(s, from * points, to * points);
        }
    }

    void subtractVacuum(int species, int from, int to) {
        double vacuum = equations.species().get(species).vacuum();
        double[] u = density.fields()[species];
        double[] shifted = excess.fields()[species];
        double least = equations.freeStages() ? Double.NEGATIVE_INFINITY : vacuum;
        for (int q = from; q < to && vacuum != 0; q++) {
            shifted[q] = u[q] > least ? u[q] - vacuum : 0;
        }
    }

    /** Gives some points the regions of a cell. */
    void placeIn(int cell, int from, int to) {
        for (int r = 0; r < equations.regions().size(); r++) {
            double inside = cells.inRegion(cell, equations.regions().get(r)) ? 1 : 0;
            Arrays.fill(density.fields()[equations.species().size() + r], from, to, inside);
        }
    }
}
