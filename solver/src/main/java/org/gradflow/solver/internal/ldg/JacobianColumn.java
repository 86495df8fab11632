package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.BlockMatrix;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.model.Curve;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * Assembles one block column of the Jacobian: it follows a change of each of a cell's n coordinates through the steps
 * of {@link CellFlux}, all n at once. So every array here has a row of n changes for each point. Columns share no
 * entries and can be assembled at the same time; one instance serves one thread.
 */
final class JacobianColumn {
    final Curve mobility;
    final Curve pressure;

    private final LdgJacobian jacobian;
    private final BlockMatrix matrix;
    private final Cells cells;
    private final ReferenceCell reference;
    private final Metric metric;
    private final Faces faces;
    private final Fields fields;
    private final Source source;
    private final boolean gradientForm;
    private final int n;
    private final int p;

    private final double[] dPressure;
    private final double[][] dFlux;
    private final double[] dLoss;
    private final double[] dOtherLoss;
    private final double[] dFarLoss;
    /** By face point of the column's cell: the change of the flux into the cell. */
    private final double[] dInflow;

    private final double[] spare;
    private final double[] row;
    private final double[] lineMatrix;
    private final double[] response;
    private int column;

    JacobianColumn(LdgOperator operator, LdgJacobian jacobian) {
        this.jacobian = jacobian;
        matrix = jacobian.matrix;
        cells = operator.cells;
        reference = cells.reference;
        metric = operator.metric;
        faces = operator.faces;
        fields = operator.fields;
        source = operator.source;
        gradientForm = operator.equation.form() == Equation.Form.GRADIENT;
        mobility = operator.equation.mobility().slope().fork();
        pressure = operator.equation.pressure().slope().fork();
        n = reference.modes;
        p = reference.linePoints;
        int size = reference.points * n;
        dPressure = new double[size];
        dFlux = new double[2][size];
        dLoss = new double[size];
        dOtherLoss = new double[size];
        dFarLoss = new double[size];
        dInflow = new double[reference.faces * reference.lines * n];
        spare = new double[size];
        row = new double[n * n];
        lineMatrix = new double[p * p];
        response = new double[p];
    }

    void assemble(int cell) {
        column = cell;
        matrix.clearColumn(cell);
        Arrays.fill(jacobian.inflowGradient, cell * n, (cell + 1) * n, 0);
        double[] basis = cells.basis(cell);
        for (int q = 0; q < reference.points; q++) {
            Dense.scale(n, jacobian.pressureSlope[cell * reference.points + q], basis, q * n, dPressure, q * n);
        }
        cells.project(cell, n, dPressure, 0, spare);
        changeFluxes();
        Arrays.fill(dLoss, 0);
        Arrays.fill(dInflow, 0);
        changeSource();
        for (int direction = 0; direction < reference.dimension; direction++) {
            for (int line = 0; line < reference.lines; line++) {
                changeLine(direction, line);
            }
        }
        for (int face = 0; face < reference.faces; face++) {
            changeAcross(face);
        }
        addBlock(cell, dLoss);
    }

    private void changeFluxes() {
        for (int direction = 0; direction < reference.dimension; direction++) {
            gradientMatrix(column, direction);
            int stride = reference.stride(direction) * n;
            Arrays.fill(dFlux[direction], 0);
            for (int line = 0; line < reference.lines; line++) {
                int start = reference.lineStart(direction, line) * n;
                Dense.multiplyAdd(
                        p, p, n, lineMatrix, 0, p, 1, dPressure, start, stride, dFlux[direction], start, stride);
            }
        }
        double[] basis = cells.basis(column);
        int last = reference.dimension - 1;
        double[] dx = dFlux[0];
        double[] dy = dFlux[1];
        for (int q = 0, at = column * reference.points; q < reference.points; q++, at++) {
            double xx = fields.conductance[at] * metric.along[0][at];
            double xy = fields.conductance[at] * metric.across[at];
            double yy = fields.conductance[at] * metric.along[last][at];
            double driveX = jacobian.mobilitySlope[at] * fields.drive[0][at];
            double driveY = jacobian.mobilitySlope[at] * fields.drive[last][at];
            for (int i = q * n; i < (q + 1) * n; i++) {
                double gx = dx[i];
                double gy = last == 0 ? 0 : dy[i];
                dx[i] = xx * gx + xy * gy + driveX * basis[i];
                dy[i] = xy * gx + yy * gy + driveY * basis[i];
            }
        }
    }

    /** The derivative along a line, with what the cell's own end values add through the jumps. */
    private void gradientMatrix(int cell, int direction) {
        double[] lifts = faces.lifts(cell);
        int face = cell * reference.faces + 2 * direction;
        System.arraycopy(reference.derivative, 0, lineMatrix, 0, p * p);
        for (int a = 0; a < p; a++) {
            lineMatrix[a * p] -= faces.share[face] * lifts[a];
            lineMatrix[a * p + p - 1] -= faces.share[face + 1] * lifts[p + a];
        }
    }

