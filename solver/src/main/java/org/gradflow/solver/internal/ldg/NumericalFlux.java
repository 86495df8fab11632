package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Link;
import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * The numerical flux, as three coefficients on every face of every cell; the package description shows their places.
 *
 * <p>The symmetric flux shares a face's jump between its cells as two resistors in series share a voltage. Equal cells
 * take half each. A thin or well-conducting cell takes little, so neither a sliver nor a contrast of a million makes
 * the face stiff, and degree 0 gets the harmonic mean of finite volumes.
 */
final class NumericalFlux {
    /** The face term of the symmetric flux, in units of (k + 1)^2 / h. Each of two equal cells adds half. */
    private static final double INNER_PENALTY = 0.2;

    private static final double HELD_PENALTY = 1;

    /** How much of the jump enters the cell's gradient, signed by the face's direction. */
    final double[] share;

    /** How much of the jump enters the difference between the two orientations. */
    final double[] split;

    /** The penalty, over the metric at the face point. */
    final double[] penalty;

    final Metric metric;

    /** Whether there is a flux besides the penalty. */
    final boolean volume;

    private final Cells cells;
    private final ReferenceCell reference;

    private NumericalFlux(Cells cells, Metric metric, boolean volume) {
        this.volume = volume;
        this.cells = cells;
        this.metric = metric;
        reference = cells.reference;
        share = new double[cells.count * reference.faces];
        split = new double[share.length];
        penalty = new double[share.length];
    }

    /**
     * @param material by point, the factor by which the conductance depends on position; empty for none
     * @param held by face, whether it is held at a value
     * @param donorsOnly whether the penalty is the whole flux, which at degree 0 is the upwind finite volume scheme
     */
    static NumericalFlux of(
            Nodes nodes,
            Metric metric,
            Orientation orientation,
            double[] material,
            boolean[] held,
            boolean donorsOnly) {
        NumericalFlux flux = new NumericalFlux(nodes.cells(), metric, !donorsOnly);
        ReferenceCell reference = flux.reference;
        double unit = reference.lineModes * reference.lineModes / reference.lineWeights[0];
        for (int face = 0; face < flux.share.length; face++) {
            int cell = face / reference.faces;
            int side = face % reference.faces;
            int sign = 2 * (side % 2) - 1;
            if (!nodes.ghosts().isInner(face)) {
                flux.share[face] = held[face] ? sign : 0;
                flux.penalty[face] = held[face] ? unit * (donorsOnly ? 2 : HELD_PENALTY) : 0;
            } else if (orientation != Orientation.BOTH) {
                flux.share[face] = flux.facesLeft(cell, side) == (orientation == Orientation.LEFT) ? sign : 0;
            } else {
                double part = flux.part(cell, side, material);
                flux.share[face] = sign * part;
                flux.split[face] = donorsOnly ? 0 : part;
                flux.penalty[face] =
                        2 * part * part * unit * (donorsOnly ? 1 : reference.degree == 0 ? 0 : INNER_PENALTY);
            }
        }
        return flux;
    }

    NumericalFlux copy() {
        NumericalFlux copy = new NumericalFlux(cells, metric, volume);
        for (int face = 0; face < share.length; face++) {
            copy.narrow(face, this, 1);
        }
        return copy;
    }

    /** Gives a face the coefficients that it has in another flux, for a jump that is smaller by a factor. */
    void narrow(int face, NumericalFlux whole, double factor) {
        share[face] = factor * whole.share[face];
        split[face] = factor * whole.split[face];
        penalty[face] = factor * factor * whole.penalty[face];
    }

    /** Whether a jump on one face of a cell drives a flux through another. On rectangles none does. */
    boolean links(int cell, int first, int second) {
        int a = cell * reference.faces + first;
        int b = cell * reference.faces + second;
        boolean opposite = first / 2 == second / 2;
        boolean lifted = opposite ? share[a] * share[b] != 0 && split[a] * split[b] == 0 : metric.skewed[cell];
        return first == second || (volume && lifted);
    }

    private double part(int cell, int side, double[] material) {
        Link[] links = cells.links(cell, side);
        Link[] peers = cells.links(links[0].cell, links[0].face);
        double own = conductivity(peers, material, true);
        double other = conductivity(links, material, true);
        if (!(own + other > 0 && Double.isFinite(own + other))) {
            own = conductivity(peers, material, false);
            other = conductivity(links, material, false);
        }
        return other / (own + other);
    }

    /** That of the cells on one side of a face, across it: the material's over their width, or the latter alone. */
    private double conductivity(Link[] side, double[] material, boolean weighted) {
        double sum = 0;
        for (Link link : side) {
            double width = cells.forest.map(link.cell).length(link.face / 2, 0);
            double tensor = 0;
            double plain = 0;
            for (int line = 0; line < reference.lines && weighted; line++) {
                int point = link.cell * reference.points + reference.facePoint(link.face, line);
                tensor += metric.along[link.face / 2][point] * (material.length == 0 ? 1 : Math.abs(material[point]));
                plain += cells.points.weights()[point];
            }
            sum += weighted ? width * tensor / plain : 1 / width;
        }
        return sum / side.length;
    }

    /** Whether the face's outward normal points against a fixed direction that no usual mesh is aligned with. */
    private boolean facesLeft(int cell, int side) {
        CellMap map = cells.forest.map(cell);
        int sign = 2 * (side % 2) - 1;
        double turn = side / 2 == 0 ? sign : -sign;
        return turn * (map.tangentY(1 - side / 2, sign) - 0.7390851332 * map.tangentX(1 - side / 2, sign)) < 0;
    }
}
