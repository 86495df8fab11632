package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.space.Adjacency;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Link;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.jspecify.annotations.Nullable;

/**
 * The flux {@code -c grad Λ} by which the multipliers keep the bounds. Being a flux, it conserves mass face by face.
 *
 * <p>In the gradient form it <em>shares</em> the equation's own term, whose pressure becomes {@code P - Λ}. A stage is
 * then the minimization of the entropy within the bounds, so backward Euler dissipates for every step, and a state at
 * rest is the exact minimizer. A multiplier needs some mobility to act through, and gets a floor under it: a fraction
 * of the largest mobility in the cell and its neighbours. Otherwise the flux is a term of its own, and its conductance
 * in a cell is as large as the density nearby is far from the bounds.
 *
 * <p>Either way the conductance ends one cell beyond a front. A face narrows as the floor on one side vanishes beside
 * that on the other, so nothing flows into the vacuum behind it, which costs no work.
 */
final class LimiterFlux implements Diffusion.Fields {
    /** The floor, as a fraction of the mobility nearby. */
    private static final double FLOOR = 0.1;

    /**
     * The floor is up to this many times higher where a potential outweighs the pressure. A thin film that drifts has
     * ripples, in which Newton's method wanders if the mobility varies much. At a front that would cost accuracy.
     */
    private static final double DRIFTING = 4;

    /** Within a step a floor only rises, and only once it is this many times too low, so that Newton's method ends. */
    private static final double SLACK = 2;

    /** A face starts to narrow at this ratio of the floors on its sides. */
    private static final double CONTRAST = 0.1;

    /** In multiples of the vacuum. */
    private static final double DUST = 10;

    /** The least conductance of a flux of its own, as a fraction of a typical density. */
    private static final double LEAST = 1e-10;

    /** The numerical flux, with its faces narrowed. */
    final NumericalFlux numerical;

    /** By cell: whether its floor has changed since the Jacobian was last assembled. */
    final boolean[] renewed;

    private final Cells cells;
    private final ReferenceCell reference;
    private final Ghosts ghosts;
    private final NumericalFlux whole;
    private final Bounds bounds;
    private final double least;
    private final double dust;
    private final double[] density;
    private final boolean[] held;
    private final @Nullable Pressure shared;
    private final double[] measured;
    private final double[] ghostMeasured;
    private final double[] lows;
    private final double[] highs;

    /** By cell: the range of H' in it. */
    private final double[] spans;

    private final double[] floors;
    private final double[] conductance;

    /** By point: minus Λ. */
    private final double[] pressure;

    private final boolean[] pushed;
    private final ThinCells thin;
    private final double[] openings;
    private final double[] wanted;
    private final boolean[] outdated;

    /**
     * @param shared the equation's own term, if the multipliers act through it
     */
    LimiterFlux(
            Nodes nodes, int species, Bounds bounds, NumericalFlux whole, boolean[] held, @Nullable Pressure shared) {
        this.bounds = bounds;
        least = LEAST * nodes.equations().species().get(species).unit();
        dust = DUST * nodes.equations().species().get(species).vacuum();
        density = nodes.inner().density.fields()[species];
        this.whole = whole;
        this.held = held;
        this.shared = shared;
        cells = nodes.cells();
        reference = cells.reference;
        ghosts = nodes.ghosts();
        numerical = whole.copy();
        pressure = new double[cells.count * reference.points];
        lows = new double[cells.count];
        highs = new double[cells.count];
        spans = new double[cells.count];
        floors = new double[cells.count];
        openings = new double[cells.count * reference.faces];
        Arrays.fill(openings, 1);
        wanted = new double[cells.count];
        renewed = new boolean[cells.count];
        thin = new ThinCells(nodes);
        pushed = new boolean[cells.count];
        outdated = new boolean[cells.count];
        if (shared == null) {
            measured = nodes.inner().density.fields()[species];
            ghostMeasured = ghosts.sample.density.fields()[species];
            conductance = new double[pressure.length];
        } else {
            shared.limitBy(floors, pressure);
            measured = shared.conductance.inner().values;
            ghostMeasured = shared.conductance.ghost().values;
            conductance = shared.conductance();
        }
    }

