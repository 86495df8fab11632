package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.space.ReferenceCell;

/** Room for the flux of one cell while its terms are added up. One instance serves one thread. */
final class CellFlux {
    /** By point: what its test function gains from the flux within the cell. It is zero between cells. */
    final double[] gain;

    /** By direction and point: the flux before the metric, such as a conductance times a reference gradient. */
    final double[] force;

    /** By direction and point: the part of the flux that needs no metric, with the weights. */
    final double[] carried;

    /** By direction and point. */
    final double[] gradient;

    /** By face point: a field beyond it, and then a second one. */
    final double[] beyond;

    private final int points;

    CellFlux(ReferenceCell reference) {
        points = reference.points;
        gain = new double[points];
        force = new double[reference.dimension * points];
        carried = new double[force.length];
        gradient = new double[force.length];
        beyond = new double[2 * reference.facePoints];
    }

    /** Sets the force and what is carried to those of some terms. */
    void sum(int cell, List<? extends Conveyance> terms) {
        Arrays.fill(force, 0);
        Arrays.fill(carried, 0);
        for (Conveyance term : terms) {
            term.addForces(cell, this);
        }
    }

    /** The flux along a direction at a point, with the weight. */
    double flux(int cell, Metric metric, int direction, int q) {
        return metric.apply(cell, force, direction, q) + carried[direction * points + q];
    }
}
