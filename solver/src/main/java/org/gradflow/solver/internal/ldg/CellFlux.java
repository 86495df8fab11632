package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * One cell's part of the weak form, from the pressure and the mobility at the points. One instance serves one thread.
 */
final class CellFlux {
    private final ReferenceCell reference;
    private final Metric metric;
    private final Faces faces;
    private final Fields fields;
    private final Potential potential;
    private final boolean gradientForm;
    private final boolean upwinds;
    /** By direction; the second stays zero on an interval. */
    private final double[][] gradient;

    private final double[][] flux;
    private final double[] line;

    CellFlux(LdgOperator operator) {
        reference = operator.cells.reference;
        metric = operator.metric;
        faces = operator.faces;
        fields = operator.fields;
        potential = operator.potential;
        gradientForm = operator.equation.form() == Equation.Form.GRADIENT;
        upwinds = !gradientForm && !operator.equation.potential().isZero();
        gradient = new double[2][reference.points];
        flux = new double[2][reference.points];
        line = new double[reference.linePoints];
    }

    /** Writes a cell's own part of the weak form to its points and faces, and returns its dissipation. */
    double evaluate(int cell, boolean measuring) {
        int first = cell * reference.points;
        for (int direction = 0; direction < reference.dimension; direction++) {
            gradient(cell, direction);
        }
        double sum = 0;
        for (int direction = 0; direction < reference.dimension; direction++) {
            double[] drive = fields.drive[direction];
            double[] along = metric.along[direction];
            double[] g = gradient[direction];
            double[] other = gradient[1 - direction];
            double[] component = flux[direction];
            for (int q = 0, at = first; q < reference.points; q++, at++) {
                double force = along[at] * g[q] + metric.across[at] * other[q];
                if (gradientForm) {
                    drive[at] = force;
                }
                component[q] = fields.mobility[at] * drive[at] + (gradientForm ? 0 : force);
                sum += component[q] * g[q];
            }
        }
        Arrays.fill(fields.gain, first, first + reference.points, 0);
        for (int direction = 0; direction < reference.dimension; direction++) {
            sum += divergence(cell, direction, flux[direction]);
        }
        if (upwinds) {
            addUpwinding(cell);
        }
        return gradientForm || !measuring ? sum : kirchhoffDissipation(cell);
    }

    /** The same for a cell that has no flux. */
    void clear(int cell) {
        int facePoints = reference.faces * reference.lines;
        Arrays.fill(fields.gain, cell * reference.points, (cell + 1) * reference.points, 0);
        Arrays.fill(fields.faceFlux, cell * facePoints, (cell + 1) * facePoints, 0);
        Arrays.fill(fields.jump, cell * facePoints, (cell + 1) * facePoints, 0);
        for (double[] drive : fields.drive) {
            Arrays.fill(drive, cell * reference.points, (cell + 1) * reference.points, 0);
        }
    }

    /** The discrete gradient of the pressure along one direction. Also records the jumps at the lines' ends. */
    private void gradient(int cell, int direction) {
        double[] g = gradient[direction];
        int p = reference.linePoints;
        int stride = reference.stride(direction);
        int face = cell * reference.faces + 2 * direction;
        double[] lifts = faces.lifts(cell);
        for (int index = 0; index < reference.lines; index++) {
            int start = reference.lineStart(direction, index);
            int at = cell * reference.points + start;
            double first = faces.share[face] * jump(face * reference.lines + index, at);
            double last = faces.share[face + 1] * jump((face + 1) * reference.lines + index, at + (p - 1) * stride);
            reference.differentiate(false, fields.pressure, at, stride, line);
            for (int a = 0; a < p; a++) {
                g[start + a * stride] = line[a] + lifts[a] * first + lifts[p + a] * last;
            }
        }
    }

    private double jump(int facePoint, int inside) {
        double step = gradientForm ? potential.seamStep[facePoint] : 0;
        fields.jump[facePoint] = fields.pressure[faces.outside[facePoint]] - fields.pressure[inside] - step;
        return fields.jump[facePoint];
    }