    /** Takes up a cell's Λ from its coordinates; none if {@code at} is negative. */
    void load(int cell, double[] coordinates, int at) {
        boolean now = at >= 0 && !Dense.isZero(coordinates, at, at + reference.modes);
        int first = cell * reference.points;
        if (now) {
            cells.values(cell, coordinates, at, pressure, first);
            Dense.scale(reference.points, -1, pressure, first, pressure, first);
        } else if (pushed[cell]) {
            Arrays.fill(pressure, first, first + reference.points, 0);
        }
        pushed[cell] = now;
    }

    /** Works out the floors that the last evaluation asks for, and returns whether one is too low. */
    boolean survey(Workers workers) {
        workers.forCells(cells.count, (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                measure(cell);
                highs[cell] = shared != null && isDust(cell) ? 0 : highs[cell];
                spans[cell] = shared != null && shared.drifts() ? shared.span(cell, false) : 0;
            }
        });
        if (shared != null) {
            thin.find(highs);
        }
        return workers.sum(cells.count, (worker, from, to) -> {
                    int count = 0;
                    for (int cell = from; cell < to; cell++) {
                        wanted[cell] = wantedFloor(cell);
                        count += wanted[cell] > SLACK * floors[cell] && counts(cell) ? 1 : 0;
                    }
                    return count;
                })
                > 0;
    }

    /** Whether a cell's floor has any effect: through a multiplier, on the mobility, or on the width of a face. */
    private boolean counts(int cell) {
        return shared != null ? wanted[cell] > lows[cell] || floors[cell] < CONTRAST * wanted[cell] : !isIdle(cell);
    }

    /**
     * Lets the floors follow the last {@link #survey}. In a flux of its own a multiplier shrinks as its floor rises, so
     * that the flux stays. In the shared one it stays as it is, since it mostly balances the potential.
     *
     * @param afresh whether they may fall too
     * @param coordinates those of Λ, which start at {@code first} and are {@code stride} apart; empty for none
     */
    void follow(boolean afresh, double[] coordinates, int first, int stride, Workers workers) {
        workers.forCells(cells.count, (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                if (wanted[cell] != floors[cell] && (afresh || wanted[cell] > SLACK * floors[cell])) {
                    double factor = floors[cell] / wanted[cell];
                    if (shared == null && pushed[cell] && floors[cell] > 0 && factor < 1 / SLACK) {
                        int at = first + cell * stride;
                        Dense.scale(reference.modes, factor, coordinates, at, coordinates, at);
                        load(cell, coordinates, at);
                    }
                    outdated[cell] |= shared != null && Math.max(wanted[cell], floors[cell]) > lows[cell];
                    floors[cell] = wanted[cell];
                    renewed[cell] = true;
                    if (shared == null) {
                        Arrays.fill(conductance, cell * reference.points, (cell + 1) * reference.points, floors[cell]);
                    } else {
                        shared.raiseToFloor(cell);
                    }
                }
            }
        });
        workers.forCells(cells.count, (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                for (int side = 0, face = cell * reference.faces; side < reference.faces; side++, face++) {
                    double opening = afresh || openings[face] < 1 ? opening(cell, face) : 1;
                    if (afresh ? opening != openings[face] : opening > openings[face]) {
                        openings[face] = opening;
                        numerical.narrow(face, whole, opening);
                    }
                }
            }
        });
    }

    /** What is hardly more than the vacuum has no mobility, or each speck of it would draw on its neighbours. */
    private boolean isDust(int cell) {
        int q = cell * reference.points;
        while (q < (cell + 1) * reference.points && density[q] < dust) {
            q++;
        }
        return dust > 0 && q == (cell + 1) * reference.points;
    }

    /** Whether a floor that counts has changed in a cell since this was last asked. */
    boolean takeOutdated(int cell) {
        boolean was = outdated[cell];
        outdated[cell] = false;
        return was;
    }

    /** The mean conductance of a cell. */
    double meanConductance(int cell) {
        double sum = 0;
        for (int q = cell * reference.points; q < (cell + 1) * reference.points; q++) {
            sum += conductance[q];
        }
        return sum / reference.points;
    }

    private void measure(int cell) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int q = cell * reference.points, end = q + reference.points; q < end; q++) {
            low = measured[q] < low ? measured[q] : low;
            high = measured[q] > high ? measured[q] : high;
        }
        lows[cell] = low;
        highs[cell] = high;
    }

    private double wantedFloor(int cell) {
        double low = lows[cell];
        double high = thin.contains(cell) ? 0 : highs[cell];
        for (int face = cell * reference.faces; face < (cell + 1) * reference.faces && ghosts.hasAny(cell); face++) {
            for (int line = 0, ghost = ghosts.first[face]; ghost >= 0 && line < reference.lines; line++) {
                low = Math.min(low, ghostMeasured[ghost + line]);
                high = Math.max(high, ghostMeasured[ghost + line]);
            }
        }
        Adjacency alike = ghosts.alike;
        for (int i = alike.starts()[cell]; i < alike.starts()[cell + 1]; i++) {
            int other = alike.cells()[i];
            low = lows[other] < low ? lows[other] : low;
            high = highs[other] > high && !thin.contains(other) ? highs[other] : high;
        }
        return shared != null
                ? FLOOR * drifting(cell, shared) * high
                : Math.min(high - bounds.lower(), bounds.upper() - low) + least;
    }

    /** The cell's Péclet number, within its limits. */
    private double drifting(int cell, Pressure term) {
        if (!term.drifts()) {
            return 1;
        }
        double ratio = term.span(cell, true) / cells.faces.neighbours.greatest(cell, spans, spans[cell]);
        return ratio > 1 ? Math.min(ratio, DRIFTING) : 1;
    }

    /** Both cells of a face, and all three of a hanging one, get the same factor. */
    private double opening(int cell, int face) {
        Link[] links = cells.faces.links(face);
        if (links.length == 0 || floors[cell] == 0) {
            return links.length == 0 ? 1 : 0;
        }
        Link[] peers = links[0].mortar.whole() ? links : cells.links(links[0].cell, links[0].face);
        double there = floors[links[0].cell];
        double other = floors[links[links.length - 1].cell];
        double sibling = floors[peers[0].cell == cell ? peers[peers.length - 1].cell : peers[0].cell];
        double smallest = Math.min(Math.min(floors[cell], there), Math.min(other, sibling));
        double greatest = Math.max(Math.max(floors[cell], there), Math.max(other, sibling));
        // Across an interface the floors differ as the materials do.
        boolean open = smallest >= CONTRAST * greatest || ghosts.first[face] >= 0;
        return !(smallest > 0) ? 0 : open ? 1 : Math.sqrt(smallest / (CONTRAST * greatest));
    }

    @Override
    public double[] conductance() {
        return conductance;
    }

    @Override
    public double[] pressure() {
        return pressure;
    }

    @Override
    public void amend(int face, double[] seen, int pressureAt, int conductanceAt) {
        if (held[face]) {
            Arrays.fill(seen, pressureAt, pressureAt + reference.lines, 0);
        }
    }

    @Override
    public boolean isIdle(int cell) {
        return !cells.faces.neighbours.touches(cell, pushed);
    }

    @Override
    public boolean isDry(int cell) {
        return false;
    }

    @Override
    public boolean conductsBy(int species) {
        return false;
    }

    @Override
    public void writeSlopes(int species, int cell, double[] slopes) {
        Arrays.fill(slopes, 0);
    }

    @Override
    public double ghostConductanceSlope(int species, int ghost) {
        return 0;
    }

    @Override
    public boolean varyPressure(Variation variation, int species) {
        if (variation.free || variation.species != species) {
            return false;
        }
        Arrays.fill(variation.pressure, 0);
        variation.subtractMultiplier();
        return true;
    }

    @Override
    public boolean usesGhosts(int face) {
        return held[face];
    }

    @Override
    public double ghostPressureSlope(int species, int ghost) {
        return 0;
    }
}
