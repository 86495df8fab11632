package org.gradflow.mesh;

/** The body that a mesh stands for. In all but the first, x is a radius. */
public enum Geometry {
    /** A slab in 1D, or a plane in 2D. */
    CARTESIAN,
    /** 1D only: a long cylinder, with the volume element 2 pi x. */
    CYLINDRICAL,
    /** 1D only: a sphere, with the volume element 4 pi x^2. */
    SPHERICAL,
    /** 2D only: the mesh turned about the y axis, with the volume element 2 pi x. */
    AXISYMMETRIC
}
