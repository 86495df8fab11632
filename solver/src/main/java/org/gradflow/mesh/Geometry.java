package org.gradflow.mesh;

/** What an interval stands for: a slab, or the radius of a cylinder or a sphere. 2D meshes are Cartesian. */
public enum Geometry {
    CARTESIAN,
    CYLINDRICAL,
    SPHERICAL
}