    private void changeSource() {
        if (source.slopes.length > 0) {
            Arrays.fill(jacobian.productionGradient, column * n, (column + 1) * n, 0);
            for (int q = 0, at = column * reference.points; q < reference.points; q++, at++) {
                double slope = cells.points.weights()[at] * source.slopes[at];
                Dense.add(n, -slope, cells.basis(column), q * n, dLoss, q * n);
                Dense.add(n, slope, cells.basis(column), q * n, jacobian.productionGradient, column * n);
            }
        }
    }

    /** The cell's own weak form along one line, and its part of the flux through both ends. */
    private void changeLine(int direction, int line) {
        int stride = reference.stride(direction);
        int start = reference.lineStart(direction, line);
        int at = column * reference.points + start;
        int face = column * reference.faces + 2 * direction;
        int firstPoint = face * reference.lines + line;
        double[] flux = dFlux[direction];
        double[] lifts = faces.lifts(column);
        double[] basis = cells.basis(column);
        Dense.multiplyAdd(
                p, p, n, reference.derivative, 0, 1, p, flux, start * n, stride * n, dLoss, start * n, stride * n);
        double firstSplit = faces.split[face] * fields.jump[firstPoint];
        double lastSplit = faces.split[face + 1] * fields.jump[firstPoint + reference.lines];
        for (int end = 0; end < 2; end++) {
            int to = ((2 * direction + end) * reference.lines + line) * n;
            double byFirst = 0;
            double byLast = 0;
            for (int a = 0; a < p; a++) {
                int q = at + a * stride;
                double weight = faces.split[face + end] * lifts[end * p + a] * metric.along[direction][q];
                byFirst -= weight * fields.conductance[q] * faces.split[face] * lifts[a];
                byLast -= weight * fields.conductance[q] * faces.split[face + 1] * lifts[p + a];
                double byDensity = weight * conductanceSlope(q) * (lifts[a] * firstSplit + lifts[p + a] * lastSplit);
                double byFlux = faces.share[face + end] * lifts[end * p + a];
                int from = (start + a * stride) * n;
                for (int i = 0; i < n; i++) {
                    dInflow[to + i] += byFlux * flux[from + i] + byDensity * basis[from + i];
                }
            }
            Dense.add(n, byFirst, dPressure, start * n, dInflow, to);
            Dense.add(n, byLast, dPressure, (start + (p - 1) * stride) * n, dInflow, to);
        }
    }

    /** Completes the flux through one face with the penalties and the neighbour's part, and hands it to both cells. */
    private void changeAcross(int face) {
        int neighbour = cells.mesh.neighbour(column, face);
        if (neighbour >= 0) {
            Arrays.fill(dOtherLoss, 0);
        }
        for (int line = 0; line < reference.lines; line++) {
            int point = (column * reference.faces + face) * reference.lines + line;
            int q = reference.facePoint(face, line);
            int inside = column * reference.points + q;
            int at = (face * reference.lines + line) * n;
            int opposite = faces.opposite[point];
            double jump = fields.jump[point];
            double penalty = faces.penalty[point] + (opposite < 0 ? 0 : faces.penalty[opposite]);
            double byPressure = -penalty * fields.donor(jump, inside, faces.outside[point]);
            double byDensity = jacobian.inflowSlope[point] + (jump > 0 ? 0 : penalty * conductanceSlope(inside) * jump);
            byDensity -= (fields.upwind[point] + (opposite < 0 ? 0 : fields.upwind[opposite]))
                    * jacobian.mobilitySlope[inside];
            if (neighbour >= 0) {
                byPressure -= changeNeighbourLine(opposite, q * n);
            }
            Dense.add(n, byPressure, dPressure, q * n, dInflow, at);
            Dense.add(n, byDensity, cells.basis(column), q * n, dInflow, at);
            Dense.add(n, -1, dInflow, at, dLoss, q * n);
            if (neighbour >= 0) {
                Dense.add(n, 1, dInflow, at, dOtherLoss, (faces.outside[point] - neighbour * reference.points) * n);
            } else {
                Dense.add(n, 1, dInflow, at, jacobian.inflowGradient, column * n);
            }
        }
        if (neighbour >= 0) {
            int entry = cells.mesh.neighbourFace(column, face);
            changeFarFace(face, neighbour, entry, entry ^ 1);
            if (metric.skewed[neighbour]) {
                changeSideways(face, neighbour, entry);
            }
            addBlock(neighbour, dOtherLoss);
        }
    }

