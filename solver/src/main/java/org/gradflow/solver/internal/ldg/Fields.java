package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.space.Cells;

/** What the last evaluation of the operator left at the points. The Jacobian linearizes about it. */
final class Fields {
    /** By point, ghosts included. */
    final double[] density;
    /** By point, ghosts included: the factor of the pressure's gradient in the flux, f or 1. */
    final double[] conductance;
    /** By point: f. In the gradient form this is the same array as the conductance. */
    final double[] mobility;
    /** By point, ghosts included: the projected pressure. */
    final double[] pressure;
    /** By direction and point: what multiplies the mobility in the flux, G times the gradient of P or of phi. */
    final double[][] drive;
    /** By face point: the pressure outside less that inside. */
    final double[] jump;
    /** By face point: the factor of the mobility's jump that takes the drift from upwind, in Kirchhoff's form. */
    final double[] upwind;

    /** By point: what its test function gains from the flux within the cell. */
    final double[] gain;
    /** By face point: the cell's own part of the flux into it. */
    final double[] faceFlux;

    Fields(Cells cells, Faces faces, Equation.Form form) {
        density = new double[faces.pointsWithGhosts];
        mobility = new double[density.length];
        pressure = new double[density.length];
        conductance = form == Equation.Form.GRADIENT ? mobility : new double[density.length];
        Arrays.fill(conductance, 1);
        drive = new double[cells.reference.dimension][cells.count * cells.reference.points];
        jump = new double[faces.outside.length];
        upwind = new double[jump.length];
        faceFlux = new double[jump.length];
        gain = new double[drive[0].length];
    }

    /** The conductance on the side of a face point where the pressure is higher, and mass comes from. */
    double donor(double outwardJump, int inside, int outside) {
        return conductance[outwardJump > 0 ? outside : inside];
    }
}
