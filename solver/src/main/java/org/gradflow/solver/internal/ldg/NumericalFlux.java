package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Link;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.gradflow.solver.internal.space.Shape;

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
    static final int SHARE = 0;

    /** How much of the jump enters the difference between the two orientations. */
    static final int SPLIT = 1;

    /** The penalty, over the metric at the face point. */
    static final int PENALTY = 2;

    static final int PER_FACE = 3;

    /** Face by face. */
    final double[] coefficients;

    final Metric metric;

    /** Whether there is a flux besides the penalty. */
    final boolean volume;

    private final Cells cells;
    private final ReferenceCell reference;

    private final boolean symmetric;

    private NumericalFlux(Cells cells, Metric metric, boolean volume, boolean symmetric, double[] coefficients) {
        this.volume = volume;
        this.symmetric = symmetric;
        this.cells = cells;
        this.metric = metric;
        this.coefficients = coefficients;
        reference = cells.reference;
    }

    /**
     * @param material by point, the factor by which the conductance depends on position; empty for none
     * @param held by face, whether it is held at a value
     * @param donorsOnly whether the penalty is the whole flux, which at degree 0 is the upwind finite volume scheme
     */
    static NumericalFlux of(
            Cells cells,
            Metric metric,
            Orientation orientation,
            double[] material,
            boolean[] held,
            boolean donorsOnly) {
        ReferenceCell reference = cells.reference;
        boolean symmetric = orientation == Orientation.BOTH;
        double[] all = new double[PER_FACE * held.length];
        NumericalFlux flux = new NumericalFlux(cells, metric, !donorsOnly, symmetric, all);
        double[] conductivities = flux.conductivities(material);
        double unit = reference.lineModes * reference.lineModes / reference.lineWeights[0];
        for (int cell = 0, face = 0; cell < cells.count; cell++) {
            for (int side = 0; side < reference.faces; side++, face++) {
                int at = PER_FACE * face;
                int sign = 2 * (side % 2) - 1;
                if (cells.faces.links(face).length == 0) {
                    all[at + SHARE] = held[face] ? sign : 0;
                    all[at + PENALTY] = held[face] ? unit * (donorsOnly ? 2 : HELD_PENALTY) : 0;
                } else if (!symmetric) {
                    all[at + SHARE] = flux.facesLeft(cell, side) == (orientation == Orientation.LEFT) ? sign : 0;
                } else {
                    double part = flux.part(face, conductivities);
                    all[at + SHARE] = sign * part;
                    all[at + SPLIT] = donorsOnly ? 0 : part;
                    all[at + PENALTY] =
                            2 * part * part * unit * (donorsOnly ? 1 : reference.degree == 0 ? 0 : INNER_PENALTY);
                }
            }
        }
        return flux;
    }

    NumericalFlux copy() {
        return new NumericalFlux(cells, metric, volume, symmetric, coefficients.clone());
    }

    /** Where the coefficients of a cell's faces start. */
    int at(int cell) {
        return PER_FACE * reference.faces * cell;
    }

    double share(int face) {
        return coefficients[PER_FACE * face + SHARE];
    }

    double penalty(int face) {
        return coefficients[PER_FACE * face + PENALTY];
    }

    /** Whether a cell takes no notice of the jump on a face, and lets nothing in through it. */
    boolean isShut(int face) {
        return share(face) == 0 && penalty(face) == 0;
    }

    /** Gives a face the coefficients that it has in another flux, for a jump that is smaller by a factor. */
    void narrow(int face, NumericalFlux whole, double factor) {
        int at = PER_FACE * face;
        coefficients[at + SHARE] = factor * whole.coefficients[at + SHARE];
        coefficients[at + SPLIT] = factor * whole.coefficients[at + SPLIT];
        coefficients[at + PENALTY] = factor * factor * whole.coefficients[at + PENALTY];
    }

    /** Whether a jump on an inner face of a cell is sure to drive no flux through another. That holds on rectangles. */
    boolean isCompact(int cell) {
        return symmetric && !metric.isSkewed(cell);
    }

    /** Whether a jump on one face of a cell drives a flux through another. */
    boolean links(int cell, int first, int second) {
        int a = at(cell) + PER_FACE * first;
        int b = at(cell) + PER_FACE * second;
        boolean lifted = first / 2 != second / 2
                ? metric.isSkewed(cell)
                : coefficients[a + SHARE] * coefficients[b + SHARE] != 0
                        && coefficients[a + SPLIT] * coefficients[b + SPLIT] == 0;
        return first == second || (volume && lifted);
    }

    private double part(int face, double[] conductivities) {
        Link[] links = cells.faces.links(face);
        Link[] peers = cells.links(links[0].cell, links[0].face);
        double own = mean(peers, conductivities);
        double other = mean(links, conductivities);
        if (!(own + other > 0 && Double.isFinite(own + other))) {
            own = 1 / cells.shape(peers[0].cell).lengths[peers[0].face / 2];
            other = 1 / cells.shape(links[0].cell).lengths[links[0].face / 2];
        }
        return other / (own + other);
    }

    private double mean(Link[] side, double[] conductivities) {
        double sum = 0;
        for (Link link : side) {
            sum += conductivities[link.cell * reference.faces + link.face];
        }
        return sum / side.length;
    }

    /** By face: that of its cell across it, which is the material's over the cell's width. */
    private double[] conductivities(double[] material) {
        double[] conductivities = new double[cells.count * reference.faces];
        for (int cell = 0, face = 0; cell < cells.count; cell++) {
            Shape shape = cells.shape(cell);
            for (int side = 0; side < reference.faces; side++, face++) {
                double tensor = 0;
                double plain = 0;
                for (int line = 0; line < reference.lines; line++) {
                    int q = reference.facePoint(side, line);
                    double factor = material.length == 0 ? 1 : Math.abs(material[cell * reference.points + q]);
                    tensor += metric.along(cell, side / 2, q) * factor;
                    plain += shape.weights[q];
                }
                conductivities[face] = shape.lengths[side / 2] * tensor / plain;
            }
        }
        return conductivities;
    }

    /** Whether the face's outward normal points against a fixed direction that no usual mesh is aligned with. */
    private boolean facesLeft(int cell, int side) {
        CellMap map = cells.shape(cell).map;
        int sign = 2 * (side % 2) - 1;
        double turn = side / 2 == 0 ? sign : -sign;
        return turn * (map.tangentY(1 - side / 2, sign) - 0.7390851332 * map.tangentX(1 - side / 2, sign)) < 0;
    }
}
