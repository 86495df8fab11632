package org.gradflow.solver.internal.space;

import java.util.Arrays;
import org.gradflow.solver.internal.linalg.Dense;

/**
 * The L2 projection between two forests on the same roots, of any degrees. It keeps every integral over a cell that
 * both have, and is exact where a cell is only split.
 */
public final class Transfer {
    private final Cells from;
    private final Cells to;

    /** The rule of the higher degree, which integrates every product. */
    private final ReferenceCell rule;

    public Transfer(Cells from, Cells to) {
        this.from = from;
        this.to = to;
        rule = from.reference.degree > to.reference.degree ? from.reference : to.reference;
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
                to.fromIntegrals(cell, 1, result, (cell * species + s) * n);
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
        int n = to.reference.modes;
        int m = from.reference.modes;
        Branch source = from.forest.branch(old);
        Branch target = to.forest.branch(cell);
        boolean merging = source.level() > target.level();
        Branch part = merging ? source : target;
        CellMap map = merging ? from.forest.map(old) : to.forest.map(cell);
        double[] shifted = new double[m];
        double[] coefficients = new double[m];
        double[] modes = new double[Math.max(m, n)];
        for (int s = 0; s < levels.length; s++) {
            System.arraycopy(vector, (old * levels.length + s) * m, shifted, 0, m);
            shifted[0] -= levels[s];
            from.toLegendre(old, shifted, 0, coefficients, 0);
            int points = Dense.isZero(shifted, 0, m) ? 0 : rule.points;
            double[] weights = new double[points];
            Arrays.setAll(weights, q -> rule.weight(q) * map.density(rule.xi(q), rule.eta(q)));
            double exact = map.volume() / Arrays.stream(weights).sum();
            for (int q = 0; q < points; q++) {
                from.reference.modesAt(
                        part.within(source, 0, rule.xi(q)), part.within(source, 1, rule.eta(q)), modes, 0);
                double value = exact * weights[q] * Dense.dot(m, modes, 0, coefficients, 0);
                to.reference.modesAt(part.within(target, 0, rule.xi(q)), part.within(target, 1, rule.eta(q)), modes, 0);
                Dense.add(n, value, modes, 0, integrals, (cell * levels.length + s) * n);
            }
        }
    }
}
