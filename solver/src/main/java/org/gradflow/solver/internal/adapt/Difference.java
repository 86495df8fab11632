package org.gradflow.solver.internal.adapt;

import org.gradflow.mesh.Location;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.Branch;
import org.gradflow.solver.internal.space.Points;
import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * The L1 distance between two solutions on the same roots, at the quadrature points of the first.
 *
 * @param l1 by species
 * @param relative the largest of those over the species' magnitude
 * @param worstCell the cell of the first that has most of that
 */
public record Difference(double[] l1, double relative, int worstCell) {
    public static Difference of(Frame frame, Frame other) {
        ReferenceCell reference = frame.reference();
        int n = reference.modes;
        int m = other.reference().modes;
        double[] weights = Points.of(frame.forest(), reference).weights();
        double[] basis = new double[reference.points * m];
        for (int q = 0; q < reference.points; q++) {
            other.reference().modesAt(reference.xi(q), reference.eta(q), basis, q * m);
        }
        double[] l1 = new double[frame.coefficients().size()];
        double relative = 0;
        int worstCell = 0;
        for (int s = 0; s < l1.length; s++) {
            double[] own = frame.coefficients().get(s);
            double[] theirs = other.coefficients().get(s);
            double[] errors = new double[frame.forest().count()];
            for (int cell = 0; cell < errors.length; cell++) {
                Branch branch = frame.forest().branch(cell);
                int twin = other.forest().cellAt(branch);
                boolean same = other.forest().branch(twin).equals(branch);
                for (int q = 0; q < reference.points; q++) {
                    double there = same
                            ? Dense.dot(m, basis, q * m, theirs, twin * m)
                            : valueAt(other, theirs, other.forest().locate(branch, reference.xi(q), reference.eta(q)));
                    double here = Dense.dot(n, reference.basis, q * n, own, cell * n);
                    errors[cell] += weights[cell * reference.points + q] * Math.abs(here - there);
                }
                l1[s] += errors[cell];
            }
            if (l1[s] > relative * frame.magnitudes()[s]) {
                relative = l1[s] / frame.magnitudes()[s];
                worstCell = Indicator.worst(errors);
            }
        }
        return new Difference(l1, relative, worstCell);
    }

    private static double valueAt(Frame frame, double[] coefficients, Location at) {
        return frame.reference().value(coefficients, at.cell() * frame.reference().modes, at.xi(), at.eta());
    }
}
