package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.BlockMatrix;
import org.gradflow.solver.internal.space.CellKernels;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Link;
import org.gradflow.solver.internal.space.Mortar;
import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * Follows a {@link Variation} through one term: within its cell, and then across each face. A compact neighbour
 * answers line by line, straight into its block. Any other is treated as a whole, and may pass the change on to its own
 * neighbours. One instance serves one thread.
 */
final class Propagation {
    private final Cells cells;
    private final ReferenceCell reference;
    private final BlockMatrix loss;
    private final TangentKernels tangents;
    private final ResponseKernels responses;
    private final Tangent tangent;
    private final Response response;
    private final int n;
    private final int points;
    private final int facePoints;
    private final int lines;

    /** The changes of the varied cell's inflows, and of those of a neighbour. */
    private final double[] inflows;

    private final double[] onward;

    /** The changes beyond a neighbour's face points: of the pressure, and on one face of the density. */
    private final double[] pressures;

    private final double[] densities;
    private final double[] taken;

    Propagation(Nodes nodes, BlockMatrix loss) {
        this.loss = loss;
        cells = nodes.cells();
        reference = cells.reference;
        tangents = TangentKernels.of(reference);
        responses = ResponseKernels.of(reference, nodes.species());
        tangent = new Tangent(reference);
        response = new Response(reference);
        n = reference.modes;
        points = reference.points;
        facePoints = reference.facePoints;
        lines = reference.lines;
        inflows = new double[n * facePoints];
        onward = new double[inflows.length];
        pressures = new double[inflows.length];
        densities = new double[n * lines];
        taken = new double[lines];
    }

    /** @param changing {@link Feature#PRESSURE}, {@link Feature#DENSITY} or both */
    void follow(Column column, Conveyance term, int changing) {
        Variation variation = column.variation;
        int cell = variation.cell;
        double[] gains = column.gains(cell);
        TangentKernels.Apply own = tangents.apply.get(term.linearize(column, cell, changing, tangent));
        for (int j = 0; j < n; j += tangents.applied) {
            int at = j * points;
            own.run(tangent.values, variation.pressure, at, variation.density, at, gains, at, inflows, j * facePoints);
        }
        NumericalFlux numerical = term.numerical();
        for (int side = 0, face = cell * reference.faces; side < reference.faces; side++, face++) {
            Link[] links = cells.faces.links(face);
            if (links.length == 0 && column.isOpen(face)) {
                book(column, face, inflows);
            }
            if (links.length == 0 && numerical.share(face) != 0) {
                followWhole(column, term, changing, cell, side, cells.faces.own(cell, side));
            }
            for (Link link : links) {
                if (numerical.isShut(face) && numerical.isShut(link.cell * reference.faces + link.face)) {
                    continue;
                }
                if (term.isCompact(link.cell)) {
                    followLines(column, term, changing, side, link);
                } else {
                    withdraw(column, side, link, inflows);
                    followWhole(column, term, changing, link.cell, link.face, cells.faces.back(link));
                }
            }
        }
    }

    private void followLines(Column column, Conveyance term, int changing, int side, Link link) {
        enter(link);
        term.cross(column, link.cell, link.face, response);
        term.respond(link.cell, link.face, response);
        cross(column, changing, side, link, inflows);
        // What a coarser neighbour lets in also comes from the other cell on that face.
        if (!link.mortar.whole()) {
            Link back = cells.faces.back(link);
            for (Link other : cells.links(link.cell, link.face)) {
                if (other != back) {
                    enter(other);
                    cross(column, 0, link.face, other, onward);
                }
            }
        }
    }

    private void enter(Link link) {
        int m = reference.lineModes;
        double factor = -1 / cells.volumes[link.cell];
        for (int i = 0, end = link.face % 2 * m * m; i < m; i++) {
            response.values[response.entry() + i] = factor * reference.lineBasis[end + i];
        }
    }

