package org.gradflow.solver.internal.ldg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.space.ReferenceCell;

/** Lets out through open faces what the drifts carry there. Nothing comes in that way. */
final class Outflow implements Term {
    /** To be filled. Each of them takes the derivative of its own part. */
    final List<Conveyance> drifts = new ArrayList<>();

    private final ReferenceCell reference;
    private final Metric metric;
    private final boolean[] open;

    /** By face point: whether the flux left there in the last evaluation. Empty if no face is open. */
    private final boolean[] leaving;

    Outflow(ReferenceCell reference, Metric metric, Boundary boundary) {
        this.reference = reference;
        this.metric = metric;
        open = boundary.outflow;
        boolean any = Arrays.stream(boundary.open).anyMatch(face -> boundary.outflow[face]);
        leaving = new boolean[any ? open.length * reference.lines : 0];
    }

    boolean exists() {
        return leaving.length > 0;
    }

    @Override
    public boolean add(int cell, CellFlux flux, double[] inflows) {
        if (!touches(cell)) {
            return false;
        }
        flux.sum(cell, drifts);
        for (int side = 0; side < reference.faces; side++) {
            int face = cell * reference.faces + side;
            for (int line = 0; open[face] && line < reference.lines; line++) {
                double inflow = factor(side) * flux.flux(cell, metric, side / 2, reference.facePoint(side, line));
                leaving[face * reference.lines + line] = inflow <= 0;
                inflows[face * reference.lines + line] += Math.min(0, inflow);
            }
        }
        return true;
    }

    @Override
    public void vary(Column column, int species) {
        // The drifts have done so.
    }

    /** Writes the leaks of a drift's tangent, and returns the {@link Feature} if there are any. */
    int linearize(int cell, Tangent tangent) {
        if (!touches(cell)) {
            return 0;
        }
        for (int i = 0; i < reference.facePoints; i++) {
            tangent.values[tangent.leak(i)] =
                    leaving[cell * reference.facePoints + i] ? factor(i / reference.lines) : 0;
        }
        return Feature.LEAKING;
    }

    private boolean touches(int cell) {
        boolean any = false;
        for (int side = 0; side < reference.faces && exists(); side++) {
            any |= open[cell * reference.faces + side];
        }
        return any;
    }

    private double factor(int side) {
        return (2 * (side % 2) - 1) / reference.lineWeights[0];
    }
}