    /**
     * What the pressure at one of our face points, the row of {@code dPressure} at {@code from}, does along the
     * neighbour's line that starts there. Returns the derivative of the neighbour's part of the flux into it.
     */
    private double changeNeighbourLine(int point, int from) {
        int face = point / reference.lines;
        int cell = face / reference.faces;
        int entry = face % reference.faces;
        int stride = reference.stride(entry / 2);
        int start = reference.lineStart(entry / 2, point % reference.lines);
        double stiffness = respond(cell, entry, point % reference.lines, metric.along[entry / 2], entry % 2);
        for (int a = 0; a < p; a++) {
            double sum = 0;
            for (int b = 0; b < p; b++) {
                sum += reference.derivative[b * p + a] * response[b];
            }
            Dense.add(n, faces.share[face] * sum, dPressure, from, dOtherLoss, (start + a * stride) * n);
        }
        return faces.link(cell, entry, entry) * stiffness;
    }

    /**
     * Fills {@code response} with the flux along a line that a unit jump at the face {@code entry} lifts, and returns
     * its lift back to the given end.
     */
    private double respond(int cell, int entry, int line, double[] metricEntry, int end) {
        double[] lifts = faces.lifts(cell);
        int stride = reference.stride(entry / 2);
        int at = cell * reference.points + reference.lineStart(entry / 2, line);
        double sum = 0;
        for (int a = 0; a < p; a++, at += stride) {
            response[a] = fields.conductance[at] * metricEntry[at] * lifts[entry % 2 * p + a];
            sum += lifts[end * p + a] * response[a];
        }
        return sum;
    }

    /** In a skewed neighbour, a jump across one direction also drives a flux along the other. */
    private void changeSideways(int face, int cell, int entry) {
        int across = 1 - entry / 2;
        double share = faces.share[cell * reference.faces + entry];
        for (int line = 0; line < reference.lines; line++) {
            respond(cell, entry, line, metric.across, 0);
            int from = ourRow(face, line);
            for (int a = 0; a < p; a++) {
                for (int b = 0; b < p; b++) {
                    int q = reference.lineStart(across, a) + b * reference.stride(across);
                    double factor = share * response[a] * reference.derivative[line * p + b];
                    Dense.add(n, factor, dPressure, from, dOtherLoss, q * n);
                }
            }
        }
        changeFarFace(face, cell, entry, 2 * across);
        changeFarFace(face, cell, entry, 2 * across + 1);
    }

    /** The flux through the neighbour's face {@code exit} that the jump on its face {@code entry} drives. */
    private void changeFarFace(int face, int cell, int entry, int exit) {
        double link = faces.link(cell, entry, exit);
        if (link == 0) {
            return;
        }
        boolean straight = entry / 2 == exit / 2;
        Arrays.fill(spare, 0, reference.lines * n, 0);
        for (int line = 0; line < reference.lines; line++) {
            double stiffness = respond(cell, entry, line, straight ? metric.along[entry / 2] : metric.across, exit % 2);
            if (straight) {
                Dense.add(n, link * stiffness, dPressure, ourRow(face, line), spare, line * n);
            }
            for (int a = 0; !straight && a < p; a++) {
                double factor = link * response[a] * faces.lifts(cell)[exit % 2 * p + line];
                Dense.add(n, factor, dPressure, ourRow(face, line), spare, a * n);
            }
        }
        int beyond = cells.mesh.neighbour(cell, exit);
        Arrays.fill(dFarLoss, 0);
        for (int line = 0; line < reference.lines; line++) {
            Dense.add(n, -1, spare, line * n, dOtherLoss, reference.facePoint(exit, line) * n);
            if (beyond < 0) {
                Dense.add(n, 1, spare, line * n, jacobian.inflowGradient, column * n);
            } else {
                int q = faces.outside[(cell * reference.faces + exit) * reference.lines + line]
                        - beyond * reference.points;
                Dense.add(n, 1, spare, line * n, dFarLoss, q * n);
            }
        }
        if (beyond >= 0) {
            addBlock(beyond, dFarLoss);
        }
    }

    /** The row of our own face point that meets the neighbour's line. */
    private int ourRow(int face, int neighbourLine) {
        int line = cells.mesh.reversed(column, face) ? reference.lines - 1 - neighbourLine : neighbourLine;
        return reference.facePoint(face, line) * n;
    }

    private double conductanceSlope(int point) {
        return gradientForm ? jacobian.mobilitySlope[point] : 0;
    }

    private void addBlock(int cell, double[] loss) {
        Arrays.fill(row, 0);
        reference.addTested(n, loss, spare, row, 0);
        cells.fromIntegrals(cell, n, row, 0);
        Dense.add(n * n, 1, row, 0, matrix.row(cell), matrix.offset(cell, column));
    }
}
