package org.gradflow.mesh;

import java.util.Locale;
import org.gradflow.InvalidInputException;

/** The body that a mesh stands for. In all but the first, x is a radius. */
public enum Geometry {
    /** A slab in 1D, or a plane in 2D. */
    CARTESIAN,
    /** 1D only: a long cylinder, with the volume element 2 pi x. */
    CYLINDRICAL,
    /** 1D only: a sphere, with the volume element 4 pi x^2. */
    SPHERICAL,
    /** 2D only: the mesh turned about the y axis, with the volume element 2 pi x. */
    AXISYMMETRIC;

    /**
     * Checks that a mesh of dimension 1 or 2 can have this geometry.
     *
     * @throws InvalidInputException naming {@code geometry}
     */
    public void requireDimension(int dimension) {
        if (this == AXISYMMETRIC && dimension == 1) {
            throw new InvalidInputException(
                    "geometry",
                    "axisymmetric is for 2D meshes, where x is the radius and y the axis. Set cells_y or file, or"
                            + " choose cylindrical.");
        }
        if ((this == CYLINDRICAL || this == SPHERICAL) && dimension == 2) {
            throw new InvalidInputException(
                    "geometry",
                    name().toLowerCase(Locale.ROOT) + " symmetry is for 1D meshes, where x is the radius. Choose"
                            + " cartesian or axisymmetric, or use an interval: no cells_y and no file.");
        }
    }
}
