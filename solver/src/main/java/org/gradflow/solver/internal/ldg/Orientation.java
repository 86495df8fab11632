package org.gradflow.solver.internal.ldg;

/** The side of a face that the pressure's numerical flux comes from. */
public enum Orientation {
    /** The mean of the operators of both sides, with a penalty on jumps. */
    BOTH,
    LEFT,
    RIGHT
}
