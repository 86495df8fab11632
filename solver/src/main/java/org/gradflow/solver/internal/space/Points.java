package org.gradflow.solver.internal.space;

/** The quadrature points of a mesh and their weights, cell by cell. */
public record Points(double[] x, double[] y, double[] weights) {
    public static Points of(Forest forest, ReferenceCell reference) {
        return of(forest, reference, false);
    }

    /** The points pulled a hair {@linkplain CellMap#inside inside} their cells. */
    public static Points inside(Forest forest, ReferenceCell reference) {
        return of(forest, reference, true);
    }

    private static Points of(Forest forest, ReferenceCell reference, boolean inside) {
        int count = forest.count() * reference.points;
        Points points = new Points(new double[count], new double[count], new double[count]);
        for (int cell = 0; cell < forest.count(); cell++) {
            CellMap map = forest.map(cell);
            double alongXi = inside ? map.inside(0) : 1;
            double alongEta = inside ? map.inside(reference.dimension - 1) : 1;
            int first = cell * reference.points;
            double sum = 0;
            for (int q = 0; q < reference.points; q++) {
                double xi = reference.xi(q);
                double eta = reference.eta(q);
                points.x[first + q] = map.x(alongXi * xi, alongEta * eta);
                points.y[first + q] = map.y(alongXi * xi, alongEta * eta);
                points.weights[first + q] = reference.weight(q) * map.density(xi, eta);
                sum += points.weights[first + q];
            }
            // At degree 0 the rule misses the volume of a spherical shell.
            for (int q = 0; q < reference.points && reference.degree == 0; q++) {
                points.weights[first + q] *= map.volume() / sum;
            }
        }
        return points;
    }
}
