package org.gradflow.solver.internal.model;

import java.util.List;
import org.gradflow.formula.Formula;

/**
 * {@code u_t = div(q) + source}, in one of two forms that agree for the exact solution.
 *
 * @param form how the flux q is made of the laws
 * @param mobility f(u)
 * @param pressure H'(u) in the gradient form; K(u), the integral of the diffusivity, in Kirchhoff's
 * @param steep whether that pressure has a pole just beyond one of the limiter's bounds, as a logarithm has
 * @param linear whether the equation is linear with coefficients that are fixed in time, so that its Jacobian is
 *     constant
 * @param vacuum the density that the source sees as zero, so that it neither feeds on the lower bound nor drains it
 * @param sides the open parts of the boundary; the first that holds a face decides, and the rest is closed
 */
public record Equation(
        Form form,
        Law mobility,
        Law pressure,
        boolean steep,
        boolean linear,
        Formula potential,
        Formula source,
        double vacuum,
        List<Side> sides) {

    /** The index of the side that decides a boundary face; -1 if it is closed. */
    public static int sideOf(List<Side> sides, int cell, int face) {
        for (int index = 0; index < sides.size(); index++) {
            if (sides.get(index).faces().holds(cell, face)) {
                return index;
            }
        }
        return -1;
    }

    /** The two ways to write the flux. */
    public enum Form {
        /** {@code q = f grad(phi + H')}: dissipates the discrete entropy. */
        GRADIENT,
        /** {@code q = grad K + f grad phi}: stays regular where f vanishes and H' has a pole. */
        KIRCHHOFF
    }

    /** Tells whether a boundary face belongs to a side. */
    @FunctionalInterface
    public interface FaceSet {
        boolean holds(int cell, int face);
    }

    /** A part of the boundary on which {@code formula} is the density ({@code held}) or the flux into the domain. */
    public record Side(FaceSet faces, boolean held, Formula formula) {}
}
