package org.gradflow.solver.internal.space;

/** A Gauss-Lobatto rule on [-1, 1] whose weights sum to one, and the Legendre polynomials of mean square one. */
record Lobatto(double[] nodes, double[] weights) {

    static Lobatto of(int count) {
        double[] nodes = new double[count];
        double[] weights = new double[count];
        int degree = count - 1;
        double[] p = new double[count];
        for (int i = 0; 2 * i < count; i++) {
            double x = 2 * i == degree ? 0 : -Math.cos(Math.PI * i / degree);
            // The nodes are the zeros of x P(n) - P(n - 1), whose derivative is (n + 1) P(n).
            for (int iteration = 0; iteration < 8; iteration++) {
                classical(x, p);
                x -= (x * p[degree] - p[degree - 1]) / (count * p[degree]);
            }
            classical(x, p);
            nodes[degree - i] = -x;
            nodes[i] = x;
            weights[i] = 1 / (degree * count * p[degree] * p[degree]);
            weights[degree - i] = weights[i];
        }
        return new Lobatto(nodes, weights);
    }

    /** Fills {@code values} with the normalized Legendre polynomials at {@code x}, from degree 0. */
    static void legendre(double x, double[] values) {
        classical(x, values);
        for (int i = 1; i < values.length; i++) {
            values[i] *= Math.sqrt(2 * i + 1);
        }
    }

    /** The first {@code modes} Legendre polynomials at the nodes, one node a row. */
    double[] basis(int modes) {
        double[] basis = new double[nodes.length * modes];
        double[] row = new double[modes];
        for (int a = 0; a < nodes.length; a++) {
            legendre(nodes[a], row);
            System.arraycopy(row, 0, basis, a * modes, modes);
        }
        return basis;
    }

    /** The matrix that takes values at the nodes to derivatives at the nodes, on an interval of length one. */
    double[] derivative() {
        int count = nodes.length;
        double[] matrix = new double[count * count];
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < count; b++) {
                if (a != b) {
                    double ratio = ((a + b) % 2 == 0 ? 1 : -1) * Math.sqrt(weights[b] / weights[a]);
                    matrix[a * count + b] = 2 * ratio / (nodes[a] - nodes[b]);
                }
            }
        }
        matrix[count * count - 1] = count * (count - 1) / 2.0;
        matrix[0] = -matrix[count * count - 1];
        return matrix;
    }

    /** The matrix that interpolates values at the nodes to the nodes of the lower (0) or upper (1) half. */
    double[] ontoHalf(int half) {
        int count = nodes.length;
        double[] matrix = new double[count * count];
        for (int i = 0; i < matrix.length; i++) {
            double position = (nodes[i / count] + 2 * half - 1) / 2;
            matrix[i] = 1;
            for (int other = 0; other < count; other++) {
                matrix[i] *= other == i % count ? 1 : (position - nodes[other]) / (nodes[i % count] - nodes[other]);
            }
        }
        return matrix;
    }

    /** The matrix that gives, at the nodes, what values at the nodes of one half add to the L2 projection. */
    double[] fromHalf(int half, int modes) {
        int count = nodes.length;
        double[] basis = basis(modes);
        double[] there = new double[modes];
        double[] matrix = new double[count * count];
        for (int from = 0; from < count; from++) {
            legendre((nodes[from] + 2 * half - 1) / 2, there);
            for (int i = 0; i < count * modes; i++) {
                matrix[i / modes * count + from] += basis[i] * there[i % modes] * weights[from] / 2;
            }
        }
        return matrix;
    }

    private static void classical(double x, double[] p) {
        p[0] = 1;
        for (int i = 1; i < p.length; i++) {
            p[i] = i == 1 ? x : ((2 * i - 1) * x * p[i - 1] - (i - 1) * p[i - 2]) / i;
        }
    }
}
