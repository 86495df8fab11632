package org.gradflow.solver.internal.data;

import java.util.Arrays;

/**
 * A function times the density and the basis of one cell, summed over the nodes of fixed rules. Moments of a tile lie
 * at i + modes j for the i-th polynomial in xi and the j-th in eta; those of a line at the index of its own polynomial.
 */
final class Integrand {
    /** Computes the function at the first {@code count} points. */
    interface Function {
        void evaluate(double[] x, double[] y, int count, double[] values);
    }

    private static final int CAPACITY = Rule.MOST_POINTS * Rule.MOST_POINTS;

    final int dimension;
    final int modes;
    private final Function function;
    private final double[] x = new double[CAPACITY];
    private final double[] y = new double[CAPACITY];
    private final double[] values = new double[CAPACITY];
    private final double[][] basis;
    private final double[] across;
    private final double[] row;

    /** The basis at the nodes of each Gauss rule on the whole cell. */
    private final double[][][] wholeBasis;

    private Patch cell = Segment.IDENTITY;

    /** The least and greatest value met, and how many values were computed. */
    double min = Double.POSITIVE_INFINITY;

    double max = Double.NEGATIVE_INFINITY;
    long evaluations;

    /** The largest integral of the absolute value that one rule has found in this cell, without the density. */
    double mass;

    /** Whether an infinite value counts as 0, as at a pole within a tile that is too small to be divided. */
    boolean skipsPoles;

    /** The line on which x is xi, with a density that makes moment 0 the plain integral. */
    enum Segment implements Patch {
        IDENTITY;

        @Override
        public double x(double xi, double eta) {
            return xi;
        }

        @Override
        public double y(double xi, double eta) {
            return 0;
        }

        @Override
        public double density(double xi, double eta) {
            return 2;
        }
    }

    Integrand(int dimension, int degree, Function function) {
        this.dimension = dimension;
        this.function = function;
        modes = degree + 1;
        basis = new double[Rule.MOST_POINTS][modes];
        across = new double[modes];
        row = new double[modes];
        wholeBasis = new double[Rule.MOST_POINTS + 1][0][];
    }

    Patch cell() {
        return cell;
    }

    void enter(Patch next) {
        cell = next;
        mass = 0;
        evaluations = 0;
        skipsPoles = false;
    }

    /** Adds the moments of a tile by the Gauss rule of so many points in each direction. In 1D it has one. */
    void addTile(Tile tile, int points, double[] moments) {
        Rule rule = Rule.gauss(points);
        sample(tile, rule);
        accumulate(tile, rule, moments);
    }

    /** Adds the moments of a tile on which the function has one value. */
    void addConstant(Tile tile, double value, double[] moments) {
        x[0] = cell.x(tile.at(0, 0), tile.at(1, 0));
        y[0] = cell.y(tile.at(0, 0), tile.at(1, 0));
        values[0] = value;
        record(1, tile.share());
        if (value != 0) {
            Rule rule = Rule.gauss(modes / 2 + 2);
            Arrays.fill(values, 0, rule.size() * rule.size(), value);
            accumulate(tile, rule, moments);
        }
    }

    /** The mean absolute value at a few points of a tile. */
    double size(Tile tile) {
        boolean skipped = skipsPoles;
        skipsPoles = true;
        int count = sample(tile, Rule.gauss(2));
        skipsPoles = skipped;
        double size = 0;
        for (int i = 0; i < count; i++) {
            size += Math.abs(values[i]) / count;
        }
        return size;
    }

    private int sample(Tile tile, Rule rule) {
        int count = 0;
        for (int b = 0; b < (tile.radius(1) > 0 ? rule.size() : 1); b++) {
            double eta = tile.at(1, rule.nodes()[b]);
            for (int a = 0; a < (tile.radius(0) > 0 ? rule.size() : 1); a++) {
                double xi = tile.at(0, rule.nodes()[a]);
                x[count] = cell.x(xi, eta);
                y[count++] = cell.y(xi, eta);
            }
        }
        function.evaluate(x, y, count, values);
        record(count, dimension == 2 && tile.isLine() ? 0 : tile.share());
        return count;
    }

    private void accumulate(Tile tile, Rule rule, double[] moments) {
        int n = rule.size();
        double[][] along = basisAt(tile, rule);
        for (int b = 0; b < (dimension == 2 ? n : 1); b++) {
            double eta = tile.at(1, rule.nodes()[b]);
            Arrays.fill(row, 0);
            for (int a = 0; a < n; a++) {
                double term = rule.weights()[a] * values[b * n + a] * cell.density(tile.at(0, rule.nodes()[a]), eta);
                for (int i = 0; i < modes; i++) {
                    row[i] += term * along[a][i];
                }
            }
            addLine(0, eta, tile.share() * (dimension == 2 ? rule.weights()[b] : 1), row, moments);
        }
    }

    private double[][] basisAt(Tile tile, Rule rule) {
        int n = rule.size();
        boolean whole = tile.xiFrom() == -1 && tile.xiTo() == 1;
        if (whole && wholeBasis[n].length > 0) {
            return wholeBasis[n];
        }
        double[][] table = whole ? new double[n][modes] : basis;
        for (int a = 0; a < n; a++) {
            Rule.legendre(tile.at(0, rule.nodes()[a]), table[a]);
        }
        if (whole) {
            wholeBasis[n] = table;
        }
        return table;
    }

    /** Adds the moments of a line along a direction to those of the cell, with its weight in the other direction. */
    void addLine(int direction, double position, double weight, double[] line, double[] moments) {
        Rule.legendre(position, across);
        for (int j = 0; j < (dimension == 2 ? modes : 1); j++) {
            for (int i = 0; i < modes; i++) {
                moments[direction == 0 ? i + modes * j : j + modes * i] += weight * across[j] * line[i];
            }
        }
    }

    /** Adds to a line's moments the weighted values at the first {@code count} nodes along it. */
    void addNodes(int direction, double position, double[] nodes, double[] weights, int count, double[] line) {
        double length = 0;
        for (int a = 0; a < count; a++) {
            x[a] = direction == 0 ? cell.x(nodes[a], position) : cell.x(position, nodes[a]);
            y[a] = direction == 0 ? cell.y(nodes[a], position) : cell.y(position, nodes[a]);
            length += weights[a];
        }
        function.evaluate(x, y, count, values);
        record(count, dimension == 1 ? length : 0);
        for (int a = 0; a < count; a++) {
            double density = direction == 0 ? cell.density(nodes[a], position) : cell.density(position, nodes[a]);
            Rule.legendre(nodes[a], across);
            for (int i = 0; i < modes; i++) {
                line[i] += weights[a] * values[a] * density * across[i];
            }
        }
    }

    private void record(int count, double share) {
        double sum = 0;
        double least = min;
        double greatest = max;
        for (int i = 0; i < count; i++) {
            double value = values[i];
            if (Double.isFinite(value)) {
                least = value < least ? value : least;
                greatest = value > greatest ? value : greatest;
                sum += Math.abs(value);
            } else if (skipsPoles && !Double.isNaN(value)) {
                values[i] = 0;
            } else {
                throw new CellIntegrals.NotFinite(x[i], y[i], value);
            }
        }
        min = least;
        max = greatest;
        evaluations += count;
        mass = Math.max(mass, share * sum / count);
    }
}