    /** @param changes those of the inflows of the cell that has the side and the link */
    private void cross(Column column, int changing, int side, Link link, double[] changes) {
        Variation variation = column.variation;
        Mortar theirs = link.mortar.plain() ? link.mortar : cells.faces.back(link).mortar;
        double[] ofDensity = response.byNearest ? theirs.selection() : theirs.matrix();
        double[] gains = column.gains(variation.cell);
        double[] row = loss.claim(link.cell, variation.cell);
        int block = column.offset(link.cell);
        ResponseKernels.Cross kernel = responses.across(changing, side, link);
        for (int j = 0; j < n; j += responses.crossed) {
            int at = j * points + reference.facePoint(side, 0);
            kernel.run(
                    response.values,
                    theirs.matrix(),
                    ofDensity,
                    link.mortar.matrix(),
                    variation.pressure,
                    at,
                    variation.density,
                    at,
                    changes,
                    j * facePoints + side * lines,
                    gains,
                    at,
                    row,
                    block + j * loss.blockSize(),
                    onward,
                    j * facePoints + link.face * lines);
        }
    }

    /** @param link from a side of a cell to the varied one, which on the boundary is that cell itself */
    private void followWhole(Column column, Conveyance term, int changing, int cell, int side, Link link) {
        Variation variation = column.variation;
        term.cross(column, cell, side, response);
        Arrays.fill(pressures, 0);
        Arrays.fill(densities, 0);
        CellKernels.OnFace trace = cells.kernels.trace(link.face / 2);
        double[] ofDensity = response.byNearest ? link.mortar.selection() : link.mortar.matrix();
        for (int j = 0; j < n; j++) {
            int at = j * points + reference.facePoint(link.face, 0);
            int beyond = j * facePoints + side * lines;
            trace.run(ofDensity, variation.density, at, densities, j * lines);
            for (int line = 0; line < lines && response.byGhosts; line++) {
                pressures[beyond + line] = response.values[response.ghost(line)] * densities[j * lines + line];
            }
            if (!response.byGhosts && Feature.has(changing, Feature.PRESSURE)) {
                trace.run(link.mortar.matrix(), variation.pressure, at, pressures, beyond);
            }
        }
        double[] gains = column.gains(cell);
        TangentKernels.Apply kernel = tangents.apply.get(term.linearize(column, cell, Feature.BEYOND, tangent));
        for (int j = 0; j < n; j += tangents.applied) {
            kernel.run(
                    tangent.values, pressures, j * facePoints, pressures, 0, gains, j * points, onward, j * facePoints);
        }
        for (int line = 0; line < lines; line++) {
            double slope = response.values[response.direct(line)];
            for (int j = 0; j < n && slope != 0; j++) {
                onward[j * facePoints + side * lines + line] += slope * densities[j * lines + line];
                gains[j * points + reference.facePoint(side, line)] += slope * densities[j * lines + line];
            }
        }
        for (int exit = 0, face = cell * reference.faces; exit < reference.faces; exit++, face++) {
            if (column.isOpen(face)) {
                book(column, face, onward);
            }
            for (Link next : cells.faces.links(face)) {
                if (term.numerical().links(cell, side, exit)) {
                    withdraw(column, exit, next, onward);
                }
            }
        }
    }

    /** Takes the changes of a cell's inflows through one side from the neighbour there. */
    private void withdraw(Column column, int side, Link link, double[] changes) {
        double[] gains = column.gains(link.cell);
        for (int j = 0; j < n; j++) {
            Arrays.fill(taken, 0);
            cells.kernels.withdrawal().run(link.mortar.matrix(), changes, j * facePoints + side * lines, taken, 0);
            for (int line = 0; line < lines; line++) {
                gains[j * points + reference.facePoint(link.face, line)] -= taken[line];
            }
        }
    }

    private void book(Column column, int face, double[] changes) {
        for (int j = 0; j < n; j++) {
            double sum = 0;
            for (int line = 0; line < lines; line++) {
                sum += changes[j * facePoints + face % reference.faces * lines + line];
            }
            column.bookInflow(face, j, sum);
        }
    }
}
