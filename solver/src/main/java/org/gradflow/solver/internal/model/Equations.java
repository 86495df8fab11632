package org.gradflow.solver.internal.model;

import java.util.List;

/**
 * The equations of all species, whatever the mesh.
 *
 * @param regions the mesh's regions that the laws use, which follow the species among their fields
 * @param jumpsX the lines on which a coefficient or a potential jumps, rising
 * @param openSides the names of the mesh's sides that the budget keeps apart, as {@link Side.FaceSet} numbers them
 * @param start the time at which the run starts
 */
public record Equations(
        List<Equation> species,
        List<Integer> regions,
        double[] jumpsX,
        double[] jumpsY,
        List<Integer> openSides,
        double start) {}
