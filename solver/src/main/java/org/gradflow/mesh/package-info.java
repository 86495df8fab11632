/**
 * Domains cut into cells: intervals, rectangles, and convex quadrilaterals from Gmsh files.
 *
 * <p>Each cell is the image of the reference interval or square, with coordinates xi and eta from -1 to 1, under a
 * linear or bilinear map of positive Jacobian. Corners and faces are numbered like this; 1D has the bottom row only.
 *
 * <pre>
 *             face 3
 *           2 ------ 3       eta
 *    face 0 |        | face 1  ^
 *           0 ------ 1         +--&gt; xi
 *             face 2
 * </pre>
 *
 * <p>{@link org.gradflow.mesh.Mesh} is the one view of all meshes. Behind it, a {@code Grid} computes everything from
 * its axes and takes next to no memory, while {@code Quadrilaterals} lists nodes, corners and neighbours.
 */
@NullMarked
package org.gradflow.mesh;

import org.jspecify.annotations.NullMarked;
