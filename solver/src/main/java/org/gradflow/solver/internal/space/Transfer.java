package org.gradflow.solver.internal.space;

import java.util.HashMap;
import java.util.Map;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Product;

/**
 * The L2 projection between two forests on the same roots, of any degrees. It keeps every integral over a cell that
 * both have, and is exact where a cell is only split. One instance serves one thread.
 */
public final class Transfer {
    private final Cells from;
    private final Cells to;

    /** The rule of the higher degree, which integrates every product. */
    private final ReferenceCell rule;

    private final Product evaluate;
    private final Product test;
    private final Map<Branch, double[]> sourceTables = new HashMap<>();
    private final Map<Branch, double[]> targetTables = new HashMap<>();
    private final double[] shifted;
    private final double[] coefficients;
    private final double[] values;

    public Transfer(Cells from, Cells to) {
        this.from = from;
        this.to = to;
        rule = from.reference.degree > to.reference.degree ? from.reference : to.reference;
        evaluate = Product.byRows(rule.points, from.reference.modes);
        test = Product.byColumns(to.reference.modes, rule.points);
        shifted = new double[from.reference.modes];
        coefficients = new double[shifted.length];
        values = new double[rule.points];
    }

    /** Projects orthonormal coordinates, which go cell by cell and within a cell species by species. */
    public double[] apply(double[] vector, int species) {
        int n = to.reference.modes;
        int m = from.reference.modes;
        double[] result = new double[to.count * species * n];
        for (int cell = 0; cell < to.count; cell++) {
            Branch branch = to.forest.branch(cell);
            int old = from.forest.cellAt(branch);
            if (m == n && from.forest.branch(old).equals(branch)) {
                System.arraycopy(vector, old * species * n, result, cell * species * n, species * n);
                continue;
            }
            // Constants are taken out, so that a vacuum stays flat to the last bit.
            double[] levels = new double[species];
            for (int s = 0; s < species; s++) {
                levels[s] = vector[(old * species + s) * m];
            }
            do {
                addIntegrals(vector, levels, old++, cell, result);
            } while (old < from.count && isWithin(from.forest.branch(old), branch));
            for (int s = 0; s < species; s++) {
                to.fromIntegrals(cell, result, (cell * species + s) * n);
                result[(cell * species + s) * n] += levels[s];
            }
        }
        return result;
    }

    private static boolean isWithin(Branch part, Branch whole) {
        return part.level() >= whole.level() && part.ancestor(whole.level()).equals(whole);
    }

    /** Integrates over the smaller of two cells, of which one holds the other. */
    private void addIntegrals(double[] vector, double[] levels, int old, int cell, double[] integrals) {
        int m = from.reference.modes;
        Branch source = from.forest.branch(old);
        Branch target = to.forest.branch(cell);
        boolean merging = source.level() > target.level();
        Branch part = merging ? source : target;
        for (int s = 0; s < levels.length; s++) {
            System.arraycopy(vector, (old * levels.length + s) * m, shifted, 0, m);
            shifted[0] -= levels[s];
            if (Dense.isZero(shifted, 0, m)) {
                continue;
            }
            from.toLegendre(old, shifted, 0, coefficients, 0);
            evaluate.set(1, table(sourceTables, from.reference, part.in(source)), 0, coefficients, 0, values, 0);
            Shape shape = merging ? from.shape(old) : to.shape(cell);
            double[] weights = shape.weights;
            if (weights.length != values.length) {
                weights = new double[values.length];
                Points.weigh(shape.map, rule, weights, 0);
            }
            double volume = 0;
            for (int q = 0; q < values.length; q++) {
                values[q] *= weights[q];
                volume += weights[q];
            }
            double[] tests = table(targetTables, to.reference, part.in(target));
            test.add(
                    shape.volume / volume,
                    tests,
                    0,
                    values,
                    0,
                    integrals,
                    (cell * levels.length + s) * to.reference.modes);
        }
    }

    /** The modes of a cell at the points of a part of it, one point a row. */
    private double[] table(Map<Branch, double[]> known, ReferenceCell reference, Branch part) {
        return known.computeIfAbsent(part, key -> {
            Branch whole = part.ancestor(0);
            double[] table = new double[rule.points * reference.modes];
            for (int q = 0; q < rule.points; q++) {
                reference.modesAt(
                        part.within(whole, 0, rule.xi(q)),
                        part.within(whole, 1, rule.eta(q)),
                        table,
                        q * reference.modes);
            }
            return table;
        });
    }
}
