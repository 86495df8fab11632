package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.internal.space.ReferenceCell;

/** One cell's flux while its terms are added up, and the weak divergence of that. One instance serves one thread. */
final class CellFlux {
    /** By direction and point: the flux before the metric, such as a conductance times a reference gradient. */
    final double[][] force;

    /** By direction and point: the part of the flux that needs no metric, with the weights. */
    final double[][] carried;

    /** By face point: the cell's own part of the flux into it. */
    final double[] inflow;

    /** By point: what its test function gains from the flux within the cell. */
    final double[] gain;

    /** Scratch for the terms: a gradient, and the jumps at the face points. */
    final double[][] gradient;

    final double[] jumps;

    private final ReferenceCell reference;
    private final double[] component;
    private final double[] line;

    CellFlux(ReferenceCell reference) {
        this.reference = reference;
        force = new double[2][reference.points];
        carried = new double[2][reference.points];
        gradient = new double[2][reference.points];
        inflow = new double[reference.faces * reference.lines];
        jumps = new double[inflow.length];
        gain = new double[reference.points];
        component = new double[reference.points];
        line = new double[reference.linePoints];
    }

    void clear() {
        Arrays.fill(inflow, 0);
        Arrays.fill(gain, 0);
    }

    /** The flux so far along a direction at a point, with the weight. */
    double flux(int cell, Metric metric, int direction, int q) {
        int at = cell * reference.points + q;
        double sum = metric.along[direction][at] * force[direction][q] + carried[direction][q];
        return metric.skewed[cell] ? sum + metric.across[at] * force[1 - direction][q] : sum;
    }

    /** Writes the reference gradient of a field within a cell, without any jumps. */
    void differentiate(int cell, double[] field, double[][] result) {
        for (int direction = 0; direction < reference.dimension; direction++) {
            int stride = reference.stride(direction);
            double[] out = result[direction];
            for (int index = 0; index < reference.lines; index++) {
                int start = reference.lineStart(direction, index);
                reference.differentiate(false, field, cell * reference.points + start, stride, line);
                for (int a = 0; a < line.length; a++) {
                    out[start + a * stride] = line[a];
                }
            }
        }
    }

    /** Moves the flux into the gains and the inflows, by the transpose of the discrete gradient. */
    void spread(int cell, NumericalFlux numerical) {
        int p = reference.linePoints;
        for (int direction = 0; direction < reference.dimension; direction++) {
            for (int q = 0; q < reference.points; q++) {
                component[q] = flux(cell, numerical.metric, direction, q);
            }
            int stride = reference.stride(direction);
            int face = cell * reference.faces + 2 * direction;
            double[] lifts = numerical.metric.lifts(cell, direction);
            for (int index = 0; index < reference.lines; index++) {
                int start = reference.lineStart(direction, index);
                reference.differentiate(true, component, start, stride, line);
                double first = 0;
                double last = 0;
                for (int a = 0, q = start; a < p; a++, q += stride) {
                    first += lifts[a] * component[q];
                    last += lifts[p + a] * component[q];
                    gain[q] -= line[a];
                }
                inflow[2 * direction * reference.lines + index] += numerical.share[face] * first;
                inflow[(2 * direction + 1) * reference.lines + index] += numerical.share[face + 1] * last;
            }
        }
        discard();
    }

    /** Forgets the flux that has not been spread. */
    void discard() {
        for (int direction = 0; direction < reference.dimension; direction++) {
            Arrays.fill(force[direction], 0);
            Arrays.fill(carried[direction], 0);
        }
    }
}
