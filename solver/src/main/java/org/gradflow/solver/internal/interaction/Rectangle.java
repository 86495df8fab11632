package org.gradflow.solver.internal.interaction;

import org.gradflow.solver.internal.data.Patch;

/** A rectangle of offsets, over which moments are means. In 1D it has no height. */
record Rectangle(double left, double right, double bottom, double top) implements Patch {
    @Override
    public double x(double xi, double eta) {
        return (1 - xi) / 2 * left + (1 + xi) / 2 * right;
    }

    @Override
    public double y(double xi, double eta) {
        return (1 - eta) / 2 * bottom + (1 + eta) / 2 * top;
    }

    @Override
    public double density(double xi, double eta) {
        return 1;
    }
}
