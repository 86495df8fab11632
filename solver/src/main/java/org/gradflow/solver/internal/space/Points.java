package org.gradflow.solver.internal.space;

/** The quadrature points of a mesh and their weights, cell by cell. */
public record Points(double[] x, double[] y, double[] weights) {
    Points(int count) {
        this(new double[count], new double[count], new double[count]);
    }

    public static Points of(Forest forest, ReferenceCell reference) {
        return of(forest, reference, false);
    }

    /** The points pulled a hair {@linkplain CellMap#inside inside} their cells. */
    public static Points inside(Forest forest, ReferenceCell reference) {
        return of(forest, reference, true);
    }

    private static Points of(Forest forest, ReferenceCell reference, boolean inside) {
        Points points = new Points(forest.count() * reference.points);
        for (int cell = 0; cell < forest.count(); cell++) {
            CellMap map = forest.map(cell);
            points.place(map, reference, inside, cell * reference.points);
            weigh(map, reference, points.weights, cell * reference.points);
        }
        return points;
    }

    /** Sets the coordinates of one cell's points. */
    void place(CellMap map, ReferenceCell reference, boolean inside, int first) {
        double alongXi = inside ? map.inside(0) : 1;
        double alongEta = inside && reference.dimension == 2 ? map.inside(1) : 1;
        for (int line = 0, q = first; line < reference.lines; line++) {
            double eta = alongEta * reference.eta(q - first);
            for (int a = 0; a < reference.linePoints; a++, q++) {
                double xi = alongXi * reference.node(a);
                x[q] = map.x(xi, eta);
                y[q] = map.y(xi, eta);
            }
        }
    }

    /** Writes the weights of one cell's points. */
    static void weigh(CellMap map, ReferenceCell reference, double[] weights, int first) {
        double sum = 0;
        for (int q = 0; q < reference.points; q++) {
            weights[first + q] = reference.weight(q) * map.density(reference.xi(q), reference.eta(q));
            sum += weights[first + q];
        }
        // At degree 0 the rule misses the volume of a spherical shell.
        for (int q = 0; q < reference.points && reference.degree == 0; q++) {
            weights[first + q] *= map.volume() / sum;
        }
    }
}
