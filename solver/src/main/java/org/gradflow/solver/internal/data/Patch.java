package org.gradflow.solver.internal.data;

/** A cell, as the bilinear image of the reference cell [-1, 1]^d. In 1D, eta is 0. */
public interface Patch {
    double x(double xi, double eta);

    double y(double xi, double eta);

    /**
     * The volume element, with the reference cell counted as of measure one: its mean is the cell's volume. It is a
     * polynomial of degree two at most in each coordinate, as in Cartesian, radial and axisymmetric geometry.
     */
    double density(double xi, double eta);
}
