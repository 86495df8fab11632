package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * How one term in one cell answers a change δP of its pressure, with the jumps δj, and δu of a density. On a line,
 *
 * <pre>
 * δg      = δP' + sum of (lift δj)
 * δflux   = weight δg + cross δg(other direction) + drift δu
 * δinflow = lift · δflux + near δj + far δj(other end) + pull · δu + leak δflux(at the end)
 * </pre>
 *
 * The coefficients lie in one array, at the places that the methods give. One instance serves one thread.
 */
final class Tangent {
    final double[] values;

    private final ReferenceCell reference;
    private final int vector;
    private final int onFaces;

    Tangent(ReferenceCell reference) {
        this.reference = reference;
        vector = reference.dimension * reference.points;
        onFaces = 2 * vector + reference.points + reference.faces * reference.linePoints;
        values = new double[pull(reference.facePoints)];
    }

    int weight(int direction, int q) {
        return direction * reference.points + q;
    }

    int drift(int direction, int q) {
        return vector + weight(direction, q);
    }

    int cross(int q) {
        return 2 * vector + q;
    }

    /** A run over the points of a line: the side's lift, times its share. */
    int lift(int side) {
        return cross(reference.points) + side * reference.linePoints;
    }

    int near(int facePoint) {
        return onFaces + facePoint;
    }

    int far(int facePoint) {
        return near(reference.facePoints + facePoint);
    }

    int leak(int facePoint) {
        return far(reference.facePoints + facePoint);
    }

    /** A run over the points of the face point's line. */
    int pull(int facePoint) {
        return leak(reference.facePoints) + facePoint * reference.linePoints;
    }
}