    /** The transpose of {@link #gradient}, with the terms in the jumps. Returns what those terms dissipate. */
    private double divergence(int cell, int direction, double[] component) {
        int p = reference.linePoints;
        int stride = reference.stride(direction);
        int face = cell * reference.faces + 2 * direction;
        double[] lifts = faces.lifts(cell);
        double[] along = metric.along[direction];
        double[] conductance = fields.conductance;
        double dissipated = 0;
        for (int index = 0; index < reference.lines; index++) {
            int start = reference.lineStart(direction, index);
            int at = cell * reference.points + start;
            int firstPoint = face * reference.lines + index;
            int lastPoint = firstPoint + reference.lines;
            double firstSplit = faces.split[face] * fields.jump[firstPoint];
            double lastSplit = faces.split[face + 1] * fields.jump[lastPoint];
            reference.differentiate(true, component, start, stride, line);
            double firstFlux = 0;
            double lastFlux = 0;
            double firstDamping = 0;
            double lastDamping = 0;
            for (int a = 0, q = at, local = start; a < p; a++, q += stride, local += stride) {
                double damping = conductance[q] * along[q] * (lifts[a] * firstSplit + lifts[p + a] * lastSplit);
                firstFlux += lifts[a] * component[local];
                lastFlux += lifts[p + a] * component[local];
                firstDamping += lifts[a] * damping;
                lastDamping += lifts[p + a] * damping;
                fields.gain[q] -= line[a];
            }
            dissipated += firstDamping * firstSplit + lastDamping * lastSplit;
            dissipated += penalize(firstPoint, at, faces.share[face] * firstFlux + faces.split[face] * firstDamping);
            dissipated += penalize(
                    lastPoint,
                    at + (p - 1) * stride,
                    faces.share[face + 1] * lastFlux + faces.split[face + 1] * lastDamping);
        }
        return dissipated;
    }

    private double penalize(int facePoint, int inside, double lifted) {
        double jump = fields.jump[facePoint];
        double penalty = faces.penalty[facePoint] * fields.donor(jump, inside, faces.outside[facePoint]) * jump;
        fields.faceFlux[facePoint] = lifted + penalty;
        return penalty * jump;
    }

    /** Roe's flux for the drift: the cell downstream of a face takes the mobility from the other side. */
    private void addUpwinding(int cell) {
        for (int side = 0; side < reference.faces; side++) {
            int face = cell * reference.faces + side;
            for (int line = 0, point = face * reference.lines; line < reference.lines; line++, point++) {
                int inside = cell * reference.points + reference.facePoint(side, line);
                double step = fields.mobility[faces.outside[point]] - fields.mobility[inside];
                double rising = step * (fields.density[faces.outside[point]] - fields.density[inside]) < 0 ? -1 : 1;
                double speed = faces.share[face] * fields.drive[side / 2][inside] / reference.lineWeights[0];
                fields.upwind[point] = speed * rising > 0 ? speed : 0;
                fields.faceFlux[point] += fields.upwind[point] * step;
            }
        }
    }

    /** The integral of |q|^2 / f, which is f |grad p|^2. A point that lies on a bound must not dominate it. */
    private double kirchhoffDissipation(int cell) {
        double least = 0;
        for (int at = cell * reference.points; at < (cell + 1) * reference.points; at++) {
            least += 0.01 * fields.mobility[at] / reference.points;
        }
        double sum = 0;
        for (int q = 0, at = cell * reference.points; q < reference.points; q++, at++) {
            double a = metric.along[0][at];
            double b = metric.across[at];
            double x = flux[0][q];
            if (fields.mobility[at] > 0 && a > 0) {
                double rest = flux[1][q] - b / a * x;
                double second = reference.dimension == 2 ? rest * rest / (metric.along[1][at] - b / a * b) : 0;
                sum += (x / a * x + second) / Math.max(least, fields.mobility[at]);
            }
        }
        return sum;
    }

    /** Sets the drive of Kirchhoff's form, which changes only with the potential. */
    void differentiatePotential(int from, int to) {
        int p = reference.linePoints;
        for (int cell = from; cell < to; cell++) {
            int first = cell * reference.points;
            for (int direction = 0; direction < reference.dimension; direction++) {
                int stride = reference.stride(direction);

                for (int index = 0; index < reference.lines; index++) {
                    int start = reference.lineStart(direction, index);
                    reference.differentiate(false, potential.values, first + start, stride, line);
                    for (int a = 0; a < p; a++) {
                        gradient[direction][start + a * stride] = line[a];
                    }
                }
            }
            for (int direction = 0; direction < reference.dimension; direction++) {
                for (int q = 0; q < reference.points; q++) {
                    fields.drive[direction][first + q] = metric.along[direction][first + q] * gradient[direction][q]
                            + metric.across[first + q] * gradient[1 - direction][q];
                }
            }
        }
    }
}
