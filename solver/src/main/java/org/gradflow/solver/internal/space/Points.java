package org.gradflow.solver.internal.space;

import org.gradflow.mesh.Mesh;

/** The quadrature points of a mesh and their weights, cell by cell. */
public record Points(double[] x, double[] y, double[] weights) {
    /**
     * A factor that pulls reference coordinates a hair into their cell. Formulas are evaluated there, so that one which
     * jumps on a face gives each cell its own side.
     */
    public static final double INSIDE = 1 - 0x1p-36;

    public static Points of(Mesh mesh, ReferenceCell reference) {
        return of(mesh, reference, 1);
    }

    public static Points inside(Mesh mesh, ReferenceCell reference) {
        return of(mesh, reference, INSIDE);
    }

    private static Points of(Mesh mesh, ReferenceCell reference, double shrink) {
        int count = mesh.cellCount() * reference.points;
        Points points = new Points(new double[count], new double[count], new double[count]);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            CellMap map = new CellMap(mesh, cell);
            // At degree 0 the rule misses the volume of a spherical shell.
            double correction = reference.degree == 0 ? 2 * map.volume() / (map.density(-1, 0) + map.density(1, 0)) : 1;
            for (int q = 0; q < reference.points; q++) {
                int at = cell * reference.points + q;
                points.x[at] = map.x(shrink * reference.xi(q), shrink * reference.eta(q));
                points.y[at] = map.y(shrink * reference.xi(q), shrink * reference.eta(q));
                points.weights[at] = correction * reference.weight(q) * map.density(reference.xi(q), reference.eta(q));
            }
        }
        return points;
    }
}
